import type { Connection } from '../blocks/connection.ts';
import type { Database } from './database.ts';
import { readSettings } from './queries.ts';
import type { Settings } from './records.ts';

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
