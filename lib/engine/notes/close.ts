import { serverOf } from '../../api/servers.ts';
import type { Block } from '../../blocks/model.ts';
import { type Action, type Batch, zeroCounts } from '../../store/actions.ts';
import type { Writing } from '../../store/database.ts';
import { type EndedBlock, noteIn } from '../../store/notes.ts';
import { actionId, asBlock, keyOf, sizeOf } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import { type Context, newBatchId } from '../context.ts';

// However a block ends, its note is closed here.

export const CLOSING_STORES = ['connections', 'blocks', 'notes', 'endedBlocks', 'actions', 'batches'] as const;
export type Closing = Writing<(typeof CLOSING_STORES)[number]>;

type End = Pick<EndedBlock, 'endedAt' | 'endedBy' | 'actionId'>;

/** Takes a block out of the cache and closes its note. Gives nothing if it was not known. */
export async function closeNote(
  tx: Closing,
  list: ListKey,
  target: string,
  end: End,
  lifted?: Block,
): Promise<EndedBlock | undefined> {
  const key = keyOf(list, target);
  const [cached, note] = await Promise.all([tx.blocks.get(key), tx.notes.get(key)]);
  if (!cached && !note) return undefined;
  const block =
    lifted ?? (cached ? asBlock(cached) : { target, remoteId: note?.remoteId, fields: note?.imported?.fields ?? {} });
  const ended = { connectionId: list.connectionId, kind: list.kind, target, ...note, ...end, block };
  await Promise.all([tx.blocks.delete(key), tx.notes.delete(key), tx.endedBlocks.put(ended)]);
  return ended;
}

/** What a removal keeps of the note that it closed. */
export function closedBy(ended: EndedBlock): Pick<Action<'done'>, 'note' | 'undone'> {
  const { loss, lostFollows } = ended;
  return { note: noteIn(ended), ...((loss || lostFollows) && { undone: { loss, lostFollows } }) };
}

/** Marks a batch that has lifted a block whose lost follows can be made again. */
export async function offerFollows(tx: Closing, batch: Batch, { undone }: Action<'done'>): Promise<void> {
  const connection = undone?.lostFollows?.length && (await tx.connections.get(batch.connectionId));
  if (connection && serverOf(connection).canFollow) batch.canFollowAgain = true;
}

/** A removal of ours that has left may be what ended the block. Its own action will tell of that. */
async function closeForSentRemoval(tx: Closing, list: ListKey, target: string, endedAt: number): Promise<boolean> {
  const open = await tx.actions.index('openKey').getAll(keyOf(list, target));
  const sent = open.find(
    (action) => action.op === 'remove' && action.state === 'waiting' && action.sentAt !== undefined,
  );
  const batch = sent && (await tx.batches.get(sent.batchId));
  if (batch) await closeNote(tx, list, target, { endedAt, endedBy: batch.origin, actionId: sent.id });
  return batch !== undefined;
}

/**
 * Closes the notes of blocks that have ended outside Palisade, and tells of them in History. Gives the batch that
 * does, to which a later call can add.
 */
export async function closeEndedElsewhere(
  context: Context,
  tx: Closing,
  list: ListKey,
  targets: string[],
  batchId?: string,
): Promise<string | undefined> {
  if (targets.length === 0) return batchId;
  const { connectionId, kind } = list;
  const endedAt = context.now();
  const batch: Batch = (batchId && (await tx.batches.get(batchId))) || {
    connectionId,
    kind,
    id: await newBatchId(context, tx),
    origin: 'elsewhere',
    createdAt: endedAt,
    urgent: false,
    counts: zeroCounts(),
  };
  for (const target of targets) {
    if (await closeForSentRemoval(tx, list, target, endedAt)) continue;
    const id = actionId(batch.id, sizeOf(batch));
    const ended = await closeNote(tx, list, target, { endedAt, endedBy: batch.origin, actionId: id });
    if (!ended) continue;
    const removal = { id, batchId: batch.id, connectionId, kind, target, op: 'remove', state: 'done' } as const;
    const action = { ...removal, before: ended.block, ...closedBy(ended) };
    batch.counts.done += 1;
    await Promise.all([tx.actions.add(action), offerFollows(tx, batch, action)]);
  }
  if (sizeOf(batch) === 0) return undefined;
  await tx.batches.put(batch);
  return batch.id;
}
