import type { Block } from '../../blocks/model.ts';
import type { Attempt } from '../../engine/queue/attempt.ts';
import { type Action, type Batch, isFromList, problemIn } from '../../store/actions.ts';
import type { Writing } from '../../store/database.ts';
import { isUntouched, keyOf } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import type { UserOverride } from '../../store/subscription-records.ts';

// How the queue keeps the user's override on a target, and holds subscriptions to it.

export function override(
  { connectionId, kind }: ListKey,
  target: string,
  said: UserOverride['said'],
  at: number,
): UserOverride {
  return { connectionId, kind, target, said, at };
}

/** Whether a subscription's add would put back what the user lifted. A review may, if it came after. */
export async function isLiftedSince({ context, batch, action }: Attempt): Promise<boolean> {
  if (batch.origin !== 'subscription') return false;
  const word = await context.db.get('overrides', keyOf(action, action.target));
  // A review saw the name that was asked for, and not the one that it resolved to.
  const isUnseen = batch.isAutomatic || action.requested !== undefined;
  return word?.said === 'lifted' && (isUnseen || word.at > batch.createdAt);
}

/** Whether a subscription's removal or unasked edit has met a block that is not, or no longer, a list's. */
export async function isTakenFromLists({ context: { db }, batch, action }: Attempt, current: Block): Promise<boolean> {
  if (batch.origin !== 'subscription' || (action.op !== 'remove' && !batch.isAutomatic)) return false;
  const key = keyOf(action, action.target);
  const [note, word] = await Promise.all([db.get('notes', key), db.getKey('overrides', key)]);
  return word !== undefined || !isUntouched(current, note);
}

/** Whether it found a block in place, which the user has thereby asked for themselves. */
function metBlock(action: Action): boolean {
  const problem = problemIn(action);
  return action.op === 'add' && (problem?.code === 'already' || problem?.existing?.target === action.target);
}

/** Stores what a try says of the user's wishes. `vanished` are the targets that it found no longer blocked. */
export async function storeOverrides(
  { overrides, notes }: Writing<'overrides' | 'notes'>,
  batch: Batch,
  action: Action,
  vanished: string[],
  now: number,
): Promise<void> {
  const { op, target } = action;
  const key = keyOf(action, target);
  const isDone = action.state === 'done';
  const isRemoved = isDone && op === 'remove';
  const lifted = new Set(isRemoved ? [target, ...vanished] : vanished);
  // Another removal came first, but the user wanted it gone too.
  if (op === 'remove' && !isFromList(batch) && problemIn(action)?.code === 'notBlocked') lifted.add(target);
  if (isRemoved && isFromList(batch)) {
    lifted.clear();
    // While its answer was lost, a sync may have taken this removal for another app's.
    if ((await overrides.get(key))?.said === 'lifted') await overrides.delete(key);
  }
  await Promise.all(Array.from(lifted, (one) => overrides.put(override(action, one, 'lifted', now))));

  if (isDone && op === 'add') await overrides.delete(key);
  const isWanted = isDone ? op === 'add' || op === 'update' : metBlock(action);
  if (isWanted && !isFromList(batch) && (await notes.get(key))?.imported)
    await overrides.put(override(action, target, 'kept', now));
}
