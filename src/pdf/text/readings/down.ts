// Where text goes on when its line ends: in the line below, in the same cell or column.
import { memoized } from '../../../core/memo.ts';
import { LINE_HYPHEN, UNLIKELY_SPACE } from '../../../match/joints.ts';
import { jointAtLineEnd, lastWordOf } from './line-ends.ts';
import type { Link } from './links.ts';
import type { Ruling } from './ruling.ts';
import { hasLetters, type Row, type Span, spansBetween } from './spans.ts';

/** In ems: from one baseline to the next, in widely spaced text. */
export const WIDEST_LEADING = 3.2;
const DEEPEST_INDENT = 16;
const MOST_ROWS_PASSED = 12;
/** Spaces and a hyphen may be drawn between the end of one line and the start of the next. */
const LONGEST_STEP = 6;

export const widthOf = ({ left, right }: Span): number => right - left;

/** Long enough to be running text, and no entry in a table. */
export function isProse(span: Span): boolean {
  return span.role === 'words' && (widthOf(span) > 16 * span.size || /^(?:\S+ ){3}/.test(span.text));
}

interface Pair {
  upper: Span;
  lower: Span;
  /** Whether the lower row seems to be the next entry of a table. */
  isNextEntry: boolean;
}

/** Entries of a table have about as many cells each. They begin with capitals, which lines that wrap mostly do not. */
const isEntryAfter = memoized((above: Row) =>
  memoized((row: Row): boolean => {
    const lineNumbers = row.filter(
      ({ text }, index) => Number(text) === Number(above[index]?.text) + 1,
    ).length;
    const [fewer, more] = [above.length, row.length].sort((one, other) => one - other);
    const isLowerCase = ({ text }: Span): boolean => /^\p{Ll}+[ ,]|^\p{Ll}{2,}$/u.test(text);
    return fewer - Math.min(1, lineNumbers) > 1 && fewer > 0.75 * more && !row.some(isLowerCase);
  }),
);

/** The line under this one, and a short one that ends before this one's indent does. */
function pairsFrom(rows: Row[], at: number, index: number, ruling: Ruling): Pair[] {
  const upper = rows[at][index];
  const { left, right, baseline, size } = upper;
  const isAlike = (span: Span): boolean => span.size < 2 * size && size < 2 * span.size;
  const pairs: Pair[] = [];
  for (let next = at + 1; next < rows.length && next <= at + MOST_ROWS_PASSED; next++) {
    const row = rows[next];
    if (baseline - row[0].baseline > WIDEST_LEADING * size) break;
    const isNextEntry = row.length > 1 && isEntryAfter(rows[at])(row);
    const under = spansBetween(row, left, right).filter(isAlike);
    // Words run on past a label or a number that opens the next line.
    const words = upper.role === 'words' ? under.find(({ role }) => role === 'words') : undefined;
    const lower = words ?? under.at(0);
    if (lower) pairs.push({ upper, lower, isNextEntry });
    if ((!words || words.left > left + size) && isProse(upper)) {
      const neighbour = rows[at]
        .slice(Math.max(0, index - 3), index)
        .findLast(({ role }) => role === 'words');
      const from = Math.max(
        left - DEEPEST_INDENT * size,
        neighbour?.right ?? -Infinity,
        ...ruling.uprights(upper, left - DEEPEST_INDENT * size, left),
      );
      const outdented = spansBetween(row, from, left).findLast(
        (span) => span.role === 'words' && span.left >= from && span.right <= left && isAlike(span),
      );
      if (outdented && !pairs.some((pair) => pair.lower.right <= left))
        pairs.push({ upper, lower: outdented, isNextEntry });
    }
    if (lower) break;
  }
  return pairs;
}

/** An underline ends with its text. */
function isRuledOff({ upper, lower }: Pair, ruling: Ruling): boolean {
  const { baseline, size } = upper;
  return ruling
    .levels(upper, lower.baseline + 0.6 * lower.size, baseline - 0.05 * size)
    .some(
      ([left, , right, top]) =>
        top < baseline - 0.3 * size || (left < upper.left - 0.15 * size && right > upper.right + 0.15 * size),
    );
}

const stepOf = ({ upper, lower }: Pair): number => upper.baseline - lower.baseline;

/** Tells a line that wraps from an entry that has the next row's entry under it. */
function wraps(pair: Pair, around: (Pair | undefined)[], ruling: Ruling): boolean {
  const { upper, lower, isNextEntry } = pair;
  const areFigures = !hasLetters(upper) && !hasLetters(lower);
  if (areFigures && (stepOf(pair) > 1.5 * upper.size || Number(lower.text) === Number(upper.text) + 1))
    return false;
  if (areFigures && /[.,]\d\d?$/.test(upper.text)) return false;
  if (isProse(upper) || !isNextEntry) return true;
  const step = lower.source.glyphAt[lower.start] - upper.source.glyphAt[upper.end - 1];
  const reach = WIDEST_LEADING * upper.size;
  return (
    (!areFigures && step > 0 && step < LONGEST_STEP) ||
    around.some((other) => other && stepOf(other) > 1.15 * stepOf(pair)) ||
    (ruling.levels(upper, upper.baseline, upper.baseline + reach).length > 0 &&
      ruling.levels(lower, lower.baseline - reach, lower.baseline).length > 0)
  );
}

function isFilled({ upper, lower }: Pair, before: Pair | undefined, ruling: Ruling): boolean {
  const { left, right, size, text } = upper;
  if (text.includes(' ') || (text.length < 4 && lower.text.length > 1)) return false;
  const widest = Math.max(widthOf(lower), before ? widthOf(before.upper) : 0);
  if (widthOf(upper) < widest - 1.1 * size) return false;
  const [opening, closing] = [
    ruling.uprights(upper, left - 3 * size, left).at(-1),
    ruling.uprights(upper, right, Infinity).at(0),
  ];
  return opening === undefined || closing === undefined || closing - right < left - opening + 1.5 * size;
}

/** `rows` hold no asides. */
export function linksDown(rows: Row[], ruling: Ruling, raw: boolean): Link[] {
  // From the end of each row, so that the last of two spans over one line is the one that leads into it.
  const pairs: Pair[] = [];
  rows.forEach((row, at) => {
    for (let index = row.length - 1; index >= 0; index--) {
      for (const pair of pairsFrom(rows, at, index, ruling)) if (!isRuledOff(pair, ruling)) pairs.push(pair);
    }
  });
  const [leaving, reaching] = [new Map<Span, Pair>(), new Map<Span, Pair>()];
  for (const pair of pairs.toReversed()) {
    leaving.set(pair.upper, pair);
    reaching.set(pair.lower, pair);
  }
  const carried = new Map<Span, string>();
  return pairs
    .filter((pair) => wraps(pair, [reaching.get(pair.upper), leaving.get(pair.lower)], ruling))
    .map((pair) => {
      const { upper, lower } = pair;
      const lineEnd = {
        raw,
        isFilled: isFilled(pair, reaching.get(upper), ruling),
        carried: carried.get(upper),
      };
      const joint = jointAtLineEnd(upper, lower, lineEnd);
      if ((joint.closed ?? joint.joint) === UNLIKELY_SPACE && !lower.text.includes(' '))
        carried.set(
          lower,
          ((lineEnd.carried ?? '') + lastWordOf(upper.text)).replace(LINE_HYPHEN, '-').slice(0, 200),
        );
      return { from: upper, to: lower, joint: joint.joint, endsLine: joint.endsLine, closed: joint.closed };
    });
}
