import { isAddress } from '../../blocks/handle.ts';
import type { Writing } from '../../store/database.ts';
import type { Action, ActionState, Batch } from '../../store/records.ts';

export type QueueWriting = Pick<Writing<'actions' | 'batches'>, 'objectStore'>;

export function isOpen(state: ActionState): boolean {
  return state === 'waiting' || state === 'asking';
}

/** The action with `patch` applied and its index key right. Keeps `batch`'s counts in step; the caller stores both. */
export function moved(batch: Batch, action: Action, patch: Partial<Action>): Action {
  const next = { ...action, ...patch };
  next.openKey = isOpen(next.state) ? [next.connectionId, next.kind, next.target] : undefined;
  if (batch.isPrivate && !isOpen(next.state)) {
    next.requested = undefined;
    next.viaAuthor = undefined;
    if (isAddress(next.target)) next.target = new URL(next.target).hostname;
  }
  batch.counts[action.state] -= 1;
  batch.counts[next.state] += 1;
  const isBatchOpen = batch.counts.waiting + batch.counts.asking > 0;
  batch.openOn = isBatchOpen ? batch.connectionId : undefined;
  if (!isBatchOpen) Object.assign(batch, { hold: undefined, paused: undefined });
  return next;
}

/** Stores `change` of each action, and their batch. */
export async function moveAll(
  tx: QueueWriting,
  batch: Batch,
  actions: Action[],
  change: (action: Action) => Partial<Action>,
): Promise<void> {
  const writes = actions.map((action) => tx.objectStore('actions').put(moved(batch, action, change(action))));
  await Promise.all([...writes, tx.objectStore('batches').put(batch)]);
}

/** Whether a failed action's write may have taken effect all the same. */
export function mayHaveArrived({ sentAt, problem }: Action): boolean {
  return sentAt !== undefined && problem?.code !== 'conflict' && problem?.code !== 'rejected';
}

/** Puts a failed action back in the queue. */
export function anotherTry(action: Action): Partial<Action> {
  return {
    state: 'waiting',
    problem: undefined,
    failures: 0,
    sentAt: mayHaveArrived(action) ? action.sentAt : undefined,
  };
}

/** One that may have reached the server cannot simply be dropped: it stays until the queue has found out. */
export function withdrawal(action: Action): Partial<Action> {
  return action.sentAt === undefined
    ? { state: 'cancelled', question: undefined, problem: undefined }
    : { state: 'waiting', question: undefined, withdrawn: true };
}
