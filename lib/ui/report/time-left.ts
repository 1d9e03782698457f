import type { Connection } from '../../blocks/connection.ts';
import { estimateDuration } from '../../blocks/pace.ts';
import type { Database } from '../../store/database.ts';
import type { Batch } from '../../store/records.ts';

/** An account is looked up before it is blocked, and a server block is read before it is undone. */
export function requestsPerRow({ kind, origin }: Pick<Batch, 'kind' | 'origin'>): number {
  return (origin === 'undo' ? kind === 'serverDomain' : kind === 'account') ? 2 : 1;
}

/** Roughly how long a connection's rate limit needs for this many requests, in milliseconds. */
export async function timeFor(db: Database, connection: Connection, requests: number): Promise<number> {
  return estimateDuration(requests, connection.service, await db.get('paces', connection.id), Date.now());
}
