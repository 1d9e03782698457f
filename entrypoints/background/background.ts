import type { Engine } from '../../lib/engine/index.ts';
import type { Database } from '../../lib/store/database.ts';

/** What every listener is handed. */
export interface Background {
  db: Database;
  engine: Engine;
  wake(): Promise<void>;
}
