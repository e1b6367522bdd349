// Why the main button cannot be pressed yet. Most of these would leave in something that the author wants gone.
import { awaitsTerms, hasTextToFind, type Settings } from './settings.ts';

const NOTHING_CHOSEN = 'Add something to remove first.';

function unfinishedInput(settings: Settings, hasDraft: boolean): string | undefined {
  if (hasDraft) return 'Add what you have typed, or clear it.';
  return awaitsTerms(settings)
    ? 'Choose the recipe’s list of words with “From a file”, or remove it.'
    : undefined;
}

export function obstacleToCopy(settings: Settings, hasDraft: boolean): string | undefined {
  return unfinishedInput(settings, hasDraft) ?? (hasTextToFind(settings) ? undefined : NOTHING_CHOSEN);
}

/** `tickedCount` is missing until a search has ended well. */
export function obstacleToPdf(
  settings: Settings,
  hasDraft: boolean,
  tickedCount?: number,
): string | undefined {
  const unfinished = unfinishedInput(settings, hasDraft);
  if (unfinished) return unfinished;
  if (!hasTextToFind(settings) && !settings.areas?.length) return NOTHING_CHOSEN;
  if (tickedCount === undefined) return 'The matches have to be found first.';
  return tickedCount > 0 || settings.areas?.length ? undefined : 'No match is ticked.';
}
