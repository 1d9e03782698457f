import type { Connection } from '../blocks/connection.ts';
import type { Database } from '../store/database.ts';
import { readSettings } from '../store/queries.ts';
import type { Settings } from '../store/records.ts';
import { aboutConnections, useStored } from './stored.ts';

/** What every screen needs. */
export interface AppState {
  db: Database;
  connections: Connection[];
  settings: Settings;
}

export async function readAppState(db: Database): Promise<AppState> {
  const [connections, settings] = await Promise.all([db.getAll('connections'), readSettings(db)]);
  return { db, connections, settings };
}

export function useAppState(initial: AppState): AppState {
  return useStored(() => readAppState(initial.db), [], { when: aboutConnections, initial }).value ?? initial;
}
