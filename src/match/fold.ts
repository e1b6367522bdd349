import { firstIndex } from '../core/sorted.ts';
import { JOINT_READINGS } from './joints.ts';

/** Text in a form fit for comparing, with the way back to the offsets of the original. */
export interface Folded {
  text: string;
  /** Where the character that gave this offset starts in the original. */
  startOf(offset: number): number;
  /** Where the character just before this offset ends in the original. */
  endOf(offset: number): number;
  /** The offset here of an offset in the original. */
  offsetOf(original: number): number;
}

/** Rewrites one character together with its accents. */
type Folding = (cluster: string) => string;

const NON_ASCII = /[^\0-\x7f]+/g;
/** Hangul vowels and finals and half-width voicing marks compose with what precedes, as accents do. */
const FOLLOWER = String.raw`[\p{M}\u1160-\u11ff\uff9e\uff9f]`;
const CLUSTER = new RegExp(`[^]${FOLLOWER}{0,30}`, 'gu');
const STARTS_WITH_FOLLOWER = new RegExp(`^${FOLLOWER}`, 'u');

/** Soft hyphens, zero-width and direction marks, variation selectors, and the Arabic stretching stroke. */
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\u0640]/gu;
/** Hebrew and Arabic vowel points, which people rarely type. */
const VOWEL_POINTS = /[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u064b-\u0652\u0670]/g;
const DASHES = /[\p{Pd}\u2043]/gu;
const ACCENTS = /[\u0300-\u036f]/g;
/** Letters whose accent Unicode does not take apart, as they are typed without it. */
const PLAIN_LETTERS: Record<string, string | undefined> = Object.fromEntries(
  'øo ØO łl ŁL đd ĐD ðd ÐD ħh ĦH ıi ßss ẞSS æae ÆAe œoe ŒOe þth ÞTh'
    .split(' ')
    .map((pair) => [pair[0], pair.slice(1)]),
);
const MOST_REMEMBERED = 50_000;

function normalise(cluster: string): string {
  return cluster
    .replace(/[‘’‚‛ʼ′´]/g, "'")
    .replace(/[“”„‟″]/g, '"')
    .normalize('NFKC')
    .replace(INVISIBLE, '')
    .replace(/[\u2010\u2012\u2212]/g, '-')
    .replace(/[\u0085\u2028\u2029]/g, '\n');
}

/** Going through upper case unites ß with ss, ς with σ and ı with i. */
function foldCase(text: string): string {
  return text
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .replaceAll('ς', 'σ')
    .replaceAll('i\u0307', 'i')
    .normalize();
}

function remembered(folding: Folding): Folding {
  const known = new Map<string, string>();
  return (cluster) => {
    let folded = known.get(cluster);
    if (folded === undefined) {
      if (known.size >= MOST_REMEMBERED) known.clear();
      known.set(cluster, (folded = folding(cluster)));
    }
    return folded;
  };
}

function literalForm(cluster: string): string {
  // Some ligatures of vowel points decompose to a space and the points.
  return normalise(cluster)
    .replace(/^ (?=\p{M})/u, '')
    .replace(VOWEL_POINTS, '')
    .replace(DASHES, '-');
}

const exactLiteralForm = remembered(literalForm);
const caselessLiteralForm = remembered((cluster) => foldCase(literalForm(cluster)));
const nameForm = remembered((cluster) =>
  literalForm(cluster)
    .normalize('NFD')
    .replace(ACCENTS, '')
    .normalize()
    .replace(/[^\0-\x7f]/g, (letter) => PLAIN_LETTERS[letter] ?? letter),
);
const expressionForm = remembered((cluster) =>
  normalise((JOINT_READINGS[cluster[0]] ?? cluster[0]) + cluster.slice(1)),
);

/** What literals are compared in. The marks of `joints.ts` stay. */
export function foldForLiterals(text: string, caseSensitive: boolean): Folded {
  if (caseSensitive) return fold(text, exactLiteralForm);
  const folded = fold(text, caselessLiteralForm);
  // Only ASCII capitals are left, so no length changes.
  return { ...folded, text: folded.text.toLowerCase() };
}

/** What names are compared in: without accents, but with capitals, which tell a name from a word. */
export function foldForNames(text: string): Folded {
  return fold(text, nameForm);
}

/** For text that is folded for names, whose length this does not change. */
export function inLowerCase(text: string): string {
  return text.toLowerCase().replaceAll('ς', 'σ');
}

/** What regular expressions see. */
export function foldForExpressions(text: string): Folded {
  return fold(text, expressionForm);
}

/** A cluster whose length changed, or that has more than one code unit. */
interface Shift {
  start: number;
  end: number;
  originalStart: number;
  originalEnd: number;
}

function fold(original: string, folding: Folding): Folded {
  const shifts: Shift[] = [];
  let text = '';
  let copied = 0;
  for (const run of original.matchAll(NON_ASCII)) {
    const runEnd = run.index + run[0].length;
    let at = run.index > 0 && STARTS_WITH_FOLLOWER.test(run[0]) ? run.index - 1 : run.index;
    text += original.slice(copied, at);
    for (const cluster of original.slice(at, runEnd).match(CLUSTER) ?? []) {
      const folded = folding(cluster);
      if (cluster.length !== 1 || folded.length !== 1) {
        const start = text.length;
        shifts.push({
          start,
          end: start + folded.length,
          originalStart: at,
          originalEnd: at + cluster.length,
        });
      }
      text += folded;
      at += cluster.length;
    }
    copied = runEnd;
  }
  text += original.slice(copied);

  return {
    text,
    startOf(offset) {
      const shift = lastWhere(shifts, ({ start }) => start <= offset);
      if (!shift) return offset;
      return offset < shift.end ? shift.originalStart : shift.originalEnd + offset - shift.end;
    },
    endOf(offset) {
      const shift = lastWhere(shifts, ({ start }) => start < offset);
      return shift ? shift.originalEnd + Math.max(0, offset - shift.end) : offset;
    },
    offsetOf(offset) {
      const shift = lastWhere(shifts, ({ originalStart }) => originalStart <= offset);
      if (!shift) return offset;
      return offset < shift.originalEnd ? shift.start : shift.end + offset - shift.originalEnd;
    },
  };
}

/** `holds` must be true for a first part of the list and false for the rest. */
function lastWhere(shifts: Shift[], holds: (shift: Shift) => boolean): Shift | undefined {
  const after = firstIndex(shifts, (shift) => !holds(shift));
  return after === 0 ? undefined : shifts[after - 1];
}
