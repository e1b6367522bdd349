/** Timers hold 31 bits of milliseconds, and one that is given more fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Calls `expire` after so many seconds. Zero means never. */
export function startTimeout(seconds: number, expire: () => void): NodeJS.Timeout | undefined {
  return seconds > 0 ? setTimeout(expire, Math.min(seconds * 1000, LONGEST_TIMER_MS)) : undefined;
}
