import { badInput } from '../../core/errors.ts';
import { withoutJoints } from '../../match/joints.ts';
import type { DocumentText } from '../../pdf/text/document-text.ts';
import type { DocumentMatch } from './types.ts';

/** How much text comes with a match. Both limits on a side hold. */
export interface ContextSize {
  /** 30 by default. */
  lettersBefore?: number;
  /** 1 by default. */
  wordsBefore?: number;
  /** 70 by default. */
  lettersAfter?: number;
  /** 10 by default. */
  wordsAfter?: number;
}

export function contextSize(size: ContextSize = {}): Required<ContextSize> {
  const { lettersBefore = 30, wordsBefore = 1, lettersAfter = 70, wordsAfter = 10 } = size;
  const full = { lettersBefore, wordsBefore, lettersAfter, wordsAfter };
  for (const [name, count] of Object.entries(full)) {
    if (!(count >= 0)) throw badInput('bad-context', `The context's "${name}" must be a number, 0 or more.`);
  }
  return full;
}

/** As many whole words as fit, going away from the match. The rest of the match's own word is not counted. */
function clip(outwards: string[], letters: number, words: number): string[] {
  let end = 0;
  for (let at = 0, count = 0; at <= Math.min(outwards.length, letters); at++) {
    const isSpace = at === outwards.length || /\s/.test(outwards[at]);
    if (at > 0 && isSpace && !/\s/.test(outwards[at - 1])) end = at;
    if (at > 0 && !isSpace && /\s/.test(outwards[at - 1]) && ++count > words) return outwards.slice(0, end);
  }
  // Text without spaces is cut where the letters run out.
  return end > 0 || /\s/.test(outwards[0] ?? ' ') ? outwards.slice(0, end) : outwards.slice(0, letters);
}

export function contextOf(
  document: DocumentText,
  match: DocumentMatch,
  text: string,
  size: Required<ContextSize>,
): string {
  const [first, last] = [document.page(match.firstPosition), document.page(match.lastPosition)];
  // A letter may be two code units, with a joint after it.
  const [back, ahead] = [3 * size.lettersBefore + 3, 3 * size.lettersAfter + 3];
  const { reading, range } = match.other ?? {};
  const { start, end } = range ?? {
    start: Math.max(0, match.start - first.offset),
    end: match.end - last.offset,
  };
  const before = withoutJoints((reading ?? first).text.slice(Math.max(0, start - back), start));
  const after = withoutJoints((reading ?? last).text.slice(Math.max(0, end), end + ahead));
  return (
    clip([...before].reverse(), size.lettersBefore, size.wordsBefore)
      .reverse()
      .join('') +
    text +
    clip([...after], size.lettersAfter, size.wordsAfter).join('')
  );
}
