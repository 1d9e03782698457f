import { useMemo, useRef } from 'preact/hooks';
import { type Row, type RowIndex, RowSource } from '../../../lib/features/block-lists/rows.ts';
import { hasWords, wordsOf } from '../../../lib/features/block-lists/words.ts';
import type { Database } from '../../../lib/store/database.ts';
import type { ListKey } from '../../../lib/store/records.ts';
import { keepPlaces } from '../../../lib/ui/places.ts';
import { type Reading, type Stored, useStored } from '../../../lib/ui/stored.ts';
import type { Column, Filter } from '../kinds/view.ts';

export interface Rows {
  index: RowIndex;
  /** By name. A new array after each change. */
  all: Row[];
  isLoaded: boolean;
}

export interface Sorting {
  /** Without one, rows go by name. */
  column?: Column;
  isReversed: boolean;
}

export const NO_ROWS: Rows = { index: new Map(), all: [], isLoaded: false };

function rowsIn({ rows: index, isLoaded }: RowSource): Rows {
  return { index, all: [...index.values()].sort((a, b) => (a.target < b.target ? -1 : 1)), isLoaded };
}

/** The row of `sought` comes with the first, however far down the list it is. */
export function useRows(db: Database, { connectionId, kind }: ListKey, sought?: string): Stored<Rows> {
  const source = useMemo(() => new RowSource(db, { connectionId, kind }, sought ? [sought] : []), [connectionId, kind]);
  async function read(reading: Reading<Rows>): Promise<Rows> {
    await source.update(reading, () => reading.show(rowsIn(source)));
    return rowsIn(source);
  }
  return useStored(read, [source], { when: (change) => source.isAffectedBy(change) });
}

function sorted(all: Row[], { column, isReversed }: Sorting): Row[] {
  const sortKey = column?.sortKey;
  if (!sortKey) return isReversed ? all.toReversed() : all;
  const keyed = all.map((row) => ({ row, key: sortKey(row) * (isReversed ? 1 : -1) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ row }) => row);
}

/** Each stage is kept apart, so that a keystroke pays only for the search. Every word must match. */
export function useShownRows(
  { all, index }: Rows,
  sorting: Sorting,
  filter: Filter | undefined,
  search: string,
  isExact: boolean,
): Row[] {
  const ordered = useMemo(() => sorted(all, sorting), [all, sorting]);
  const kept = useMemo(() => (filter ? ordered.filter((row) => filter.keeps(row, index)) : ordered), [ordered, filter]);
  return useMemo(() => {
    if (isExact) return kept.filter(({ target }) => target === search);
    const words = wordsOf(search);
    return words.length > 0 ? kept.filter((row) => hasWords(row, words)) : kept;
  }, [kept, search, isExact]);
}

/** While `isHeld`, and until `view` changes, each row keeps its place: new ones go last, and one that goes is marked. */
export function useHeldRows(rows: Row[], index: RowIndex, view: string, isHeld: boolean): Row[] {
  const last = useRef({ view, rows });
  return useMemo(() => {
    const whenGone = (row: Row): Row =>
      index.get(row.target) ?? { ...row, isBlocked: false, isGone: true, open: undefined };
    const isKept = isHeld && last.current.view === view;
    last.current = {
      view,
      rows: isKept ? keepPlaces(last.current.rows, rows, ({ target }) => target, whenGone) : rows,
    };
    return last.current.rows;
  }, [rows, view, isHeld]);
}
