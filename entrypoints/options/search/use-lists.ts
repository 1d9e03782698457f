import { useMemo } from 'preact/hooks';
import { type Connection, canRead } from '../../../lib/blocks/connection.ts';
import { KINDS } from '../../../lib/blocks/model.ts';
import { RowSource } from '../../../lib/features/block-lists/rows.ts';
import { EndedRows } from '../../../lib/features/search/ended-rows.ts';
import type { LoadedList } from '../../../lib/features/search/text-matches.ts';
import type { Change } from '../../../lib/store/changes.ts';
import type { Database } from '../../../lib/store/database.ts';
import { type Reading, useStored } from '../../../lib/ui/stored.ts';

export interface Lists {
  lists: LoadedList[];
  isLoaded: boolean;
  /** Some waiting changes are not among the rows. */
  hasMoreWaiting: boolean;
}

const NO_LISTS: Lists = { lists: [], isLoaded: false, hasMoreWaiting: false };

/** Every list of every connection, in memory and kept up to date. */
export function useLists(db: Database, connections: Connection[]): Lists {
  const opened = useMemo(
    () =>
      connections.flatMap((connection) =>
        KINDS.filter((kind) => canRead(connection.offers[kind])).map((kind) => ({
          connection,
          kind,
          source: new RowSource(db, { connectionId: connection.id, kind }),
          ended: new EndedRows(db, { connectionId: connection.id, kind }),
        })),
      ),
    [db, connections],
  );
  const current = (): Lists => ({
    lists: opened.map(({ connection, kind, source, ended }) => ({
      connection,
      kind,
      rows: source.rows,
      endedRows: ended.rows,
    })),
    isLoaded: opened.every(({ source, ended }) => source.isLoaded && ended.isLoaded),
    hasMoreWaiting: opened.some(({ source }) => source.hasMoreWaiting),
  });
  async function read(reading: Reading<Lists>): Promise<Lists> {
    await Promise.all(opened.map(({ source }) => source.update(reading, () => reading.show(current()))));
    await Promise.all(opened.map(({ ended }) => ended.update(reading.changes)));
    return current();
  }
  const when = (change: Change): boolean => opened.some(({ source }) => source.isAffectedBy(change));
  return useStored(read, [opened], { when }).value ?? NO_LISTS;
}
