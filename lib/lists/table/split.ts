import Papa from 'papaparse';

export const MAX_QUOTED_ROW_LENGTH = 50_000;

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
