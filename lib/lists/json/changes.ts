import { checkRowCount } from '../error.ts';
import type { RawRow } from '../types.ts';

/** Of a log of changes, the last for each target: by its time where both have one, or else by its place. */
export function latestRows(
  changes: unknown[],
  read: (change: unknown) => [RawRow, time: unknown] | undefined,
): RawRow[] {
  checkRowCount(changes.length);
  const latest = new Map<string, { row: RawRow; at: number }>();
  for (const change of changes) {
    const [row, time] = read(change) ?? [];
    if (!row) continue;
    const at = typeof time === 'string' ? Date.parse(time) : Number.NaN;
    const key = row.target.toLowerCase();
    if (!((latest.get(key)?.at ?? Number.NaN) > at)) latest.set(key, { row, at });
  }
  return Array.from(latest.values(), ({ row }) => row);
}
