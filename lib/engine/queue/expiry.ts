import { CHUNK } from '../../store/bulk-jobs.ts';
import { write } from '../../store/database.ts';
import { byList } from '../../store/queries.ts';
import type { Context } from '../context.ts';
import { storeBatch } from './batches.ts';

/** A note and its removal are stored together, so more than this become several batches. */
const MOST_AT_ONCE = 5 * CHUNK;

/** Queues the removal of every block whose time is up, and books a wake-up for the next. */
export async function liftExpired(context: Context): Promise<void> {
  const now = context.now();
  const first = await context.db.getFromIndex('notes', 'expiresAt', IDBKeyRange.lowerBound(0));
  if (first?.expiresAt === undefined) return;
  if (first.expiresAt > now) return context.wakeAt(first.expiresAt);

  await write(context.db, ['notes', 'batches', 'actions'], async (tx) => {
    const due = await tx.notes.index('expiresAt').getAll(IDBKeyRange.upperBound(now), MOST_AT_ONCE);
    for (const list of byList(due)) {
      const [{ connectionId, kind }] = list;
      const drafts = list.map(({ target, remoteId }) => ({ op: 'remove', target, remoteId }) as const);
      await storeBatch(context, tx, { connectionId, kind, origin: 'expiry', urgent: false }, drafts);
    }
    await Promise.all(due.map((note) => tx.notes.put({ ...note, expiresAt: undefined, expired: true })));
  });
  context.announce({ about: 'queue' });
  await liftExpired(context);
}
