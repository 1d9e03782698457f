import { fieldNames, pickFields } from '../../blocks/model.ts';
import { KIND_RULES } from '../../kinds/index.ts';
import { type Action, isAboutFollow, type Selection } from '../../store/actions.ts';
import { sizeOf } from '../../store/queries.ts';
import type { Context } from '../context.ts';
import { actionsIn, withBatch, withdrawOpen } from './controls.ts';
import { type Draft, storeBatch } from './submit.ts';
import { anotherTry, mayHaveArrived, moveAll } from './transitions.ts';

/** The write that takes `action` back. Whether there is anything to take back is checked when it runs. */
function reverseOf(action: Action<'done' | 'waiting'>): Draft[] {
  const { id, op, kind, target, remoteId, fields = {}, before } = action;
  const common = { undoOf: id, target };
  if (op === 'add')
    return [{ ...common, op: 'remove', remoteId: action.state === 'done' ? action.after?.remoteId : undefined }];
  if (isAboutFollow(op)) return [{ ...common, op: op === 'follow' ? 'unfollow' : 'follow', remoteId }];
  if (!before) return [];
  if (op === 'update') return [{ ...common, op, fields: pickFields(before.fields, fieldNames(fields)) }];
  return [{ ...common, ...KIND_RULES[kind].restores?.(before), op: 'add', fields: before.fields }];
}

/** Last first; and a subdomain goes back before its parent, which could otherwise make the server refuse it. */
function inUndoOrder<One extends Action>(actions: One[]): One[] {
  const depth = ({ op, target }: Action): number => (op === 'remove' ? target.split('.').length : 0);
  return actions.sort((a, b) => depth(b) - depth(a) || (a.id < b.id ? 1 : -1));
}

/** Cancels what is still open and reverses what was done. Gives the reversing batch, if one was needed. */
export function undo(context: Context, selection: Selection): Promise<string | undefined> {
  return withBatch(context, selection.batchId, async (tx, batch) => {
    const earlier = await tx.batches.get(batch.undoneBy ?? '');
    // A second press must not start another undo while the first runs, nor hide a first that did it all.
    const isEnough = earlier && (earlier.openOn || (earlier.counts.done === sizeOf(earlier) && !earlier.undoneBy));
    if (isEnough && !selection.actionIds) return earlier.id;

    await moveAll(tx, batch, (await actionsIn(tx, selection, ['failed'])).filter(mayHaveArrived), anotherTry);
    await withdrawOpen(tx, batch, selection);
    const drafts = inUndoOrder(await actionsIn(tx, selection, ['done', 'waiting'])).flatMap(reverseOf);
    if (drafts.length === 0) return undefined;

    const { connectionId, kind, urgent, source } = batch;
    const about = { connectionId, kind, urgent, source, origin: 'undo', undoOf: batch.id } as const;
    const reversal = await storeBatch(context, tx, about, drafts);
    const isWhole = !selection.actionIds || selection.actionIds.length === sizeOf(batch);
    if (isWhole) await tx.batches.put({ ...batch, undoneBy: reversal.id });
    return reversal.id;
  });
}

/** Follows again those whom the blocks lifted by this undo had made the user unfollow. Followers cannot be restored. */
export function followAgain(context: Context, undoBatchId: string): Promise<string | undefined> {
  return withBatch(context, undoBatchId, async (tx, batch) => {
    if (batch.followedAgainBy) return batch.followedAgainBy;
    const reversals = await actionsIn(tx, { batchId: undoBatchId }, ['done']);
    const accounts = new Map(
      reversals.flatMap(({ undone }) => (undone?.lostFollows ?? []).map((one) => [one.id, one])),
    );
    if (accounts.size === 0) return undefined;
    const drafts = Array.from(
      accounts.values(),
      ({ id, handle }): Draft => ({ op: 'follow', target: handle, remoteId: id }),
    );
    const { connectionId, urgent } = batch;
    const follows = await storeBatch(
      context,
      tx,
      { connectionId, kind: 'account', urgent, origin: 'followAgain' },
      drafts,
    );
    await tx.batches.put({ ...batch, followedAgainBy: follows.id });
    return follows.id;
  });
}
