import { addToGroup } from '../core/groups.ts';
import { APART, HYPHEN_LINE_END, LIKELY_SPACE, LINE_HYPHEN, UNLIKELY_SPACE } from './joints.ts';
import { isDigit, pastSeparator, ungrouped } from './numbers.ts';

const SPACE = 0x20;
const LINE_FEED = 0x0a;
const HYPHEN = 0x2d;
const [LINE_HYPHEN_CODE, LIKELY_CODE, UNLIKELY_CODE, HYPHEN_LINE_END_CODE, APART_CODE] = [
  LINE_HYPHEN,
  LIKELY_SPACE,
  UNLIKELY_SPACE,
  HYPHEN_LINE_END,
  APART,
].map((joint) => joint.charCodeAt(0));

/** Reports each occurrence. Returns the first offset at which more text could still bring one. */
type LiteralScan = (
  text: string,
  from: number,
  found: (term: number, start: number, end: number) => void,
) => number;

/** One way in which a term may be written. */
interface Spelling {
  term: number;
  hasHyphen: boolean;
  /** Whether it has a long number, as bare digits. */
  hasNumber: boolean;
}

/** One space for any run of white space. Where line ends count, one line feed for a run that has one. */
export function collapseSpace(term: string, exactLineEnds: boolean): string {
  return term.replace(/\s+/g, (run) => (exactLineEnds && /[\r\n]/.test(run) ? '\n' : ' '));
}

function isSpace(code: number): boolean {
  return code === SPACE || (code >= 9 && code <= 13) || code === APART_CODE;
}

const escaped = (codes: Iterable<number>): string =>
  Array.from(codes, (code) => `\\u${code.toString(16).padStart(4, '0')}`).join('');

/**
 * Matches the one character at which a term may begin. Most walks would end at their second letter, so that
 * is looked at too. It may be a joint, which is not ASCII, or be yet to come.
 */
function openingsOf(spellings: readonly string[]): RegExp {
  const firsts = new Set<number>();
  const secondsAfter = new Map<string, Set<string>>();
  for (const text of spellings) {
    if (!/^[a-z]{2}/i.test(text)) firsts.add(text.charCodeAt(0));
    else secondsAfter.set(text[0], (secondsAfter.get(text[0]) ?? new Set<string>()).add(text[1]));
  }
  if (firsts.has(SPACE) || firsts.has(LINE_FEED)) {
    for (const code of [9, LINE_FEED, 11, 12, 13, SPACE, LIKELY_CODE, APART_CODE]) firsts.add(code);
  }
  if (firsts.has(HYPHEN)) firsts.add(LINE_HYPHEN_CODE);
  const pairs = [...secondsAfter].map(
    ([first, seconds]) => `${first}(?=[${[...seconds].join('')}\\x80-\\uffff]|$)`,
  );
  return new RegExp([`[${escaped(firsts)}]`, ...pairs].join('|'), 'g');
}

/** Finds any number of folded terms in one pass, by walking a tree of their letters from each offset. */
export function compileLiterals(terms: readonly string[], exactLineEnds: boolean): LiteralScan {
  const symbols = new Uint16Array(0x10000);
  let symbolCount = 1;
  for (const term of terms) {
    for (let at = 0; at < term.length; at++) symbols[term.charCodeAt(at)] ||= symbolCount++;
  }

  // Node 0 is the root, so 0 also serves as "no such edge".
  const edges = new Map<number, number>();
  const endingAt = new Map<number, Spelling[]>();
  const spellings: string[] = [];
  /** The nodes between two digits of a long number. */
  const inNumber = new Set<number>();
  function add(term: number, text: string, gaps: number[]): void {
    const nodes = [0];
    for (let at = 0; at < text.length; at++) {
      const key = nodes[at] * symbolCount + symbols[text.charCodeAt(at)];
      if (!edges.has(key)) edges.set(key, edges.size + 1);
      nodes.push(edges.get(key) ?? 0);
    }
    for (const gap of gaps) inNumber.add(nodes[gap]);
    addToGroup(endingAt, nodes[text.length], {
      term,
      hasHyphen: text.includes('-'),
      hasNumber: gaps.length > 0,
    });
    spellings.push(text);
  }
  terms.forEach((typed, term) => {
    const { text, gaps } = ungrouped(typed);
    if (text !== typed) add(term, typed, []);
    add(term, text, gaps);
  });
  const openings = openingsOf(spellings);

  const step = (node: number, code: number): number => edges.get(node * symbolCount + symbols[code]) ?? 0;

  return (text, from, found) => {
    let undecided = text.length;
    let start = from;

    function arrive(node: number, end: number, skippedHyphen: boolean, regrouped: boolean): void {
      for (const { term, hasHyphen, hasNumber } of endingAt.get(node) ?? []) {
        if (!(skippedHyphen && hasHyphen) && (hasNumber || !regrouped)) found(term, start, end);
      }
    }

    function walk(node: number, at: number, skippedHyphen: boolean, regrouped: boolean): void {
      while (at < text.length) {
        let code = text.charCodeAt(at++);
        // A joint alone is read past below. Doing so here too would double the work at each digit.
        if (inNumber.size > 0 && code < LINE_HYPHEN_CODE && !isDigit(code) && inNumber.has(node)) {
          const next = pastSeparator(text, start, at - 1);
          if (next >= 0) walk(node, next, skippedHyphen, true);
        }
        if (isSpace(code)) {
          let endsLine = code === LINE_FEED || code === 13;
          for (; isSpace(text.charCodeAt(at)); at++) endsLine ||= text.charCodeAt(at) === LINE_FEED;
          code = exactLineEnds && endsLine ? LINE_FEED : SPACE;
        } else if (code >= LINE_HYPHEN_CODE && code <= HYPHEN_LINE_END_CODE) {
          const hyphen = code === LINE_HYPHEN_CODE;
          const next = step(node, hyphen ? HYPHEN : code === HYPHEN_LINE_END_CODE ? LINE_FEED : SPACE);
          if (next !== 0) {
            if (endingAt.has(next)) arrive(next, at, skippedHyphen, regrouped);
            walk(next, at, skippedHyphen, regrouped);
          }
          if (node === 0) return;
          // Read past a hyphen only into the rest of its word.
          if (hyphen && [UNLIKELY_CODE, HYPHEN_LINE_END_CODE].includes(text.charCodeAt(at))) at++;
          skippedHyphen ||= hyphen;
          continue;
        }
        node = step(node, code);
        if (node === 0) return;
        if (endingAt.has(node)) arrive(node, at, skippedHyphen, regrouped);
      }
      undecided = Math.min(undecided, start);
    }

    for (openings.lastIndex = from; openings.test(text); openings.lastIndex = start + 1) {
      start = openings.lastIndex - 1;
      walk(0, start, false, false);
    }
    return undecided;
  };
}
