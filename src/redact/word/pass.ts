// The state of one trip through a package. Verifying is the same trip, made on a copy that is thrown away.
import type { CallOptions } from '../../core/progress.ts';
import type { Warning } from '../../core/report.ts';
import { byPosition } from '../../match/ranges.ts';
import type { SelectorId, TextMatch } from '../../match/types.ts';
import type { Span } from '../../word/stories/types.ts';
import { type Reason, reasonAmong } from '../groups.ts';
import type { RedactDocxOptions } from './options.ts';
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
  /** Counted from 1 in the part. */
  paragraph?: number;
  /** The group whose look it got. */
  group?: number;
  /** Word stores some things twice, for old and new readers. The second copy is not counted. */
  isDuplicate?: boolean;
}

export interface Pass {
  secrets: Secrets;
  options: RedactDocxOptions;
  /** The plain one, and then each group's. */
  placeholders: Placeholder[];
  names: Names;
  call: CallOptions;
  hits: Hit[];
  /** What there is to say of the pictures that were read. */
  warnings: Warning[];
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

/** Of matches that overlap, the longest decides. */
export function reasonFor({ options }: Pass, overlapping: readonly TextMatch[]): Reason {
  const longest = overlapping.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  const equal = overlapping.filter(({ start, end }) => end - start === longest);
  return reasonAmong(
    options,
    equal.map(({ selector }) => selector),
  );
}

export function placeholderFor(pass: Pass, overlapping: readonly TextMatch[]): Placeholder {
  return pass.placeholders[(reasonFor(pass, overlapping).group ?? -1) + 1];
}

/** Matches that overlap count once, however many they are. */
export function noteMatches(pass: Pass, matches: readonly TextMatch[], place: Omit<Hit, 'selector'>): void {
  for (const overlapping of groupOverlapping(matches)) {
    const reason = reasonFor(pass, overlapping);
    pass.hits.push({ ...place, ...reason });
    for (const selector of new Set(overlapping.map((match) => match.selector)))
      if (selector !== reason.selector) pass.hits.push({ ...place, selector, isDuplicate: true });
  }
}

/** Puts a text in the place of each match that brings none, or for a pass its placeholder. */
export function replaceMatches(text: string, matches: readonly Found[], standIn: string | Pass): string {
  let result = '';
  let at = 0;
  for (const group of groupOverlapping(matches)) {
    const usual = typeof standIn === 'string' ? standIn : placeholderFor(standIn, group).text;
    result += text.slice(at, group[0].start) + (group[0].replacement ?? usual);
    at = spanOf(group).end;
  }
  return result + text.slice(at);
}
