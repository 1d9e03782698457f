import { Failure } from '../../blocks/problem.ts';
import type { Batch, Draft, Selection } from '../../store/actions.ts';
import { write } from '../../store/database.ts';
import { readAll } from '../../store/large-reads.ts';
import type { FollowCost } from '../../store/notes.ts';
import { keyOf, sizeOf, wholeBatch } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import type { Context } from '../context.ts';
import { type About, BATCH_STORES, prepareRows, type Rows, storeRows } from './batches.ts';
import { actionsIn, withBatch } from './controls.ts';
import { MAX_URGENT } from './submit.ts';
import { anotherTry, moveAll } from './transitions.ts';

/**
 * A domain block ends follows in a job that can run long after its undo. So a follow that was found still standing
 * is not back for good, and can be tried again like one that failed.
 */
export function followTheRest(context: Context, selection: Selection): Promise<void> {
  return withBatch(context, selection.batchId, async (tx, batch) => {
    if (batch.undoneBy) return;
    const rest = await actionsIn(tx, selection, ['skipped', 'failed', 'cancelled']);
    await moveAll(tx, batch, rest, (action) =>
      action.state === 'failed' ? anotherTry(action) : { state: 'waiting', sentAt: undefined, withdrawn: undefined },
    );
  });
}

/** Makes ready the batch that follows again those whom these lifted blocks had cost. Followers cannot be restored. */
async function prepareFollows(
  context: Context,
  connectionId: string,
  losses: FollowCost[],
  mayBeUrgent: boolean,
): Promise<[About, Rows]> {
  const accounts = new Map(
    losses.flatMap(({ lostFollows = [] }) => lostFollows).map((account) => [account.id, account]),
  );
  const drafts = Array.from(
    accounts.values(),
    ({ id, handle, ...follow }): Draft => ({ op: 'follow', target: handle, remoteId: id, follow }),
  );
  const list = { connectionId, kind: 'account' } as const;
  const urgent = mayBeUrgent && drafts.length <= MAX_URGENT;
  return [{ ...list, urgent, origin: 'followAgain' }, await prepareRows(context, list, drafts)];
}

/** For all the blocks that a batch has lifted. */
export async function followAgain(context: Context, lifting: Batch): Promise<void> {
  const actions = await readAll(context.db, 'actions', wholeBatch(lifting.id));
  const costly = actions
    .filter((action) => action.state === 'done')
    .filter(({ undone }) => undone?.lostFollows?.length);
  if (costly.length === 0) return;
  const losses = costly.flatMap(({ undone }) => undone ?? []);
  const [about, rows] = await prepareFollows(
    context,
    lifting.connectionId,
    losses,
    lifting.urgent || sizeOf(lifting) === 1,
  );
  await write(context.db, [...BATCH_STORES, 'endedBlocks'], async (tx) => {
    const batch = await tx.batches.get(lifting.id);
    if (!batch || batch.followedAgainBy) return;
    await tx.batches.put({ ...batch, followedAgainBy: (await storeRows(context, tx, about, rows)).id });
    for (const action of costly) {
      const ended = await tx.endedBlocks.get(keyOf(action, action.target));
      if (ended?.actionId === action.id) await tx.endedBlocks.put({ ...ended, isFollowedAgain: true });
    }
  });
  const { connectionId, kind } = lifting;
  context.announce({ about: 'queue' });
  context.announce({ about: 'list', connectionId, kind, targets: costly.map(({ target }) => target) });
}

/** For the block that last ended on one target. Gives the batch's id. */
export async function followAfterBlock(context: Context, list: ListKey, target: string): Promise<string> {
  const key = keyOf(list, target);
  const ended = await context.db.get('endedBlocks', key);
  if (!ended?.lostFollows?.length) throw new Failure('forgotten');
  const [about, rows] = await prepareFollows(context, list.connectionId, [ended], true);
  const batchId = await write(context.db, [...BATCH_STORES, 'endedBlocks'], async (tx) => {
    const [latest, removal] = await Promise.all([tx.endedBlocks.get(key), tx.actions.get(ended.actionId)]);
    if (latest?.actionId !== ended.actionId) throw new Failure('forgotten');
    const { id } = await storeRows(context, tx, about, rows);
    const lifting = removal && (await tx.batches.get(removal.batchId));
    if (lifting && sizeOf(lifting) === 1) await tx.batches.put({ ...lifting, followedAgainBy: id });
    await tx.endedBlocks.put({ ...latest, isFollowedAgain: true });
    return id;
  });
  context.announce({ about: 'queue' });
  context.announce({ about: 'list', ...list, targets: [target] });
  return batchId;
}
