import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { onChanges } from '../../../lib/store/changes.ts';
import type { Database } from '../../../lib/store/database.ts';
import type { ListKey } from '../../../lib/store/records.ts';
import type { Column, Filter } from '../kinds/view.ts';
import { type Row, type RowIndex, RowSource } from './rows.ts';
import { hasWords, wordsOf } from './words.ts';

/** While a long list loads, sorting it after every chunk would cost more than the reading. */
const REPAINT_WHILE_LOADING = 250;

export interface Rows {
  index: RowIndex;
  /** By name. A new array after each change. */
  all: Row[];
  hasFirstRows: boolean;
  isLoaded: boolean;
}

export interface Sorting {
  /** Without one, rows go by name. */
  column?: Column;
  isReversed: boolean;
}

/** The row of `sought` comes with the first, however far down the list it is. */
export function useRows(db: Database, { connectionId, kind }: ListKey, sought?: string): Rows {
  const [rows, setRows] = useState<Rows>({ index: new Map(), all: [], hasFirstRows: false, isLoaded: false });
  useLayoutEffect(() => {
    let paintedAt = Number.NEGATIVE_INFINITY;
    const source = new RowSource(db, { connectionId, kind }, () => {
      const { rows: index, hasFirstRows, isLoaded } = source;
      if (!isLoaded && performance.now() - paintedAt < REPAINT_WHILE_LOADING) return;
      paintedAt = performance.now();
      setRows({
        index,
        all: [...index.values()].sort((a, b) => (a.target < b.target ? -1 : 1)),
        hasFirstRows,
        isLoaded,
      });
    });
    const stop = onChanges((changes) => void source.update(changes));
    void source.update([{ about: 'list', connectionId, kind, targets: sought ? [sought] : [] }]);
    return () => {
      stop();
      source.close();
    };
  }, [db, connectionId, kind]);
  return rows;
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
