import { isPlaceholder, readFlag } from '../cells.ts';
import { readVerdict } from '../meaning/verdict.ts';
import { apparentType } from '../target.ts';
import type { Column } from '../types.ts';
import type { Layout } from './header.ts';

type Content = 'name' | 'severity' | 'flag' | 'number' | 'text' | 'empty';

const MAX_COLUMNS = 20;
/** The orders in which Mastodon and FediBlockHole write their columns. */
const KNOWN_ORDERS: Column[][] = [
  ['target', 'severity', 'rejectMedia', 'rejectReports', 'publicComment', 'obfuscate'],
  ['target', 'severity', 'publicComment', 'rejectMedia', 'rejectReports', 'obfuscate'],
  ['target', 'severity', 'privateComment', 'publicComment', 'rejectMedia', 'rejectReports', 'obfuscate'],
];

function contentOfCell(cell: string): Content {
  if (readVerdict(cell)) return 'severity';
  if (readFlag(cell) !== undefined) return 'flag';
  if (/^\d[\d\s.,:/%TZ+-]*$/.test(cell)) return 'number';
  return apparentType(cell) ? 'name' : 'text';
}

function contentOfColumn(rows: readonly string[][], index: number): Content {
  const contents = rows
    .map((cells) => cells[index] ?? '')
    .filter((cell) => cell !== '' && !isPlaceholder(cell))
    .map(contentOfCell);
  const share = (content: Content): number => contents.filter((each) => each === content).length / contents.length;
  if (contents.length === 0) return 'empty';
  return (['severity', 'flag', 'number', 'name'] as const).find((content) => share(content) >= 0.5) ?? 'text';
}

function fits(content: Content, column: Column | undefined): boolean {
  if (content === 'empty') return true;
  if (column === 'target') return content === 'name';
  if (column === 'severity') return content === 'severity';
  if (column === 'publicComment' || column === 'privateComment') return content === 'text' || content === 'name';
  return column !== undefined && content === 'flag';
}

/** Tells the columns of a table with no header from what they hold. `unread` counts from 0. */
export function inferLayout(rows: readonly string[][]): { layout: Layout; unread: number[] } {
  const width = Math.min(MAX_COLUMNS, Math.max(1, ...rows.map((cells) => cells.length)));
  const contents = Array.from({ length: width }, (_, index) => contentOfColumn(rows, index));
  const filled = contents.flatMap((content, index) => (content === 'empty' ? [] : [index]));
  const order =
    KNOWN_ORDERS.find((columns) => contents.every((content, index) => fits(content, columns[index]))) ??
    KNOWN_ORDERS.find((columns) => columns.every((column, index) => fits(contents[index] ?? 'empty', column)));
  if (order && contents[1] === 'severity') {
    const read = filled.filter((index) => index < order.length).map((index) => [order[index], index]);
    return { layout: { ...Object.fromEntries(read), target: 0 }, unread: filled.slice(read.length) };
  }

  const severity = contents.indexOf('severity');
  // Only a severity column shows that names further right are meant to be blocked.
  const named = contents.indexOf('name');
  const layout: Layout = { target: severity !== -1 && named !== -1 ? named : (filled[0] ?? 0) };
  if (severity !== -1 && severity !== layout.target) layout.severity = severity;
  const texts = filled.filter((index) => contents[index] === 'text' && index !== layout.target);
  // Of several comments, any may be private.
  if (texts[0] !== undefined) layout[texts.length === 1 ? 'publicComment' : 'privateComment'] = texts[0];
  return { layout, unread: filled.filter((index) => !Object.values(layout).includes(index)) };
}
