import type { Match } from './worker/find.ts';

/** Matches are ticked unless their id is here, so one that is new or has moved is always removed. */
export interface Ticks {
  unticked: ReadonlySet<string>;
  onUnticked: (unticked: ReadonlySet<string>) => void;
}

export function tick({ unticked, onUnticked }: Ticks, matches: Match[], isTicked: boolean): void {
  const next = new Set(unticked);
  for (const { id, within } of matches) next[isTicked || within ? 'delete' : 'add'](id);
  onUnticked(next);
}
