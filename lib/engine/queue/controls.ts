import { statedFields } from '../../blocks/model.ts';
import { isPassing, type Problem } from '../../blocks/problem.ts';
import { KIND_RULES } from '../../kinds/index.ts';
import type { Action, ActionState, Batch, Selection } from '../../store/actions.ts';
import { write } from '../../store/database.ts';
import { readOpenBatches } from '../../store/queries.ts';
import type { Context } from '../context.ts';
import { BATCH_STORES, type BatchWriting } from './batches.ts';
import { requeue } from './hold.ts';
import { anotherTry, moveAll, type QueueWriting, withdrawal } from './transitions.ts';

const NUDGE_LIMIT = 50;

/** Runs `work` on a batch in one transaction, and gives its result; undefined if the batch is gone. */
export async function withBatch<Result>(
  context: Context,
  batchId: string,
  work: (tx: BatchWriting, batch: Batch) => Promise<Result>,
): Promise<Result | undefined> {
  const result = await write(context.db, [...BATCH_STORES], async (tx) => {
    const batch = await tx.batches.get(batchId);
    return batch && work(tx, batch);
  });
  context.announce({ about: 'queue' });
  return result;
}

export async function actionsIn<State extends ActionState>(
  tx: QueueWriting,
  { batchId, actionIds }: Selection,
  states: State[],
  limit?: number,
): Promise<Action<State>[]> {
  const found = await Promise.all(
    actionIds
      ? actionIds.map((id) => tx.actions.get(id))
      : states.map((state) => tx.actions.index('state').getAll([batchId, state], limit)),
  );
  return found
    .flat()
    .filter((action): action is Action<State> => action?.batchId === batchId && states.includes(action.state as State));
}

/** A yes is consent to the question as it was put. If the cost has grown by the time of the write, it is put again. */
export function answer(context: Context, selection: Selection, yes: boolean): Promise<void> {
  return withBatch(context, selection.batchId, async (tx, batch) =>
    requeue(context, tx, batch, await actionsIn(tx, selection, ['asking']), (action) =>
      yes ? { state: 'waiting', consent: action.question } : withdrawal(action),
    ),
  );
}

export async function withdrawOpen(tx: QueueWriting, batch: Batch, selection: Selection): Promise<void> {
  if (!selection.actionIds) batch.paused = undefined;
  await moveAll(tx, batch, await actionsIn(tx, selection, ['waiting', 'asking']), withdrawal);
}

export function cancel(context: Context, selection: Selection): Promise<void> {
  return withBatch(context, selection.batchId, (tx, batch) => withdrawOpen(tx, batch, selection));
}

export function retry(context: Context, selection: Selection): Promise<void> {
  return withBatch(context, selection.batchId, async (tx, batch) => {
    if (batch.undoneBy) return;
    const failed = await actionsIn(tx, selection, ['failed']);
    await requeue(context, tx, batch, failed, anotherTry);
  });
}

/** Turns an add that met a block on the very same target into an edit of that block. A parent's is never touched. */
export function editExisting(context: Context, selection: Selection): Promise<void> {
  return withBatch(context, selection.batchId, async (tx, batch) => {
    if (batch.undoneBy || !KIND_RULES[batch.kind].editable) return;
    const conflicts = (await actionsIn(tx, selection, ['failed'])).filter(
      ({ problem, target }) => problem.existing?.target === target,
    );
    await requeue(context, tx, batch, conflicts, ({ fields = {} }) => ({
      state: 'waiting',
      op: 'update',
      fields: statedFields(fields),
      sentAt: undefined,
      undoOf: undefined,
      expect: undefined,
    }));
  });
}

/** The user has seen the batch's failures, so the toolbar need not point to them. */
export function markSeen(context: Context, batchId: string): Promise<void> {
  return withBatch(context, batchId, async (tx, batch) => {
    await tx.batches.put({ ...batch, hasUnseenFailure: undefined });
  });
}

export function setPaused(context: Context, batchId: string, paused: boolean): Promise<void> {
  return withBatch(context, batchId, async (tx, batch) => {
    const hold = batch.hold?.code === 'rateLimited' ? batch.hold : undefined;
    if (batch.openOn) await tx.batches.put({ ...batch, paused, hold });
  });
}

/** The network is back, or the user asked: end every wait but those for a rate limit. */
export async function stopWaiting(context: Context): Promise<void> {
  const isCurable = (problem?: Problem): boolean =>
    problem !== undefined && isPassing(problem) && problem.code !== 'rateLimited';
  for (const { id } of await readOpenBatches(context.db)) {
    await withBatch(context, id, async (tx, batch) => {
      if (isCurable(batch.hold)) batch.hold = undefined;
      const waiting = await actionsIn(tx, { batchId: id }, ['waiting'], NUDGE_LIMIT);
      const curable = waiting.filter(({ problem }) => isCurable(problem));
      await moveAll(tx, batch, curable, ({ state, problem }) => ({
        state,
        problem: problem && { ...problem, retryAt: undefined },
      }));
    });
  }
}
