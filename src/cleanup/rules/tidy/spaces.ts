// Removes the spaces that a typist left: doubled, before punctuation, and at the end of a paragraph.
import type { TextChange } from '../../../word/edit/outcome.ts';
import { OBJECT, type Span } from '../../../word/stories/types.ts';
import { inheritedRunProperties } from '../../../word/styles.ts';
import { attribute, child, valueOf } from '../../../word/xml/read.ts';
import type { TidyRule } from '../../rule.ts';
import { languageAt } from './language.ts';
import { editOf, mayChange, pieceAt, type Prose, proseIn, standsClear } from './prose.ts';

const SUSPECTS = / {2,}| (?=[,.;:!?]|$)/g;
/** Nobody types this many by accident. */
const WIDE_GAP = /\S {4,}\S/;
/** Gaps between words that start anew, as in a row of choices or of keywords. */
const BETWEEN_ITEMS = /\p{Ll} {2,}(?=\p{Lu}\p{Ll})/gu;
const LONGEST_ROW = 100;

const TYPED_NUMBER = /(?:^|[\n\t]) *(?:\(?(?:[\d.]+|[a-z]|[ivx]+)[.)]|\d[\d.]*|[^\p{L}\d\s])$/iu;
const ENDS_WORD = /[\p{L}\p{M}\d)\]%"'”’»\ufffc]$/u;
const SENTENCE_END = /\p{Ll}[.!?]["'”’)]?$/u;
/** Beside these, spaces are a blank to fill in, or part of a layout. */
const DRAWS = /[\s_…|☐-☒□\u2e80-\u9fff\uff00-\uffef]/;

function columnsOf(line: string): number[] {
  const gaps = line.length > LONGEST_ROW ? [] : [...line.matchAll(/(?<=[^\s.!?]) {2,}(?=\S)/g)];
  return gaps.map(({ index, 0: gap }) => index + gap.length);
}

/** Whether its gaps make columns: one is wide, several part items, or one ends where one does in the line above or below. */
function linesUp({ text }: Prose, neighbours: (Prose | undefined)[]): boolean {
  if (WIDE_GAP.test(text)) return true;
  if (!SENTENCE_END.test(text.trimEnd()) && [...text.matchAll(BETWEEN_ITEMS)].length > 1) return true;
  const [above = '', below = ''] = neighbours.map((next) => next?.text);
  const rows = [above.slice(above.lastIndexOf('\n') + 1), ...text.split('\n'), below.split('\n')[0]].map(
    columnsOf,
  );
  return rows.slice(1).some((columns, index) => columns.some((column) => rows[index].includes(column)));
}

/** Underlined, struck or coloured spaces can be seen. */
function isVisible(prose: Prose, offset: number): boolean {
  const run = pieceAt(prose, offset).element.parent;
  return ['w:u', 'w:strike', 'w:highlight', 'w:shd', 'w:bdr'].some((name) => {
    const [property] = inheritedRunProperties(prose.file, run, name);
    const value = name === 'w:shd' ? attribute(property, 'w:fill') : valueOf(property);
    return property && !/^(none|nil|auto|ffffff|0|false)$/i.test(value ?? '');
  });
}

/** An empty bookmark or control between spaces is a place that something will be put in. */
function holdsSlot(prose: Prose, { start, end }: Span): boolean {
  const [first, last] = [start, Math.min(end, prose.text.length - 1)].map((at) => pieceAt(prose, at).element);
  const between = first.scope.source.slice(first.end, last.start);
  return /:sdt\b|:bookmarkStart(?![^>]*"_)/.test(between);
}

function isPicture(prose: Prose, offset: number): boolean {
  return prose.text[offset] === OBJECT && !pieceAt(prose, offset).element.name.endsWith('noteReference');
}

/** The paragraph runs on into the next if its mark is hidden or deleted. */
function runsOn({ paragraphs }: Prose): boolean {
  const mark = child(paragraphs[paragraphs.length - 1].element, 'w:pPr', 'w:rPr');
  return (
    mark?.children.some(({ name }) => /^w:(del|ins|moveFrom|moveTo|vanish|specVanish)$/.test(name)) ?? false
  );
}

function isStray(prose: Prose, { start, end }: Span, before: string, after: string): boolean {
  // Not ".NET", ".5", ". . ." or ":)".
  if (!ENDS_WORD.test(before) || !/^(?:[,.;:]|[!?]+)(?:$|["'”’]|\s(?!\s*\.))/.test(after)) return false;
  const afterNumber = /\d$/.test(before);
  // Between numbers it is a ratio, or a sign that was lost on the way here.
  if (end - start > (afterNumber ? 1 : 2) || (afterNumber && /^(?:: +\d|[!?] )/.test(after))) return false;
  return /^[,.]/.test(after) || !/^(fr|br|oc)\b/.test(languageAt(prose, start) ?? 'fr');
}

function isDoubled(length: number, before: string, after: string): boolean {
  if (length < 2 || TYPED_NUMBER.test(before) || /[[(]$|\.\.$/.test(before) || /^[\])]|^\.\./.test(after))
    return false;
  // The words of a s p a c e d  o u t heading.
  if (/(?:^| )\S \S$/.test(before) && /^\S \S(?: |$)/.test(after)) return false;
  if (/^[,.]/.test(after)) return false;
  return length === 2 || SENTENCE_END.test(before) || (/[\p{Ll},]$/u.test(before) && /^\p{Ll}/u.test(after));
}

/** How many spaces of this run are wanted, if not all. */
function wantedOf(prose: Prose, span: Span, isRow: () => boolean): number | undefined {
  const { text } = prose;
  const { start, end } = span;
  const [before, after] = [text.slice(Math.max(0, start - 16), start), text.slice(end, end + 8)];
  if (start === 0 || /\s$/.test(before) || isPicture(prose, start - 1)) return undefined;
  if (after === '') return runsOn(prose) ? undefined : 0;
  if (DRAWS.test(before.slice(-1) + after[0]) || isPicture(prose, end) || isRow()) return undefined;
  if (isStray(prose, span, before, after) && mayChange(prose, { start, end: end + 1 })) return 0;
  return isDoubled(end - start, start > 16 ? `x${before}` : before, after) ? 1 : undefined;
}

function changesIn(prose: Prose, neighbours: (Prose | undefined)[]): TextChange[] {
  let isRow: boolean | undefined;
  return [...prose.text.matchAll(SUSPECTS)].flatMap(({ index: start, 0: { length } }) => {
    const span = { start, end: start + length };
    const wanted = wantedOf(prose, span, () => (isRow ??= linesUp(prose, neighbours)));
    if (wanted === undefined || !mayChange(prose, span) || !standsClear(prose, span)) return [];
    if (holdsSlot(prose, span) || isVisible(prose, start) || isVisible(prose, span.end - 1)) return [];
    return { start: start + wanted, end: span.end, text: '' };
  });
}

export const spaces: TidyRule = {
  name: 'spaces',
  offer: 'Remove stray spaces',
  counts: { spaces: { one: 'stray space', done: 'removed' } },
  doing: 'Removing stray spaces',
  plan: (document, options) =>
    document.stories.flatMap((story) =>
      proseIn(document, story, options).flatMap((prose, index, all) =>
        changesIn(prose, [all[index - 1], all[index + 1]]).map((change) => editOf('spaces', prose, [change])),
      ),
    ),
};
