import type { Batch, Draft, Selection } from '../../store/actions.ts';
import { readAll } from '../../store/large-reads.ts';
import { wholeBatch } from '../../store/queries.ts';
import type { FollowedAccount } from '../../store/records.ts';
import type { Context } from '../context.ts';
import { prepareRows, storeRows } from './batches.ts';
import { actionsIn, withBatch } from './controls.ts';
import { MAX_URGENT } from './submit.ts';
import { anotherTry, moveAll } from './transitions.ts';

/** Those whom the blocks lifted by this undo had made the user unfollow. */
async function lostAccounts({ db }: Context, undoBatchId: string): Promise<FollowedAccount[]> {
  const reversals = await readAll(db, 'actions', wholeBatch(undoBatchId));
  const lost = reversals.flatMap((action) => (action.state === 'done' && action.undone?.lostFollows) || []);
  return [...new Map(lost.map((account) => [account.id, account])).values()];
}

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

/** Makes the batch that follows those accounts again. Followers cannot be restored. */
export async function followAgain(context: Context, undoBatch: Batch): Promise<void> {
  const accounts = await lostAccounts(context, undoBatch.id);
  if (accounts.length === 0) return;
  const drafts = accounts.map(
    ({ id, handle, ...follow }): Draft => ({ op: 'follow', target: handle, remoteId: id, follow }),
  );
  const list = { connectionId: undoBatch.connectionId, kind: 'account' } as const;
  const rows = await prepareRows(context, list, drafts);
  await withBatch(context, undoBatch.id, async (tx, batch) => {
    if (batch.followedAgainBy) return;
    const urgent = batch.urgent && drafts.length <= MAX_URGENT;
    const follows = await storeRows(context, tx, { ...list, urgent, origin: 'followAgain' }, rows);
    await tx.batches.put({ ...batch, followedAgainBy: follows.id });
  });
}
