import { UNLIKELY_SPACE } from './joints.ts';
import { isUnspaced } from './scripts.ts';

const WORD_CHARACTER = /[\p{L}\p{N}\p{M}]/u;

/** How much text either side of an offset the dictionary gets to see. */
export const WORD_CONTEXT = 24;

let segmenter: Intl.Segmenter | undefined;

/** Whether a word may start or end at this offset. An underscore is no letter: forms use it as a rule. */
export function isWordEdge(text: string, offset: number): boolean {
  const lead = text.slice(Math.max(0, offset - WORD_CONTEXT), offset).replaceAll(UNLIKELY_SPACE, '');
  const rest = text.slice(offset, offset + WORD_CONTEXT).replaceAll(UNLIKELY_SPACE, '');
  const [before, after] = [[...lead.slice(-2)].at(-1) ?? '', [...rest.slice(0, 2)].at(0) ?? ''];
  if (!WORD_CHARACTER.test(before) || !WORD_CHARACTER.test(after)) return true;
  if (isUnspaced(before) !== isUnspaced(after)) return true;
  if (!isUnspaced(before)) return false;

  segmenter ??= new Intl.Segmenter('und', { granularity: 'word' });
  return segmenter.segment(lead + rest).containing(lead.length)?.index === lead.length;
}
