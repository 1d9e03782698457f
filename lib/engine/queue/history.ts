import type { Batch } from '../../store/actions.ts';
import { CHUNK, type ForgetJob } from '../../store/bulk-jobs.ts';
import { type Writing, write } from '../../store/database.ts';
import { allLists, isOfList, sizeOf, wholeBatch, wholeList } from '../../store/queries.ts';
import { dropJob } from '../bulk/stage.ts';
import { type Context, newId } from '../context.ts';
import { writeWithFeatures } from '../feature.ts';
import { BATCH_STORES, type BatchWriting } from './batches.ts';

/** The actions of a large batch are left to a bulk job. */
export async function deleteBatches(context: Context, tx: BatchWriting, batches: Batch[]): Promise<void> {
  const ids = new Set(batches.map(({ id }) => id));
  const jobs = (await tx.bulkJobs.getAll()).filter((job) => 'batchId' in job && ids.has(job.batchId ?? ''));
  await Promise.all([
    ...jobs.map(({ id }) => dropJob(tx, id)),
    ...batches.flatMap((batch) => [
      tx.batches.delete(batch.id),
      sizeOf(batch) > CHUNK
        ? tx.bulkJobs.add({ type: 'forget', id: newId(context), batchId: batch.id })
        : tx.actions.delete(wholeBatch(batch.id)),
    ]),
  ]);
}

/** Deletes one chunk of the actions whose batch is gone. False once there is none. */
export function forgetNext({ db }: Context, { id, batchId }: ForgetJob): Promise<boolean> {
  return write(db, ['actions', 'bulkJobs'], async (tx) => {
    const keys = await tx.actions.getAllKeys(wholeBatch(batchId), CHUNK);
    await (keys.length > 0 ? tx.actions.delete(IDBKeyRange.bound(keys[0], keys.at(-1))) : tx.bulkJobs.delete(id));
    return keys.length > 0;
  });
}

/** Waiting work tells by these whether it still meets the block that it was meant for, so its list keeps them. */
async function forgetEndedBlocks(tx: Writing<'connections' | 'endedBlocks'>, open: Batch[]): Promise<void> {
  const lists = allLists(await tx.connections.getAllKeys()).filter(
    (list) => !open.some((batch) => isOfList(batch, list)),
  );
  await Promise.all(lists.map((list) => tx.endedBlocks.delete(wholeList(list))));
}

/** Forgets finished batches. Open ones stay, and so does any that an open undo or a feature still has to read. */
export async function clearHistory(context: Context): Promise<void> {
  await writeWithFeatures(context, [...BATCH_STORES, 'connections', 'endedBlocks'], async (tx, eachFeature) => {
    const batches = await tx.batches.getAll();
    const inUse = await eachFeature((feature, stores) => feature.onHistoryCleared?.(stores));
    const open = batches.filter(({ openOn, underway }) => openOn || underway);
    const needed = new Set([...open.flatMap(({ id, undoOf }) => [id, undoOf]), ...inUse.flatMap((ids) => ids ?? [])]);
    // A partner is told of only through its batch.
    const finished = batches.filter(({ id, partnerId }) => !needed.has(id) && !needed.has(partnerId ?? id));
    await Promise.all([deleteBatches(context, tx, finished), forgetEndedBlocks(tx, open)]);
  });
  context.announce({ about: 'everything' });
}
