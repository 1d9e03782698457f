import { expect, test, vi } from 'vitest';
import { readTargetState } from '../../../lib/store/queries.ts';
import { add, HOUR, MINUTE, Rig, remove, update, writes } from './support.ts';

const TROLL = 'troll@noisy.example';
const FRIEND = 'friend@friendly.example';

/** The user's mutes as another app reads them: whether notifications are muted, and the minutes left. */
async function mutesOf(rig) {
  const accounts = await (await rig.elsewhere('GET /api/v1/mutes')).json();
  const rows = accounts.map(async ({ id, acct, mute_expires_at: end }) => {
    const [{ muting_notifications }] = await (
      await rig.elsewhere(`GET /api/v1/accounts/relationships?id[]=${id}`)
    ).json();
    return [acct, muting_notifications, end && Math.round((Date.parse(end) - rig.time) / MINUTE)];
  });
  return Promise.all(rows);
}

async function muteElsewhere(rig, acct, body) {
  const { id } = await (await rig.elsewhere(`GET /api/v1/accounts/lookup?acct=${acct}`)).json();
  await rig.elsewhere(`POST /api/v1/accounts/${id}/mute`, body);
}

test('a mute asks nothing and ends no follow', async () => {
  const rig = await Rig.connected();
  const before = rig.follows();
  expect(await rig.outcomes(await rig.submit('mute', [add(FRIEND)]))).toEqual(['done']);
  expect([await mutesOf(rig), rig.follows()]).toEqual([[[FRIEND, true, null]], before]);
  expect(await rig.outcomes(await rig.submit('mute', [add('me@home.example')]))).toEqual(['failed ownAccount']);
});

test.each([0, 3 * HOUR, -3 * HOUR])('the server keeps the time, with this clock %i ms off', async (skew) => {
  const rig = await Rig.connected({ skew });
  const mute = () => rig.submit('mute', [add(TROLL, { endsAt: rig.now() + HOUR, hideNotifications: false })]);
  expect(await rig.outcomes(await rig.undo(await mute()))).toEqual(['done']);
  await mute();
  expect(await mutesOf(rig)).toEqual([[TROLL, false, 60]]);
  await rig.pass(2 * HOUR);
  expect([await mutesOf(rig), await rig.cached('mute'), writes().length]).toEqual([[], [], 3]);
});

test('undo restores a mute that another app made since the last sync, with the time that it has left', async () => {
  const rig = await Rig.connected();
  await muteElsewhere(rig, TROLL, { duration: 3600, notifications: false });
  const batchId = await rig.submit('mute', [add(TROLL)]);
  expect(await mutesOf(rig)).toEqual([[TROLL, true, null]]);
  rig.time += 10 * MINUTE;
  await rig.undo(batchId);
  expect(await mutesOf(rig)).toEqual([[TROLL, false, 50]]);
});

test('an earlier mute whose time has passed does not come back for good', async () => {
  const rig = await Rig.connected();
  await muteElsewhere(rig, TROLL, { duration: 60 });
  await muteElsewhere(rig, FRIEND, { duration: 60 });
  const [changed, lifted] = [await rig.submit('mute', [add(TROLL)]), await rig.submit('mute', [remove(FRIEND)])];
  rig.time += HOUR;
  await rig.undo(changed);
  expect(await rig.outcomes(await rig.undo(lifted))).toEqual(['skipped timeUp']);
  rig.time += MINUTE;
  expect(await mutesOf(rig)).toEqual([]);
});

test('an edit of one setting keeps the other, and an import changes neither', async () => {
  const rig = await Rig.connected();
  await muteElsewhere(rig, TROLL, { duration: 3600 });
  await rig.submit('mute', [update(TROLL, { hideNotifications: false })]);
  expect(await rig.outcomes(await rig.import('mute', [add(TROLL)]))).toEqual(['skipped keptAsItWas']);
  expect(await mutesOf(rig)).toEqual([[TROLL, false, 60]]);
});

test('a timed mute whose answer was lost is found, and not sent again', async () => {
  const rig = await Rig.connected();
  rig.loseAnswer('POST /api/v1/accounts/*/mute');
  const batchId = await rig.submit('mute', [add(TROLL, { endsAt: rig.now() + HOUR })]);
  await rig.finish(batchId);
  expect([await rig.outcomes(batchId), writes().length]).toEqual([['done'], 1]);
});

test('a sync reads both settings, and a mute that has ended no longer stands', async () => {
  const rig = await Rig.connected();
  await muteElsewhere(rig, TROLL, { duration: 60, notifications: false });
  const endsAt = rig.time + MINUTE;
  await rig.engine.sync(rig.connectionId, 'quick');
  const state = () => readTargetState(rig.db, rig.connectionId, 'mute', TROLL);
  vi.spyOn(Date, 'now').mockImplementation(rig.now);
  expect((await state()).block?.fields).toEqual({ endsAt, hideNotifications: false });
  rig.time += HOUR;
  expect((await state()).block).toBeUndefined();
  vi.restoreAllMocks();
});

test.each([
  ['account', add(FRIEND)],
  ['domain', { ...add('friendly.example'), author: FRIEND }],
  ['domain', { ...add('friendly.example'), viaAuthor: FRIEND }],
])('a question about follows can be answered with a mute: %s %o', async (kind, request) => {
  const rig = await Rig.connected();
  const before = rig.follows();
  const batchId = await rig.submit(kind, [request], { reason: 'Too loud' });
  await rig.control('instead', batchId);
  await rig.control('instead', batchId);
  expect(await rig.outcomes(batchId)).toEqual(['cancelled superseded']);
  expect([await mutesOf(rig), rig.follows(), writes().length]).toEqual([[[FRIEND, true, null]], before, 1]);
  expect((await rig.note('mute', FRIEND)).reason).toBe('Too loud');
});

test('a connection from before mutes asks for them as the worker starts', async () => {
  const rig = await Rig.connected();
  await muteElsewhere(rig, TROLL);
  const connection = await rig.db.get('connections', rig.connectionId);
  await rig.db.put('connections', {
    ...connection,
    offers: { ...connection.offers, mute: 'unasked', link: 'unasked' },
  });
  await rig.db.delete('syncs', [rig.connectionId, 'mute']);
  await rig.restart();
  await rig.engine.tick();
  await rig.settled();
  await rig.pass(1000);
  expect((await rig.db.get('connections', rig.connectionId)).offers).toEqual(connection.offers);
  expect(await rig.cached('mute')).toEqual([TROLL]);
});
