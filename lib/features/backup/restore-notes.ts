import type { Context } from '../../engine/context.ts';
import { KIND_RULES } from '../../kinds/index.ts';
import type { Writing } from '../../store/database.ts';
import type { Note } from '../../store/notes.ts';
import { keyOf } from '../../store/queries.ts';

type Restoring = Writing<'blocks' | 'notes' | 'endedBlocks' | 'syncs'>;

function merged(present: Note, saved: Note): Note {
  // A note on a later block of the same target takes only the words.
  const isLater = present.remoteId !== saved.remoteId || present.madeBy !== undefined;
  const reason = present.reasonSetAt === undefined ? (present.reason ?? saved.reason) : present.reason;
  if (isLater) return { ...present, reason };
  const { blockedAt, sourceUrl, madeBy, imported, loss, lostFollows } = saved;
  const kept = present.kept ?? saved.kept ?? (imported && 'edited');
  return { loss, lostFollows, ...present, reason, blockedAt, sourceUrl, madeBy, imported, kept };
}

/**
 * Nothing is known of the time since the backup. Only a block's own id can show that it was not lifted and made again,
 * so any other expiry asks before it lifts, and so does one that has passed.
 */
function withExpiryInDoubt(saved: Note, now: number): Note {
  const isSure = KIND_RULES[saved.kind].hasOwnIds && (saved.expiresAt ?? 0) > now;
  const { expirySetAt: _at, ...inDoubt } = saved;
  return isSure ? saved : inDoubt;
}

export async function restoreNote(context: Context, tx: Restoring, saved: Note): Promise<void> {
  const { connectionId, kind, target, remoteId, expiresAt, madeBy = [], editedBy = [] } = saved;
  const key = keyOf(saved, target);
  const [present, ended, block, sync] = await Promise.all([
    tx.notes.get(key),
    tx.endedBlocks.get(key),
    tx.blocks.get(key),
    tx.syncs.get([connectionId, kind]),
  ]);
  // This profile has seen its block end. Ids sort by time.
  if (ended && [...madeBy, ...editedBy].every((id) => id < ended.actionId)) return;
  await tx.notes.put(present ? merged(present, saved) : withExpiryInDoubt(saved, context.now()));
  if (present) return;
  if (expiresAt) context.wakeAt(expiresAt);
  if (!sync || (block && block.remoteId === remoteId)) return;
  await tx.syncs.put({ ...sync, hasUncheckedNotes: true });
  context.wakeAt(context.now());
}
