import { Outline } from '../meaning/outline.ts';
import { readVerdict } from '../meaning/verdict.ts';
import { apparentType } from '../target.ts';
import { note, say } from '../words.ts';
import { applySwitches, type Columns, readColumns } from './columns.ts';
import { findDelimiter } from './delimiter.ts';
import { type Header, readHeader } from './header.ts';
import { readWithoutHeader } from './headerless.ts';
import { isComment, readRecords, SAMPLE_ROWS, type TextRecord } from './records.ts';
import { type Table, toRow } from './row.ts';

function isRemark({ cells }: TextRecord): boolean {
  return isComment(cells[0] ?? '');
}

function knownColumns(header?: Header): number {
  return Object.keys(header?.layout ?? {}).length;
}

/** Below the first row, one known word such as "server" is a mistyped name or a comment, not a header. */
export function laterHeader(cells: string[]): Header | undefined {
  const header = readHeader(cells);
  const isWhole =
    knownColumns(header) > 1 || (cells.length > 1 && cells.slice(1).some((cell) => /^#?status$/i.test(cell)));
  return isWhole ? header : undefined;
}

/** Some published lists have flags under the comment's name. Importing those would publish "false" as a reason. */
function holdsFlags(cells: string[]): boolean {
  return cells.length > 0 && cells.filter((cell) => /^(?:true|false)$/i.test(cell)).length >= 0.9 * cells.length;
}

function columnsOf({ layout, names }: Header, line: number, body: TextRecord[]): Columns {
  const rows = body.filter((record) => !record.broken && !isRemark(record));
  const columns = readColumns(names, layout, line, (index) => rows.flatMap(({ cells }) => cells[index] || []));
  const comments = rows.slice(0, SAMPLE_ROWS).map(({ cells }) => cells[layout.publicComment ?? -1] ?? '');
  if (holdsFlags(comments)) {
    delete columns.layout.publicComment;
    columns.notes.push(note(line, 'rowFlagsAsComment'));
  }
  return columns;
}

/** Adds the rows under one header to `table`. */
function readPart(table: Table, header: Header, line: number, body: TextRecord[]): void {
  const columns = columnsOf(header, line, body);
  const { layout } = columns;
  const width = header.names.length;
  table.problems.push(...columns.notes);
  table.isUnsure ||= columns.isUnsure || layout.status !== undefined || columns.switches.length > 0;
  for (const record of body) {
    if (isRemark(record)) continue;
    const { cells } = record;
    const row = toRow(record, layout, header.isHashed);
    applySwitches(row, columns, (index) => cells[index] ?? '');
    if (cells.length > width && cells.slice(width).some(Boolean)) row.warning = say('rowTooWide');
    if (layout.severity !== undefined && row.severity === undefined) row.warning = say('rowEndsEarly');
    table.rows.push(row);
  }
}

function readWithHeader(records: TextRecord[], at: number, first: Header): Table {
  const table: Table = { header: first, layout: first.layout, targets: first.targets, rows: [], problems: [] };
  let part = { header: first, line: records[at]?.line ?? 1, body: [] as TextRecord[] };
  for (const [index, record] of records.entries()) {
    const { cells, line } = record;
    const { layout } = part.header;
    const target = cells[layout.target] ?? '';
    const isNamed = apparentType(target) !== undefined;
    // Above the header only a full row counts, as left by sorting the whole sheet.
    if (index <= at && !isNamed) continue;
    if (index < at && !cells.some(readVerdict)) {
      table.problems.push({ line, reason: say('rowAboveHeader', { text: target }), kept: false });
      continue;
    }
    // Files joined end to end have a header each.
    const next = isNamed ? undefined : laterHeader(cells);
    if (next) {
      readPart(table, part.header, part.line, part.body);
      part = { header: next, line, body: [] };
    } else part.body.push(record);
  }
  readPart(table, part.header, part.line, part.body);
  return table;
}

/** Finds the header among a table's first rows, if it has one, and reads the rows by it. */
export function readRows(records: TextRecord[]): Table {
  const top = records.slice(0, SAMPLE_ROWS);
  const firstRow = top.findIndex(({ cells }) => apparentType(cells[0] ?? ''));
  const headers = top.map(({ cells }, index) =>
    (firstRow !== -1 && index > firstRow ? laterHeader : readHeader)(cells),
  );
  const sizes = headers.map(knownColumns);
  // A wider header further down belongs to a second table.
  const above = firstRow === -1 ? sizes : sizes.slice(0, firstRow);
  const at = sizes.indexOf(Math.max(0, ...above) || Math.max(...sizes));
  const header = headers[at];
  if (!header) return readWithoutHeader(records);
  if ((records[at]?.cells.filter(Boolean).length ?? 0) > 1 || sizes.slice(at + 1).some((size) => size > 1)) {
    return readWithHeader(records, at, header);
  }
  // A header of one word says nothing about further cells. Only titles above it are passed over.
  const isRow = ({ cells }: TextRecord, index: number): boolean => index > at || cells.some(apparentType);
  return readWithoutHeader(records.filter(isRow), header);
}

/** Reads CSV in any of its spellings, and plain text, which is a table of one column. */
export function readTable(text: string): Table {
  const body = text.replace(/^"?sep=."?(?=\n)/i, '');
  return readRows(readRecords(body, findDelimiter(body), Infinity, new Outline()));
}
