// A person reads on past some line ends as if they were not there, and past what opens the next line.
import { firstIndex } from '../core/sorted.ts';
import { LIKELY_SPACE, UNLIKELY_SPACE } from './joints.ts';
import type { TextMatch, TextRange } from './types.ts';

/** Ends a line but not its paragraph or cell. A selector sees a line feed. */
export const LINE_BREAK = '\u2028';

/** What a mail program puts before a quoted line: `>`, `> >` or `Bob>`. */
const QUOTED = /^(?:\p{L}{0,12}> ?)+/gmu;
const NUMBERED = /^ *(\d{1,4})[ \t]+/gm;
const DROP_CAP = /(?<=^\p{P}?\p{Lu})\n(?=\p{L})/gmu;
/** A cell for each sign. An empty one may part two groups. */
const BOXES = /^\S(?:\n\n?\S$){2,}/gmu;
/** Only among words: lines of bare figures are a column. */
const BROKEN_NUMBER = /\u2028(?<=[\d-] ?\u2028)(?= ?\d)(?:(?<=\p{L}.{0,40}\u2028)|(?=.{0,40}\p{L}))/gu;

/** Quote signs, and numbers that count the lines. */
function asidesIn(text: string): TextRange[] {
  const numbers = [...text.matchAll(NUMBERED)];
  const stepAt = (at: number): number => Number(numbers[at]?.[1]) - Number(numbers[at - 1]?.[1]);
  return [...text.matchAll(QUOTED), ...numbers.filter((_, at) => stepAt(at) === 1 || stepAt(at + 1) === 1)]
    .map(({ index, 0: aside }) => ({ start: index, end: index + aside.length }))
    .sort((one, other) => one.start - other.start);
}

/** Offsets stay as they are. */
function readOn(text: string, asides: TextRange[]): string {
  const blanked =
    asides
      .map(({ start, end }, at) => text.slice(asides[at - 1]?.end ?? 0, start) + ' '.repeat(end - start))
      .join('') + text.slice(asides.at(-1)?.end ?? 0);
  return blanked
    .replace(BOXES, (boxes) =>
      boxes.replaceAll('\n\n', ` ${UNLIKELY_SPACE}`).replaceAll('\n', UNLIKELY_SPACE),
    )
    .replace(DROP_CAP, LIKELY_SPACE)
    .replace(BROKEN_NUMBER, LIKELY_SPACE);
}

function aroundAsides(match: TextMatch, asides: TextRange[]): TextMatch[] {
  const passed = asides.slice(
    firstIndex(asides, ({ end }) => end > match.start),
    firstIndex(asides, ({ start }) => start >= match.end),
  );
  const edges = [match.start, ...passed.flatMap(({ start, end }) => [start, end]), match.end];
  return edges.flatMap((start, at) =>
    at % 2 === 0 && start < edges[at + 1] ? { ...match, start, end: edges[at + 1] } : [],
  );
}

/** The matches in lines of text as they stand, and those that read on. What one passes over is no part of it. */
export function findAlongLines(text: string, find: (text: string) => TextMatch[]): TextMatch[] {
  const plain = text.replaceAll(LINE_BREAK, '\n');
  const asides = asidesIn(text);
  const other = readOn(text, asides).replaceAll(LINE_BREAK, '\n');
  if (other === plain) return find(plain);
  const readsOn = ({ selector, start, end }: TextMatch): boolean =>
    selector.kind !== 'between' && other.slice(start, end).trim() !== plain.slice(start, end).trim();
  return [
    ...find(plain),
    ...find(other)
      .filter(readsOn)
      .flatMap((match) => aroundAsides(match, asides)),
  ];
}
