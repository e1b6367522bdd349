// Recognised text is put right towards the selected terms, and then searched like any other.
import { distance } from 'fastest-levenshtein';
import { addToGroup } from '../core/groups.ts';
import { LINE_HYPHEN, UNLIKELY_SPACE } from './joints.ts';
import { compileLiterals } from './literals.ts';
import { skeletonOf, spellingsOf, strictSkeletonOf, withoutAccents } from './look-alikes.ts';
import { byPosition } from './ranges.ts';
import type { TextRange } from './types.ts';
import { isWordEdge } from './words.ts';

/** What a stretch of recognised text may really say. */
export interface Correction extends TextRange {
  text: string;
}

/** In letters. Short words have too many look-alikes that are words themselves, as "Ali" has "all". */
const LENGTH = { least: 3, long: 6, phrase: 10 };
const WORD = /[\p{L}\p{N}\p{M}|!]+/gu;
const UNSURE_JOINTS = new RegExp(`[${LINE_HYPHEN}${UNLIKELY_SPACE}]`, 'g');

const wordsIn = (text: string): string[] => text.replace(UNSURE_JOINTS, '').match(WORD) ?? [];
const lettersIn = (text: string): string => wordsIn(withoutAccents(text)).join('').toLowerCase();
const capitalised = (term: string): string =>
  term.toLowerCase().replace(/(?<!\p{L})\p{L}/gu, (first) => first.toUpperCase());

function mayStandFor(
  text: string,
  { start, end }: TextRange,
  spelling: string,
  caseSensitive: boolean,
): boolean {
  const [read, wanted] = [text.slice(start, end), lettersIn(spelling)];
  const isWhole = isWordEdge(text, start) && isWordEdge(text, end);
  // Spaces and stops come and go, but "there's a" is not Theresa.
  const isLongPhrase = isWhole && wanted.length >= LENGTH.phrase && /\p{L}/u.test(wanted);
  if (wordsIn(read).length !== wordsIn(spelling).length && !isLongPhrase) return false;
  if (distance(lettersIn(read), wanted) > Math.ceil(wanted.length / 2)) return false;
  if (!caseSensitive && wanted.length >= LENGTH.long) return true;
  const cases = caseSensitive ? [spelling] : [spelling, spelling.toUpperCase(), capitalised(spelling)];
  return (
    (isWhole || wanted.length >= LENGTH.long) && cases.map(strictSkeletonOf).includes(strictSkeletonOf(read))
  );
}

const FIGURES: Partial<Record<string, string>> = { O: '0', o: '0', I: '1', l: '1', '|': '1', S: '5', B: '8' };
const NUMBER = /(?<![\p{L}\d])[\dOoIl|SB]+(?:(?: ?[-–—]+ ?|[./])[\dOoIl|SB]+)*(?![\p{L}\d])/gu;
const PARTED_ADDRESS = /(?<=\w) ?@ ?(?=[\w-]+\.\w)/g;

/** For presets and expressions, which have no spelling to go by. */
function correctShapes(text: string): Correction[] {
  const at = ({ index, 0: read }: RegExpExecArray, right: string): Correction => ({
    start: index,
    end: index + read.length,
    text: right,
  });
  const numbers = [...text.matchAll(NUMBER)]
    .filter(([read]) => read.replace(/\D/g, '').length >= read.replace(/[^A-Za-z|]/g, '').length)
    .map((found) =>
      at(
        found,
        found[0].replace(/ ?[-–—]+ ?/g, '-').replace(/./g, (sign) => FIGURES[sign] ?? sign),
      ),
    );
  return [...numbers, ...[...text.matchAll(PARTED_ADDRESS)].map((found) => at(found, '@'))];
}

/** Makes a function that gives the corrections of a text, in order. None overlaps another. */
export function compileCorrections(
  terms: readonly string[],
  caseSensitive: boolean,
): (text: string) => Correction[] {
  // A phrase's words count on their own too, as a name may be split between cells or lines.
  const vocabulary = new Set(terms.flatMap((term) => [term, ...wordsIn(term)]));
  const spellings = [...vocabulary]
    .map((term) => /[\p{L}\p{N}].*[\p{L}\p{N}\p{M}]/su.exec(term)?.[0] ?? '')
    .filter((term) => lettersIn(term).length >= LENGTH.least)
    .flatMap((term) => spellingsOf(term).map((spelling) => ({ term, spelling })));
  const scan = compileLiterals(
    spellings.map(({ spelling }) => skeletonOf(spelling).text),
    false,
  );

  return (text) => {
    const { text: skeleton, origins } = skeletonOf(text);
    const found: Correction[] = [];
    scan(skeleton, 0, (index, from, to) => {
      const range = { start: origins[from], end: origins[to - 1] + 1 };
      const cutsLetter = origins[from - 1] === origins[from] || origins[to] === origins[to - 1];
      if (!cutsLetter && mayStandFor(text, range, spellings[index].spelling, caseSensitive))
        found.push({ ...range, text: spellings[index].term });
    });
    const isRight = ({ start, end, text: right }: Correction): boolean =>
      text.slice(start, end).toLowerCase() === right.toLowerCase();
    found.sort(
      (one, other) =>
        other.end - other.start - (one.end - one.start) || Number(isRight(other)) - Number(isRight(one)),
    );
    const taken = new Uint8Array(text.length);
    return [...found, ...correctShapes(text)]
      .filter(({ start, end }) => !taken.subarray(start, end).includes(1) && taken.fill(1, start, end))
      .filter((correction) => !isRight(correction))
      .sort(byPosition);
  };
}

/** Whole words that are nearly a term, by its index. */
export interface NearSpelling extends TextRange {
  term: number;
}

const KEY_LENGTH = 3;
/** In a phrase this long, two letters may be wrong. */
const LONG_PHRASE = 13;

/** Makes a function that finds where a long term stands with a letter wrong, lost or added. */
export function compileNearSpellings(terms: readonly string[]): (text: string) => NearSpelling[] {
  const wanted = terms.map((term) => ({
    letters: lettersIn(term),
    skeleton: skeletonOf(term).text,
    words: wordsIn(term).length,
  }));
  // One wrong letter leaves the start or the end as it is.
  const [byStart, byEnd] = [new Map<string, number[]>(), new Map<string, number[]>()];
  wanted.forEach(({ letters, skeleton }, term) => {
    if (letters.length < LENGTH.long) return;
    addToGroup(byStart, skeleton.slice(0, KEY_LENGTH), term);
    addToGroup(byEnd, skeleton.slice(-KEY_LENGTH), term);
  });

  return (text) => {
    const words = [...text.matchAll(WORD)].map(({ index, 0: word }) => ({
      start: index,
      end: index + word.length,
      letters: lettersIn(word),
      skeleton: skeletonOf(word).text,
    }));
    const found: NearSpelling[] = [];
    const reached = new Map<number, number>();
    function attempt(term: number, at: number, step: 1 | -1): void {
      const { letters, skeleton, words: count } = wanted[term];
      const allowed = count > 1 && letters.length >= LONG_PHRASE ? 2 : 1;
      for (const length of letters.length >= LENGTH.phrase ? [count, count + 1, count - 1] : [count]) {
        const own =
          step > 0 ? words.slice(at, at + length) : words.slice(Math.max(0, at + 1 - length), at + 1);
        const apart = (key: 'letters' | 'skeleton', right: string): number =>
          distance(own.map((word) => word[key]).join(''), right);
        if (own.length === 0 || own[0].start < (reached.get(term) ?? 0)) continue;
        if (Math.min(apart('letters', letters), apart('skeleton', skeleton)) > allowed) continue;
        reached.set(term, own[own.length - 1].end);
        found.push({ term, start: own[0].start, end: own[own.length - 1].end });
      }
    }
    words.forEach((_, at) => {
      const around = (from: number): string =>
        words
          .slice(Math.max(0, from), from + KEY_LENGTH)
          .map(({ skeleton }) => skeleton)
          .join('');
      for (const term of byStart.get(around(at).slice(0, KEY_LENGTH)) ?? []) attempt(term, at, 1);
      for (const term of byEnd.get(around(at + 1 - KEY_LENGTH).slice(-KEY_LENGTH)) ?? [])
        attempt(term, at, -1);
    });
    return found;
  };
}
