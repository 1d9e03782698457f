import type { Batch } from '../../store/actions.ts';
import { CHUNK } from '../../store/bulk-jobs.ts';
import { readOpenBatches } from '../../store/queries.ts';
import { type Context, WATCHDOG } from '../context.ts';
import { writeWithFeatures } from '../feature.ts';
import { skipped } from './attempt.ts';
import { actionsIn } from './controls.ts';
import { SETTLING_STORES, storeOutcome } from './settle.ts';
import { withOriginal } from './undo.ts';

// An edit of notes alone is an action like any other, but it waits for no server, no sign-in and no other work.

/** Settles one chunk of a batch's actions. Gives their targets. */
function editSome(context: Context, { id: batchId }: Batch): Promise<string[]> {
  return writeWithFeatures(context, SETTLING_STORES, async (tx, eachFeature) => {
    const batch = await tx.batches.get(batchId);
    const actions = batch?.paused || batch?.underway ? [] : await actionsIn(tx, { batchId }, ['waiting'], CHUNK);
    for (const action of actions) {
      const tried = action.undoOf ? withOriginal(action, await tx.actions.get(action.undoOf)) : action;
      const outcome = skipped(tried ? 'already' : 'nothingToUndo');
      await storeOutcome(context, tx, eachFeature, { tried: tried ?? action, outcome });
    }
    return actions.map(({ target }) => target);
  });
}

export async function editNotes(context: Context): Promise<void> {
  for (const batch of (await readOpenBatches(context.db)).filter(({ isLocal }) => isLocal)) {
    const { connectionId, kind, urgent } = batch;
    context.wakeAt(context.now() + WATCHDOG);
    for (let isMore = true; isMore; ) {
      const targets = await context.inTurn(urgent, () => editSome(context, batch));
      isMore = targets.length === CHUNK;
      context.announce({ about: 'queue' }, isMore);
      context.announce({ about: 'list', connectionId, kind, targets }, isMore);
    }
  }
}
