import { memoized } from '../../core/memo.ts';
import type { Content } from '../content/types.ts';

const SOLID = new Set('▆▇█▉▊■▮⬛');
const DENSE = new Set('Xx#@');
const SHORTEST_ROW = 4;

/** The glyphs that people type over text to blot it out: solid blocks, and rows such as XXXX. */
export const typedBlocksOf = memoized(({ glyphs: { char, count } }: Content): Set<number> => {
  const blocks = new Set<number>();
  for (let start = 0, end = 1; start < count; start = end++) {
    const { text } = char[start];
    while (end < count && char[end].text === text) end++;
    if (SOLID.has(text) || (end - start >= SHORTEST_ROW && DENSE.has(text)))
      for (let glyph = start; glyph < end; glyph++) blocks.add(glyph);
  }
  return blocks;
});
