import { serverOf } from '../../api/servers.ts';
import type { Connection } from '../../blocks/connection.ts';
import { estimateDuration } from '../../blocks/pace.ts';
import { KIND_RULES, namesAccount } from '../../kinds/index.ts';
import type { Batch } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';

/** An account is looked up before it is blocked, and a block that can be edited is read before it is undone. */
export function requestsPerRow({ kind, origin }: Pick<Batch, 'kind' | 'origin'>): number {
  return (origin === 'undo' ? KIND_RULES[kind].editable : namesAccount(kind)) ? 2 : 1;
}

/** Roughly how long a connection's rate limit needs for this many requests, in milliseconds. */
export async function timeFor(db: Database, connection: Connection, requests: number): Promise<number> {
  return estimateDuration(requests, serverOf(connection).usualLimit, await db.get('paces', connection.id), Date.now());
}
