import { badInput, type CleancopyError } from '../core/errors.ts';
import type { Find, SelectorId, TextMatch } from './types.ts';

/** Pairs the markers of blocks. Blocks nest, and only the outermost is a match. */
interface BlockPairing {
  /** Takes finds in order. Returns the match that this one is or completes. */
  add(find: Find): TextMatch | undefined;
  /** The start markers of the blocks that are still open, in order. */
  open(): Find[];
  /** End markers that came with no block open. */
  strays: Find[];
}

export function pairBlocks(): BlockPairing {
  const blocks = new Map<SelectorId, { opening: Find; depth: number }>();
  const lastEnds = new Map<SelectorId, number>();
  const strays: Find[] = [];

  function add(find: Find): TextMatch | undefined {
    const { selector, marker, start, end } = find;
    if (!marker) return find;
    // One marker may be part of the other, as "SECRET" is of "END SECRET".
    if (start < (lastEnds.get(selector) ?? 0)) return undefined;
    lastEnds.set(selector, end);

    const block = blocks.get(selector);
    if (!block) {
      if (marker === 'end') strays.push(find);
      else blocks.set(selector, { opening: find, depth: 1 });
      return undefined;
    }
    block.depth += marker === 'start' ? 1 : -1;
    if (block.depth > 0) return undefined;
    blocks.delete(selector);
    return { selector, start: block.opening.start, end };
  }

  return { add, strays, open: () => [...blocks.values()].map((block) => block.opening) };
}

/** `where` is such as " on page 3", or empty. */
export function unclosedBlock(selectorName: string, where = ''): CleancopyError {
  return badInput(
    'unclosed-block',
    `A block of ${selectorName} starts${where} but is never closed. Add its end marker, or check how it is spelled.`,
  );
}
