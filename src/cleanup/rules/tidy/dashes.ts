// Turns two hyphens, and a hyphen between spaces, into dashes.
import type { TextChange } from '../../../word/edit/outcome.ts';
import type { TidyRule } from '../../rule.ts';
import { isCommonWord, languageAt } from './language.ts';
import { editOf, mayChange, type Prose, proseIn, standsClear } from './prose.ts';

const [EN_DASH, EM_DASH] = ['–', '—'];
/** The languages that set the long dash between words without spaces, and with them. */
const CLOSED_EM = /^(en|es|pt|ru|uk|be)\b/;
const SPACED_EM = /^(ru|uk|be)\b/;

const ENDS_WORD = /[\p{L}\p{M}\d.,!?)\]%€"'”’“»\ufffc]$/u;
const STARTS_WORD = /^[\p{L}\d([$£€"'“‘„«¿¡]/u;
/** A number or a variable: between two of them a hyphen may be a minus, or part of a telephone number. */
const ENDS_OPERAND = /(?:\d[%)]?|(?<![\p{L}'’])\p{L})$/u;
const STARTS_OPERAND = /^(?:[($£€]?\d|\p{L}(?![\p{L}'’]))/u;
/** The first half of a word that was typed with spaces around its hyphen. */
const ENDS_PREFIX =
  /(?<![\p{L}'’])(?:[Aa]nti|co|e|ex|[Mm]ulti|[Nn]on|[Pp]re|[Ss]elf|[Ss]emi|[Ss]ub|[Vv]ice) $/u;
/** The rest of a file's name, which may hold spaces. */
const ENDS_FILE_NAME =
  /^ (?:[^\s,;:]+ ){0,2}[^\s,;:]+\.(?:(?:doc|xls|ppt)[xm]?|pdf|txt|csv|zip|jpe?g|png|msg)\b/i;

function spacedDash(before: string, after: string, language: string): string | undefined {
  if (!ENDS_WORD.test(before) || !STARTS_WORD.test(after)) return undefined;
  if (ENDS_OPERAND.test(before) && STARTS_OPERAND.test(after)) return undefined;
  // After a word such as "to" or "of", it is the number's sign.
  if (/^[$£€]?\d/.test(after) && isCommonWord(before.slice(before.lastIndexOf(' ') + 1))) return undefined;
  return SPACED_EM.test(language) ? EM_DASH : EN_DASH;
}

/** As in a transcript, where a speaker is cut short at the end of a line. */
function breaksOff(before: string, after: string): boolean {
  return after === '' && / (?:I|[\p{L}'’]{2,})$/u.test(before);
}

function closedDash(before: string, after: string, language: string): string | undefined {
  if (/(?:^|[\s(])\d+$/.test(before) && /^\d+(?![\d-])/.test(after)) return EN_DASH;
  // Not the "10,--" of a price.
  if (!ENDS_WORD.test(before) || /\d[.,]?$/.test(before)) return undefined;
  // Letters mixed with digits are a code or a password.
  if (/\p{L}\d\S*$/u.test(before) || /^\p{L}+\d/u.test(after)) return undefined;
  // Speech that breaks off ends in a quotation mark.
  if (!/^[\p{L}"'“‘”’]/u.test(after) && !breaksOff(before, after)) return undefined;
  return CLOSED_EM.test(language) ? EM_DASH : EN_DASH;
}

function dashBetween(before: string, after: string, language: string): string | undefined {
  const isSpaced = /[ \u00a0]$/.test(before) && after.startsWith(' ');
  if (isSpaced) return spacedDash(before.slice(0, -1), after.slice(1), language);
  if (before.endsWith(' ')) return breaksOff(before.slice(0, -1), after) ? EN_DASH : undefined;
  return closedDash(before, after, language);
}

function changesIn(prose: Prose): TextChange[] {
  const { text } = prose;
  return [...text.matchAll(/-{2,}|(?<=[ \u00a0])-(?= )/g)].flatMap(({ index: start, 0: { length } }) => {
    const span = { start, end: start + length };
    const [before, after] = [text.slice(Math.max(0, start - 30), start), text.slice(span.end, span.end + 30)];
    const isHyphen =
      length === 1 &&
      (/[=+×÷*]/.test(before + after) || ENDS_PREFIX.test(before) || ENDS_FILE_NAME.test(after));
    const language = length <= 3 && !isHyphen && languageAt(prose, start);
    if (!language) return [];
    const dash = dashBetween(before, after, language);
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
