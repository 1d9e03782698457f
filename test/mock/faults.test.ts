import { expect, test } from 'vitest';
import { DOMAINS, send, useMock } from './harness.ts';

const mock = useMock();
const headers = { authorization: 'Bearer user-token', origin: 'https://page.example' };
const fault = (fields) => mock.control('faults', fields);
// Faults answer outside the OpenAPI description, so these go round the check.
const block = (domain = 'a.example') => send(mock.url, 'POST', DOMAINS, { json: { domain }, headers });
const stored = async () => (await mock.control('state')).mastodon.domainBlocks.map(({ domain }) => domain);

test('hit only their method and path, after skip, each every-th time, count times', async () => {
  await fault({ type: 'status', status: 503, method: ['POST'], path: '/api/*/domain_*', skip: 1, every: 2, count: 2 });
  const statuses = [];
  for (let n = 0; n < 8; n += 1) {
    await mock.user.get(DOMAINS);
    await mock.user.post('/api/v1/accounts/1/block');
    statuses.push((await block(`${n}.example`)).status);
  }
  expect(statuses).toEqual([200, 200, 503, 200, 503, 200, 200, 200]);
  expect(await stored()).toHaveLength(6);
  expect(await mock.control('faults')).toMatchObject([{ hits: 2 }]);
});

test('last until cleared, and spare preflights', async () => {
  await fault({ type: 'missing' });
  const preflight = await send(mock.url, 'OPTIONS', DOMAINS, {
    headers: { ...headers, 'access-control-request-method': 'POST' },
  });
  expect(preflight.status).toBe(200);
  for (const answer of [await block(), await block()])
    expect(answer).toMatchObject({ status: 404, text: expect.stringContaining('<html') });
  await mock.control('faults', undefined, 'DELETE');
  expect((await block()).status).toBe(200);
});

test('are replaced in one step, and stay when the new one is refused', async () => {
  await fault({ type: 'missing' });
  await fault({ type: 'html' });
  const refused = await send(mock.url, 'PUT', '/__mock/faults', { json: { type: 'nonsense' } });
  expect([refused.status, (await block()).status]).toEqual([400, 404]);
  await mock.control('faults', { type: 'status', status: 503, skip: 1 }, 'PUT');
  expect([(await block()).status, (await block()).status]).toEqual([200, 503]);
});

test('a 429 comes in each API’s shape, with its headers', async () => {
  await fault({ type: 'status', status: 429, resetMs: 30_000 });
  const start = Date.now();
  const mastodon = await block();
  expect(mastodon).toMatchObject({ body: { error: 'Too many requests' }, headers: { 'x-ratelimit-remaining': '0' } });
  expect(Date.parse(mastodon.headers['x-ratelimit-reset'])).toBeGreaterThanOrEqual(start + 30_000);
  expect(await send(mock.url, 'GET', '/token')).toMatchObject({
    body: { meta: { code: 429 } },
    headers: { 'retry-after': '30' },
  });
});

test('a status can bring its own body and headers', async () => {
  await fault({
    type: 'status',
    status: 200,
    body: ['odd'],
    headers: { Link: '<https://other.example/>; rel="next"' },
  });
  expect(await block()).toMatchObject({ status: 200, body: ['odd'], links: { next: 'https://other.example/' } });
});

test.each([true, false])('an HTML error page, with CORS: %s', async (cors) => {
  await fault({ type: 'html', cors });
  const answer = await block();
  expect(answer).toMatchObject({ status: 502, text: expect.stringContaining('502 Bad Gateway') });
  expect('access-control-allow-origin' in answer.headers).toBe(cors);
});

test.each([
  ['drop-before', []],
  ['drop-after', ['a.example']],
])('%s loses the answer and leaves %j', async (type, expected) => {
  await fault({ type });
  await expect(block()).rejects.toMatchObject({ code: 'ECONNRESET' });
  expect(await stored()).toEqual(expected);
  expect(await mock.control('log')).toMatchObject([{ status: 0 }]);
});

test.each([
  ['faults', { type: 'latency', ms: 600_000 }, []],
  ['faults', { type: 'latency-after', ms: 600_000 }, ['a.example']],
  ['latency', { ms: 600_000 }, []],
])('%s %j holds the answer back, with %j stored meanwhile', async (route, fields, expected) => {
  await mock.control(route, fields);
  // Closing the mock ends this request.
  block().catch(() => undefined);
  await expect.poll(() => mock.control('log')).toMatchObject([{ status: null }]);
  await expect.poll(stored).toEqual(expected);
});

test('a delayed request is answered in the end', async () => {
  await mock.control('latency', { ms: 5 });
  await fault({ type: 'latency-after', ms: 5 });
  expect((await block()).status).toBe(200);
});
