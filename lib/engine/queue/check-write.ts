import type { Block } from '../../blocks/model.ts';
import { rulesOf } from '../../store/origins.ts';
import { isUntouched, keyOf } from '../../store/queries.ts';
import { type Attempt, type Outcome, skipped } from './attempt.ts';

/** Whether the batch's origin lets it edit or lift this block. */
async function mayChange({ context, batch, action }: Attempt, current: Block): Promise<boolean> {
  const { mayLift } = rulesOf(batch);
  if (mayLift === 'any' || (action.op !== 'remove' && !batch.isAutomatic)) return true;
  const note = await context.db.get('notes', keyOf(action, action.target));
  if (!note || note.remoteId !== current.remoteId) return false;
  if (mayLift === 'madeByLists') return isUntouched(current, note);
  return Boolean(mayLift === 'expired' ? note.expired : note.madeBy?.includes(batch.undoOf ?? ''));
}

/** How the action ends, if a feature or its origin forbids its write. `current` is the block that it would change. */
export async function checkWrite(attempt: Attempt, current?: Block, isLeaving = false): Promise<Outcome | undefined> {
  const { context, batch, action } = attempt;
  for (const feature of context.features) {
    const refusal = await feature.checkWrite?.({ batch, action, current, isLeaving });
    if (refusal) return refusal;
  }
  return current && !(await mayChange(attempt, current)) ? skipped('editedSince') : undefined;
}
