// Forms spread a number or a name over boxes or fields, a sign or a group to each. It reads as one.
import { gather, runsIn } from '../../../core/groups.ts';
import { LIKELY_SPACE, UNLIKELY_SPACE } from '../../../match/joints.ts';
import { median } from '../layout.ts';
import { WIDEST_BOX } from '../write-lines.ts';
import { type Reading, write } from './links.ts';
import { hasLetters, isField, partOf, type Row, type Span, type View } from './spans.ts';

const FEWEST_BOXES = 3;
/** In ems: from one sign to the next, where they cannot be figures in columns. */
const WIDEST_LONE_BOX = 5;
const GAP = `[ ${LIKELY_SPACE}${UNLIKELY_SPACE}]`;
const SPACED_SIGNS = new RegExp(`${GAP}[^ ](?:${GAP}|$)(?<=(?:^|${GAP})[^ ]${GAP}[^ ]${GAP}?)`);
const THREE_SIGNS = new RegExp(`(?:^|${GAP})[^ ]${GAP}[^ ]${GAP}[^ ](?:${GAP}|$)`);
const WORDS = new RegExp(`[^${GAP.slice(1)}+`, 'g');

/** A run of boxes as one span without gaps, and the ways to read it. */
interface Boxed {
  span: Span;
  readings: Reading[];
}

const centreOf = ({ left, right }: Span): number => (left + right) / 2;

function wordsOf(view: View, span: Span): Span[] {
  if (!span.source.content || !SPACED_SIGNS.test(span.text)) return [span];
  return [...span.text.matchAll(WORDS)].flatMap(
    ({ index, 0: word }) => partOf(view, span, index, index + word.length) ?? [],
  );
}

function readRun(run: Span[]): Boxed {
  // The brackets and dashes that a form prints between its fields are read, but stay.
  const isFilledIn = run.some(isField);
  const isPrinted = (span: Span): boolean => isFilledIn && !isField(span) && span.role === 'aside';
  const spans = run.map((span) => (isPrinted(span) ? { ...span, start: 0, end: 0 } : span));
  const pitches = run.slice(1).map((span, index) => centreOf(span) - centreOf(run[index]));
  const usual = median(pitches);
  const partsGroups = pitches.map(
    (pitch, index) => pitch > 1.2 * usual && run[index].role !== 'aside' && run[index + 1].role !== 'aside',
  );
  const read = (gaps: boolean[]): Reading =>
    write(
      spans,
      gaps.map((isGap) => ({ joint: isGap ? LIKELY_SPACE : UNLIKELY_SPACE })),
      () => true,
    );

  const closed = read(pitches.map(() => false));
  const { text, glyphAt } = closed;
  const first = run.find((span) => span.role !== 'aside') ?? run[0];
  return {
    span: {
      ...first,
      source: { ...first.source, text, glyphAt },
      text,
      start: 0,
      end: text.length,
      right: run[run.length - 1].right,
    },
    readings: partsGroups.includes(true) ? [closed, read(partsGroups)] : [closed],
  };
}

const isSign = ({ text }: Span): boolean => text.length === 1;
const pitchOf = (run: Span[]): number =>
  median(run.slice(1).map((span, index) => span.left - run[index].left));

/** Runs of single signs. An empty box may part two groups. */
function signsIn(view: View, row: Row = []): Span[][] {
  const words = row.flatMap((span) => wordsOf(view, span));
  return runsIn(words, isSign, (one, next) => next.left - one.left < 2 * WIDEST_LONE_BOX * next.size);
}

function fieldsIn(row: Row): Span[][] {
  if (row.length === 1) return [];
  return runsIn(
    row,
    (span) => !hasLetters(span) && (isField(span) || span.role === 'aside'),
    (one, next) => next.left - one.right < WIDEST_BOX * next.size,
  ).filter((run) => run.filter(isField).length >= 2);
}

/** The run in another row that starts where this one does, a line or two away. */
function alignedWith([first]: Span[], runs: Span[][]): Span[] | undefined {
  return runs.find(
    ([other]) =>
      Math.abs(centreOf(other) - centreOf(first)) < first.size &&
      Math.abs(other.baseline - first.baseline) < WIDEST_LONE_BOX * first.size,
  );
}

/** `rows` have their asides. */
export function boxesIn(view: View, rows: Row[]): Boxed[] {
  const known: Span[][][] = [];
  const signsAt = (at: number): Span[][] => (known[at] ??= signsIn(view, rows[at]));
  const mayHaveBoxes = (row: Row): boolean => row.length > 1 || THREE_SIGNS.test(row[0].text);
  const ofSigns = gather(rows, (row, at) =>
    (mayHaveBoxes(row) ? signsAt(at) : []).flatMap((run) => {
      if (run.length < FEWEST_BOXES) return [];
      const [above, under] = [alignedWith(run, signsAt(at - 1)), alignedWith(run, signsAt(at + 1))];
      const isName = run.some(hasLetters);
      // Widely spaced digits with more over or under them are a table.
      const widest = isName || !(above ?? under) ? WIDEST_LONE_BOX : WIDEST_BOX;
      if (pitchOf(run) >= widest * run[0].size) return [];
      const boxed = readRun(run);
      if (isName && under) boxed.readings.push(readRun([...run, ...under]).readings[0]);
      return boxed;
    }),
  );
  return [...ofSigns, ...gather(rows, fieldsIn).map(readRun)];
}
