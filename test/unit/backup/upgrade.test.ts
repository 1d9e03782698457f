// Notes from before they were tied to the life of their block, in a database and in a backup.
import { describe, expect, test } from 'vitest';
import { readBackup, splitBackup } from '../../../lib/features/backup/read.ts';
import { writeBackup } from '../../../lib/features/backup/write.ts';
import { upgradeNotes } from '../../../lib/store/upgrade-notes.ts';
import { add, HOUR, MINUTE, Rig } from '../engine/support.ts';
import { dumpedDatabase, emptyDatabase, fixture, restore } from './support.ts';

const TROLL = 'troll@noisy.example';
const keyed = (kind, more = {}) => ({ connectionId: 'c', kind, target: 'a.example', ...more });
const upgrade = (records) =>
  upgradeNotes({ blocks: [], notes: [], overrides: [], batches: [], actions: [], ...records });
const questionsIn = async (rig) =>
  (await rig.db.getAll('actions')).flatMap(({ state, target, question }) =>
    state === 'asking' ? `${target} ${question.warnings}` : [],
  );

async function restoreInto(rig, file) {
  for (const part of splitBackup(await readBackup(file))) await rig.engine.restore(part);
  await rig.settled();
}

describe('an old expiry is sure', () => {
  const note = { blockedAt: 5, expiresAt: 9, madeBy: ['b'] };
  test.each([
    ['on a domain whose row is the one that Palisade wrote', 'domain', { writtenAt: 5 }, {}, 9, true],
    ['on a domain whose row a sync has stored anew', 'domain', {}, {}, 9, false],
    ['on a domain that Palisade did not block', 'domain', {}, { blockedAt: undefined }, 9, false],
    [
      'on a block with the same id, if it was made with it',
      'serverDomain',
      { remoteId: '1' },
      { remoteId: '1' },
      9,
      true,
    ],
    ['if an edit gave it, which may have been undone', 'serverDomain', { remoteId: '1' }, { remoteId: '1' }, 0, false],
    ['on a block with another id', 'emailDomain', { remoteId: '2' }, { remoteId: '1' }, 9, false],
  ])('%s: $5', (_name, kind, block, more, expiresAt, isSure) => {
    const old = { blocks: [keyed(kind, block)], notes: [keyed(kind, { ...note, ...more })] };
    const [upgraded] = upgrade({ ...old, batches: [{ id: 'b', expiresAt }] }).notes;
    expect([upgraded.expiresAt, upgraded.expirySetAt !== undefined]).toEqual([9, isSure]);
  });
});

test('a note takes its block’s lost follows from the history, and a lifted block keeps its reason', () => {
  const losses = { loss: { following: 1, followers: 0 }, lostFollows: [{ id: '7', handle: 'pal@a.example' }] };
  const note = keyed('domain', { madeBy: ['b'], reason: 'why' });
  const made = keyed('domain', { id: 'b:0', batchId: 'b', op: 'add', state: 'done', ...losses });
  expect(upgrade({ blocks: [keyed('domain')], notes: [note], actions: [made] }).notes).toMatchObject([losses]);

  const before = { target: 'a.example', fields: {} };
  const lifted = keyed('domain', { id: 'c:0', batchId: 'c', op: 'remove', state: 'done', note, before });
  const batches = [{ id: 'c', origin: 'popup', createdAt: 3 }];
  expect(upgrade({ actions: [made, lifted], batches }).endedBlocks).toMatchObject([
    { ...losses, reason: 'why', endedAt: 3, actionId: 'c:0' },
  ]);
});

test.each([1, 2, 3, 4])('no expiry of version %i is lost, in a database or a backup', async (version) => {
  const dump = JSON.parse(fixture(`database-v${version}.json`));
  const backup = fixture(`backup-v${version}.json`);
  const restored = await emptyDatabase();
  await restore(restored, backup, { now: JSON.parse(backup).createdAt });
  const facts = (notes) => new Set(notes.map(({ target, reason, expiresAt }) => [target, reason, expiresAt].join()));
  const notes = dump.stores.find(({ name }) => name === 'notes').records.map(({ value }) => value);
  expect(notes.length).toBeGreaterThan(0);
  expect(facts(await (await dumpedDatabase(dump)).getAll('notes'))).toEqual(facts(notes));
  expect(facts(await restored.getAll('notes'))).toEqual(facts(JSON.parse(backup).notes));
});

test('an upgrade tells what the user chose, and which connections came from a backup', async () => {
  const dump = JSON.parse(fixture('database-v4.json'));
  const store = (wanted) => dump.stores.find(({ name }) => name === wanted);
  store('settings').records = [{ key: 'settings', value: { useAllConnections: true, alwaysOn: [], neverBlock: [] } }];
  store('secrets').records = [];
  store('connections').records = store('connections').records.slice(0, 1);
  store('connections').records[0].value.signedOut = true;
  const db = await dumpedDatabase(dump);
  expect(await db.getAll('settings')).toMatchObject([{ chosen: ['useAllConnections'] }]);
  expect(await db.getAll('connections')).toMatchObject([{ isRestored: true }]);
});

test('an expiry that is in doubt asks when its time comes, and a no keeps the block for good', async () => {
  const rig = await Rig.connected();
  await rig.submit('domain', [add('a.example'), add('b.example')], { expiresAt: rig.now() + HOUR });
  for (const note of await rig.db.getAll('notes')) await rig.db.put('notes', { ...note, expirySetAt: undefined });
  await rig.pass(2 * HOUR);
  expect(await questionsIn(rig)).toEqual(['a.example oldExpiry', 'b.example oldExpiry']);

  const { id } = (await rig.db.getAll('batches')).at(-1);
  const [a, b] = await rig.actions(id);
  await rig.control('decline', id, [a.id]);
  await rig.control('confirm', id, [b.id]);
  await rig.pass(2 * HOUR);
  expect([rig.onServer('domain'), await questionsIn(rig)]).toEqual([['a.example'], []]);
});

test('a restored expiry lifts only a block that its id shows to be the same, and only if it was still to come', async () => {
  const rig = await Rig.connected();
  const expiring = (kind, name, time) => rig.submit(kind, [add(name)], { expiresAt: rig.now() + time });
  await expiring('domain', 'unsure.example', 3 * HOUR);
  await expiring('serverDomain', 'sure.example', 3 * HOUR);
  await expiring('serverDomain', 'passed.example', HOUR);
  const file = await writeBackup(rig.db, rig.now());
  await rig.engine.signOut(rig.connectionId);
  rig.time += 2 * HOUR;

  await rig.connect();
  await restoreInto(rig, file);
  await rig.pass(2 * HOUR);
  expect((await questionsIn(rig)).sort()).toEqual(['passed.example oldExpiry', 'unsure.example oldExpiry']);
  expect([rig.onServer('domain'), rig.onServer('serverDomain')]).toEqual([['unsure.example'], ['passed.example']]);
});

test('a restored note finds its suspended account’s block, or is closed if its block has gone', async () => {
  const rig = await Rig.connected();
  await rig.submit('account', [add(TROLL)], { reason: 'stands' });
  await rig.submit('domain', [add('a.example')], { reason: 'gone' });
  const file = await writeBackup(rig.db, rig.now());
  await rig.engine.signOut(rig.connectionId);
  rig.server.mock.world.mastodon.accountAt(TROLL).suspended = true;
  await rig.elsewhere('DELETE /api/v1/domain_blocks', { domain: 'a.example' });

  await rig.connect();
  await restoreInto(rig, file);
  await rig.pass(MINUTE);
  expect(await rig.db.getAll('blocks')).toMatchObject([{ target: TROLL, isSuspended: true }]);
  expect(await rig.db.getAll('notes')).toMatchObject([{ reason: 'stands' }]);
  expect(await rig.ended('domain', 'a.example')).toMatchObject({ reason: 'gone' });
});

test('a backup does not bring back the note of a block that this profile has seen end', async () => {
  const rig = await Rig.connected();
  const made = await rig.submit('domain', [add('a.example')], { expiresAt: rig.now() + HOUR });
  const file = await writeBackup(rig.db, rig.now());
  await rig.undo(made);
  await rig.elsewhere('POST /api/v1/domain_blocks', { domain: 'a.example' });
  await restoreInto(rig, file);
  await rig.pass(2 * HOUR);
  expect([await rig.db.getAll('notes'), rig.onServer('domain')]).toEqual([[], ['a.example']]);
});

test('edits and ended blocks come back from a backup whole', async () => {
  const rig = await Rig.connected();
  const made = await rig.submit('domain', [add('friendly.example')], { reason: 'why' });
  await rig.agree(made);
  await rig.engine.saveNotes({ ...rig.list('domain'), targets: ['friendly.example'], reason: 'edited' });
  await rig.submit('domain', [{ op: 'remove', target: 'friendly.example' }]);
  const text = await (await writeBackup(rig.db, rig.now())).text();
  const db = await emptyDatabase();
  await restore(db, text, { now: rig.now() });
  expect(await db.getAll('endedBlocks')).toMatchObject([{ reason: 'edited', lostFollows: [{}] }]);
  for (const name of ['endedBlocks', 'actions', 'batches'])
    expect(await db.getAll(name), name).toEqual(await rig.db.getAll(name));
});
