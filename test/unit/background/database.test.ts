import 'fake-indexeddb/auto';
import { deleteDB, openDB } from 'idb';
import { beforeEach, expect, test, vi } from 'vitest';
import { DATABASE_NAME, DATABASE_VERSION } from '../../../lib/store/database.ts';
import { MIGRATIONS } from '../../../lib/store/migrations.ts';
import { openDatabase } from '../../../lib/store/upgrade.ts';
import { openForScreen } from '../../../lib/ui/screen-database.ts';
import { version } from '../../../package.json';

const runtime = vi.hoisted(() => ({}));
vi.mock('../../../lib/browser.ts', () => ({ browser: { runtime } }));

beforeEach(() => {
  globalThis.indexedDB = new IDBFactory();
  runtime.getManifest = () => ({ version });
  runtime.sendMessage = async () => ({ ok: true, value: void (await openDatabase()) });
});

/** A connection as an earlier background holds it. */
const openEarlier = (blocking?) =>
  openDB(DATABASE_NAME, 1, { upgrade: (db, _old, _new, tx) => MIGRATIONS[0](db, tx), blocking });

test('there is a migration for each version', () => expect(MIGRATIONS).toHaveLength(DATABASE_VERSION));

test.each(['no', 'an older'])('a screen that finds %s database has the background make it current', async (found) => {
  if (found !== 'no') (await openEarlier()).close();
  expect([...(await openForScreen()).objectStoreNames]).toContain('endedBlocks');
});

test('a screen leaves the database to an earlier background, and asks for a reload', async () => {
  const blocking = vi.fn();
  const db = await openEarlier(blocking);
  runtime.sendMessage = async () => ({ ok: false, problem: { code: 'badMessage' } });
  await expect(openForScreen()).rejects.toThrow('needsReload');
  expect(blocking).not.toHaveBeenCalled();
  await db.put('settings', {}, 'settings');
});

test('so it does for another release with the same database', async () => {
  await openDatabase();
  runtime.getManifest = () => ({ version: '0.0.1' });
  await expect(openForScreen()).rejects.toThrow('needsReload');
});

test('a migration that throws changes nothing, and its error is the one told', async ({ onTestFinished }) => {
  (await openEarlier()).close();
  const last = MIGRATIONS.pop();
  MIGRATIONS.push(async (_db, tx) => {
    await tx.objectStore('settings').put({}, 'settings');
    throw new Error('Half way');
  });
  onTestFinished(() => void MIGRATIONS.splice(-1, 1, last));
  await expect(openDatabase()).rejects.toThrow('Half way');
  const db = await openDB(DATABASE_NAME);
  expect([db.version, await db.count('settings')]).toEqual([1, 0]);
});

test('a background hears when its database is taken away, and names data that is too new for it', async () => {
  const onLost = vi.fn();
  await openDatabase(DATABASE_NAME, onLost);
  await deleteDB(DATABASE_NAME);
  expect(onLost).toHaveBeenCalledOnce();
  (await openDB(DATABASE_NAME, DATABASE_VERSION + 1)).close();
  await expect(openDatabase()).rejects.toThrow('newerData');
});
