import type { Database } from '../../store/database.ts';
import { BACKUP_FORMAT, BACKUP_VERSION, BackupError, MAX_BACKUP_BYTES, SECTIONS, type Sections } from './format.ts';

/** One transaction, so that a running import cannot leave a batch at odds with its rows. */
async function readSections(db: Database): Promise<Sections> {
  const tx = db.transaction(SECTIONS);
  const stores = await Promise.all(SECTIONS.map(async (name) => [name, await tx.objectStore(name).getAll()]));
  const all: Sections = Object.fromEntries(stores);
  // Unfinished work from a private window still holds addresses, which must not outlive it.
  const batches = all.batches.filter(({ isPrivate, counts }) => !isPrivate || counts.waiting + counts.asking === 0);
  // A restore that was interrupted may also have left actions without their batch.
  const kept = new Set(batches.map(({ id }) => id));
  return { ...all, batches, actions: all.actions.filter(({ batchId }) => kept.has(batchId)) };
}

/** JSON with one record to a line. The stores that hold tokens and client secrets are never opened. */
export async function writeBackup(db: Database, now: number): Promise<Blob> {
  const sections = await readSections(db);
  const pieces = [`{"format":"${BACKUP_FORMAT}","version":${BACKUP_VERSION},"createdAt":${now}`];
  for (const name of SECTIONS) {
    pieces.push(`,\n"${name}":[`, sections[name].map((record) => `\n${JSON.stringify(record)}`).join(','), ']');
  }
  const file = new Blob([...pieces, '}\n'], { type: 'application/json' });
  if (file.size > MAX_BACKUP_BYTES) throw new BackupError('tooLarge');
  return file;
}
