import { hasFields } from '../../blocks/model.ts';
import { costsFollows } from '../../kinds/index.ts';
import type { Action, Batch } from '../../store/actions.ts';
import { type FollowCost, isExpiryInDoubt, listOwnership, type Note, type NoteChange } from '../../store/notes.ts';
import { isByHand, isFromList, rulesOf } from '../../store/origins.ts';

// What a finished add or edit makes of its block's note.

/** What an action asks of the note of a block that is there. */
export function askedOfNote(batch: Batch, action: Action): NoteChange {
  return (
    action.noteChange ?? (isByHand(batch) ? { reason: batch.reason || undefined, expiresAt: batch.expiresAt } : {})
  );
}

/** The part of `asked` that would change the note, without what the user has set anew since they asked for this. */
export function changeTo(
  note: Note | undefined,
  asked: NoteChange,
  askedAt: number,
  now: number,
): NoteChange | undefined {
  // A time in the future means that the clock has been set back since.
  const isLater = (setAt = 0): boolean => setAt > askedAt && setAt <= now;
  const change: NoteChange = {};
  const reason = asked.reason?.trim();
  if (reason !== undefined && reason !== (note?.reason ?? '') && !isLater(note?.reasonSetAt)) change.reason = reason;
  const { expiresAt } = asked;
  const isSettled = !note?.expired && (!expiresAt || !isExpiryInDoubt(note));
  const isSame = isSettled && (expiresAt ?? undefined) === note?.expiresAt;
  if (expiresAt !== undefined && !isSame && !isLater(note?.expirySetAt)) change.expiresAt = expiresAt;
  return Object.keys(change).length > 0 ? change : undefined;
}

/** Whether the note still has what an edit gave it. An expiry whose time has come counts as there. */
export function hasValues(note: Note | undefined, { reason, expiresAt }: NoteChange): boolean {
  const hasExpiry =
    expiresAt === undefined || (expiresAt ?? undefined) === note?.expiresAt || (expiresAt && note?.expired);
  return Boolean(hasExpiry) && (reason === undefined || reason === (note?.reason ?? ''));
}

function withChange(note: Note, { reason, expiresAt }: NoteChange, askedAt: number): Note {
  const expiry = {
    expiresAt: expiresAt ?? undefined,
    expirySetAt: askedAt,
    expired: undefined,
    expiryProblem: undefined,
  };
  return {
    ...note,
    ...(reason !== undefined && { reason: reason || undefined, reasonSetAt: askedAt }),
    ...(expiresAt !== undefined && expiry),
  };
}

/** Earlier follows may have ended already, and they may have grown since: both are kept. */
export function joinLosses(earlier: FollowCost, { loss, lostFollows }: FollowCost): FollowCost {
  const both = new Map([...(earlier.lostFollows ?? []), ...(lostFollows ?? [])].map((one) => [one.id, one]));
  const isUnreadable = lostFollows === undefined && (loss !== undefined || earlier.lostFollows === undefined);
  return { loss: loss ?? earlier.loss, lostFollows: isUnreadable ? undefined : [...both.values()] };
}

export function blankNote({ connectionId, kind, target, after }: Action<'done'>): Note {
  return { connectionId, kind, target, remoteId: after?.remoteId };
}

/** The note of a new block. `edited` is what the user wrote on its row while the add was in doubt. */
export function openedNote(batch: Batch, action: Action<'done'>, edited: Note | undefined, now: number): Note {
  const { note: restored, noteChange, after } = action;
  const identity = { ...blankNote(action), ...joinLosses(restored ?? {}, action) };
  if (restored) {
    // An expiry that has passed would lift the block again at once.
    const expiresAt = (restored.expiresAt ?? 0) > now ? restored.expiresAt : undefined;
    const madeBy = [...(restored.madeBy ?? []), batch.id];
    const kept = restored.kept ?? (restored.imported && 'undone');
    const back = { ...restored, expiresAt, expired: undefined, expiryProblem: undefined };
    return { ...back, ...edited, ...identity, madeBy, kept };
  }
  const imported = listOwnership(batch, after?.fields ?? {});
  const note = { ...edited, ...identity, blockedAt: now, sourceUrl: batch.sourceUrl, madeBy: [batch.id], imported };
  const asked = { reason: batch.reason, expiresAt: batch.expiresAt, ...noteChange };
  return withChange(note, changeTo(edited, asked, batch.createdAt, now) ?? {}, batch.createdAt);
}

function keptAfter({ imported, kept }: Note, batch: Batch, { note: restored }: Action<'done'>): Note['kept'] {
  if (!imported || isFromList(batch) || kept === 'blocked') return kept;
  if (!batch.undoOf) return 'edited';
  // A list must not make the same change again.
  if (batch.source !== undefined) return kept ?? 'undone';
  return restored ? restored.kept : kept;
}

/** A block that has been edited by hand stays the editor's, whatever its list does to it later. */
function importedAfter({ imported }: Note, batch: Batch, { before, after }: Action<'done'>): Note['imported'] {
  const isItsList = imported?.source === batch.source || rulesOf(batch).owner === 'allLists';
  return imported && before && after && isItsList && hasFields(before.fields, imported.fields)
    ? { ...imported, fields: after.fields }
    : imported;
}

/** Whether an edit has made a block that ends follows into one that does not. */
export function endsCost({ kind, before, after }: Action<'done'>): boolean {
  return before !== undefined && costsFollows(kind, before.fields, after?.fields);
}

/** The note after an edit, whose `noteChange` is what it really changes. */
export function editedNote(old: Note, batch: Batch, action: Action<'done'>, now: number): Note {
  const { noteChange = {}, note: restored } = action;
  const note = withChange(old, noteChange, batch.createdAt);
  // An undo brings back no expiry that would lift the block at once, and no more certainty than there was.
  const isInDoubt = isExpiryInDoubt(restored) || (note.expiresAt ?? 0) <= now;
  if (batch.undoOf && noteChange.expiresAt && isInDoubt) note.expirySetAt = undefined;
  return {
    ...note,
    ...(endsCost(action) ? { loss: undefined, lostFollows: undefined } : joinLosses(old, action)),
    editedBy: [...(old.editedBy ?? []), batch.id],
    imported: importedAfter(old, batch, action),
    kept: keptAfter(old, batch, action),
  };
}
