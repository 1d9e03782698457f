const HOUR = 3_600_000;

/** In hours. 0 is for good. */
export const MUTE_SPANS = ['0', '1', '24', '168', '720'] as const;
export type MuteSpan = (typeof MUTE_SPANS)[number];

export function endOfSpan(span: MuteSpan): number {
  return Number(span) && Date.now() + Number(span) * HOUR;
}
