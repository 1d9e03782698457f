import Papa from 'papaparse';

export const MAX_QUOTED_ROW_LENGTH = 50_000;
/**
 * Enough rows to share the cost of starting the parser, and few enough to be collected young. It is less than a quoted
 * row or a comment may be.
 */
const RUN_LENGTH = 16_000;

/** Gives the cells of one row, or undefined if its quotation marks do not pair up. */
export function cellSplitter(delimiter: string): (row: string) => string[] | undefined {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const paddedCell = new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*") *`, 'g');
  return (row) => {
    if (!row.includes('"')) return row.split(delimiter);
    if (row.length > MAX_QUOTED_ROW_LENGTH) return undefined;
    const { data, errors }: Papa.ParseResult<string[]> = parser.parse(row.replace(paddedCell, '$1$2'), 0, false);
    return errors.length === 0 && data.length === 1 ? data[0] : undefined;
  };
}

/** What begins so is no comment or heading. */
const NAME_FIRST = /(?=[\w-]+\.\w|"[\w.-]{0,253}[a-z\d]\.[a-z]{2})/.source;

interface Run {
  /** The cells of each line. */
  rows: string[][];
  end: number;
}

/**
 * Gives the lines from an offset on that begin with a name and are each a whole row of strict CSV. Nearly all are, and
 * they read the same together as alone.
 */
export function runSplitter(text: string, delimiter: string): (start: number) => Run | undefined {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const cell = `(?:"[^"\\n]*(?:""[^"\\n]*)*"|[^"\\n${delimiter}]*)`;
  const plainLines = new RegExp(`^(?:${NAME_FIRST}${cell}(?:[${delimiter}]${cell})*\\n)+`);
  return (start) => {
    const [lines] = plainLines.exec(text.slice(start, start + RUN_LENGTH)) ?? [];
    return lines ? { rows: parser.parse(lines, 0, true).data, end: start + lines.length } : undefined;
  };
}
