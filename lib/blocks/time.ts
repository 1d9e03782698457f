export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

// A device's clock can be set back, and then a time that was stored earlier lies in the future.

/** Whether `time` is in the past, by at most `lifetime`. */
export function isRecent(time: number, lifetime: number, now: number): boolean {
  return time <= now && now - time <= lifetime;
}

/** `time`, or `now` if it is further off than its wait can last. */
export function dueWithin(time: number, longest: number, now: number): number {
  return time - now > longest ? now : time;
}
