import { expect, test } from 'vitest';
import { json, on, seen } from '../api/network.ts';
import { add, domains, HOUR, MINUTE, Rig, writes } from './support.ts';

/** 60 requests in five minutes, of which bulk work leaves three. */
const SMALL = { rateLimit: { limitScale: 0.2 } };
const many = (count: number) => domains(count).map((domain) => add(domain));
const refusals = (rig: Rig) => rig.statuses.filter((status) => status === 429);

test('bulk work spends the window at once, and leaves calls for clicks', async () => {
  const rig = await Rig.connected(SMALL);
  rig.time += 5 * MINUTE;
  const batchId = await rig.import('serverDomain', many(70));
  expect(await rig.batch(batchId)).toMatchObject({ counts: { done: 57 }, hold: { code: 'rateLimited' } });

  const clicks = [];
  for (const domain of domains(4, 'click')) clicks.push(await rig.submit('emailDomain', [add(domain)]));
  expect((await Promise.all(clicks.map(rig.outcomes))).flat()).toEqual(['done', 'done', 'done', 'waiting rateLimited']);
  await rig.finish(batchId);
  expect([rig.onServer('emailDomain').length, refusals(rig)]).toEqual([4, []]);
});

test('a new worker remembers that the window is spent', async () => {
  const rig = await Rig.connected(SMALL);
  await rig.import('serverDomain', many(70));
  await rig.restart();
  seen.length = 0;
  await rig.engine.sync(rig.connectionId, 'quick');
  expect(seen).toEqual([]);
});

// A server-domain block's date shows the server's clock. A user's domain block has none.
test.each(
  [0, 20_000, -20_000, HOUR, -HOUR].flatMap((skew) => [['serverDomain', skew] as const, ['domain', skew] as const]),
)('%s: with the clock out by %i ms, an import draws no 429 and wastes no window', async (kind, skew) => {
  const rig = await Rig.connected({ ...SMALL, skew });
  const start = rig.time;
  await rig.finish(await rig.import(kind, many(170)));
  expect([rig.onServer(kind).length, writes().length, refusals(rig)]).toEqual([170, 170, []]);
  expect(rig.time - start).toBeLessThan(4 * 5 * MINUTE);
});

test("another app's use of the same token is seen in the headers", async () => {
  const rig = await Rig.connected(SMALL, 'my-other-token');
  for (let spent = 0; spent < 35; spent += 1) await rig.elsewhere('GET /api/v1/blocks');
  await rig.finish(await rig.import('serverDomain', many(30)));
  expect([rig.onServer('serverDomain').length, refusals(rig)]).toEqual([30, []]);
});

test.each([
  [
    'its reset',
    (time: number) => ({ 'X-RateLimit-Limit': '300', 'X-RateLimit-Reset': new Date(time + 40_000).toISOString() }),
    40_000,
  ],
  ['Retry-After', () => ({ 'Retry-After': '40' }), 40_000],
  ['half a minute, if it says nothing', () => ({}), 30_000],
])("someone else's 429 is waited out until %s", async (_name, headersAt, wait) => {
  const rig = await Rig.connected({ rateLimit: true });
  on('POST /api/v1/admin/*', json({ error: 'Zu viele' }, 429, headersAt(rig.time)), 1);
  const batchId = await rig.submit('serverDomain', [add('a.example')]);
  await rig.engine.stopWaiting();
  await rig.pass(wait - 1000);
  expect([await rig.outcomes(batchId), seen.length]).toEqual([['waiting rateLimited'], 1]);
  await rig.pass(2000);
  expect(await rig.outcomes(batchId)).toEqual(['done']);
});

test('a long list waits for the paging bucket, and clicks do not', async () => {
  const accounts = domains(2000).map((domain) => ({ acct: `pest@${domain}` }));
  const accountBlocks = accounts.map(({ acct }) => ({ by: 'me', target: acct }));
  const rig = await Rig.connected({ rateLimit: { limitScale: 0.07 }, mastodon: { accounts, accountBlocks } });
  await rig.pass(11 * MINUTE);
  expect((await rig.db.get('syncs', [rig.connectionId, 'account']))?.problem?.code).toBe('rateLimited');
  expect(await rig.outcomes(await rig.submit('domain', [add('a.example')]))).toEqual(['done']);
  await rig.pass(5 * MINUTE);
  expect([(await rig.cached('account')).length, refusals(rig)]).toEqual([2000, []]);
});

test.each([0, HOUR, -HOUR])("App.net's 20 writes a minute are kept to, with the clock out by %i ms", async (skew) => {
  const users = Array.from({ length: 45 }, (_, n) => ({ id: String(100 + n), username: `pest${n}` }));
  const rig = await Rig.connected({ rateLimit: true, appnet: { users }, skew }, 'appnet-user-token');
  const start = rig.time;
  const batchId = await rig.import(
    'account',
    users.map(({ username }) => add(`${username}@app.net`)),
  );
  expect(writes()).toHaveLength(17);
  await rig.finish(batchId);
  expect([(await rig.batch(batchId)).counts.done, refusals(rig)]).toEqual([45, []]);
  expect(rig.time - start).toBeLessThan(2.1 * MINUTE);
});

test.each([MINUTE, 45_000, -MINUTE].flatMap((skew) => [10_000, 150_000, 270_000].map((start) => [skew, start])))(
  'with the clock out by %i ms, an import begun %i ms into a full-size window draws at most two 429s',
  async (skew, start) => {
    const rig = await Rig.connected({ rateLimit: true, skew });
    rig.time += 5 * MINUTE - 10_000 + start;
    await rig.finish(await rig.import('domain', many(620)));
    expect(rig.onServer('domain')).toHaveLength(620);
    expect(refusals(rig).length).toBeLessThanOrEqual(2);
  },
);

test('the daily limit on follows holds up no block', async () => {
  const pals = Array.from({ length: 44 }, (_, n) => `pal${n}@pals.example`);
  const mastodon = { accounts: pals.map((acct) => ({ acct })), follows: pals.map((to) => ({ from: 'me', to })) };
  const rig = await Rig.connected({ rateLimit: { limitScale: 0.1 }, mastodon });
  const batchId = await rig.submit('domain', [add('pals.example')]);
  await rig.control('confirm', batchId);
  await rig.finish(batchId);
  const undoId = await rig.undo(batchId);
  await rig.finish(undoId);
  await rig.control('followAgain', undoId);
  await rig.pass(2 * HOUR);
  const follows = await rig.batch((await rig.batch(undoId)).followedAgainBy as string);
  expect(follows.hold?.retryAt).toBeGreaterThan(rig.now() + 12 * HOUR);

  expect(await rig.outcomes(await rig.submit('account', [add('troll@noisy.example')]))).toEqual(['done']);
  const start = rig.time;
  await rig.finish(await rig.import('account', [add('stranger@far.example')]));
  expect([rig.onServer('account').length, rig.time - start < 6 * MINUTE]).toEqual([2, true]);
  await rig.finish(follows.id);
  expect([(await rig.batch(follows.id)).counts.done, refusals(rig)]).toEqual([44, []]);
});

test('a dead server fails its own row after two tries, by name, and nothing waits for it', async () => {
  const living = domains(30).map((domain) => `pest@${domain}`);
  const rig = await Rig.connected({ mastodon: { accounts: living.map((acct) => ({ acct, known: false })) } });
  const dead = domains(10, 'dead');
  const batchId = await rig.import(
    'account',
    [...dead.map((domain) => `pest@${domain}`), ...living].map((handle) => add(handle)),
  );
  expect((await rig.batch(batchId)).counts).toMatchObject({ waiting: 0, failed: 10, done: 30 });
  expect((await rig.actions(batchId)).slice(0, 10).map(({ problem }) => problem)).toEqual(
    dead.map((detail) => ({ code: 'remoteDown', detail })),
  );
  expect(rig.statuses.filter((status) => status === 503)).toHaveLength(20);
});

test('an outage of the user’s own server is not blamed on another', async () => {
  const rig = await Rig.connected();
  on('GET /api/v2/search', json({}, 503), 1);
  on('GET /api/v1/accounts/verify_credentials', json({}, 503), 1);
  const batchId = await rig.submit('account', [add('stranger@far.example')]);
  expect(await rig.outcomes(batchId)).toEqual(['waiting unavailable']);
  await rig.finish(batchId);
  expect(await rig.outcomes(batchId)).toEqual(['done']);
});
