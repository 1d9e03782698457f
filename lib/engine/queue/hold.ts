import type { Problem } from '../../blocks/problem.ts';
import type { Action, Batch, WriteRequest } from '../../store/actions.ts';
import type { Context } from '../context.ts';
import { type Move, moveAll, type QueueWriting } from './transitions.ts';

// A suspension is the one write that destroys data, so one that a click sets going can be cancelled for a moment.

export const HOLD_TIME = 10_000;

/** Why `request` must wait, if it is an agreed suspension. */
export function holdOn({ now }: Context, { fields, consent }: WriteRequest): Problem | undefined {
  const suspends = fields?.severity === 'suspend' && consent?.warnings.includes('suspend');
  return suspends ? { code: 'held', since: now(), retryAt: now() + HOLD_TIME } : undefined;
}

/** As `moveAll`, for a click that puts actions back in the queue. */
export function requeue<Moving extends Action>(
  context: Context,
  tx: QueueWriting,
  batch: Batch,
  actions: Moving[],
  change: (action: Moving) => Move,
): Promise<void> {
  return moveAll(tx, batch, actions, (action) => {
    const move = change(action);
    // Cancel could not stop one that may have arrived already.
    const mayHold = actions.length === 1 && move.state === 'waiting' && move.sentAt === undefined;
    return mayHold ? { ...move, problem: holdOn(context, { ...action, ...move }) } : move;
  });
}
