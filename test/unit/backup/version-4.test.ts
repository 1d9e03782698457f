import { expect, test } from 'vitest';
import { SECTIONS } from '../../../lib/features/backup/format.ts';
import { readBackup } from '../../../lib/features/backup/read.ts';
import { writeBackup } from '../../../lib/features/backup/write.ts';
import { Palisade } from '../../../lib/features/index.ts';
import { readListings, shardOf } from '../../../lib/store/list-shards.ts';
import { actionId, keyOf, readActions } from '../../../lib/store/queries.ts';
import { load } from '../../support/loaders.ts';
import { asBefore, contentsOf, dumpedDatabase, emptyDatabase, fixture, restore, without } from './support.ts';

const DUMP = JSON.parse(fixture('database-v4.json'));
const BACKUP = fixture('backup-v4.json');
const SAVED = JSON.parse(BACKUP);
/** That the user made a block their own has moved into its note. */
const withoutKept = (records) => records.filter(({ said }) => said !== 'kept');

test('a version-4 database opens whole, and its lists’ rows are found in their shards', async () => {
  const db = await dumpedDatabase(DUMP);
  const contents = await contentsOf(db);
  for (const { name, records } of DUMP.stores)
    expect(asBefore(name, contents[name]), name).toEqual(withoutKept(records.map(({ value }) => value)));
  expect(contents.notes.filter(({ kept }) => kept === 'edited').map(({ target }) => target)).toEqual(['c.example']);
  const listings = await readListings(db, await db.getAll('subscriptions'), [shardOf('a.example')]);
  expect(
    listings
      .get('a.example')
      .map(({ fields }) => fields.publicComment)
      .sort(),
  ).toEqual(['rude', 'spam']);
});

test('a subscription keeps the version of its list that counts', async () => {
  const [{ value }] = DUMP.stores.find(({ name }) => name === 'subscriptions').records;
  const { edition, ...rest } = value;
  expect(edition.rows).toBeGreaterThan(0);
  expect(await (await dumpedDatabase(DUMP)).get('subscriptions', value.id)).toStrictEqual({
    ...rest,
    version: edition,
  });
});

test('an import and a restore that version 4 had begun are finished, with each row once', async () => {
  const dump = structuredClone(DUMP);
  const add = (store, ...values) =>
    dump.stores.find(({ name }) => name === store).records.push(...values.map((value) => ({ value })));
  const list = { connectionId: SAVED.connections[0].id, kind: 'serverDomain' };
  const counts = { waiting: 190, asking: 0, done: 0, skipped: 0, failed: 0, cancelled: 0 };
  const shapes = ['silence', 'noop'].map((severity) => ({ op: 'add', fields: { severity } }));
  const rows = Array.from({ length: 190 }, (_, n) => [`d${n}.example`, n % 2]);
  const bundle = (some) => ({ targets: some.map(([name]) => name), shapes, shapeOf: some.map(([, shape]) => shape) });
  add('batches', { ...list, id: 'z', origin: 'import', createdAt: 0, urgent: false, counts, paused: true });
  add(
    'chores',
    { ...list, type: 'batch', id: 'a', batchId: 'z', size: 190, unpacked: 80, isAccepted: true, clicks: [] },
    { type: 'restore', id: 'b', size: 1, restored: 0, isAccepted: true },
  );
  add(
    'pieces',
    { choreId: 'a', position: 0, bundle: bundle(rows.slice(0, 130)) },
    { choreId: 'a', position: 130, bundle: bundle(rows.slice(130)) },
    { choreId: 'b', position: 0, part: { lastWords: [{ ...list, target: 'x.example', said: 'lifted', at: 1 }] } },
  );

  const db = await dumpedDatabase(dump);
  const fetch = () => Promise.reject(new TypeError('offline'));
  const engine = new Palisade({ load, db, fetch, now: () => SAVED.createdAt, announce: () => {}, wakeAt: () => {} });
  await engine.tick();
  await engine.idle();
  expect((await readActions(db, 'z')).map(({ id, target, fields }) => [id, target, fields])).toEqual(
    rows.map(([name, shape], at) => [actionId('z', at), name, shapes[shape].fields]).slice(80),
  );
  expect(await db.get('overrides', keyOf(list, 'x.example'))).toMatchObject({ said: 'lifted' });
  expect([await db.count('bulkJobs'), await db.count('chunks')]).toEqual([0, 0]);
});

test('a backup made today has the names of version 4', async () => {
  const saved = JSON.parse(await (await writeBackup(await dumpedDatabase(DUMP), SAVED.createdAt)).text());
  const later = ['endedBlocks', 'shields', 'evidence', 'evidenceItems'];
  expect(Object.keys(saved).filter((name) => !later.includes(name))).toEqual(Object.keys(SAVED));
  for (const name of ['subscriptions', 'editions', 'pools', 'poolMarks', 'lastWords'])
    expect(saved[name], name).toEqual(withoutKept(SAVED[name]));
});

test('a version-4 backup restores whole, with its subscriptions paused and nothing due', async () => {
  for (const key of ['isSubscribed', 'isAutomatic', 'maxSeverity', 'failure', 'doubt', 'said'])
    expect(BACKUP).toContain(`"${key}"`);
  const db = await emptyDatabase();
  await restore(db, BACKUP, { now: SAVED.createdAt });
  await restore(db, BACKUP, { now: SAVED.createdAt });
  const contents = await contentsOf(db);
  const ofTheOldProfile = ['signedOut', 'writtenAt', 'paused', 'seen', 'suggestions', 'suggested', 'backlog'];
  for (const name of SECTIONS.filter((one) => one in SAVED)) {
    const [restored, saved] = [contents, SAVED].map(
      (all) => new Set(without(asBefore(name, withoutKept(all[name])), ...ofTheOldProfile)),
    );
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
