import { expect, test } from 'vitest';
import {
  asBefore,
  contentsOf,
  dumpedDatabase,
  emptyDatabase,
  FIRST_SECTIONS,
  fixture,
  restore,
  without,
} from './support.ts';

const DUMP = JSON.parse(fixture('database-v3.json'));
const BACKUP = fixture('backup-v3.json');
const SAVED = JSON.parse(BACKUP);

test('a version-3 database opens whole', async () => {
  const contents = await contentsOf(await dumpedDatabase(DUMP));
  for (const { name, records } of DUMP.stores)
    expect(asBefore(name, contents[name]), name).toEqual(records.map(({ value }) => value));
});

test('a version-3 backup restores whole, with its mutes, links, pairs and reports', async () => {
  for (const key of ['endsAt', 'warns', 'also', 'partnerId', 'replacedBy', 'filing', 'postUrl', 'warnsOfLinks'])
    expect(BACKUP).toContain(`"${key}"`);
  const db = await emptyDatabase();
  expect(await restore(db, BACKUP, { now: SAVED.createdAt })).toBe(1);
  const contents = await contentsOf(db);
  const ofTheOldProfile = ['signedOut', 'writtenAt', 'paused', 'openKey', 'openOn'];
  for (const name of FIRST_SECTIONS) {
    const [restored, saved] = [contents, SAVED].map(
      (all) => new Set(without(asBefore(name, all[name]), ...ofTheOldProfile)),
    );
    expect(restored, name).toEqual(saved);
  }
});
