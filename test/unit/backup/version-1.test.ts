import { expect, test } from 'vitest';
import { keepsLists } from '../../../lib/blocks/connection.ts';
import { SECTIONS } from '../../../lib/features/backup/format.ts';
import { readBackup } from '../../../lib/features/backup/read.ts';
import { writeBackup } from '../../../lib/features/backup/write.ts';
import { readBatchesNeedingUser, readOpenBatches, readTargetState } from '../../../lib/store/queries.ts';
import {
  asBefore,
  BACKUP,
  contentsOf,
  DUMP,
  dumpedDatabase,
  emptyDatabase,
  FIRST_SECTIONS,
  MADE_AT,
  restore,
  upgraded,
  without,
} from './support.ts';

function schemaOf(db) {
  return [...db.objectStoreNames].map((name) => {
    const { store } = db.transaction(name);
    return [name, store.keyPath, [...store.indexNames].map((index) => [index, store.index(index).keyPath])];
  });
}

test('a version-1 database opens whole, with the schema that a new one has', async () => {
  const db = await dumpedDatabase();
  expect(schemaOf(db)).toEqual(schemaOf(await emptyDatabase()));
  const contents = await contentsOf(db);
  for (const { name, records } of DUMP.stores) {
    expect(records.length, name).toBeGreaterThan(0);
    expect(asBefore(name, contents[name])).toEqual(upgraded(records.map(({ value }) => value)));
  }
  const { id } = contents.connections.find(({ handle }) => handle === 'member@home.example');
  const state = await readTargetState(db, id, 'account', 'https://noisy.example/@troll/101');
  expect(state.block.target).toBe('troll@noisy.example');
  expect(await readOpenBatches(db)).toHaveLength(2);
  expect(await readBatchesNeedingUser(db)).not.toEqual([]);
});

test('a version-1 sign-in is known to lack the list scopes, and keeps its token', async () => {
  const dump = structuredClone(DUMP);
  const [{ value: secret }] = dump.stores.find(({ name }) => name === 'secrets').records;
  secret.scopes = ['read:accounts', 'read:blocks', 'read:follows', 'read:search', 'write:blocks', 'write:follows'];
  const db = await dumpedDatabase(dump);
  const connection = await db.get('connections', secret.connectionId);
  expect([connection.scopes, connection.offers.account, keepsLists(connection)]).toEqual([
    secret.scopes,
    'full',
    false,
  ]);
  expect(await db.get('secrets', secret.connectionId)).toEqual(secret);
});

test('a version-1 backup restores whole', async () => {
  const db = await emptyDatabase();
  expect(await restore(db, BACKUP)).toBe(2);
  const contents = await contentsOf(db);
  const saved = JSON.parse(BACKUP);
  const ofTheOldProfile = ['signedOut', 'alwaysOn', 'writtenAt', 'paused', 'hold', 'hasUnseenFailure'];
  for (const name of FIRST_SECTIONS) {
    expect(saved[name].length, name).toBeGreaterThan(0);
    expect(without(asBefore(name, contents[name]), ...ofTheOldProfile)).toEqual(
      without(upgraded(saved[name]), ...ofTheOldProfile),
    );
  }
  expect(contents.connections.every(({ signedOut }) => signedOut)).toBe(true);
  expect((await readOpenBatches(db)).map(({ paused }) => paused)).toEqual([true, true]);
});

test('a backup holds every store but those with secrets, unsent reviews and what a server refills', async () => {
  const db = await dumpedDatabase();
  const contents = await contentsOf(db);
  const file = await writeBackup(db, MADE_AT);
  const backup = await readBackup(file);
  for (const name of SECTIONS) expect(backup[name]).toEqual(without(contents[name], 'openKey', 'openOn'));
  expect(
    Object.keys(contents)
      .filter((name) => !SECTIONS.includes(name))
      .sort(),
  ).toEqual([
    'chores',
    'evidenceSaves',
    'followLists',
    'gathered',
    'importFiles',
    'openImports',
    'paces',
    'pieces',
    'registrations',
    'reviews',
    'secrets',
    'seenPages',
    'syncs',
  ]);
  const [{ clientSecret, attempt }] = contents.registrations;
  const text = await file.text();
  for (const secret of [clientSecret, attempt.verifier, ...contents.secrets.map(({ token }) => token)])
    expect(text).not.toContain(secret);
});
