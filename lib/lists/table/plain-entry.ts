// The short way from a row to its entry. It gives what `toRow` and `collect` would, and leaves any odd row to them.
import { SEVERITIES } from '../../blocks/model.ts';
import { readComment, readFlag } from '../cells.ts';
import { isNoBlock, type Section } from '../meaning/verdict.ts';
import { isStoredDomain } from '../target.ts';
import type { ListEntry } from '../types.ts';
import type { Columns } from './columns.ts';
import type { Header } from './header.ts';
import type { TextRecord } from './records.ts';
import { commentIn } from './row.ts';

export type PlainReader = (record: TextRecord) => ListEntry | undefined;

/** Whether a heading leaves alone a row that has its own severity, and says nothing of the other rows. */
function isNeutral({ verdict }: Section): boolean {
  return !isNoBlock(verdict) && verdict?.stance !== 'silence';
}

/** Undefined without such a column, and null for a cell that is not understood. */
function flagAt(cells: string[], index: number | undefined): boolean | null | undefined {
  return index === undefined ? undefined : (readFlag(cells[index] ?? '') ?? null);
}

function commentAt(cells: string[], index: number | undefined, keepPlaceholders: boolean): string {
  return index === undefined ? '' : readComment(commentIn(cells[index] ?? '', keepPlaceholders) ?? '');
}

/** For a table of domains. Undefined if its columns hold more than a server's block does. */
export function plainReader(
  { names, isHashed }: Header,
  { layout, switches, verdict }: Columns,
): PlainReader | undefined {
  if (verdict || switches.length > 0 || layout.status !== undefined || layout.hideNotifications !== undefined)
    return undefined;
  return ({ line, cells, section, isPlain }) => {
    const target = cells[layout.target] ?? '';
    if (!isPlain || cells.length !== names.length || !isStoredDomain(target)) return undefined;
    const stated = layout.severity === undefined ? undefined : cells[layout.severity];
    const severity = SEVERITIES.find((each) => each === stated);
    if (severity !== stated) return undefined;
    if (section && !(severity && isNeutral(section))) return undefined;
    const rejectMedia = flagAt(cells, layout.rejectMedia);
    const rejectReports = flagAt(cells, layout.rejectReports);
    const obfuscate = flagAt(cells, layout.obfuscate);
    if (rejectMedia === null || rejectReports === null || obfuscate === null) return undefined;
    const publicComment = commentAt(cells, layout.publicComment, isHashed);
    const privateComment = commentAt(cells, layout.privateComment, isHashed);

    // An object that is written whole takes less memory than one that grows, so Mastodon's own columns are.
    const hasFlags = rejectMedia !== undefined && rejectReports !== undefined && obfuscate !== undefined;
    if (severity && hasFlags && !privateComment) {
      return publicComment
        ? { target, line, severity, publicComment, rejectMedia, rejectReports, obfuscate }
        : { target, line, severity, rejectMedia, rejectReports, obfuscate };
    }
    const entry: ListEntry = { target, line };
    if (severity) entry.severity = severity;
    if (publicComment) entry.publicComment = publicComment;
    if (privateComment) entry.privateComment = privateComment;
    if (rejectMedia !== undefined) entry.rejectMedia = rejectMedia;
    if (rejectReports !== undefined) entry.rejectReports = rejectReports;
    if (obfuscate !== undefined) entry.obfuscate = obfuscate;
    return entry;
  };
}
