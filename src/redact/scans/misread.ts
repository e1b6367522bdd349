// The search's allowance for misreading: in what was recognised here, and in a scan's own text layer.
import { memoized } from '../../core/memo.ts';
import { UNLIKELY_SPACE, withPlainJoints } from '../../match/joints.ts';
import { compileCorrections, compileNearSpellings } from '../../match/misreadings.ts';
import { describeSelector, holdersIn, type TextSelectors } from '../../match/selectors.ts';
import type { TextRange } from '../../match/types.ts';
import type { Content } from '../../pdf/content/types.ts';
import type { Written } from '../../pdf/text/page-text.ts';
import type { Reading } from '../../pdf/text/readings/links.ts';
import { firstIndex } from '../../core/sorted.ts';
import { layerOf } from './detect.ts';
import { drawnPartOf, isRecognised } from './glyphs.ts';
import type { SearchedText } from './searched-text.ts';

/** A reading with its look-alikes put right. Only a match that takes in one of the changes is new. */
export interface CorrectedReading extends Reading {
  changes?: TextRange[];
}

const correctionsFor = memoized((selectors: TextSelectors) => {
  const terms = holdersIn(selectors).flatMap(({ lists: { text = [], names = [], between = [] } }) => [
    ...text,
    ...names,
    ...between.flat(),
  ]);
  return compileCorrections([...terms, ...(selectors.except ?? [])], selectors.caseSensitive === true);
});

export interface Misspelling extends TextRange {
  /** As messages name it. */
  selector: string;
}

/** A person is named by a surname alone too, so each word of a name counts, if it has a capital. */
const misspellingsFor = memoized((selectors: TextSelectors): ((text: string) => Misspelling[]) => {
  const terms = holdersIn(selectors).flatMap(({ lists: { text = [], names = [] }, group }) => [
    ...text.map((term, index) => ({ term, id: { kind: 'text' as const, index, group } })),
    ...names.flatMap((name, index) =>
      [name, ...name.split(/[\s,-]+/)].map((term) => ({ term, id: { kind: 'name' as const, index, group } })),
    ),
  ]);
  const find = compileNearSpellings(terms.map(({ term }) => term));
  return (text) =>
    find(text)
      .filter(({ term, start }) => terms[term].id.kind === 'text' || !/\p{Ll}/u.test(text[start]))
      .map(({ term, ...range }) => ({ ...range, selector: describeSelector(selectors, terms[term].id) }))
      .filter(
        (one, at, all) =>
          !all.slice(0, at).some((other) => other.selector === one.selector && other.end >= one.end),
      );
});

/** A test for the glyphs that were read from a picture. Nothing, if the page has none. */
function guessedGlyphs(
  { options }: SearchedText,
  content: Content,
): ((glyph: number) => boolean) | undefined {
  if (options.ocr === false) return undefined;
  const drawn = drawnPartOf(content);
  const layer = layerOf(drawn);
  if (drawn === content && layer.size === 0) return undefined;
  return (glyph) => isRecognised(content, glyph) || layer.has(content.runs[content.glyphs.run[glyph]]);
}

function corrected(
  reading: Reading,
  selectors: TextSelectors,
  isGuessed: (glyph: number) => boolean,
): CorrectedReading[] {
  const corrections = correctionsFor(selectors)(reading.text).filter(({ start }) =>
    isGuessed(reading.glyphAt[start]),
  );
  if (corrections.length === 0) return [];
  const [glyphAt, changes, shifts]: [number[], TextRange[], number[]] = [[], [], [0]];
  let [text, copied] = ['', 0];
  function copy(end: number): void {
    text += reading.text.slice(copied, end);
    for (; copied < end; copied++) glyphAt.push(reading.glyphAt[copied]);
  }
  for (const { start, end, text: right } of corrections) {
    copy(start);
    // Every glyph must stand behind some letter, or it would stay on the page. The joint reads as nothing.
    const padded = right.slice(0, -1).padEnd(end - start - 1, UNLIKELY_SPACE) + right.slice(-1);
    changes.push({ start: text.length, end: text.length + padded.length });
    for (let at = 0; at < padded.length; at++) glyphAt.push(reading.glyphAt[Math.min(start + at, end - 1)]);
    [text, copied] = [text + padded, end];
    shifts.push(text.length - end);
  }
  copy(reading.text.length);
  const moved = (offset: number): number =>
    offset + shifts[firstIndex(corrections, ({ end }) => end > offset)];
  const { turns, captionLength, isApart } = reading;
  return [
    {
      text,
      glyphAt: Int32Array.from(glyphAt),
      changes,
      isApart,
      turns: turns?.map(moved),
      captionLength: captionLength && moved(captionLength),
    },
  ];
}

/** For each reading of a page that has look-alikes of the selected terms, the same with those put right. */
export function correctedReadings<Kind extends Reading>(
  document: SearchedText,
  position: number,
  readings: readonly Kind[],
): (Kind & CorrectedReading)[] {
  const isGuessed = guessedGlyphs(document, document.content(position));
  if (!isGuessed) return [];
  return readings.flatMap(
    (reading) => corrected(reading, document.options, isGuessed) as (Kind & CorrectedReading)[],
  );
}

/** Where a text or a name stands on a page with a letter wrong, unless that is an exception. */
export function misspelledOn(document: SearchedText, position: number): Misspelling[] {
  const isGuessed = guessedGlyphs(document, document.content(position));
  if (!isGuessed) return [];
  const { text, glyphAt }: Written = document.page(position);
  const exceptions = (document.options.except ?? []).map((exception) => exception.toLowerCase());
  const isExcepted = ({ start, end }: TextRange): boolean =>
    exceptions.some((exception) => exception.includes(withPlainJoints(text.slice(start, end)).toLowerCase()));
  return misspellingsFor(document.options)(text).filter(
    (near) => isGuessed(glyphAt[near.start]) && !isExcepted(near),
  );
}
