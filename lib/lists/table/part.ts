import type { ListEntry } from '../types.ts';
import { note, say } from '../words.ts';
import { applySwitches, type Columns, readColumns, unknownColumns } from './columns.ts';
import type { Header } from './header.ts';
import { type PlainReader, plainReader } from './plain-entry.ts';
import { isRemark, SAMPLE_ROWS, type TextRecord } from './records.ts';
import { type Table, toRow } from './row.ts';

export type HeadedTable = Table & { entries: ListEntry[] };

/** Some published lists have flags under the comment's name. Importing those would publish "false" as a reason. */
function holdsFlags(cells: string[]): boolean {
  return cells.length > 0 && cells.filter((cell) => /^(?:true|false)$/i.test(cell)).length >= 0.9 * cells.length;
}

function columnsOf({ layout, names }: Header, line: number, body: TextRecord[]): Columns {
  const rows = body.filter((record) => !record.broken);
  const columns = readColumns(names, layout, line, (index) => rows.flatMap(({ cells }) => cells[index] || []));
  const comments = rows.slice(0, SAMPLE_ROWS).map(({ cells }) => cells[layout.publicComment ?? -1] ?? '');
  if (holdsFlags(comments)) {
    delete columns.layout.publicComment;
    columns.notes.push(note(line, 'rowFlagsAsComment'));
  }
  return columns;
}

/** Adds the rows under one header to a table. Records are held only until it is known how to read the columns. */
export class Part {
  readonly header: Header;
  readonly #table: HeadedTable;
  readonly #line: number;
  #held: TextRecord[] = [];
  #rowsToSample: number;
  #columns: Columns | undefined;
  #readPlain: PlainReader | undefined;

  constructor(table: HeadedTable, header: Header, line: number) {
    this.header = header;
    this.#table = table;
    this.#line = line;
    // An unknown column is judged by all that it holds.
    this.#rowsToSample = unknownColumns(header.names, header.layout).length > 0 ? Infinity : SAMPLE_ROWS;
  }

  /** False if the record must be looked at more closely. */
  addPlain(record: TextRecord): boolean {
    const entry = this.#readPlain?.(record);
    if (entry) this.#table.entries.push(entry);
    return entry !== undefined;
  }

  add(record: TextRecord): void {
    if (isRemark(record)) return;
    if (this.#columns) {
      this.#addRow(record, this.#columns);
      return;
    }
    this.#held.push(record);
    if (!record.broken && --this.#rowsToSample === 0) this.flush();
  }

  /** Settles the columns by the records that are held, and adds those. */
  flush(): void {
    if (this.#columns) return;
    const columns = columnsOf(this.header, this.#line, this.#held);
    this.#table.problems.push(...columns.notes);
    this.#table.isUnsure ||= columns.isUnsure || columns.layout.status !== undefined || columns.switches.length > 0;
    for (const record of this.#held) this.#addRow(record, columns);
    this.#held = [];
    this.#columns = columns;
    if (this.#table.targets === 'domains') this.#readPlain = plainReader(this.header, columns);
  }

  #addRow(record: TextRecord, columns: Columns): void {
    const { cells } = record;
    const { layout } = columns;
    const width = this.header.names.length;
    const row = toRow(record, layout, this.header.isHashed);
    applySwitches(row, columns, (index) => cells[index] ?? '');
    if (cells.length > width && cells.slice(width).some(Boolean)) row.warning = say('rowTooWide');
    if (layout.severity !== undefined && row.severity === undefined) row.warning = say('rowEndsEarly');
    this.#table.rows.push(row);
  }
}
