import type { Relationship } from '../../blocks/model.ts';
import type { Action, Batch } from '../../store/actions.ts';
import { CHUNK } from '../../store/bulk-jobs.ts';
import { rulesOf } from '../../store/origins.ts';
import { actionId, positionOf } from '../../store/queries.ts';
import { type Lookup, orUnknown } from './lookup.ts';

/** How long a follow or a block that is made in another app can go unseen. */
const LIFETIME = 30_000;

/**
 * The relationship with a row's account, from one request for the rows around it. Only a batch that knows its accounts'
 * ids beforehand can ask so. Undefined means that the row has to ask for itself.
 */
export async function relationshipInBatch(
  row: Lookup & { batch: Batch; action: Action },
): Promise<Relationship | undefined> {
  const { context, session, service, batch, action } = row;
  const { relationships } = service;
  if (!rulesOf(batch).isGathered || !relationships || !action.remoteId) return undefined;
  // A chunk's actions are stored together.
  const first = positionOf(action) - (positionOf(action) % CHUNK);
  const [from, to] = [actionId(batch.id, first), actionId(batch.id, first + CHUNK - 1)];
  const found = await session.answers.get(`relationships ${from}`, context.now() - LIFETIME, async () => {
    const rows = await context.db.getAll('actions', IDBKeyRange.bound(from, to));
    const ids = rows.flatMap(({ state, remoteId }) => (state === 'waiting' && remoteId) || []);
    return ids.length > 0 ? relationships(ids).catch(orUnknown) : null;
  });
  return found?.get(action.remoteId);
}
