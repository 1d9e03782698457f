import type { EmailDomainBlock } from '../state/records.ts';
import { sha256 } from './domains.ts';

const DAY_MS = 86_400_000;

export interface HistoryDay {
  day: string;
  accounts: string;
  uses: string;
}

/** Mastodon checks no syntax here: `noat` is hashed as `noat@`. */
export function canonicalEmailHash(email: string): string {
  const [local = '', ...rest] = email.toLowerCase().split('@');
  return sha256(`${local.replaceAll('.', '').split('+')[0]}@${rest.join('@')}`);
}

/** Returns a function that gives a block's last seven days, today first. */
export function historyAt(now: number): (block: EmailDomainBlock) => HistoryDay[] {
  const today = Math.floor(now / DAY_MS);
  const week = (attempts: EmailDomainBlock['attempts']): HistoryDay[] =>
    Array.from({ length: 7 }, (_, daysAgo) => {
      const day = today - daysAgo;
      const ips = attempts.filter(({ at }) => Math.floor(at / DAY_MS) === day).map(({ ip }) => ip);
      return { day: String((day * DAY_MS) / 1000), accounts: String(new Set(ips).size), uses: String(ips.length) };
    });
  const quietWeek = week([]);
  return ({ attempts }) => (attempts.length > 0 ? week(attempts) : quietWeek);
}
