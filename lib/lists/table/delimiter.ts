import { readVerdict } from '../meaning/verdict.ts';
import { apparentType } from '../target.ts';
import { readHeader } from './header.ts';
import { readRecords, SAMPLE_ROWS } from './records.ts';

const DELIMITERS = [',', '\t', ';', '|'];

/** How much of the first rows makes sense when split at `delimiter`. A header outweighs all else. */
function score(text: string, delimiter: string): number {
  let total = 0;
  for (const { cells, broken } of readRecords(text, delimiter, undefined, SAMPLE_ROWS)) {
    const header = readHeader(cells);
    if (header && header.names.length > 1) total += Object.keys(header.layout).length * 10 * SAMPLE_ROWS;
    else if (!broken) {
      const first = cells.slice(0, 20);
      if (first.some((cell) => apparentType(cell) && !/[,;|]/.test(cell))) total += 2;
      if (delimiter === '\t' && cells.length > 1) total += 1;
      if (first.some(readVerdict)) total += 1;
    }
  }
  return total;
}

export function findDelimiter(text: string): string {
  const sample = text.slice(0, 200_000);
  const scores = DELIMITERS.map((delimiter) => score(sample, delimiter));
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}
