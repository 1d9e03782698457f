import { isPlaceholder, readSeverity } from '../cells.ts';
import { unescapeFormula } from '../formula.ts';
import { refuseOtherRows, refuseOtherShapes } from '../lookalikes.ts';
import { apparentType } from '../target.ts';
import type { Column, ListProblem, RawList, RawRow } from '../types.ts';
import { say } from '../words.ts';
import { findDelimiter } from './delimiter.ts';
import { type Header, type Layout, readHeader } from './header.ts';
import { inferLayout } from './headerless.ts';
import { isComment, readRecords, SAMPLE_ROWS, type TextRecord } from './records.ts';

const TRAILING_COMMENT = /\s(?:#|\/\/\s|;\s|[-–—]\s|\()/;

export interface Table extends RawList {
  header?: Header;
  layout: Layout;
}

function isRemark({ cells }: TextRecord): boolean {
  return isComment(cells[0] ?? '');
}

function knownColumns(header?: Header): number {
  return Object.keys(header?.layout ?? {}).length;
}

/** Below the first row, one known word such as "server" is a mistyped name or a comment, not a header. */
function laterHeader(cells: string[]): Header | undefined {
  const header = readHeader(cells);
  return knownColumns(header) > 1 ? header : undefined;
}

function toRow({ line, cells, broken }: TextRecord, layout: Layout, keepPlaceholders = false): RawRow {
  if (broken) return { line, target: cells[0] ?? '', fault: say('rowBrokenQuotes') };
  const row: RawRow = { line, target: '' };
  for (const column in layout) {
    const cell = cells[layout[column as Column] ?? -1];
    if (cell === undefined) continue;
    if (column !== 'publicComment' && column !== 'privateComment') row[column as Column] = cell;
    else if (keepPlaceholders || !isPlaceholder(cell)) row[column] = unescapeFormula(cell);
  }
  return row;
}

/** Some published lists have flags under the comment's name. Importing those would publish "false" as a reason. */
function checkedLayout({ layout }: Header, line: number, body: TextRecord[], problems: ListProblem[]): Layout {
  const { publicComment, ...others } = layout;
  const holdsFlag = ({ cells }: TextRecord): boolean => /^(?:true|false)$/i.test(cells[publicComment ?? -1] ?? '');
  const rows = body.filter((record) => !record.broken && !isRemark(record));
  if (rows.length === 0 || rows.filter(holdsFlag).length < 0.9 * rows.length) return layout;
  problems.push({ line, reason: say('rowFlagsAsComment'), kept: true });
  return others;
}

function readWithHeader(records: TextRecord[], at: number, first: Header): Table {
  const rows: RawRow[] = [];
  const problems: ListProblem[] = [];
  let header = first;
  let layout = checkedLayout(first, records[at]?.line ?? 1, records.slice(at + 1, at + SAMPLE_ROWS), problems);
  for (const [index, record] of records.entries()) {
    const { cells, line } = record;
    const target = cells[layout.target] ?? '';
    const isNamed = apparentType(target) !== undefined;
    if (index < at && isNamed && !readSeverity(cells[layout.severity ?? -1] ?? '')) {
      problems.push({ line, reason: say('rowAboveHeader', { text: target }), kept: false });
      continue;
    }
    // Above the header only a full row counts, as left by sorting the whole sheet.
    if (index <= at && !isNamed) continue;
    // Files joined end to end have a header each.
    const next = isNamed ? undefined : laterHeader(cells);
    if (next) {
      header = next;
      layout = checkedLayout(next, line, records.slice(index + 1, index + 20), problems);
    } else if (!isRemark(record)) {
      const row = toRow(record, layout, header.isHashed);
      if (cells.length > header.width && cells.slice(header.width).some(Boolean)) {
        problems.push({ line, reason: say('rowTooWide'), kept: true });
      }
      if (isNamed && !row.fault && layout.severity !== undefined && row.severity === undefined) {
        problems.push({ line, reason: say('rowEndsEarly'), kept: true });
      }
      rows.push(row);
    }
  }
  return { header: first, layout: first.layout, targets: first.targets, rows, problems };
}

/** Drops a remark after the name, and takes `name severity` and `name name` as separate cells. */
function splitLooseLine(record: TextRecord): TextRecord {
  const [first = '', ...rest] = record.cells;
  if (!/\s/.test(first)) return rest[0]?.startsWith('#') ? { ...record, cells: [first] } : record;
  const remarkAt = first.search(TRAILING_COMMENT);
  const text = remarkAt === -1 ? first : first.slice(0, remarkAt).trim();
  const words = text.split(/\s+/);
  const isSeveral = apparentType(words[0] ?? '') && words.every((word) => apparentType(word) || readSeverity(word));
  return { ...record, cells: [...(isSeveral ? words : [text]), ...(remarkAt === -1 ? rest : [])] };
}

function readWithoutHeader(all: TextRecord[], header?: Header): Table {
  const records = all.filter((record) => !isRemark(record)).map(splitLooseLine);
  const sample = records.slice(0, SAMPLE_ROWS).flatMap(({ cells, broken }) => (broken ? [] : [cells]));
  refuseOtherRows(sample);
  const [first] = records;
  const line = first?.line ?? 1;
  const names = records.length === 1 && !first?.broken ? (first?.cells.filter(Boolean) ?? []) : [];
  if (names.length > 1 && names.every((name) => apparentType(name) && !name.includes('/'))) {
    return { layout: { target: 0 }, rows: names.map((target) => ({ line, target })), problems: [] };
  }

  const { layout, unread } = inferLayout(sample);
  const problems = unread.map((index) => ({
    line,
    reason: say('rowColumnUnread', { column: index + 1 }),
    kept: true,
  }));
  if (layout.severity === undefined && layout.publicComment !== undefined) {
    const reason = say('rowColumnAsComment', { column: layout.publicComment + 1 });
    problems.push({ line, reason, kept: true });
  }
  // A lone severity or second name far down the file would otherwise pass unseen.
  const known = new Set([...Object.values(layout), ...unread]);
  const rows = records.map((record) => {
    const extra = record.cells.find((cell, index) => cell !== '' && !known.has(index) && !isPlaceholder(cell));
    const row = toRow(record, layout);
    if (extra && row.severity === undefined && readSeverity(extra)) row.severity = extra;
    else if (extra) problems.push({ line: record.line, reason: say('rowCellUnread', { text: extra }), kept: true });
    return row;
  });
  return { header, layout, targets: header?.targets, rows, problems };
}

/** Reads CSV in any of its spellings, and plain text, which is a table of one column. */
export function readTable(text: string): Table {
  refuseOtherShapes(text);
  const body = text.replace(/^"?sep=."?(?=\n)/i, '');
  const records = readRecords(body, findDelimiter(body));
  const top = records.slice(0, SAMPLE_ROWS);
  const firstRow = top.findIndex(({ cells }) => apparentType(cells[0] ?? ''));
  const headers = top.map(({ cells }, index) =>
    (firstRow !== -1 && index > firstRow ? laterHeader : readHeader)(cells),
  );
  const sizes = headers.map(knownColumns);
  const at = sizes.indexOf(Math.max(...sizes));
  const header = headers[at];
  if (!header) return readWithoutHeader(records);
  if ((records[at]?.cells.filter(Boolean).length ?? 0) > 1) return readWithHeader(records, at, header);
  // A header of one word says nothing about further cells. Only titles above it are passed over.
  const isRow = ({ cells }: TextRecord, index: number): boolean => index > at || cells.some(apparentType);
  return readWithoutHeader(records.filter(isRow), header);
}
