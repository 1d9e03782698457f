import { parseList } from '../../../lib/lists/parse.ts';

export const bytes = (text: string) => new TextEncoder().encode(text);
export const parse = (text: string, name?: string) => parseList(bytes(text), { name });
export const targets = (text: string) => parse(text).entries.map(({ target }) => target);
export const withoutLines = (list: ReturnType<typeof parse>) => list.entries.map(({ line: _, ...entry }) => entry);

/** Each entry as "target severity", with `+media` and `+reports` where it rejects those. */
export const blocks = (text: string, name?: string) =>
  parse(text, name).entries.map(({ target, severity, rejectMedia, rejectReports }) =>
    [target, severity, rejectMedia && '+media', rejectReports && '+reports'].filter(Boolean).join(' '),
  );
export const notes = (text: string) => parse(text).problems.flatMap(({ isNote, reason }) => (isNote ? reason : []));

export const HEADER = '#domain,#severity,#reject_media,#reject_reports,#public_comment,#obfuscate';
