import Papa from 'papaparse';
import { type Block, hasEnded, type Kind } from '../blocks/model.ts';
import { hasSeverity, KIND_RULES } from '../kinds/index.ts';
import { isRedundant } from './comparing/compare.ts';
import { escapeFormula } from './formula.ts';

/** Mastodon's importers refuse a longer file. */
export const MAX_CSV_ROWS = 20_000;

export interface ListFile {
  name: string;
  type: 'text/csv' | 'text/plain';
  text: string;
  rows: number;
  /** For each thing that no file holds, or that an import leaves out, how many rows have it. */
  losses: Record<ExportLoss, number>;
}

export type ExportLoss = 'timed' | 'expiring' | 'warning' | 'commented' | 'redundant';

type Exported = Pick<Block, 'target' | 'fields'> & { note?: { reason?: string; expiresAt?: number } };

const MUTES_HEADER = ['Account address', 'Hide notifications'];
const APPROVAL_HEADER = ['Email domain', 'Allow with approval'];
const SERVER_HEADER = ['#domain', '#severity', '#reject_media', '#reject_reports', '#public_comment', '#obfuscate'];

/** Any text is escaped, a name too: an old server stores names that are not valid. */
function table(rows: (string | boolean)[][]): string {
  const escaped = rows.map((cells) => cells.map((cell) => (typeof cell === 'string' ? escapeFormula(cell) : cell)));
  // A spreadsheet may split at semicolons or tabs, and run what follows one.
  const quotes = (cell: unknown): boolean => /[;\t]/.test(String(cell));
  return rows.length > 0 ? `${Papa.unparse(escaped, { newline: '\n', quotes })}\n` : '';
}

function oneToALine(blocks: readonly Exported[]): string {
  return table(blocks.map(({ target }) => [target]));
}

/** Each target beside one setting that is on or off. */
function flagTable(
  header: string[],
  flagOf: (fields: Block['fields']) => boolean,
): (blocks: readonly Exported[]) => string {
  return (blocks) => table([header, ...blocks.map(({ target, fields }) => [target, flagOf(fields)])]);
}

const mutesTable = flagTable(MUTES_HEADER, ({ hideNotifications = true }) => hideNotifications);
const approvalTable = flagTable(APPROVAL_HEADER, ({ allowWithApproval = false }) => allowWithApproval);

function serverTable(blocks: readonly Exported[]): string {
  const rows = blocks.map(({ target, fields }) => [
    target,
    fields.severity ?? 'suspend',
    fields.rejectMedia ?? false,
    fields.rejectReports ?? false,
    fields.publicComment ?? '',
    fields.obfuscate ?? false,
  ]);
  return table([SERVER_HEADER, ...rows]);
}

function writerOf(kind: Kind): (blocks: readonly Exported[]) => string {
  if (hasSeverity(kind)) return serverTable;
  return 'hideNotifications' in KIND_RULES[kind].defaults ? mutesTable : oneToALine;
}

/** The file that Mastodon imports for this kind, without private comments. Plain text is for Palisade alone. */
export function writeList(kind: Kind, all: readonly Exported[], now = Date.now()): ListFile {
  const blocks = all.filter(({ fields }) => !hasEnded(fields, now));
  // As a bare name, it would come back as a refusal.
  const hasApproval = blocks.some(({ fields }) => fields.allowWithApproval);
  const { fileName } = KIND_RULES[kind];
  const name = hasApproval ? fileName.replace(/\.txt$/, '.csv') : fileName;
  const byTarget = new Map(blocks.map((block) => [block.target, block]));
  const count = (has: (block: Exported) => unknown): number => blocks.filter(has).length;
  const type = name.endsWith('.csv') ? 'text/csv' : 'text/plain';
  return {
    name,
    type,
    text: (hasApproval ? approvalTable : writerOf(kind))(blocks),
    rows: blocks.length,
    losses: {
      timed: count(({ fields }) => fields.endsAt),
      expiring: count(({ note }) => note?.expiresAt),
      warning: count(({ fields }) => fields.warns),
      commented: count(({ fields, note }) => fields.privateComment || note?.reason),
      redundant: count((block) => isRedundant(kind, block, byTarget)),
    },
  };
}
