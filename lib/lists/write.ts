import Papa from 'papaparse';
import { type Block, hasEnded, type Kind } from '../blocks/model.ts';
import { hasSeverity, KIND_RULES } from '../kinds/index.ts';
import { escapeFormula } from './formula.ts';

/** Mastodon's importers refuse a longer file. */
export const MAX_CSV_ROWS = 20_000;

export interface ListFile {
  name: string;
  type: 'text/csv' | 'text/plain';
  text: string;
  rows: number;
  /** How many rows have an end, and how many only warn. No file holds either. */
  timed: number;
  warning: number;
}

type Exported = Pick<Block, 'target' | 'fields'>;

const MUTES_HEADER = ['Account address', 'Hide notifications'];
const SERVER_HEADER = ['#domain', '#severity', '#reject_media', '#reject_reports', '#public_comment', '#obfuscate'];

function oneToALine(blocks: readonly Exported[]): string {
  return blocks.map(({ target }) => `${target}\n`).join('');
}

function mutesTable(blocks: readonly Exported[]): string {
  const rows = blocks.map(({ target, fields }) => [target, fields.hideNotifications ?? true]);
  return `${Papa.unparse([MUTES_HEADER, ...rows], { newline: '\n' })}\n`;
}

function serverTable(blocks: readonly Exported[]): string {
  const rows = blocks.map(({ target, fields }) => [
    target,
    fields.severity ?? 'suspend',
    fields.rejectMedia ?? false,
    fields.rejectReports ?? false,
    escapeFormula(fields.publicComment ?? ''),
    fields.obfuscate ?? false,
  ]);
  // A spreadsheet may split at semicolons or tabs, and run what follows one.
  const quotes = (cell: unknown): boolean => /[;\t]/.test(String(cell));
  return `${Papa.unparse([SERVER_HEADER, ...rows], { newline: '\n', quotes })}\n`;
}

function writerOf(kind: Kind): (blocks: readonly Exported[]) => string {
  if (hasSeverity(kind)) return serverTable;
  return 'hideNotifications' in KIND_RULES[kind].defaults ? mutesTable : oneToALine;
}

/** The file that Mastodon imports for this kind, without private comments. Plain text is for Palisade alone. */
export function writeList(kind: Kind, all: readonly Exported[], now = Date.now()): ListFile {
  const blocks = all.filter(({ fields }) => !hasEnded(fields, now));
  const name = KIND_RULES[kind].fileName;
  const type = name.endsWith('.csv') ? 'text/csv' : 'text/plain';
  return {
    name,
    type,
    text: writerOf(kind)(blocks),
    rows: blocks.length,
    timed: blocks.filter(({ fields }) => fields.endsAt).length,
    warning: blocks.filter(({ fields }) => fields.warns).length,
  };
}
