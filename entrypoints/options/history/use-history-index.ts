import { useMemo } from 'preact/hooks';
import { HistoryIndex } from '../../../lib/features/search/history.ts';
import type { Database } from '../../../lib/store/database.ts';
import { type Reading, useStored } from '../../../lib/ui/stored.ts';

const REPAINT_WHILE_LOADING = 300;

/** Begins to read as the screen opens, so that it is ready for the first key. `version` changes as it takes more in. */
export function useHistoryIndex(db: Database): { index: HistoryIndex; version?: object } {
  const index = useMemo(() => new HistoryIndex(db), [db]);
  async function read({ changes, show, signal }: Reading<object>): Promise<object> {
    let paintedAt = performance.now();
    for await (const _part of index.update(changes)) {
      if (signal.aborted) break;
      if (performance.now() - paintedAt < REPAINT_WHILE_LOADING) continue;
      paintedAt = performance.now();
      show({});
    }
    return {};
  }
  return { index, version: useStored(read, [index]).value };
}
