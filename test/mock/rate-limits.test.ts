import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { DIALECTS, DOMAINS, refusal, useMock } from './harness.ts';

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2025-03-01T12:01:00Z') });
});
afterEach(() => {
  vi.useRealTimers();
});

const usage = ({ headers }) => ['limit', 'remaining', 'reset'].map((name) => headers[`x-ratelimit-${name}`]);

async function allowed(request) {
  let count = 0;
  while (count < 400 && (await request(count)).status !== 429) count += 1;
  return count;
}

describe.each(DIALECTS)('real limits, %s', (dialect) => {
  const mock = useMock({ dialect, rateLimit: true });
  const { user, anyone } = mock;
  const fraction = dialect === 'current' ? '\\d{6}' : '000000';
  const resetAt = (minute) => expect.stringMatching(`^2025-03-01T${minute}:00\\.${fraction}Z$`);

  test('a token has 300 requests in each five minutes of the clock, failures included', async () => {
    expect(usage(await user.post(DOMAINS, {}))).toEqual(['300', '299', resetAt('12:05')]);
    expect(await allowed(() => user.get(DOMAINS))).toBe(299);
    const over = await user.post(DOMAINS, { domain: 'a.example' });
    expect(over).toMatchObject({ ...refusal(429, 'Too many requests'), headers: { 'x-ratelimit-remaining': '0' } });
    expect(over.headers['retry-after']).toBeUndefined();
    expect((await mock.as('readonly-token').get(DOMAINS)).body).toEqual([]);
    await mock.control('clock', { offsetMs: 240_000 });
    expect(usage(await user.get(DOMAINS))).toEqual(['300', '299', resetAt('12:10')]);
  });

  test('paging is counted for the user over fifteen minutes, and the headers show the tightest bucket', async () => {
    await mock.as('readonly-token').get(`${DOMAINS}?since_id=1`);
    expect(usage(await user.get(`${DOMAINS}?max_id=9`))).toEqual(['300', '298', resetAt('12:15')]);
    expect(usage(await user.get(DOMAINS))).toEqual(['300', '298', resetAt('12:05')]);
  });

  test('an address can register five apps, and has 300 requests without a user', async () => {
    expect(await allowed(() => anyone.post('/api/v1/apps', { client_name: 'a', redirect_uris: 'app://x' }))).toBe(5);
    expect(usage(await mock.as('unknown').get(DOMAINS)).slice(0, 2)).toEqual(['300', '293']);
  });

  test('preflights are free', async () => {
    await anyone.call('OPTIONS', DOMAINS, {
      headers: { origin: 'https://a.example', 'access-control-request-method': 'GET' },
    });
    expect(usage(await anyone.get(DOMAINS))[1]).toBe('299');
  });

  test('App.net allows 20 writes a minute, and counts down in seconds', async () => {
    const client = mock.as('appnet-user-token');
    expect(usage(await client.get('/token'))).toEqual(['5000', '4999', '3600']);
    expect(await allowed((n) => client.call(n % 2 ? 'DELETE' : 'POST', '/users/2/block'))).toBe(20);
    await mock.control('clock', { offsetMs: 45_000 });
    const over = await client.post('/users/2/block');
    expect([...usage(over), over.headers['retry-after'], over.body.meta.code]).toEqual(['20', '0', '15', '15', 429]);
    expect((await client.get('/token')).status).toBe(200);
    expect(await allowed(() => anyone.get('/users/1'))).toBe(50);
  });
});

describe('scaled limits', () => {
  const mock = useMock({ rateLimit: { limitScale: 0.01, windowScale: 0.01 } });

  test('shrink each limit and window', async () => {
    expect(usage(await mock.user.get(DOMAINS))).toEqual(['3', '2', '2025-03-01T12:01:03.000000Z']);
  });

  test('a user’s tokens share five times one token’s limit', async () => {
    const tokens = Array.from({ length: 8 }, (_, n) => ({ token: `t${n}`, user: 'member', scopes: ['read'] }));
    await mock.extend({ tokens });
    expect(await allowed((n) => mock.as(`t${n % 8}`).get(DOMAINS))).toBe(15);
  });

  test('following has a limit of its own', async () => {
    await mock.extend({
      accounts: Array.from({ length: 9 }, (_, n) => ({ id: `${n + 1}`, acct: `a${n}@crowd.example` })),
      tokens: Array.from({ length: 9 }, (_, n) => ({ token: `t${n}`, user: 'member', scopes: ['follow'] })),
    });
    expect(await allowed((n) => mock.as(`t${n}`).post(`/api/v1/accounts/${n + 1}/follow`))).toBe(4);
  });
});

describe('without limits', () => {
  const mock = useMock({ rateLimit: false });

  test('nothing is refused or reported', async () => {
    expect(await allowed(() => mock.anyone.get('/users/1'))).toBe(400);
    expect(usage(await mock.user.get(DOMAINS))).toEqual([undefined, undefined, undefined]);
  });
});

describe('the headers in current', () => {
  const mock = useMock({ dialect: 'current', rateLimit: true });
  const nextReset = async () => usage(await mock.user.get(DOMAINS))[2];

  test('the reset has the clock’s fraction of a second', async () => {
    await mock.control('clock', { offsetMs: 1514 });
    expect(await nextReset()).toMatch(/^2025-03-01T12:05:00\.514\d{3}Z$/);
  });

  test('it moves even on a clock that stands still, in the same way on every run', async () => {
    const run = async () => [await nextReset(), await nextReset(), await nextReset()];
    const first = await run();
    expect(new Set(first.map(Date.parse)).size).toBe(3);
    await mock.control('reset', {});
    expect(await run()).toEqual(first);
  });

  test('an unknown route is counted, but has none', async () => {
    expect(usage(await mock.user.get('/api/v1/nothing'))).toEqual([undefined, undefined, undefined]);
    expect(usage(await mock.user.get(DOMAINS))[1]).toBe('298');
  });
});

describe('the follow limit in current', () => {
  const mock = useMock({ dialect: 'current', rateLimit: { limitScale: 0.02 } });
  const midnight = expect.stringMatching(/^2025-03-02T00:00:00\.\d{6}Z$/);
  let minutes = 0;
  /** Each in a general window of its own, which leaves 5 of 6 there. */
  async function act(action, id) {
    minutes += 5;
    await mock.control('clock', { offsetMs: minutes * 60_000 });
    return mock.user.post(`/api/v1/accounts/${id}/${action}`);
  }

  test('shows once it is the tightest, counts only new follows and requests, and ends at midnight', async () => {
    await mock.extend({
      accounts: Array.from({ length: 9 }, (_, n) => ({ id: `${n + 1}`, acct: `a${n}@crowd.example`, locked: n === 1 })),
    });
    for (const id of [1, 2]) expect(usage(await act('follow', id)).slice(0, 2)).toEqual(['6', '5']);
    for (const id of [3, 3, 2]) expect(usage(await act('follow', id))).toEqual(['8', '5', midnight]);
    await act('block', 9);
    const refused = await act('follow', 9);
    expect([refused.status, ...usage(refused)]).toEqual([403, '8', '5', midnight]);

    for (const id of [4, 5, 6, 7, 8]) expect((await act('follow', id)).status).toBe(200);
    expect(usage(await act('unfollow', 8)).slice(0, 2)).toEqual(['6', '5']);
    const over = await act('follow', 8);
    expect([over.status, ...usage(over)]).toEqual([429, '8', '0', midnight]);
    expect((await act('follow', 7)).status).toBe(200);
    minutes = 12 * 60;
    expect((await act('follow', 8)).status).toBe(200);
  });
});
