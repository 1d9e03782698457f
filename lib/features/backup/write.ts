import { type Action, zeroCounts } from '../../store/actions.ts';
import type { BackupPart } from '../../store/backup-part.ts';
import { CHUNK, wholeJob } from '../../store/bulk-jobs.ts';
import type { Database } from '../../store/database.ts';
import { personId } from '../../store/evidence.ts';
import { readAll, readInParts } from '../../store/large-reads.ts';
import { actionFrom, sizeOf } from '../../store/queries.ts';
import { BACKUP_FORMAT, BACKUP_VERSION, BackupError, MAX_BACKUP_BYTES, SECTIONS, type Sections } from './format.ts';

/** The rows of large batches that are accepted, and are not yet actions. */
async function readPacked(db: Database): Promise<Action[]> {
  const packed: Action[] = [];
  for (const job of await db.getAll('bulkJobs')) {
    if (job.type !== 'batch' || !job.batchId) continue;
    const batch = { ...job, id: job.batchId };
    for await (const chunks of readInParts(db, 'chunks', wholeJob(job.id), CHUNK)) {
      for (const { position, drafts = [] } of chunks)
        packed.push(...drafts.map((draft, at) => actionFrom(draft, batch, position + at)));
    }
  }
  return packed;
}

/** Work goes on while this reads, so each batch is counted afresh from the actions that were read. */
async function readHistory(db: Database): Promise<Pick<Sections, 'actions' | 'batches'>> {
  const stored = await readAll(db, 'batches');
  // In this order, a row that is unpacked meanwhile is read twice and not missed.
  const rows = [...(await readPacked(db)), ...(await readAll(db, 'actions'))];
  const distinct = [...new Map(rows.map((action) => [action.id, action])).values()];
  distinct.sort((a, b) => (a.id < b.id ? -1 : 1));
  const actionsOf = Map.groupBy(distinct, ({ batchId }) => batchId);
  const batches = stored
    .filter((batch) => actionsOf.get(batch.id)?.length === sizeOf(batch))
    .map((batch) => {
      const counts = zeroCounts();
      for (const { state } of actionsOf.get(batch.id) ?? []) counts[state] += 1;
      return { ...batch, counts };
    })
    // Unfinished work from a private window still holds addresses, which must not outlive it.
    .filter(({ isPrivate, counts }) => !isPrivate || counts.waiting + counts.asking === 0);
  return { batches, actions: batches.flatMap(({ id }) => actionsOf.get(id) ?? []) };
}

/** From one moment, so that each list has its own rows. */
async function readSubscriptionSections(db: Database): Promise<Omit<BackupPart, 'connections' | 'settings'>> {
  const tx = db.transaction(['groupMarks', 'listShards', 'subscriptions', 'subscriptionGroups']);
  const [poolMarks, editions, stored, pools] = await Promise.all([
    tx.objectStore('groupMarks').getAll(),
    tx.objectStore('listShards').getAll(),
    tx.objectStore('subscriptions').getAll(),
    tx.objectStore('subscriptionGroups').getAll(),
  ]);
  const subscriptions = stored.map(({ version, ...one }) => ({ ...one, edition: version }));
  return { poolMarks, editions, subscriptions, pools };
}

/** Items first: each is then sure to have its person, unless the user has deleted both meanwhile. */
async function readEvidence(db: Database): Promise<Pick<Sections, 'evidence' | 'evidenceItems'>> {
  const [items, evidence] = [await readAll(db, 'evidenceItems'), await readAll(db, 'evidence')];
  const people = new Set(evidence.map(personId));
  return { evidence, evidenceItems: items.filter((item) => people.has(personId(item))) };
}

async function readSections(db: Database, withEvidence: boolean): Promise<Sections> {
  // History first: a block that it calls done is then sure to have its note.
  const history = await readHistory(db);
  const lists = {
    sources: await readAll(db, 'sources'),
    aliases: await readAll(db, 'aliases'),
    blocks: await readAll(db, 'blocks'),
    notes: await readAll(db, 'notes'),
    endedBlocks: await readAll(db, 'endedBlocks'),
    shields: await db.getAll('shields'),
    lastWords: await readAll(db, 'overrides'),
    ...(await readSubscriptionSections(db)),
  };
  const [connections, settings] = await Promise.all([db.getAll('connections'), db.getAll('settings')]);
  // The user may have signed out meanwhile.
  const known = new Set(connections.map(({ id }) => id));
  const owned = Object.entries<{ connectionId: string }[]>({ ...history, ...lists }).map(([name, records]) => [
    name,
    records.filter(({ connectionId }) => known.has(connectionId)),
  ]);
  const evidence = withEvidence ? await readEvidence(db) : { evidence: [], evidenceItems: [] };
  return { connections, settings, ...evidence, ...Object.fromEntries(owned) };
}

/** JSON with one record to a line. The stores that hold tokens and client secrets are never opened. */
export async function writeBackup(db: Database, now: number, withEvidence = false): Promise<Blob> {
  const sections = await readSections(db, withEvidence);
  const chunks = [`{"format":"${BACKUP_FORMAT}","version":${BACKUP_VERSION},"createdAt":${now}`];
  for (const name of SECTIONS) {
    chunks.push(`,\n"${name}":[`, sections[name].map((record) => `\n${JSON.stringify(record)}`).join(','), ']');
  }
  const file = new Blob([...chunks, '}\n'], { type: 'application/json' });
  if (file.size > MAX_BACKUP_BYTES) throw new BackupError('tooLarge');
  return file;
}
