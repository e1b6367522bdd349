// Turns two hyphens, and a hyphen between spaces, into dashes.
import type { TextChange } from '../../../word/edit/outcome.ts';
import type { TidyRule } from '../../rule.ts';
import { languageAt } from './language.ts';
import { editOf, mayChange, type Prose, proseIn, standsClear } from './prose.ts';

const [EN_DASH, EM_DASH] = ['–', '—'];
/** The languages that set the long dash between words without spaces, and with them. */
const CLOSED_EM = /^(en|es|pt|ru|uk|be)\b/;
const SPACED_EM = /^(ru|uk|be)\b/;

const ENDS_WORD = /[\p{L}\p{M}\d.,!?)\]%"'”’“»\ufffc]$/u;
const STARTS_WORD = /^[\p{L}\d([$£€"'“‘„«¿¡]/u;
/** A number or a variable: between two of them a hyphen may be a minus, or part of a telephone number. */
const ENDS_OPERAND = /(?:\d[%)]?|(?<![\p{L}'’])\p{L})$/u;
const STARTS_OPERAND = /^(?:[($£€]?\d|\p{L}(?![\p{L}'’]))/u;

function spacedDash(before: string, after: string, language: string): string | undefined {
  if (!ENDS_WORD.test(before) || !STARTS_WORD.test(after)) return undefined;
  if (ENDS_OPERAND.test(before) && STARTS_OPERAND.test(after)) return undefined;
  return SPACED_EM.test(language) ? EM_DASH : EN_DASH;
}

function closedDash(before: string, after: string, language: string): string | undefined {
  if (/(?:^|[\s(])\d+$/.test(before) && /^\d+(?![\d-])/.test(after)) return EN_DASH;
  // Not the "10,--" of a price.
  if (!ENDS_WORD.test(before) || /\d[.,]?$/.test(before)) return undefined;
  // Speech that breaks off ends in a quotation mark.
  if (!/^[\p{L}"'“‘”’]/u.test(after)) return undefined;
  return CLOSED_EM.test(language) ? EM_DASH : EN_DASH;
}

function changesIn(prose: Prose): TextChange[] {
  const { text } = prose;
  return [...text.matchAll(/-{2,}|(?<=[ \u00a0])-(?= )/g)].flatMap(({ index: start, 0: { length } }) => {
    const span = { start, end: start + length };
    const [before, after] = [text.slice(Math.max(0, start - 30), start), text.slice(span.end, span.end + 30)];
    const isSum = length === 1 && /[=+×÷*]/.test(before + after);
    const language = length <= 3 && !isSum && languageAt(prose, start);
    if (!language) return [];
    const isSpaced = /[ \u00a0]$/.test(before) && after.startsWith(' ');
    const dash = isSpaced
      ? spacedDash(before.slice(0, -1), after.slice(1), language)
      : closedDash(before, after, language);
    if (!dash || !mayChange(prose, span) || !standsClear(prose, span)) return [];
    return { ...span, text: length === 3 ? EM_DASH : dash };
  });
}

export const dashes: TidyRule = {
  name: 'dashes',
  offer: 'Turn hyphens into dashes',
  counts: { dashes: { one: 'dash', many: 'dashes', done: 'set' } },
  doing: 'Setting dashes',
  plan: (document, options) =>
    document.stories
      .flatMap((story) => proseIn(document, story, options))
      .flatMap((prose) => changesIn(prose).map((change) => editOf('dashes', prose, [change]))),
};
