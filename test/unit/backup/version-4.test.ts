import { expect, test } from 'vitest';
import { SECTIONS } from '../../../lib/engine/backup/format.ts';
import { readBackup } from '../../../lib/engine/backup/read.ts';
import { readListings, shardOf } from '../../../lib/store/editions.ts';
import { contentsOf, dumpedDatabase, emptyDatabase, fixture, restore, without } from './support.ts';

const DUMP = JSON.parse(fixture('database-v4.json'));
const BACKUP = fixture('backup-v4.json');
const SAVED = JSON.parse(BACKUP);

test('a version-4 database opens whole, and its lists’ rows are found in their shards', async () => {
  const db = await dumpedDatabase(DUMP);
  const contents = await contentsOf(db);
  for (const { name, records } of DUMP.stores) expect(contents[name], name).toEqual(records.map(({ value }) => value));
  const listings = await readListings(db, contents.subscriptions, [shardOf('a.example')]);
  expect(
    listings
      .get('a.example')
      .map(({ fields }) => fields.publicComment)
      .sort(),
  ).toEqual(['rude', 'spam']);
});

test('a version-4 backup restores whole, with its subscriptions paused and nothing due', async () => {
  for (const key of ['isSubscribed', 'isAutomatic', 'maxSeverity', 'failure', 'doubt', 'said'])
    expect(BACKUP).toContain(`"${key}"`);
  const db = await emptyDatabase();
  await restore(db, BACKUP, { now: SAVED.createdAt });
  await restore(db, BACKUP, { now: SAVED.createdAt });
  const contents = await contentsOf(db);
  const ofTheOldProfile = ['signedOut', 'writtenAt', 'paused', 'seen', 'suggestions', 'suggested', 'backlog'];
  for (const name of SECTIONS) {
    const [restored, saved] = [contents, SAVED].map((all) => new Set(without(all[name], ...ofTheOldProfile)));
    expect(restored, name).toEqual(saved);
  }
  expect(contents.subscriptions.map(({ paused }) => paused)).toEqual([true, true]);
  expect(contents.pools).toMatchObject([{ backlog: 'all' }]);
});

test.each([
  ['subscriptions.0.url', ({ subscriptions }) => Object.assign(subscriptions[0], { url: 'http://lists.example/a' })],
  ['subscriptions.0', (backup) => Object.assign(backup, { pools: [] })],
  ['editions.0', ({ editions }) => Object.assign(editions[0], { index: 0, lines: 'a.example\t{"severity":"ban"}' })],
  ['pools', (backup) => Object.assign(backup, { pools: undefined })],
])('one that is damaged at %s is refused', async (detail, damage) => {
  const backup = JSON.parse(BACKUP);
  damage(backup);
  await expect(readBackup(new Blob([JSON.stringify(backup)]))).rejects.toMatchObject({ code: 'damaged', detail });
});
