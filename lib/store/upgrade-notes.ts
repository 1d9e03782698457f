import { KIND_RULES } from '../kinds/index.ts';
import type { Action, Batch } from './actions.ts';
import type { EndedBlock, Note } from './notes.ts';
import type { CachedBlock, ListKey } from './records.ts';
import type { UserOverride } from './subscription-records.ts';

// Up to version 5 of the database and version 4 of a backup, a note outlasted its block, and held neither the block's
// lost follows nor that the user had made it their own.

export interface OldRecords {
  blocks: CachedBlock[];
  notes: Note[];
  overrides: UserOverride[];
  batches: Batch[];
  actions: Action[];
}

type Keyed = ListKey & { target: string };

const nameOf = ({ connectionId, kind, target }: Keyed): string => `${kind} ${target} ${connectionId}`;
const byName = <Item extends Keyed>(items: Item[]): Map<string, Item> =>
  new Map(items.map((one) => [nameOf(one), one]));

/** Whether an expiry was surely set for the block that stands, by a change that was not taken back. */
function isExpirySure(note: Note, block: CachedBlock, makers: Batch[]): boolean {
  const { hasOwnIds, editable } = KIND_RULES[note.kind];
  // A row that a sync dropped and stored again has lost the time of our own write.
  const isSameBlock = hasOwnIds || (note.blockedAt !== undefined && block.writtenAt === note.blockedAt);
  // An edit's expiry stayed when the edit was undone or cancelled.
  const isMeant = !editable || makers.some(({ expiresAt }) => expiresAt !== undefined && expiresAt === note.expiresAt);
  return isSameBlock && isMeant;
}

interface Upgraded {
  /** In the old order. One that has not changed is the same object. */
  notes: Note[];
  endedBlocks: EndedBlock[];
  /** Notes whose block is not in the cache. It has ended, or its account is suspended. */
  unchecked: Note[];
}

export function upgradeNotes(old: OldRecords): Upgraded {
  const [blocks, notes, overrides] = [byName(old.blocks), byName(old.notes), byName(old.overrides)];
  const batches = new Map(old.batches.map((batch) => [batch.id, batch]));
  const done = old.actions.filter((action) => action.state === 'done');
  const costly = Map.groupBy(
    done.filter(({ loss, lostFollows }) => loss || lostFollows?.length),
    nameOf,
  );

  function withLosses(note: Note): Note {
    const made = costly
      .get(nameOf(note))
      ?.findLast(({ batchId, after }) =>
        KIND_RULES[note.kind].hasOwnIds ? after?.remoteId === note.remoteId : note.madeBy?.includes(batchId),
      );
    return made ? { ...note, loss: made.loss, lostFollows: made.lostFollows } : note;
  }

  function upgraded(note: Note): Note {
    const [block, said] = [blocks.get(nameOf(note)), overrides.get(nameOf(note))?.said];
    const whole = withLosses(note);
    if (!block || block.remoteId !== note.remoteId || said === 'lifted') return { ...whole, kept: 'missing' };
    const makers = note.madeBy?.flatMap((id) => batches.get(id) ?? []) ?? [];
    const owned: Note =
      said === 'kept' ? { ...whole, kept: makers.some(({ undoOf }) => undoOf) ? 'undone' : 'edited' } : whole;
    const isSure = (note.expiresAt || note.expired) && isExpirySure(note, block, makers);
    return isSure ? { ...owned, expirySetAt: note.blockedAt ?? 0 } : owned;
  }

  function closed({ id, batchId, note, before, ...action }: Action<'done'>): EndedBlock[] {
    const batch = batches.get(batchId);
    if (!batch || !note || !before || blocks.has(nameOf(action)) || notes.has(nameOf(action))) return [];
    const whole = withLosses(note);
    // The others hold nothing that History lacks, and a large import's undo leaves very many.
    if (!whole.reason && !whole.lostFollows?.length) return [];
    const isFollowedAgain = batch.followedAgainBy !== undefined;
    return [
      { ...whole, block: before, endedAt: batch.createdAt, endedBy: batch.origin, actionId: id, isFollowedAgain },
    ];
  }

  return {
    notes: old.notes.map(upgraded),
    endedBlocks: [...byName(done.filter(({ op }) => op === 'remove')).values()].flatMap(closed),
    unchecked: old.notes.filter(
      (note) => blocks.get(nameOf(note))?.remoteId !== note.remoteId || !blocks.has(nameOf(note)),
    ),
  };
}
