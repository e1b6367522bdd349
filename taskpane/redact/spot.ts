import type { Match, NearMatch } from './worker/find.ts';

/** The page to show, and the match on it that the author asked for. */
export interface Spot {
  page: number;
  match?: Match;
  near?: NearMatch;
}
