import { type Control, ROW_CONTROLS, type Selection } from '../../store/actions.ts';
import { type ControlChore, PIECE, slices } from '../../store/chores.ts';
import { write } from '../../store/database.ts';
import { eachLoad } from '../../store/large-reads.ts';
import { sizeOf, wholeBatch } from '../../store/queries.ts';
import { type Context, newId } from '../context.ts';
import { answer, cancel, editExisting, markSeen, retry, setPaused, withBatch } from './controls.ts';
import { followAgain, followTheRest } from './follow-again.ts';
import { takeMilder } from './sequels.ts';
import { undo, undoInPieces } from './undo.ts';

/** Each takes one transaction. */
const CONTROLS: Record<Control, (context: Context, selection: Selection) => Promise<unknown>> = {
  confirm: (context, selection) => answer(context, selection, true),
  decline: (context, selection) => answer(context, selection, false),
  cancel,
  retry,
  editExisting,
  undo,
  followAgain: followTheRest,
  instead: takeMilder,
  pause: (context, { batchId }) => setPaused(context, batchId, true),
  resume: (context, { batchId }) => setPaused(context, batchId, false),
  seen: (context, { batchId }) => markSeen(context, batchId),
};

/** Does what the user pressed. On many actions it stops their batch at once, and leaves the rest to a chore. */
export async function press(context: Context, pressed: Control, selection: Selection): Promise<void> {
  const rowControl = ROW_CONTROLS.find((one) => one === pressed);
  if (rowControl) context.rightOfWay.claim();
  const batch = await context.db.get('batches', selection.batchId);
  if (!batch) return;
  if (pressed === 'followAgain' && batch.origin !== 'followAgain') {
    const batchId = batch.followedAgainBy;
    return batchId && batchId > batch.id ? press(context, pressed, { batchId }) : followAgain(context, batch);
  }
  if (!rowControl || (selection.actionIds?.length ?? sizeOf(batch)) <= PIECE) {
    await CONTROLS[pressed](context, selection);
    return;
  }
  await withBatch(context, batch.id, async (tx, latest) => {
    await tx.chores.add({ ...selection, type: 'control', id: newId(context), control: rowControl });
    await tx.batches.put({ ...latest, underway: rowControl });
  });
}

async function* eachPiece({ db, rightOfWay }: Context, { batchId, actionIds }: Selection): AsyncGenerator<Selection> {
  const all = async function* (): AsyncGenerator<string[]> {
    for await (const actions of eachLoad(db, 'actions', wholeBatch(batchId), PIECE)) yield actions.map(({ id }) => id);
  };
  for await (const ids of actionIds ? slices(actionIds.toSorted(), PIECE) : all()) {
    await rightOfWay.giveWay();
    yield { batchId, actionIds: ids };
  }
}

export async function controlInPieces(context: Context, chore: ControlChore): Promise<void> {
  const { id, batchId, actionIds, control: pressed } = chore;
  if (!(await context.db.getKey('chores', id))) return;
  const pieces = eachPiece(context, chore);
  if (pressed === 'undo') await undoInPieces(context, chore, pieces);
  else for await (const piece of pieces) await CONTROLS[pressed](context, piece);

  await write(context.db, ['chores', 'batches'], async (tx) => {
    await tx.chores.delete(id);
    const [batch, chores] = await Promise.all([tx.batches.get(batchId), tx.chores.getAll()]);
    if (!batch) return;
    const next = chores.find((other): other is ControlChore => other.type === 'control' && other.batchId === batchId);
    // What is still in doubt has to be looked into.
    if (!actionIds && (pressed === 'cancel' || pressed === 'undo')) batch.paused = undefined;
    await tx.batches.put({ ...batch, underway: next?.control });
  });
}
