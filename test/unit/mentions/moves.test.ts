import { expect, test } from 'vitest';
import { coversOf } from '../../../lib/features/one-click/covers.ts';
import { readMoves } from '../../../lib/store/moves.ts';
import { add, Rig, remove } from '../engine/support.ts';

const [OLD, NEW] = ['old@noisy.example', 'new@fresh.example'];
const accounts = [{ acct: NEW }, { acct: OLD, moved: NEW }];
const offered = async (rig) => (await readMoves(rig.db, rig.connectionId)).map(({ movedTo }) => movedTo);

test('a sync finds that a blocked account has moved since, and blocks nobody', async () => {
  const rig = await Rig.connected({ mastodon: { accounts: [{ acct: NEW }, { acct: OLD }] } });
  await rig.submit('account', [add(OLD)]);
  expect(await offered(rig)).toEqual([]);
  const { mastodon } = rig.server.mock.world;
  mastodon.accountAt(OLD).moved = mastodon.accountAt(NEW);
  await rig.engine.sync(rig.connectionId, 'full');
  expect([await offered(rig), await rig.cached('account')]).toEqual([[NEW], [OLD]]);
});

test.each([
  ['is blocked', [['account', add(NEW)]]],
  ['is on a blocked domain', [['domain', add('fresh.example')]]],
  [
    'was unblocked',
    [
      ['account', add(NEW)],
      ['account', remove(NEW)],
    ],
  ],
])('a successor that %s is not offered', async (_state, steps) => {
  const rig = await Rig.connected({ mastodon: { accounts, accountBlocks: [{ by: 'me', target: OLD }] } });
  expect(await offered(rig)).toEqual([NEW]);
  for (const [kind, request] of steps) await rig.submit(kind, [request]);
  expect(await offered(rig)).toEqual([]);
});

test('a click’s successor is blocked once however often that is pressed, and one Undo lifts both', async () => {
  const rig = await Rig.connected({ mastodon: { accounts } });
  const batchId = await rig.submit('account', [add(OLD)]);
  for (const _ of [1, 2]) await rig.control('blockSuccessor', batchId);
  expect([await rig.cached('account'), await rig.db.count('batches')]).toEqual([[NEW, OLD], 2]);
  await rig.undo(batchId);
  expect(await rig.cached('account')).toEqual([]);
});

test('a successor whom the user follows is asked about', async () => {
  const rig = await Rig.connected({ mastodon: { accounts, follows: [{ from: 'me', to: NEW }] } });
  const batchId = await rig.submit('account', [add(OLD)]);
  await rig.control('blockSuccessor', batchId);
  expect(await rig.outcomes((await rig.batch(batchId)).partnerId)).toEqual(['asking']);
});

test('a page is told of a mute only if it asks, and not once the mute has ended', async () => {
  const rig = await Rig.connected({ mastodon: { accounts } });
  await rig.submit('mute', [add(OLD), add(NEW)]);
  const ended = await rig.db.get('blocks', [rig.connectionId, 'mute', NEW]);
  await rig.db.put('blocks', { ...ended, fields: { endsAt: 1 } });
  expect(await coversOf(rig.db, [OLD, NEW], { tellsMutes: true })).toEqual(['mute', null]);
  expect(await coversOf(rig.db, [OLD])).toEqual([null]);
});
