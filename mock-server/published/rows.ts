import { InputError } from '../validate.ts';

export const CSV_HEADER = '#domain,#severity,#reject_media,#reject_reports,#public_comment,#obfuscate';

export interface ListRow {
  domain: string;
  severity: string;
  comment: string;
}

/** A record runs to the first line break that is outside quotes, and includes it. */
const RECORD = /(?:"[^"]*"|[^\n])*\n?/g;
const CELL = /,(?:"((?:[^"]|"")*)"|([^,]*))/g;
/** The page is for trying things by hand, and the patterns above are not made for megabytes. */
const MAX_LENGTH = 20_000;
const INVENTED = ['coin-shills', 'rage-farm', 'reply-guys', 'fake-giveaways', 'doom-merchants', 'link-mill'];

export function csvLine({ domain, severity, comment }: ListRow): string {
  const cell = /[",\r\n]/.test(comment) ? `"${comment.replaceAll('"', '""')}"` : comment;
  return `${domain},${severity},false,false,${cell},false\n`;
}

/** Whether it is a short list with exactly the columns of Mastodon's export. */
export function isEditable(text: string): boolean {
  return text.length <= MAX_LENGTH && recordsOf(text)[0]?.trim() === CSV_HEADER;
}

export function rowsOf(text: string): ListRow[] {
  return recordsOf(text)
    .slice(1)
    .map(rowOf)
    .filter(({ domain }) => domain);
}

/** By domain and not by place, so that a second press or an old copy of the page removes no other row. */
export function withoutRow(text: string, domain: string): string {
  return recordsOf(text)
    .filter((record, index) => index === 0 || rowOf(record).domain !== domain)
    .join('');
}

/** Adds the first invented domain that none of `allTexts` has, so that it is new to a subscriber of any of them. */
export function withInventedRow(text: string, allTexts: string[]): string {
  const taken = new Set(allTexts.filter(isEditable).flatMap((other) => rowsOf(other).map(({ domain }) => domain)));
  let count = 0;
  while (taken.has(inventedDomain(count))) count++;
  const line = csvLine({ domain: inventedDomain(count), severity: 'suspend', comment: 'Newly reported' });
  const longer = `${text}${text.endsWith('\n') ? '' : '\n'}${line}`;
  if (!isEditable(longer)) throw new InputError('The list is as long as this page allows');
  return longer;
}

function inventedDomain(index: number): string {
  const round = Math.floor(index / INVENTED.length);
  return `${INVENTED[index % INVENTED.length]}${round > 0 ? `-${round + 1}` : ''}.example`;
}

function recordsOf(text: string): string[] {
  return text.match(RECORD) ?? [];
}

function rowOf(record: string): ListRow {
  const [domain = '', severity = '', , , comment = ''] = [...`,${record.trim()}`.matchAll(CELL)].map(
    ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare,
  );
  return { domain, severity, comment };
}
