import { addToGroup } from '../core/groups.ts';
import { HYPHEN_LINE_END, LIKELY_SPACE, LINE_HYPHEN, UNLIKELY_SPACE } from './joints.ts';

const SPACE = 0x20;
const LINE_FEED = 0x0a;
const HYPHEN = 0x2d;
const [LINE_HYPHEN_CODE, LIKELY_CODE, UNLIKELY_CODE, HYPHEN_LINE_END_CODE] = [
  LINE_HYPHEN,
  LIKELY_SPACE,
  UNLIKELY_SPACE,
  HYPHEN_LINE_END,
].map((joint) => joint.charCodeAt(0));

/** Reports each occurrence. Returns the first offset at which more text could still bring one. */
type LiteralScan = (
  text: string,
  from: number,
  found: (term: number, start: number, end: number) => void,
) => number;

/** One space for any run of white space. Where line ends count, one line feed for a run that has one. */
export function collapseSpace(term: string, exactLineEnds: boolean): string {
  return term.replace(/\s+/g, (run) => (exactLineEnds && /[\r\n]/.test(run) ? '\n' : ' '));
}

function isSpace(code: number): boolean {
  return code === SPACE || (code >= 9 && code <= 13);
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
  const endingAt = new Map<number, number[]>();
  const opens = new Uint8Array(0x10000);
  terms.forEach((term, index) => {
    let node = 0;
    for (let at = 0; at < term.length; at++) {
      const key = node * symbolCount + symbols[term.charCodeAt(at)];
      if (!edges.has(key)) edges.set(key, edges.size + 1);
      node = edges.get(key) ?? 0;
    }
    addToGroup(endingAt, node, index);
    opens[term.charCodeAt(0)] = 1;
  });
  if (opens[SPACE] || opens[LINE_FEED]) {
    for (const code of [9, LINE_FEED, 11, 12, 13, SPACE, LIKELY_CODE]) opens[code] = 1;
  }
  opens[LINE_HYPHEN_CODE] = opens[HYPHEN];

  const step = (node: number, code: number): number => edges.get(node * symbolCount + symbols[code]) ?? 0;

  return (text, from, found) => {
    let undecided = text.length;
    let start = from;

    function arrive(node: number, end: number, skippedHyphen: boolean): void {
      for (const term of endingAt.get(node) ?? []) {
        if (!skippedHyphen || !terms[term].includes('-')) found(term, start, end);
      }
    }

    function walk(node: number, at: number, skippedHyphen: boolean): void {
      while (at < text.length) {
        let code = text.charCodeAt(at++);
        if (isSpace(code)) {
          let endsLine = code === LINE_FEED || code === 13;
          for (; isSpace(text.charCodeAt(at)); at++) endsLine ||= text.charCodeAt(at) === LINE_FEED;
          code = exactLineEnds && endsLine ? LINE_FEED : SPACE;
        } else if (code >= LINE_HYPHEN_CODE && code <= HYPHEN_LINE_END_CODE) {
          const hyphen = code === LINE_HYPHEN_CODE;
          const next = step(node, hyphen ? HYPHEN : code === HYPHEN_LINE_END_CODE ? LINE_FEED : SPACE);
          if (next !== 0) {
            if (endingAt.has(next)) arrive(next, at, skippedHyphen);
            walk(next, at, skippedHyphen);
          }
          if (node === 0) return;
          // Read past a hyphen only into the rest of its word.
          if (hyphen && [UNLIKELY_CODE, HYPHEN_LINE_END_CODE].includes(text.charCodeAt(at))) at++;
          skippedHyphen ||= hyphen;
          continue;
        }
        node = step(node, code);
        if (node === 0) return;
        if (endingAt.has(node)) arrive(node, at, skippedHyphen);
      }
      undecided = Math.min(undecided, start);
    }

    for (; start < text.length; start++) {
      if (opens[text.charCodeAt(start)]) walk(0, start, false);
    }
    return undecided;
  };
}
