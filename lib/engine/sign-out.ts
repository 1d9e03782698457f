import { Failure } from '../blocks/problem.ts';
import { deleteRecordsOf, type StoreName, type Writing, write } from '../store/database.ts';
import { revoke } from './connections/connect.ts';
import type { Context } from './context.ts';
import { deleteBatches } from './queue/history.ts';

/** Removes one connection with its lists and its history, in one transaction, and then revokes its token. */
export async function signOut(
  context: Context,
  connectionId: string,
  deleteMore?: (tx: Writing<StoreName>) => Promise<unknown>,
): Promise<{ revoked: boolean }> {
  const { db } = context;
  const [connection, secret] = await Promise.all([
    db.get('connections', connectionId),
    db.get('secrets', connectionId),
  ]);
  if (!connection) throw new Failure('noConnection');
  await Promise.allSettled(context.features.map((feature) => feature.beforeSignOut?.(connectionId)));
  await write(db, [...db.objectStoreNames], async (tx) => {
    const settings = await tx.settings.get('settings');
    if (settings?.defaultConnectionId === connectionId) {
      const chosen = settings.chosen?.filter((name) => name !== 'defaultConnectionId');
      await tx.settings.put({ ...settings, defaultConnectionId: undefined, chosen }, 'settings');
    }
    const batches = (await tx.batches.getAll()).filter((batch) => batch.connectionId === connectionId);
    await Promise.all([deleteRecordsOf(tx, connectionId), deleteBatches(context, tx, batches), deleteMore?.(tx)]);
  });
  context.sessions.delete(connectionId);
  context.announce({ about: 'everything' });
  return { revoked: await revoke(context, connection, secret) };
}
