import { CSV_HEADER, csvLine } from '../published/rows.ts';

type Row = [domain: string, severity: 'suspend' | 'silence', comment: string];

function csv(rows: Row[]): string {
  return `${CSV_HEADER}\n${rows.map(([domain, severity, comment]) => csvLine({ domain, severity, comment })).join('')}`;
}

/** `noisy.example` and `far.example` have posts in the timeline. Only on `friendly.example` has `member` a follow. */
export const demoLists: Record<string, string> = {
  'community.csv': csv([
    ['noisy.example', 'suspend', 'Trolling and pile-ons'],
    ['far.example', 'suspend', 'Unwanted replies to strangers'],
    ['friendly.example', 'suspend', 'A dispute between admins'],
    ['bot-farm.example', 'suspend', 'Spam, mostly automated'],
    ['scrapers.example', 'suspend', 'Copies posts without consent'],
    ['edgelords.example', 'suspend', 'Harassment'],
    ['hot-takes.example', 'silence', 'Slow to moderate'],
    ['ad-board.example', 'silence', 'Advertising'],
  ]),
  'neighbours.csv': csv([
    ['noisy.example', 'suspend', 'Harassed our members'],
    ['bot-farm.example', 'suspend', 'Spam'],
    ['hot-takes.example', 'suspend', 'Ignores reports'],
    ['impostors.example', 'suspend', 'Impersonation'],
    ['unattended.example', 'silence', 'Open sign-ups, no staff'],
  ]),
};
