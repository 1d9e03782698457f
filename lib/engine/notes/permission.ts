import type { Block } from '../../blocks/model.ts';
import type { Action, Batch } from '../../store/actions.ts';
import { type EndedBlock, isClaimed, isUntouched, type Note } from '../../store/notes.ts';
import { rulesOf } from '../../store/origins.ts';
import { hasValues } from './edit.ts';

/** The note of the block that stands on a target, and that of the last one which ended. */
export interface Notes {
  note?: Note;
  ended?: EndedBlock;
}

/** Whether the block that the batch was asked about has ended since, so that another stands in its place. */
function isLaterBlock(batch: Batch, { note, ended }: Notes, now: number): boolean {
  // An end in the future means that the clock has been set back since.
  if (!ended || ended.endedAt <= batch.createdAt || ended.endedAt > now) return false;
  // Work that was asked for earlier may have made this one in its turn.
  const maker = note?.madeBy?.at(-1);
  return maker === undefined || maker > batch.id;
}

/** Whether the batch's origin lets it edit or lift this block. */
function isAllowed(batch: Batch, action: Action, current: Block, note: Note | undefined): boolean {
  const { mayLift } = rulesOf(batch);
  const { undoOf = '' } = batch;
  if (action.expectNote) return Boolean(note?.editedBy?.includes(undoOf)) && hasValues(note, action.expectNote);
  if (mayLift === 'any' || (action.op !== 'remove' && !batch.isAutomatic)) return true;
  if (!note) return false;
  if (mayLift === 'madeByLists') return isUntouched(current, note);
  if (mayLift === 'expired') return note.expired === true;
  return Boolean(note.madeBy?.includes(undoOf)) && !(isClaimed(note) && undoOf === note.madeBy?.[0]);
}

/** Whether an edit or a removal was asked for this very block, by someone who may ask that. */
export function mayChange(batch: Batch, action: Action, current: Block, { note, ended }: Notes, now: number): boolean {
  const own = note?.remoteId === current.remoteId ? note : undefined;
  return !isLaterBlock(batch, { note: own, ended }, now) && isAllowed(batch, action, current, own);
}
