import { expect, test } from 'vitest';
import { Palisade } from '../../../lib/features/index.ts';
import { readActions } from '../../../lib/store/queries.ts';
import { load } from '../../support/loaders.ts';
import {
  asBefore,
  contentsOf,
  dumpedDatabase,
  emptyDatabase,
  FIRST_SECTIONS,
  fixture,
  restore,
  upgraded,
  without,
} from './support.ts';

const DUMP = JSON.parse(fixture('database-v2.json'));
const BACKUP = fixture('backup-v2.json');
const SAVED = JSON.parse(BACKUP);

test('a version-2 database opens whole', async () => {
  const contents = await contentsOf(await dumpedDatabase(DUMP));
  for (const { name, records } of DUMP.stores)
    expect(asBefore(name, contents[name]), name).toEqual(upgraded(records.map(({ value }) => value)));
});

test('an import that version 2 had only partly unpacked gets all of its rows', async () => {
  const db = await dumpedDatabase(DUMP);
  const [{ batchId }] = await db.getAll('bulkJobs');
  expect(await readActions(db, batchId)).toHaveLength(40);
  const fetch = () => Promise.reject(new TypeError('offline'));
  const engine = new Palisade({ load, db, fetch, now: () => SAVED.createdAt, announce: () => {}, wakeAt: () => {} });
  await engine.tick();
  await engine.idle();
  expect((await readActions(db, batchId)).map(({ target, state }) => [target, state])).toEqual(
    Array.from({ length: 50 }, (_, n) => [`d${n}.example`, 'waiting']),
  );
  expect([await db.count('bulkJobs'), await db.count('chunks')]).toEqual([0, 0]);
});

test('a version-2 backup restores whole', async () => {
  const db = await emptyDatabase();
  expect(await restore(db, BACKUP, { now: SAVED.createdAt })).toBe(3);
  const contents = await contentsOf(db);
  const ofTheOldProfile = ['signedOut', 'writtenAt', 'paused', 'hasUnseenFailure', 'openKey'];
  for (const name of FIRST_SECTIONS) {
    expect(SAVED[name].length, name).toBeGreaterThan(0);
    const [restored, saved] = [asBefore(name, contents[name]), upgraded(SAVED[name])].map(
      (all) => new Set(without(all, ...ofTheOldProfile)),
    );
    expect(restored).toEqual(saved);
  }
});
