import type { TextRange } from '../../match/types.ts';
import { band, indexBy } from '../content/box-index.ts';
import type { Box } from '../content/geometry.ts';
import type { DocumentPage, DocumentText } from './document-text.ts';
import { edgeNear, isInMargin, isOutsideBody, looksLikePageNumber, textOfLine } from './margins.ts';
import type { Line } from './page-text.ts';

/** A page's running header, footer, page number and watermark. */
interface Running {
  lines: Set<Line>;
  /** The rest of the page, in the frame of its main text. */
  body: Box;
}

/** A match that runs over these pages. */
interface Extent extends TextRange {
  firstPosition: number;
  lastPosition: number;
}

/** Left-hand and right-hand pages may differ, so the next page but one counts too. */
export const RUNNING_REACH = 2;
const NUMBER = /\d+|\b[ivxlc]+\b/g;
const ROMAN: Readonly<Record<string, number>> = { i: 1, v: 5, x: 10, l: 50, c: 100 };

function valueOf(number: string): number {
  if (/\d/.test(number)) return Number(number);
  const digits = [...number].map((letter) => ROMAN[letter]);
  return digits.reduce((sum, digit, at) => sum + (digit < digits[at + 1] ? -digit : digit), 0);
}

/** Makes a function that gives the lines of a witness that are as far from its top or bottom as one of `page`. */
function linesLevelWith(page: DocumentPage, witness: DocumentPage): (line: Line) => Line[] {
  const linesAt = indexBy(witness.lines, ({ baseline }) => [0, baseline, 0, baseline]);
  const shifts = [...new Set([1, 3].map((side) => witness.box[side] - page.box[side]))];
  return ({ baseline, size }) =>
    shifts.flatMap((shift) => {
      const height = baseline + shift;
      return linesAt(band(height, height), size).filter(
        (other) => Math.abs(other.baseline - height) < 0.5 * size,
      );
    });
}

/** A number may differ, but only by as much as the page number does. */
function saysTheSame(page: DocumentPage, line: Line, otherPage: DocumentPage, other: Line): boolean {
  const [text, otherText] = [textOfLine(page, line), textOfLine(otherPage, other)];
  if (text.replace(NUMBER, '#') !== otherText.replace(NUMBER, '#')) return false;
  const numbers = otherText.match(NUMBER) ?? [];
  return (text.match(NUMBER) ?? []).every((number, index) =>
    [0, otherPage.index - page.index].includes(valueOf(numbers[index] ?? '') - valueOf(number)),
  );
}

function bodyBetween(page: DocumentPage, lines: Set<Line>, witnesses: DocumentPage[]): Box {
  const [left, pageBottom, right, pageTop] = page.box;
  const inner = page.lines.filter((line) => line.plane === 0 && !lines.has(line));
  const highest = inner.reduce((most, line) => Math.max(most, line.baseline + line.size), -Infinity);
  const lowest = inner.reduce((least, line) => Math.min(least, line.baseline - 0.3 * line.size), Infinity);
  let [bottom, top] = [pageBottom, pageTop];
  for (const { plane, baseline, size } of lines) {
    const edge = plane === 0 ? edgeNear(page, baseline) : undefined;
    if (edge === 'head') top = Math.min(top, baseline - 0.4 * size);
    if (edge === 'foot') bottom = Math.max(bottom, baseline + 1.1 * size);
  }
  for (const { key, edge, box } of page.art) {
    if (!witnesses.some((witness) => witness.art.some((other) => other.key === key))) continue;
    if (edge === 'head' && box[1] > highest) top = Math.min(top, box[1] - 2);
    if (edge === 'foot' && box[3] < lowest) bottom = Math.max(bottom, box[3] + 2);
  }
  return [left, bottom, right, top];
}

function findRunning(document: DocumentText, position: number, within: Extent | undefined): Running {
  const page = document.page(position);
  const { firstPosition, lastPosition } = within ?? { firstPosition: position, lastPosition: position };
  const near = Array.from({ length: RUNNING_REACH + 1 }, (_, step) => [
    firstPosition - step,
    lastPosition + step,
  ]).flat();
  const witnesses = [...new Set(near)]
    .filter((other) => other !== position && other >= 0 && other < document.count)
    .map((other) => document.page(other));
  const isOutsideMatch = (witness: DocumentPage, line: Line): boolean =>
    !within ||
    line.plane > 0 ||
    witness.offset + line.end <= within.start ||
    witness.offset + line.start >= within.end;
  const levelLines = witnesses.map((witness) => linesLevelWith(page, witness));
  const hasNoBody = page.lines.every(({ baseline }) => edgeNear(page, baseline));

  const isRunning = (line: Line): boolean => {
    const isTurned = line.frame !== page.frame;
    if (!isTurned && !edgeNear(page, line.baseline)) return false;
    const isAside = isTurned || line.isArtifact || isInMargin(page, line);
    if (
      !within &&
      isInMargin(page, line) &&
      (line.isArtifact || /^[^\p{L}]+$/u.test(textOfLine(page, line))) &&
      looksLikePageNumber(page, line)
    )
      return true;
    return witnesses.some((witness, index) =>
      levelLines[index](line).some(
        (other) =>
          isOutsideMatch(witness, other) &&
          saysTheSame(page, line, witness, other) &&
          (isAside || isOutsideBody(page, line) || (hasNoBody && isOutsideBody(witness, other))),
      ),
    );
  };
  const lines = new Set(page.lines.filter(isRunning));
  return { lines, body: bodyBetween(page, lines, witnesses) };
}

/** All the matches that lie on one page have the same witnesses, and there may be thousands. */
const forMatchesOn = new WeakMap<DocumentPage, Running>();

/**
 * What runs is what other pages repeat. For a page within a match, only what is repeated outside the
 * match counts: anything else might be the very text that is to go.
 */
export function runningOn(document: DocumentText, position: number, within?: Extent): Running {
  if (!within || within.firstPosition < within.lastPosition) return findRunning(document, position, within);
  const page = document.page(position);
  const running = forMatchesOn.get(page) ?? findRunning(document, position, within);
  forMatchesOn.set(page, running);
  return running;
}
