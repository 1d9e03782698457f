import type { Connection } from '../blocks/connection.ts';
import type { Database } from './database.ts';
import { readSettings } from './queries.ts';
import type { Settings } from './records.ts';
import type { Shield } from './shields.ts';

/** What every screen needs. */
export interface AppState {
  db: Database;
  connections: Connection[];
  settings: Settings;
  shields: Shield[];
}

export async function readAppState(db: Database): Promise<AppState> {
  const [connections, settings, shields] = await Promise.all([
    db.getAll('connections'),
    readSettings(db),
    db.getAll('shields'),
  ]);
  return { db, connections, settings, shields };
}
