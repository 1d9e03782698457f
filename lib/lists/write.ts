import Papa from 'papaparse';
import type { Block, Kind } from '../blocks/model.ts';
import { hasSeverity, KIND_RULES } from '../kinds/index.ts';
import { escapeFormula } from './formula.ts';

/** Mastodon's importers refuse a longer file. */
export const MAX_CSV_ROWS = 20_000;

export interface ListFile {
  name: string;
  type: 'text/csv' | 'text/plain';
  text: string;
}

type Exported = Pick<Block, 'target' | 'fields'>;

const SERVER_HEADER = ['#domain', '#severity', '#reject_media', '#reject_reports', '#public_comment', '#obfuscate'];

function oneToALine(blocks: readonly Exported[]): string {
  return blocks.map(({ target }) => `${target}\n`).join('');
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

/** The file that Mastodon imports for this kind, without private comments. Plain text is for Palisade alone. */
export function writeList(kind: Kind, blocks: readonly Exported[]): ListFile {
  const name = KIND_RULES[kind].fileName;
  const type = name.endsWith('.csv') ? 'text/csv' : 'text/plain';
  return { name, type, text: (hasSeverity(kind) ? serverTable : oneToALine)(blocks) };
}
