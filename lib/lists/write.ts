import Papa from 'papaparse';
import type { Block, Kind } from '../blocks/model.ts';
import { escapeFormula } from './formula.ts';

/** Mastodon's importers refuse a longer file. */
export const MASTODON_IMPORT_ROWS = 20_000;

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

const FILES: Record<Kind, Omit<ListFile, 'text'> & { write: (blocks: readonly Exported[]) => string }> = {
  account: { name: 'blocked_accounts.csv', type: 'text/csv', write: oneToALine },
  domain: { name: 'blocked_domains.csv', type: 'text/csv', write: oneToALine },
  serverDomain: { name: 'domain_blocks.csv', type: 'text/csv', write: serverTable },
  emailDomain: { name: 'email_domain_blocks.txt', type: 'text/plain', write: oneToALine },
  canonicalEmail: { name: 'canonical_email_blocks.txt', type: 'text/plain', write: oneToALine },
};

/** The file that Mastodon imports for this kind, without private comments. It imports none for the two email kinds. */
export function writeList(kind: Kind, blocks: readonly Exported[]): ListFile {
  const { write, ...file } = FILES[kind];
  return { ...file, text: write(blocks) };
}
