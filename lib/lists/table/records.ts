import Papa from 'papaparse';
import { ListError, MAX_LIST_ROWS } from '../error.ts';

export interface TextRecord {
  line: number;
  cells: string[];
  /** The row's quotation marks do not pair up, so only its first cell can be trusted. */
  broken?: boolean;
}

/** How far down a header is looked for, and how many rows show what a column holds. */
export const SAMPLE_ROWS = 200;
const MAX_QUOTED_ROW_LENGTH = 50_000;
const COMMENT = /^(?:#|\/\/\s|[;!]\s|```|~~~|[-=]{3,}$)/;
/** Mastodon's header begins as a comment does. */
const HASH_HEADER = /^#[a-z_ ]{1,60}(?:$|[,;\t|][#"a-z_ ]{0,60}(?:$|[,;\t|]))/i;

export function isComment(text: string): boolean {
  return COMMENT.test(text);
}

function lineEnd(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end === -1 ? text.length : end;
}

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at !== -1; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The end of the next line with an odd number of quotation marks, which is where an open cell must close. */
function closingLineEnd(text: string, from: number): number | undefined {
  for (let start = from + 1; start < text.length; ) {
    const end = lineEnd(text, start);
    if (countOf('"', text.slice(start, end)) % 2 === 1) return end;
    start = end + 1;
  }
  return undefined;
}

function cellSplitter(delimiter: string): (row: string) => string[] | undefined {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const paddedCell = new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*") *`, 'g');
  return (row) => {
    if (!row.includes('"')) return row.split(delimiter);
    if (row.length > MAX_QUOTED_ROW_LENGTH) return undefined;
    const { data, errors }: Papa.ParseResult<string[]> = parser.parse(row.replace(paddedCell, '$1$2'), 0, false);
    return errors.length === 0 && data.length === 1 ? data[0] : undefined;
  };
}

/** The rows that are not blank or comments. Each is parsed alone, so that a stray quotation mark costs one row. */
export function readRecords(text: string, delimiter: string, limit = Number.POSITIVE_INFINITY): TextRecord[] {
  const split = cellSplitter(delimiter);
  const records: TextRecord[] = [];
  for (let start = 0, line = 1; start < text.length && records.length < limit; line++) {
    const end = lineEnd(text, start);
    const row = text.slice(start, end);
    const trimmed = row.trim();
    const rowStart = start;
    start = end + 1;
    if (trimmed === '' || (isComment(trimmed) && !HASH_HEADER.test(trimmed))) continue;

    const firstLine = line;
    let cells = split(row);
    const closing = !cells && countOf('"', row) % 2 === 1 ? closingLineEnd(text, end) : undefined;
    if (closing !== undefined) {
      const longRow = text.slice(rowStart, closing);
      cells = split(longRow);
      if (cells) {
        line += countOf('\n', longRow);
        start = closing + 1;
      }
    }
    const values = (cells ?? row.replaceAll('"', '').split(delimiter, 1)).map((cell) => cell.trim());
    if (values.some(Boolean)) records.push({ line: firstLine, cells: values, broken: !cells });
    if (records.length > MAX_LIST_ROWS + SAMPLE_ROWS) throw new ListError('tooManyRows');
  }
  return records;
}
