import { parseList } from '../../../lib/lists/parse.ts';

export const bytes = (text: string) => new TextEncoder().encode(text);
export const parse = (text: string) => parseList(bytes(text));
export const targets = (text: string) => parse(text).entries.map(({ target }) => target);
export const withoutLines = (list: ReturnType<typeof parse>) => list.entries.map(({ line: _, ...entry }) => entry);

export const HEADER = '#domain,#severity,#reject_media,#reject_reports,#public_comment,#obfuscate';
