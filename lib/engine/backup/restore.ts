import { Failure } from '../../blocks/problem.ts';
import { type BackupPart, type Writing, write } from '../../store/database.ts';
import { byList, keyOf, withDefaults } from '../../store/queries.ts';
import type { Note, Settings } from '../../store/records.ts';
import type { Context } from '../context.ts';
import { queueLifting } from '../queue/expiry.ts';
import { isOpen } from '../queue/transitions.ts';
import { SECTIONS, type Sections } from './format.ts';

// What this profile already holds always wins, so restoring twice, or after an interruption, does no harm.

type Restoring = Writing<keyof Sections | 'syncs'>;

/** Stores the records whose keys are free, and gives them. */
async function addMissing<Item, Key>(
  store: { getKey(key: Key): Promise<unknown>; put(item: Item): Promise<unknown> },
  items: Item[],
  keyFor: (item: Item) => Key,
): Promise<Item[]> {
  const taken = await Promise.all(items.map((item) => store.getKey(keyFor(item))));
  const missing = items.filter((_, index) => taken[index] === undefined);
  await Promise.all(missing.map((item) => store.put(item)));
  return missing;
}

/** Always-on sites are left to the screen, since each needs the browser's permission. */
async function restoreSettings(tx: Restoring, saved: Settings): Promise<void> {
  const stored = await tx.settings.get('settings');
  const { alwaysOn, neverBlock } = withDefaults(stored);
  const merged = { ...saved, ...stored, alwaysOn, neverBlock: [...new Set([...neverBlock, ...saved.neverBlock])] };
  await tx.settings.put(merged, 'settings');
}

/** A list that this profile has begun to sync is newer than any copy of it. */
async function restoreCache(tx: Restoring, blocks: Sections['blocks']): Promise<void> {
  for (const list of byList(blocks)) {
    if (await tx.syncs.getKey([list[0].connectionId, list[0].kind])) continue;
    const copies = list.map(({ writtenAt: _at, ...block }) => block);
    await addMissing(tx.blocks, copies, (block) => keyOf(block, block.target));
  }
}

function mergeNotes(present: Note, saved: Note): Note {
  const reason = present.reason ?? saved.reason;
  // A note on a later block of the same target takes only the words.
  if (present.remoteId !== saved.remoteId || present.madeBy) return { ...present, reason };
  const { blockedAt, sourceUrl, madeBy, imported } = saved;
  return { ...present, reason, blockedAt, sourceUrl, madeBy, imported };
}

/** Gives the number of batches made for expiries that have passed since the backup. Those start paused too. */
async function restoreNotes(context: Context, tx: Restoring, notes: Note[]): Promise<number> {
  const now = context.now();
  const overdue: Note[] = [];
  const restore = async (saved: Note): Promise<unknown> => {
    const present = await tx.notes.get(keyOf(saved, saved.target));
    if (present) return tx.notes.put(mergeNotes(present, saved));
    if (saved.expiresAt === undefined) return tx.notes.put(saved);
    if (saved.expiresAt > now) {
      context.wakeAt(saved.expiresAt);
      return tx.notes.put(saved);
    }
    if (await tx.blocks.getKey(keyOf(saved, saved.target))) overdue.push(saved);
    return tx.notes.put({ ...saved, expiresAt: undefined, expired: true });
  };
  await Promise.all(notes.map(restore));
  return queueLifting(context, tx, overdue, true);
}

/** Unfinished work may be long out of date, so it comes back paused. Gives the number of such batches. */
async function restoreHistory(tx: Restoring, { actions = [], batches = [] }: BackupPart): Promise<number> {
  await addMissing(
    tx.actions,
    actions.map((action) => (isOpen(action.state) ? { ...action, openKey: keyOf(action, action.target) } : action)),
    ({ id }) => id,
  );
  const added = await addMissing(
    tx.batches,
    batches.map(({ hold: _hold, hasUnseenFailure: _unseen, paused: _paused, ...batch }) =>
      batch.counts.waiting + batch.counts.asking > 0 ? { ...batch, openOn: batch.connectionId, paused: true } : batch,
    ),
    ({ id }) => id,
  );
  return added.filter((batch) => 'paused' in batch).length;
}

/** The user may sign out while a restore runs. */
async function requireConnections(
  tx: Restoring,
  { connections: _all, settings: _own, ...owned }: BackupPart,
): Promise<void> {
  const known = new Set(await tx.connections.getAllKeys());
  const records = Object.values(owned).flatMap((section): { connectionId: string }[] => section ?? []);
  if (records.some(({ connectionId }) => !known.has(connectionId))) throw new Failure('noConnection');
}

export async function restorePart(context: Context, part: BackupPart): Promise<{ paused: number }> {
  const { connections = [], settings = [], sources = [], aliases = [], blocks = [], notes = [] } = part;
  const paused = await write(context.db, [...SECTIONS, 'syncs'], async (tx) => {
    const signedOut = connections.map((connection) => ({ ...connection, signedOut: true }));
    await addMissing(tx.connections, signedOut, ({ id }) => id);
    await requireConnections(tx, part);
    for (const saved of settings) await restoreSettings(tx, saved);
    await addMissing(tx.sources, sources, (source) => keyOf(source, source.source));
    await addMissing(tx.aliases, aliases, (alias): [string, string] => [alias.connectionId, alias.requested]);
    await restoreCache(tx, blocks);
    return (await restoreNotes(context, tx, notes)) + (await restoreHistory(tx, part));
  });
  context.announce({ about: 'everything' });
  return { paused };
}
