// Matches may lie on one another, but a place has one box and one reason.
import type { TextSelectors } from '../../match/selectors.ts';
import { type Reason, reasonAmong } from '../groups.ts';
import type { PageHit } from '../search/types.ts';

/** A hit, with those that lie within it. */
export interface Stack extends Reason {
  /** The first holds the others. */
  hits: PageHit[];
}

const lettersOf = ({ glyphs, recognised }: PageHit): number[] =>
  recognised ? [...glyphs, ...recognised] : glyphs;

/** In the order of the hits. */
export function stacksOf(options: TextSelectors, hits: readonly PageHit[]): Stack[] {
  const stacks = new Map<PageHit, PageHit[]>();
  const holderOf = new Map<number, PageHit>();
  for (const hit of hits.toSorted((one, other) => lettersOf(other).length - lettersOf(one).length)) {
    const letters = lettersOf(hit);
    const holder = holderOf.get(letters[0]);
    const isBare = hit.regions.length === 0 && hit.annotations.length === 0;
    if (holder && isBare && letters.every((glyph) => holderOf.get(glyph) === holder)) {
      stacks.get(holder)?.push(hit);
      continue;
    }
    stacks.set(hit, [hit]);
    if (hits.length > 1) for (const glyph of letters) holderOf.set(glyph, hit);
  }
  return hits.flatMap((hit) => {
    const stack = stacks.get(hit);
    if (!stack) return [];
    const equal = stack.filter((other) => lettersOf(other).length === lettersOf(hit).length);
    const selectors = equal.map(({ selector }) => selector);
    return { ...reasonAmong(options, selectors), hits: stack };
  });
}
