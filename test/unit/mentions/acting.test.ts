import { describe, expect, test } from 'vitest';
import { writeBackup } from '../../../lib/features/backup/write.ts';
import { codeFrom, lines, noAnswer, on, refusal, seen } from '../api/network.ts';
import { emptyDatabase, restore } from '../backup/support.ts';
import { HOUR, MINUTE, Rig, writes } from '../engine/support.ts';
import { ATTACK, attacked, control, item, kept, NOTIFICATIONS, OTHER, TROLL } from '../evidence/support.ts';

const idOf = (rig, handle) => rig.server.mock.world.mastodon.accountAt(handle).id;

/** Reads every page, as the screen does. Gives the senders' handles. */
async function readAll(rig) {
  const handles = new Set();
  let cursor: string;
  do {
    const page = await rig.engine.readNotifications({ connectionId: rig.connectionId, cursor });
    for (const { from } of page.items) handles.add(from.handle);
    cursor = page.next;
  } while (cursor);
  seen.length = 0;
  return [...handles];
}

function act(rig, kind, op, handles, more = {}) {
  const requests = handles.map((target) => ({ op, target, remoteId: idOf(rig, target), ...more }));
  return rig.submit(kind, requests, { origin: 'mentions' });
}

test.each([
  ['account', 'accountBlocks'],
  ['mute', 'mutes'],
])('as %s, 200 people take one request each and six in all besides, and all they sent is kept', async (kind, list) => {
  const rig = await Rig.connected({ rateLimit: true });
  await control(rig, 'POST generate', { kind: 'notification', count: 400, accounts: 200, by: 'me' });
  const handles = await readAll(rig);
  const batchId = await act(rig, kind, 'add', handles);
  expect([(await rig.batch(batchId)).counts.done, writes().length, seen.length]).toEqual([200, 200, 206]);
  expect((await control(rig, 'GET state')).mastodon[list]).toHaveLength(200);
  expect([await rig.db.count('evidence'), await rig.db.count('evidenceItems')]).toEqual([200, 400]);
});

describe('the evidence', () => {
  test('has what came after the reading, and the post that a reply answered', async () => {
    const rig = await attacked();
    await readAll(rig);
    rig.time += MINUTE;
    const { id } = await control(rig, 'POST posts', { author: TROLL, text: '@me@home.example One more' });
    await act(rig, 'account', 'add', [TROLL]);
    expect(await kept(rig)).toEqual(
      ['notification', `post ${id}`, 'post 901', 'privatePost 902', 'privatePost 904'].sort(),
    );
    expect((await item(rig, '901')).parent.id).toBe('900');
    expect(lines().filter((line) => /account_id|statuses|conversations/.test(line))).toEqual([]);
  });

  test('outlasts the worker, and stops no block when the newest notifications cannot be read', async () => {
    const rig = await attacked();
    await readAll(rig);
    await rig.restart();
    on(NOTIFICATIONS, noAnswer);
    expect(await rig.outcomes(await act(rig, 'account', 'add', [TROLL, OTHER]))).toEqual(['done', 'done']);
    expect(await kept(rig)).toContain('post 906');
    expect((await rig.db.getAll('evidenceSaves')).map(({ gaps }) => gaps.notifications)).toEqual(['failed', 'failed']);
  });

  test('of a domain’s block is everyone’s there', async () => {
    const rig = await attacked();
    await readAll(rig);
    await rig.submit('domain', [{ op: 'add', target: 'noisy.example' }], { origin: 'mentions' });
    expect((await rig.db.getAll('evidence')).map(({ handle }) => handle).sort()).toEqual([OTHER, TROLL]);
  });

  test('is of nobody else; what was read goes after an hour, and a later block reads for itself', async () => {
    const rig = await attacked();
    await readAll(rig);
    await act(rig, 'account', 'add', [OTHER]);
    await rig.pass(HOUR + MINUTE);
    expect(await rig.dump()).not.toContain('A private threat');
    await act(rig, 'account', 'add', [TROLL]);
    expect(await kept(rig)).toContain('privatePost 902');
  });

  test('is still there for a batch that has waited for hours', async () => {
    const rig = await attacked();
    await readAll(rig);
    const requests = [{ op: 'add', target: TROLL, remoteId: idOf(rig, TROLL) }];
    const batchId = await rig.submitPaused('account', requests, 'mentions');
    await rig.pass(5 * HOUR);
    expect(await rig.db.count('gathered')).toBe(ATTACK.notifications.length);
    await rig.control('cancel', batchId);
    await rig.pass(2 * HOUR);
    expect(await rig.db.count('gathered')).toBe(0);
  });

  test.each([
    ['saving is off', (rig) => rig.engine.saveSettings(() => ({ skipsEvidence: true })), () => undefined],
    ['it is deleted', () => undefined, async (rig) => rig.engine.deleteEvidence(await rig.db.getAll('evidence'))],
    ['the user signs out', () => undefined, (rig) => rig.engine.signOut(rig.connectionId, true)],
  ])('leaves no copy behind when %s', async (_when, before, after) => {
    const rig = await attacked();
    await before(rig);
    await readAll(rig);
    await act(rig, 'account', 'add', [TROLL]);
    await after(rig);
    expect(await rig.dump()).not.toContain('A private threat');
  });
});

test('a follow that the row did not show is asked about, and one that it showed is not', async () => {
  const rig = await attacked();
  rig.follow(TROLL, 'me');
  rig.follow(OTHER, 'me');
  rig.follow('me', OTHER);
  const consent = { warnings: [], loss: { following: 0, followers: 1 } };
  expect(await rig.outcomes(await act(rig, 'account', 'add', [TROLL, OTHER], { consent }))).toEqual(['done', 'asking']);
});

test('a block that another app had made is not lifted by the undo', async () => {
  const rig = await attacked();
  await rig.elsewhere(`POST /api/v1/accounts/${idOf(rig, TROLL)}/block`);
  const batchId = await act(rig, 'account', 'add', [TROLL, OTHER]);
  expect(await rig.outcomes(batchId)).toEqual(['skipped already', 'done']);
  await rig.undo(batchId);
  expect((await control(rig, 'GET state')).mastodon.accountBlocks).toMatchObject([{ target: TROLL }]);
});

test('reading further back stops while half of each limit is left', async () => {
  const rig = await Rig.connected({ rateLimit: true });
  on(NOTIFICATIONS, async (_seen, request) => {
    const { headers } = await rig.serve(request);
    headers.set('Link', '<https://home.example/api/v1/notifications?max_id=9>; rel="next"');
    return Response.json([], { headers });
  });
  const read = () => rig.engine.readNotifications({ connectionId: rig.connectionId, cursor: 'max_id=9' });
  const readOn = () => read().then(readOn);
  expect(await codeFrom(readOn())).toBe('rateLimited');
  expect(seen.length).toBeLessThanOrEqual(150);
  expect(rig.statuses).not.toContain(429);
  expect(await rig.outcomes(await act(rig, 'account', 'add', [TROLL]))).toEqual(['done']);
});

describe.each([
  ['removeFollower', 'follows', 'notFollower', '/api/v1/accounts/:id/remove_from_followers'],
  ['rejectRequest', 'followRequests', 'noRequest', '/api/v1/follow_requests/:id/reject'],
])('%s', (op, list, otherwise, path) => {
  const start = () => attacked({ mastodon: { [list]: [{ from: TROLL, to: 'me' }] } });
  const stands = async (rig) =>
    (await control(rig, 'GET state')).mastodon[list].some(({ from, to }) => from === TROLL && to === 'me');

  test('ends just that, saves the evidence, has nothing to undo, and is in a backup', async () => {
    const rig = await start();
    await readAll(rig);
    const batchId = await act(rig, 'account', op, [TROLL, OTHER]);
    expect(await rig.outcomes(batchId)).toEqual(['done', `skipped ${otherwise}`]);
    expect([await stands(rig), await rig.undo(batchId), writes().length]).toEqual([false, undefined, 1]);
    expect(await kept(rig)).toContain('privatePost 902');
    expect(await rig.cached('account')).toEqual([]);
    const db = await emptyDatabase();
    await restore(db, await (await writeBackup(rig.db, 0)).text());
    expect((await db.getAll('actions')).map((action) => action.op)).toEqual([op, op]);
  });

  test('is not sent again after a lost answer', async () => {
    const rig = await start();
    rig.loseAnswer(`POST ${path}`);
    const batchId = await act(rig, 'account', op, [TROLL]);
    await rig.finish(batchId);
    expect([await rig.outcomes(batchId), writes().length]).toEqual([['done'], 1]);
  });

  test('fails where the server has no such route', async () => {
    const rig = await start();
    on(`POST ${path}`, refusal(404));
    expect([await rig.outcomes(await act(rig, 'account', op, [TROLL])), await stands(rig)]).toEqual([
      ['failed notFound'],
      true,
    ]);
  });

  test('is refused unless the account was picked from what the server listed', async () => {
    const rig = await start();
    expect(await codeFrom(rig.submit('account', [{ op, target: TROLL, remoteId: idOf(rig, TROLL) }]))).toBe(
      'badMessage',
    );
  });
});
