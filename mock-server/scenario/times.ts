import { DAY_MS, HOUR_MS } from '../state/time.ts';

const UNITS_MS: Record<string, number> = { second: 1000, minute: 60_000, hour: HOUR_MS, day: DAY_MS };

/** A time before the world is made, such as `20 minutes ago`. */
export const AGO = /^(\d{1,5}) (second|minute|hour|day)s? ago$/;

/** A scenario's time in ISO 8601. One that is left out is `today`. */
export function dated(time: string | undefined, today: string): string {
  const [, amount, unit = ''] = AGO.exec(time ?? '') ?? [];
  const unitMs = UNITS_MS[unit];
  return unitMs ? new Date(Date.parse(today) - Number(amount) * unitMs).toISOString() : (time ?? today);
}
