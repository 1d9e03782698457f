import { Failure } from '../../blocks/problem.ts';
import { inSteps } from '../../engine/bulk/runner.ts';
import { openStage, stageChunks, takeChunk } from '../../engine/bulk/stage.ts';
import type { Context } from '../../engine/context.ts';
import type { Feature } from '../../engine/feature.ts';
import { isOpen } from '../../engine/queue/transitions.ts';
import type { BackupPart } from '../../store/backup-part.ts';
import { CHUNK, type RestoreJob, type Stage, slices } from '../../store/bulk-jobs.ts';
import { type StoreName, type Writing, write } from '../../store/database.ts';
import { byList, keyOf, withDefaults } from '../../store/queries.ts';
import type { Settings } from '../../store/records.ts';
import type { GroupMarks } from '../../store/subscription-records.ts';
import { groupKey } from '../../store/subscriptions.ts';
import { restoreEvidence } from '../evidence/restore.ts';
import { restoreShields } from '../shield/restore.ts';
import { packMarks, unpackMarks } from '../subscriptions/marks.ts';
import { SECTIONS, type Sections } from './format.ts';
import { restoreNote } from './restore-notes.ts';

// What this profile already holds always wins, so restoring twice, or after an interruption, does no harm.

type Restoring = Writing<StoreName>;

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

/** Only what the user has chosen here wins. Always-on sites are left to the screen, since each needs a permission. */
async function restoreSettings(tx: Restoring, saved: Settings): Promise<void> {
  const stored = withDefaults(await tx.settings.get('settings'));
  const own = Object.entries(stored).filter(([name]) => stored.chosen?.includes(name));
  const neverBlock = [...new Set([...stored.neverBlock, ...saved.neverBlock])];
  const { alwaysOn } = stored;
  const chosen = saved.chosen ? [...new Set([...(stored.chosen ?? []), ...saved.chosen])] : stored.chosen;
  const defaultConnectionId = saved.defaultConnectionId ?? stored.defaultConnectionId;
  const merged = { ...stored, ...saved, defaultConnectionId, ...Object.fromEntries(own), alwaysOn, neverBlock, chosen };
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
async function restoreMarks(tx: Restoring, saved: GroupMarks): Promise<void> {
  const [old, present] = [unpackMarks(saved), unpackMarks(await tx.groupMarks.get(groupKey(saved)))];
  const dismissed = new Map([...old.dismissed, ...present.dismissed]);
  await tx.groupMarks.put(packMarks(saved, { ...present, dismissed, kept: new Set([...old.kept, ...present.kept]) }));
}

async function restoreSubscriptions(context: Context, tx: Restoring, part: BackupPart): Promise<void> {
  const { lastWords: overrides = [], poolMarks: marks = [], editions: shards = [], pools: groups = [] } = part;
  await addMissing(tx.overrides, overrides, (one) => keyOf(one, one.target));
  for (const saved of marks) await restoreMarks(tx, saved);
  // Old rows must not fill the empty shards of a list that is followed here.
  for (const shard of shards)
    if (!(await tx.subscriptions.getKey(shard.subscriptionId))) await tx.listShards.put(shard);
  const paused = (part.subscriptions ?? []).map(({ edition, ...one }) => ({ ...one, version: edition, paused: true }));
  await addMissing(tx.subscriptions, paused, ({ id }) => id);
  for (const saved of groups) {
    const group = (await tx.subscriptionGroups.get(groupKey(saved))) ?? { ...saved, suggestions: 0 };
    await tx.subscriptionGroups.put({ ...group, backlog: 'all' });
    context.wakeAt(context.now());
  }
}

/** Gives the number of batches that come back paused. */
async function merge(context: Context, tx: Restoring, part: BackupPart): Promise<number> {
  const {
    connections = [],
    settings = [],
    sources = [],
    aliases = [],
    blocks = [],
    endedBlocks = [],
    notes = [],
  } = part;
  const signedOut = connections.map((connection) => ({ ...connection, signedOut: true, isRestored: true }));
  await addMissing(tx.connections, signedOut, ({ id }) => id);
  for (const saved of settings) await restoreSettings(tx, saved);
  await addMissing(tx.sources, sources, (source) => keyOf(source, source.source));
  await addMissing(tx.aliases, aliases, (alias): [string, string] => [alias.connectionId, alias.requested]);
  await restoreCache(tx, blocks);
  await restoreSubscriptions(context, tx, part);
  await Promise.all(notes.map((note) => restoreNote(context, tx, note)));
  await addMissing(tx.endedBlocks, endedBlocks, (ended) => keyOf(ended, ended.target));
  await restoreEvidence(tx, part);
  await restoreShields(tx, part.shields ?? [], context.now());
  if (part.shields?.length) context.wakeAt(context.now());
  return restoreHistory(tx, part);
}

function recordsOf(part: BackupPart): object[] {
  return Object.values(part).flat();
}

/** The user may sign out while a restore runs. Evidence needs no connection. */
async function withoutOrphans(tx: Restoring, part: BackupPart): Promise<BackupPart> {
  const known = new Set<unknown>(await tx.connections.getAllKeys());
  const isOwned = (record: object): boolean => !('connectionId' in record) || known.has(record.connectionId);
  const { evidence = [], evidenceItems = [] } = part;
  const owned = Object.entries(part).map(([name, records]) => [name, records.filter(isOwned)]);
  return { ...Object.fromEntries(owned), evidence, evidenceItems };
}

function chunksOf(part: BackupPart): BackupPart[] {
  return SECTIONS.flatMap((name) => Array.from(slices<object>(part[name] ?? [], CHUNK), (some) => ({ [name]: some })));
}

/** Merges one part at once, for a caller that sends a backup part by part. */
export async function restorePart(context: Context, part: BackupPart): Promise<{ paused: number }> {
  let paused = 0;
  for (const chunk of chunksOf(part)) {
    paused += await write(context.db, [...context.db.objectStoreNames], async (tx) => {
      const owned = await withoutOrphans(tx, chunk);
      if (recordsOf(owned).length < recordsOf(chunk).length) throw new Failure('noConnection');
      return merge(context, tx, chunk);
    });
  }
  context.announce({ about: 'everything' });
  return { paused };
}

/** Keeps one part out of sight until the whole backup has come. Gives the place for the next. */
export function stageRestore(context: Context, stage: Stage, part: BackupPart): Promise<Stage> {
  const chunks = chunksOf(part).map((chunk) => ({ size: recordsOf(chunk).length, part: chunk }));
  return stageChunks(context, stage, { type: 'restore', restored: 0 }, chunks);
}

export async function acceptRestore(context: Context, stage: Stage): Promise<void> {
  await write(context.db, ['bulkJobs'], async (tx) => {
    await tx.bulkJobs.put({ ...(await openStage(tx, 'restore', stage)), isAccepted: true });
  });
}

/** Merges one chunk of an accepted restore. False once there is none. */
function restoreNext(context: Context, jobId: string): Promise<boolean> {
  return write(context.db, [...context.db.objectStoreNames], async (tx) => {
    const job = await tx.bulkJobs.get(jobId);
    if (job?.type !== 'restore') return false;
    const { part = {}, position = 0 } = (await takeChunk(tx, jobId)) ?? {};
    if (await tx.bulkJobs.getKey(jobId)) await tx.bulkJobs.put({ ...job, restored: position });
    await merge(context, tx, await withoutOrphans(tx, part));
    return true;
  });
}

export function backupFeature(context: Context): Feature {
  async function restore({ id }: RestoreJob): Promise<void> {
    await inSteps(context, () => restoreNext(context, id));
    context.announce({ about: 'everything' });
  }
  return { bulkJobs: { restore } };
}
