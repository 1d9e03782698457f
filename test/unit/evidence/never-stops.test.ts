import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { LONGEST_HOLD } from '../../../lib/features/evidence/save-first.ts';
import { MAX_EVIDENCE, MAX_FOR_PERSON } from '../../../lib/store/evidence-records.ts';
import { lines, noAnswer, on, refusal, webPage } from '../api/network.ts';
import { add, gate, HOUR, writes } from '../engine/support.ts';
import {
  ALL_OF_IT,
  attacked,
  CONVERSATIONS,
  gapsOf,
  item,
  kept,
  lastSave,
  mention,
  NOTIFICATIONS,
  OTHER,
  record,
  saveOnly,
  TROLL,
} from './support.ts';

/** A favourite has no post of theirs by which to find it afterwards. */
const WITHIN_REACH = ALL_OF_IT.filter((one) => one !== 'notification');
const turn = () => new Promise((resolve) => setImmediate(resolve));

async function until(isSo) {
  while (!(await isSo())) await turn();
}

function stopTimers() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
}

const click = (rig, ...targets) =>
  rig.engine.submit({ ...rig.list('account'), origin: 'page', requests: targets.map((target) => add(target)) });

test.each([
  ['a 500', refusal(500)],
  ['a 429', refusal(429)],
  ['a 401', refusal(401)],
  ['a 404', refusal(404)],
  ['a web page', webPage(200)],
  ['rows of another shape', [{ id: 1 }, { id: 2 }]],
  ['no answer', noAnswer()],
])('%s for the notifications stops no block, and the rest is fetched afterwards', async (name, answer) => {
  const rig = await attacked();
  on(NOTIFICATIONS, answer, 1);
  expect(await rig.outcomes(await rig.submit('account', [add(TROLL)]))).toEqual(['done']);
  expect(await kept(rig)).toEqual(WITHIN_REACH);
  // They were read again after the block, when there were none.
  expect(await gapsOf(rig)).toEqual({ notifications: name === 'a 429' ? 'rateLimited' : 'failed' });
});

describe('a server that is slow', () => {
  test('holds a block for less than two seconds, has the rest fetched at once, and its late answer kept', async () => {
    const rig = await attacked();
    const slow = gate();
    on(NOTIFICATIONS, (_seen, request) => rig.serve(request).then((answer) => slow.pass().then(() => answer)), 1);
    stopTimers();
    const batchId = await click(rig, TROLL);
    await slow.reached;
    await until(() => lines().join().includes('/context'));
    vi.advanceTimersByTime(LONGEST_HOLD - 1);
    await rig.db.count('actions');
    expect(writes()).toEqual([]);
    vi.advanceTimersByTime(1);
    await until(async () => (await rig.action(batchId)).state === 'done');
    expect(LONGEST_HOLD).toBeLessThan(2000);
    await until(async () => !(await lastSave(rig))?.rest && (await lastSave(rig)));
    expect(await kept(rig)).toEqual(WITHIN_REACH);

    slow.open();
    await rig.settled();
    expect([await kept(rig), await gapsOf(rig)]).toEqual([ALL_OF_IT, { notifications: 'slow' }]);
  });

  test('holds a click on many people once, and leaves the browser sockets for their blocks', async () => {
    const accounts = Array.from({ length: 9 }, (_, at) => ({ acct: `one${at}@noisy.example` }));
    const rig = await attacked({ mastodon: { accounts, posts: [], notifications: [] } });
    const slow = gate();
    for (const route of [NOTIFICATIONS, CONVERSATIONS]) on(route, () => slow.pass());
    const hanging = () => lines().filter((line) => /notifications|conversations/.test(line)).length;
    stopTimers();
    const batchId = await click(rig, ...accounts.map(({ acct }) => acct));
    await until(() => hanging() === 4);
    vi.advanceTimersByTime(LONGEST_HOLD);
    await until(async () => {
      vi.advanceTimersByTime(0);
      return (await rig.batch(batchId)).counts.done === 9;
    });
    expect([rig.onServer('account').length, hanging()]).toEqual([9, 4]);
    slow.open();
  });

  test('leaves time to cancel, and then nobody is blocked', async () => {
    const rig = await attacked();
    const slow = gate();
    on(NOTIFICATIONS, () => slow.pass(), 1);
    stopTimers();
    const batchId = await click(rig, TROLL);
    await slow.reached;
    await rig.engine.control('cancel', { batchId });
    slow.open();
    await rig.settled();
    expect([await rig.outcomes(batchId), writes()]).toEqual([['cancelled'], []]);
  });
});

test('a token from before blocks, saves what it can, and is offered a sign-in once', async () => {
  const rig = await attacked({ token: 'old-token' });
  expect(await rig.outcomes(await rig.submit('account', [add(TROLL)]))).toEqual(['done']);
  expect([await kept(rig), await gapsOf(rig)]).toEqual([WITHIN_REACH, { notifications: 'noScope' }]);
  await rig.restart();
  await rig.submit('account', [add(OTHER)]);
  expect((await rig.db.getAll('evidenceSaves')).map(({ offersSignIn }) => offersSignIn)).toEqual([true, undefined]);
  expect(lines().join()).not.toContain('notifications');
});

test('a full disk stops no block, and the save says so', async () => {
  const rig = await attacked();
  const { put } = IDBObjectStore.prototype;
  const spy = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...args) {
    if (this.name === 'evidenceItems') throw new DOMException('Full', 'QuotaExceededError');
    return put.apply(this, args);
  });
  onTestFinished(() => spy.mockRestore());
  const batchId = await rig.submit('account', [add(TROLL)], { postUrl: 'https://noisy.example/@troll/901' });
  expect([await rig.outcomes(batchId), await kept(rig), await record(rig)]).toEqual([['done'], [], undefined]);
  expect(await lastSave(rig)).toMatchObject({ unstored: 'storageFull', postId: undefined });
});

test('the last of the rate limit is left to the block, and the rest is fetched in the next window', async () => {
  const rig = await attacked({ rateLimit: true });
  while (
    Number(
      (
        await rig.serve(
          new Request('https://home.example/api/v1/blocks', { headers: { Authorization: 'Bearer my-token' } }),
        )
      ).headers.get('X-RateLimit-Remaining'),
    ) > 4
  );
  await rig.restart();
  await rig.db.clear('paces');
  expect(await rig.outcomes(await rig.submit('account', [add(TROLL)]))).toEqual(['done']);
  expect([await kept(rig), rig.statuses.includes(429)]).toEqual([[], false]);
  await rig.pass(HOUR);
  expect(await kept(rig)).toEqual(WITHIN_REACH.filter((one) => one !== 'context 903'));
  expect(await gapsOf(rig)).toEqual({ notifications: 'rateLimited', conversations: 'rateLimited' });
});

test('a block that has to wait saves again as it leaves', async () => {
  const rig = await attacked();
  on(NOTIFICATIONS, noAnswer(), 1);
  on('POST /api/v1/accounts/*', noAnswer(), 1);
  await rig.finish(await rig.submit('account', [add(TROLL)]));
  expect([await kept(rig), await gapsOf(rig)]).toEqual([ALL_OF_IT, {}]);
});

describe('what is left to fetch', () => {
  async function withParentsPending() {
    const rig = await attacked({ mastodon: { notifications: [mention('901')] } });
    on('GET /api/v1/statuses/900', refusal(503), 1);
    await rig.submit('account', [add(TROLL)]);
    expect([(await item(rig, '901')).parent, await gapsOf(rig)]).toEqual([undefined, { parents: 'failed' }]);
    return rig;
  }

  test('outlasts the worker', async () => {
    const rig = await withParentsPending();
    await rig.restart();
    await rig.pass(HOUR);
    expect([(await item(rig, '901')).parent.id, await gapsOf(rig)]).toEqual(['900', {}]);
  });

  test('is given up after some tries', async () => {
    const rig = await withParentsPending();
    on('GET /api/v1/statuses/900', refusal(503));
    await rig.pass(3 * HOUR);
    expect(lines().filter((line) => line.endsWith('/statuses/900'))).toHaveLength(6);
    expect(await lastSave(rig)).toMatchObject({ gaps: { parents: 'failed' }, rest: undefined });
  });

  test('brings back nothing that the user deletes meanwhile', async () => {
    const rig = await attacked();
    const slow = gate();
    on('GET /api/v1/accounts/:id/statuses', () => slow.pass());
    await click(rig, TROLL);
    await slow.reached;
    await rig.engine.deleteEvidence([await record(rig)]);
    slow.open();
    await rig.settled();
    expect([await kept(rig), await record(rig)]).toEqual([[], undefined]);
  });
});

describe('the limits on size', () => {
  test.each([
    ['one person’s', TROLL, MAX_FOR_PERSON],
    ['the whole', OTHER, MAX_EVIDENCE],
  ])('at %s, a block goes ahead, nothing is dropped, and the save says so', async (_limit, target, size) => {
    const rig = await attacked();
    await saveOnly(rig);
    const before = await kept(rig);
    await rig.db.put('evidence', { ...(await record(rig)), size: size - 100 });
    const batchId = await rig.submit('account', [add(target)], { postUrl: 'https://noisy.example/@troll/905' });
    expect([await rig.outcomes(batchId), await kept(rig)]).toEqual([['done'], before]);
    expect(await lastSave(rig)).toMatchObject({ unstored: 'overLimit' });
    expect((await lastSave(rig)).postId).toBeUndefined();
  });

  test('a huge post is shortened, and marked so', async () => {
    const rig = await attacked();
    Object.assign(rig.server.mock.world.mastodon.statusWithId('902'), { text: `A threat ${'x '.repeat(250_000)}` });
    await rig.submit('account', [add(TROLL)]);
    expect(await item(rig, '902')).toMatchObject({ isCut: true, post: { html: expect.stringContaining('A threat') } });
    expect((await record(rig)).size).toBeLessThan(100_000);
  });

  test('deleting every item gives all the room back', async () => {
    const rig = await attacked();
    await rig.submit('account', [add(TROLL)]);
    for (const one of await rig.db.getAll('evidenceItems')) await rig.engine.deleteEvidenceItem(one);
    expect(await record(rig)).toBeUndefined();
  });
});
