// The state of one trip through a package. Verifying is the same trip, made on a copy that is thrown away.
import type { CallOptions } from '../../core/progress.ts';
import { byPosition } from '../../match/ranges.ts';
import type { SelectorId, TextMatch } from '../../match/types.ts';
import type { Span } from '../../word/stories/types.ts';
import type { Placeholder } from './placeholder.ts';
import type { Secrets } from './secrets.ts';
import type { Names } from './values/names.ts';

/** Where a match was: in running text, or in something that the page does not show as text. */
type HitKind = 'text' | 'value' | 'font';

export interface Hit {
  selector: SelectorId;
  kind: HitKind;
  /** The name of the part. */
  part: string;
  /** Word stores some things twice, for old and new readers. The second copy is not counted. */
  isDuplicate?: boolean;
}

export interface Pass {
  secrets: Secrets;
  placeholder: Placeholder;
  names: Names;
  call: CallOptions;
  hits: Hit[];
  isVerifying: boolean;
  /** How many packages this one is embedded in. */
  depth: number;
}

/** A match, and the text that takes its place if that is not the placeholder. */
export interface Found extends TextMatch {
  replacement?: string;
}

/** Matches that overlap become one. Those that only touch stay apart, as each gets its own placeholder. */
export function groupOverlapping<Match extends TextMatch>(matches: readonly Match[]): Match[][] {
  const groups: Match[][] = [];
  let reached = 0;
  for (const match of matches.toSorted(byPosition)) {
    if (match.start < reached) groups[groups.length - 1].push(match);
    else groups.push([match]);
    reached = Math.max(reached, match.end);
  }
  return groups;
}

export function spanOf(group: readonly TextMatch[]): Span {
  return { start: group[0].start, end: group.reduce((last, { end }) => Math.max(last, end), 0) };
}

/** Notes the selectors that matched in one place, which counts once however many they are. */
export function noteHits(
  { hits }: Pass,
  selectors: readonly SelectorId[],
  place: Omit<Hit, 'selector'>,
): void {
  selectors.forEach((selector, index) =>
    hits.push({ ...place, selector, isDuplicate: place.isDuplicate || index > 0 }),
  );
}

export function noteMatches(pass: Pass, matches: readonly TextMatch[], place: Omit<Hit, 'selector'>): void {
  for (const group of groupOverlapping(matches))
    noteHits(
      pass,
      group.map(({ selector }) => selector),
      place,
    );
}

export function replaceMatches(text: string, matches: readonly Found[], placeholder: string): string {
  let result = '';
  let at = 0;
  for (const group of groupOverlapping(matches)) {
    result += text.slice(at, group[0].start) + (group[0].replacement ?? placeholder);
    at = spanOf(group).end;
  }
  return result + text.slice(at);
}
