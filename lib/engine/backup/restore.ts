import { Failure } from '../../blocks/problem.ts';
import { type BackupPart, PIECE, type Stage, slices } from '../../store/chores.ts';
import { type Writing, write } from '../../store/database.ts';
import { byList, keyOf, withDefaults } from '../../store/queries.ts';
import type { Note, Settings } from '../../store/records.ts';
import type { PoolMarks } from '../../store/subscription-records.ts';
import { poolKey } from '../../store/subscriptions.ts';
import { openStage, stagePieces, takePiece } from '../chores/stage.ts';
import type { Context } from '../context.ts';
import { packMarks, unpackMarks } from '../imports/subscriptions/marks.ts';
import { queueLifting } from '../queue/expiry.ts';
import { isOpen } from '../queue/transitions.ts';
import { SECTIONS, type Sections } from './format.ts';

// What this profile already holds always wins, so restoring twice, or after an interruption, does no harm.

const STORES = [...SECTIONS, 'syncs', 'chores', 'pieces'] as const;
type Restoring = Writing<(typeof STORES)[number]>;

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
    batches.map(({ hold: _hold, hasUnseenFailure: _unseen, paused: _paused, underway: _underway, ...batch }) =>
      batch.counts.waiting + batch.counts.asking > 0 ? { ...batch, openOn: batch.connectionId, paused: true } : batch,
    ),
    ({ id }) => id,
  );
  return added.filter((batch) => 'paused' in batch).length;
}

/** What the user dismissed or kept in either profile holds. Nothing comes back due, so no list acts on old news. */
async function restoreMarks(tx: Restoring, saved: PoolMarks): Promise<void> {
  const [old, present] = [unpackMarks(saved), unpackMarks(await tx.poolMarks.get(poolKey(saved)))];
  const dismissed = new Map([...old.dismissed, ...present.dismissed]);
  await tx.poolMarks.put(packMarks(saved, { ...present, dismissed, kept: new Set([...old.kept, ...present.kept]) }));
}

async function restorePools(context: Context, tx: Restoring, part: BackupPart): Promise<void> {
  const { lastWords = [], poolMarks = [], editions = [], subscriptions = [], pools = [] } = part;
  await addMissing(tx.lastWords, lastWords, (word) => keyOf(word, word.target));
  for (const saved of poolMarks) await restoreMarks(tx, saved);
  // Old rows must not fill the empty shards of a list that is followed here.
  for (const shard of editions)
    if (!(await tx.subscriptions.getKey(shard.subscriptionId))) await tx.editions.put(shard);
  await addMissing(
    tx.subscriptions,
    subscriptions.map((one) => ({ ...one, paused: true })),
    ({ id }) => id,
  );
  for (const saved of pools) {
    const pool = (await tx.pools.get(poolKey(saved))) ?? { ...saved, suggestions: 0 };
    await tx.pools.put({ ...pool, backlog: 'all' });
    context.wakeAt(context.now());
  }
}

/** Gives the number of batches that come back paused. */
async function merge(context: Context, tx: Restoring, part: BackupPart): Promise<number> {
  const { connections = [], settings = [], sources = [], aliases = [], blocks = [], notes = [] } = part;
  const signedOut = connections.map((connection) => ({ ...connection, signedOut: true }));
  await addMissing(tx.connections, signedOut, ({ id }) => id);
  for (const saved of settings) await restoreSettings(tx, saved);
  await addMissing(tx.sources, sources, (source) => keyOf(source, source.source));
  await addMissing(tx.aliases, aliases, (alias): [string, string] => [alias.connectionId, alias.requested]);
  await restoreCache(tx, blocks);
  await restorePools(context, tx, part);
  return (await restoreNotes(context, tx, notes)) + (await restoreHistory(tx, part));
}

function recordsOf(part: BackupPart): object[] {
  return Object.values(part).flat();
}

/** The user may sign out while a restore runs. */
async function withoutOrphans(tx: Restoring, part: BackupPart): Promise<BackupPart> {
  const known = new Set<unknown>(await tx.connections.getAllKeys());
  const isOwned = (record: object): boolean => !('connectionId' in record) || known.has(record.connectionId);
  return Object.fromEntries(Object.entries(part).map(([name, records]) => [name, records.filter(isOwned)]));
}

function piecesOf(part: BackupPart): BackupPart[] {
  return SECTIONS.flatMap((name) => Array.from(slices<object>(part[name] ?? [], PIECE), (some) => ({ [name]: some })));
}

/** Merges one part at once, for a caller that sends a backup part by part. */
export async function restorePart(context: Context, part: BackupPart): Promise<{ paused: number }> {
  let paused = 0;
  for (const piece of piecesOf(part)) {
    await context.rightOfWay.giveWay();
    paused += await write(context.db, [...STORES], async (tx) => {
      const owned = await withoutOrphans(tx, piece);
      if (recordsOf(owned).length < recordsOf(piece).length) throw new Failure('noConnection');
      return merge(context, tx, piece);
    });
  }
  context.announce({ about: 'everything' });
  return { paused };
}

/** Keeps one part out of sight until the whole backup has come. Gives the place for the next. */
export async function stageRestore(context: Context, stage: Stage, part: BackupPart): Promise<Stage> {
  const pieces = piecesOf(part).map((piece): [number, { part: BackupPart }] => [
    recordsOf(piece).length,
    { part: piece },
  ]);
  await stagePieces(context, stage, { type: 'restore', restored: 0 }, pieces);
  return { id: stage.id, position: stage.position + recordsOf(part).length };
}

export async function acceptRestore(context: Context, stage: Stage): Promise<void> {
  await write(context.db, ['chores'], async (tx) => {
    await tx.chores.put({ ...(await openStage(tx, 'restore', stage)), isAccepted: true });
  });
}

/** Merges one piece of an accepted restore. False once there is none. */
export function restoreNext(context: Context, choreId: string): Promise<boolean> {
  return write(context.db, [...STORES], async (tx) => {
    const chore = await tx.chores.get(choreId);
    if (chore?.type !== 'restore') return false;
    const { part = {}, position = 0 } = (await takePiece(tx, choreId)) ?? {};
    if (await tx.chores.getKey(choreId)) await tx.chores.put({ ...chore, restored: position });
    await merge(context, tx, await withoutOrphans(tx, part));
    return true;
  });
}
