import { useEffect, useState } from 'preact/hooks';
import { type Connection, canRead } from '../../../lib/blocks/connection.ts';
import { KINDS } from '../../../lib/blocks/model.ts';
import { onChanges } from '../../../lib/store/changes.ts';
import type { Database } from '../../../lib/store/database.ts';
import { RowSource } from '../list/rows.ts';
import type { LoadedList } from './mentions.ts';

/** A sync or an import changes rows many times a second, and each repaint goes through all of them. */
const REPAINT_EVERY = 200;

export interface Lists {
  lists: LoadedList[];
  isLoaded: boolean;
  /** Some waiting changes are not among the rows. */
  hasMoreWaiting: boolean;
}

/** Every list of every connection, in memory and kept up to date. */
export function useLists(db: Database, connections: Connection[]): Lists {
  const [state, setState] = useState<Lists>({ lists: [], isLoaded: false, hasMoreWaiting: false });
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    function repaint(): void {
      timer = undefined;
      setState({
        lists: opened.map(({ connection, kind, source }) => ({ connection, kind, rows: source.rows })),
        isLoaded: opened.every(({ source }) => source.isLoaded),
        hasMoreWaiting: opened.some(({ source }) => source.hasMoreWaiting),
      });
    }
    function repaintSoon(): void {
      timer ??= setTimeout(repaint, REPAINT_EVERY);
    }
    const opened = connections.flatMap((connection) =>
      KINDS.filter((kind) => canRead(connection.offers[kind])).map((kind) => ({
        connection,
        kind,
        source: new RowSource(db, { connectionId: connection.id, kind }, repaintSoon),
      })),
    );
    const stop = onChanges((changes) => {
      for (const { source } of opened) void source.update(changes);
    });
    for (const { source } of opened) void source.update([]);
    repaint();
    return () => {
      stop();
      for (const { source } of opened) source.close();
      clearTimeout(timer);
    };
  }, [db, connections]);
  return state;
}
