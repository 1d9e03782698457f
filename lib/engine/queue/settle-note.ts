import { type Action, type Batch, type Progress, problemIn } from '../../store/actions.ts';
import type { Note } from '../../store/notes.ts';
import { isExpiry, isFromList } from '../../store/origins.ts';
import { asBlock, keyOf } from '../../store/queries.ts';
import type { Context } from '../context.ts';
import { type Closing, closedBy, closeEndedElsewhere, closeNote, offerFollows } from '../notes/close.ts';
import { askedOfNote, blankNote, changeTo, editedNote, endsCost, openedNote } from '../notes/edit.ts';
import { mayChange } from '../notes/permission.ts';
import { type Observed, skipped } from './attempt.ts';
import { superseded } from './supersede.ts';
import { type Move, moveAll } from './transitions.ts';

// The part of settling an action that concerns its block's note.

/** A note that was begun while an add was in doubt is that of the add's own block. */
function wasBegunAfter(note: Note, { batchId, sentAt = Infinity }: Action<'waiting'>): boolean {
  const { madeBy, editedBy: [first = ''] = [], reasonSetAt = Infinity, expirySetAt = Infinity } = note;
  return !madeBy && first > batchId && Math.min(reasonSetAt, expirySetAt) >= sentAt;
}

/** Stores what a try saw on the server. Gives the targets whose block has left the cache. */
export async function storeObserved(
  context: Context,
  tx: Closing,
  batch: Batch,
  tried: Action<'waiting'>,
  outcome: Progress,
  observed: Observed,
): Promise<string[]> {
  const { connectionId, kind, id: actionId } = tried;
  const now = context.now();
  const isDone = outcome.state === 'done';
  const removed: string[] = [];
  const endedElsewhere: string[] = [];
  for (const [target, block] of observed) {
    const [cached, note] = await Promise.all([tx.blocks.get(keyOf(tried, target)), tx.notes.get(keyOf(tried, target))]);
    const own = isDone && target === tried.target ? tried.op : undefined;
    const known = cached ?? note;
    const isMadeAnew = own === 'add' && note !== undefined && !wasBegunAfter(note, tried);
    const isReplaced = known !== undefined && known.remoteId !== (block ?? tried.before)?.remoteId;
    if (cached && !block) removed.push(target);
    if (own === 'remove' && !isReplaced)
      await closeNote(tx, tried, target, { endedAt: now, endedBy: batch.origin, actionId }, tried.before);
    else if (known && (!block || isReplaced || isMadeAnew)) endedElsewhere.push(target);
  }
  await closeEndedElsewhere(context, tx, tried, endedElsewhere);
  for (const [, block] of observed) if (block) await tx.blocks.put({ ...block, connectionId, kind, writtenAt: now });
  return removed;
}

/** An action that found its block as it wanted it still has to change the note, if it asks for that. */
export async function asNoteEdit(
  context: Context,
  tx: Closing,
  batch: Batch,
  tried: Action<'waiting'>,
): Promise<Move | undefined> {
  const key = keyOf(tried, tried.target);
  const [cached, note, ended] = await Promise.all([tx.blocks.get(key), tx.notes.get(key), tx.endedBlocks.get(key)]);
  if (!cached) return skipped('notBlocked');
  const block = asBlock(cached);
  if (!changeTo(note, askedOfNote(batch, tried), batch.createdAt, context.now())) return undefined;
  const wasBlocked = tried.op === 'add' || undefined;
  if (!wasBlocked && !mayChange(batch, tried, block, { note, ended }, context.now())) return skipped('editedSince');
  return { state: 'done', op: 'update', fields: {}, before: block, after: block, wasBlocked };
}

/** The removal that an earlier expiry queued must not outlast it, even as a question. */
async function withdrawExpiry(tx: Closing, action: Action): Promise<void> {
  for (const open of await tx.actions.index('openKey').getAll(keyOf(action, action.target))) {
    const batch = await tx.batches.get(open.batchId);
    if (batch && isExpiry(batch)) await moveAll(tx, batch, [open], superseded);
  }
}

async function settleEdit(
  context: Context,
  tx: Closing,
  batch: Batch,
  action: Action<'done'>,
  found?: Note,
): Promise<Note> {
  const old = found ?? blankNote(action);
  action.noteChange = changeTo(old, askedOfNote(batch, action), batch.createdAt, context.now());
  const note = editedNote(old, batch, action, context.now());
  action.note = old;
  if (endsCost(action) && (old.loss || old.lostFollows))
    action.undone = { loss: old.loss, lostFollows: old.lostFollows };
  if (old.expired && !note.expired) await withdrawExpiry(tx, action);
  return note;
}

/** Whether it found a block in place, which the user has thereby asked for themselves. */
function hasMetBlock(action: Action): boolean {
  const problem = problemIn(action);
  return action.op === 'add' && (problem?.code === 'already' || problem?.existing?.target === action.target);
}

async function noteAfter(context: Context, tx: Closing, batch: Batch, action: Action): Promise<Note | undefined> {
  const key = keyOf(action, action.target);
  const old = await tx.notes.get(key);
  if (action.state !== 'done') {
    if (old?.imported && !isFromList(batch) && hasMetBlock(action)) return { ...old, kept: 'blocked' };
    const isRefused = action.state === 'failed' && old?.expired && isExpiry(batch);
    return isRefused ? { ...old, expiryProblem: action.problem } : undefined;
  }
  if (action.op === 'add') return openedNote(batch, action, old, context.now());
  if (action.op === 'update') return settleEdit(context, tx, batch, action, old);
  const ended = action.op === 'remove' && (await tx.endedBlocks.get(key));
  if (ended && ended.actionId === action.id) Object.assign(action, closedBy(ended));
  return undefined;
}

/** Brings the note in step with an action, and gives the action what its undo will need. True if the note changed. */
export async function settleNote(context: Context, tx: Closing, batch: Batch, action: Action): Promise<boolean> {
  const note = await noteAfter(context, tx, batch, action);
  if (action.state === 'done') await offerFollows(tx, batch, action);
  if (!note) return false;
  await tx.notes.put(note);
  if (note.expiresAt) context.wakeAt(note.expiresAt);
  return true;
}
