import { isPlaceholder } from '../cells.ts';
import { unescapeFormula } from '../formula.ts';
import type { Column, RawList, RawRow } from '../types.ts';
import { say } from '../words.ts';
import type { Header, Layout } from './header.ts';
import type { TextRecord } from './records.ts';

export interface Table extends RawList {
  header?: Header;
  layout: Layout;
}

function commentIn(cell: string, keepPlaceholders: boolean): string | undefined {
  return keepPlaceholders || !isPlaceholder(cell) ? unescapeFormula(cell) : undefined;
}

export function toRow({ line, cells, broken, section }: TextRecord, layout: Layout, keepPlaceholders = false): RawRow {
  if (broken) return { line, target: cells[0] ?? '', fault: say('rowBrokenQuotes') };
  const row: RawRow = { line, target: '', section };
  for (const column in layout) {
    const cell = cells[layout[column as Column] ?? -1];
    if (cell === undefined) continue;
    if (column === 'publicComment' || column === 'privateComment') row[column] = commentIn(cell, keepPlaceholders);
    else row[column as Column] = cell;
  }
  return row;
}
