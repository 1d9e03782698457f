import type { Palisade } from '../../lib/features/index.ts';
import type { Database } from '../../lib/store/database.ts';

/** What every listener is handed. */
export interface Background {
  db: Database;
  engine: Palisade;
  wake(): Promise<void>;
  /** Takes up what was due when this worker started, once any click has had its try. */
  resume(): Promise<void>;
}
