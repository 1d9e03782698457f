import { openDB } from 'idb';
import { Failure } from '../blocks/problem.ts';
import { abort, DATABASE_NAME, DATABASE_VERSION, type Database } from './database.ts';
import { MIGRATIONS } from './migrations.ts';

/**
 * Opens the database, and upgrades it wholly or not at all. Only the background may: after an update, a page can be
 * newer than the background that is running. `onLost` is called if it is upgraded or deleted from elsewhere.
 */
export async function openDatabase(name = DATABASE_NAME, onLost?: () => void): Promise<Database> {
  let cause: unknown;
  const opening = openDB(name, DATABASE_VERSION, {
    async upgrade(old, oldVersion, _newVersion, tx) {
      try {
        for (const migrate of MIGRATIONS.slice(oldVersion)) await migrate(old, tx);
      } catch (error) {
        cause = error;
        await abort(tx);
      }
    },
    blocking(_current, _blocked, event) {
      (event.target as IDBDatabase).close();
      onLost?.();
    },
  });
  const db = await opening.catch((error: unknown) => {
    throw (error as DOMException).name === 'VersionError' ? new Failure('newerData') : (cause ?? error);
  });
  return db as Database;
}
