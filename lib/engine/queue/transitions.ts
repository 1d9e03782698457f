import { isAddress } from '../../blocks/handle.ts';
import type { Problem } from '../../blocks/problem.ts';
import {
  type Action,
  type ActionState,
  type Asked,
  type Batch,
  isGuessed,
  type Progress,
} from '../../store/actions.ts';
import type { Writing } from '../../store/database.ts';
import { keyOf } from '../../store/queries.ts';

export type QueueWriting = Writing<'actions' | 'batches'>;

export function isOpen(state: ActionState): boolean {
  return state === 'waiting' || state === 'asking';
}

/** A new state, and any change to what is asked. */
export type Move = Progress & Partial<Asked>;

/** The action after `move`, without its old problem or question. Keeps `batch`'s counts in step; the caller stores both. */
export function moved(batch: Batch, action: Action, move: Move): Action {
  const openKey = isOpen(move.state) ? keyOf(action, action.target) : undefined;
  // A question is put only once any earlier write is known not to have arrived.
  const unsent = move.state === 'asking' && { sentAt: undefined };
  const next = { ...action, problem: undefined, question: undefined, ...unsent, ...move, openKey };
  if (batch.isPrivate && !isOpen(next.state)) {
    next.requested = undefined;
    // It can be tried again, and is then no more certain for having lost its address.
    if (isGuessed(next)) next.isGuess = true;
    next.viaAuthor = undefined;
    next.author = undefined;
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
export async function moveAll<Moving extends Action>(
  tx: QueueWriting,
  batch: Batch,
  actions: Moving[],
  change: (action: Moving) => Move,
): Promise<void> {
  const writes = actions.map((action) => tx.actions.put(moved(batch, action, change(action))));
  await Promise.all([...writes, tx.batches.put(batch)]);
}

/** Whether a failed action's write may have taken effect all the same. */
export function mayHaveArrived({ sentAt, problem }: Action<'failed'>): boolean {
  return sentAt !== undefined && problem.code !== 'conflict' && problem.code !== 'rejected';
}

/** Puts a failed action back in the queue. */
export function anotherTry(action: Action<'failed'>): Move {
  return { state: 'waiting', failures: 0, sentAt: mayHaveArrived(action) ? action.sentAt : undefined };
}

/** Its write may have reached the server. */
export function isInDoubt(action: Action): action is Action<'waiting'> {
  return action.state === 'waiting' && action.sentAt !== undefined;
}

/** One that is in doubt cannot simply be dropped: it stays until the queue has found out. */
export function withdrawal(action: Action, problem?: Problem): Move {
  if (!isInDoubt(action)) return { state: 'cancelled', problem };
  return { state: 'waiting', withdrawn: true, problem: problem ?? action.problem };
}
