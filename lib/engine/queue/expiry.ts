import { write } from '../../store/database.ts';
import { keyOf } from '../../store/queries.ts';
import type { Context } from '../context.ts';
import { storeBatch } from './submit.ts';

/** Queues the removal of every block whose time is up, and books a wake-up for the next. */
export async function liftExpired(context: Context): Promise<void> {
  const now = context.now();
  const first = await context.db.getFromIndex('notes', 'expiresAt', IDBKeyRange.lowerBound(0));
  if (first?.expiresAt === undefined) return;
  if (first.expiresAt > now) return context.wakeAt(first.expiresAt);

  await write(context.db, ['notes', 'batches', 'actions'], async (tx) => {
    const notes = tx.objectStore('notes');
    const due = await notes.index('expiresAt').getAll(IDBKeyRange.upperBound(now));
    for (const group of Map.groupBy(due, (note) => keyOf(note, '').join(' ')).values()) {
      const [{ connectionId, kind }] = group as [(typeof group)[number]];
      const drafts = group.map(({ target, remoteId }) => ({ op: 'remove', target, remoteId }) as const);
      await storeBatch(context, tx, { connectionId, kind, origin: 'expiry', urgent: false }, drafts);
    }
    await Promise.all(due.map((note) => notes.put({ ...note, expiresAt: undefined, expired: true })));
  });
  context.announce({ about: 'queue' });
  await liftExpired(context);
}
