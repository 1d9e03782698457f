import { describe, expect, test } from 'vitest';
import { DOMAINS, EMAIL_DOMAINS, EMAILS, SERVER_DOMAINS, send, useMock } from './harness.ts';

const mock = useMock({ dialect: 'current', scenario: 'demo', rateLimit: true });
const { user, admin, anyone, control } = mock;
const KINDS = ['account', 'domain', 'server-domain', 'email-domain', 'canonical-email', 'appnet'];

test('reset restores the scenario and clears everything that was set', async () => {
  await user.post(DOMAINS, { domain: 'friendly.example' });
  await control('revoke', { token: 'user-token' });
  await control('faults', { type: 'missing' });
  await control('clock', { offsetMs: 86_400_000 });
  await control('latency', { ms: 600_000 });
  await control('reset', {});
  expect(await control('log')).toEqual([]);
  const answer = await user.get(`${DOMAINS}/preview?domain=friendly.example`);
  expect(answer).toMatchObject({ body: { following_count: 1 }, headers: { 'x-ratelimit-remaining': '299' } });
  expect(Date.parse(answer.headers.date)).toBeLessThan(Date.now() + 60_000);
});

test('state loads back exactly, and ids of removed rows are not used again', async () => {
  for (const kind of KINDS) await control('generate', { kind, count: 3 });
  await control('sign-up', { email: 'a@bulk-sender.example' });
  await control('revoke', { token: 'appnet-app-token' });
  await admin.delete(`${SERVER_DOMAINS}/7`);
  const state = await control('state');
  await control('reset', {});
  await control('state', state, 'PUT');
  expect(await control('state')).toEqual(state);
  expect((await admin.post(SERVER_DOMAINS, { domain: 'new.example' })).body.id).toBe('8');
  expect((await mock.as('appnet-app-token').get('/token')).status).toBe(401);
});

test('a state with a mistake is refused whole', async () => {
  const before = await control('state');
  const answer = await anyone.put('/__mock/state', {
    version: 1,
    mastodon: { tokens: [{ token: 't', user: 'x', scopes: [] }] },
  });
  expect(answer).toMatchObject({ status: 400, body: { error: 'mastodon.tokens[0].user: "x" is not defined' } });
  expect(await control('state')).toEqual(before);
});

test('generated blocks appear in their lists, around names that are taken', async () => {
  await mock.extend({ domainBlocks: [{ by: 'member', domain: 'generated-2.example' }] });
  for (const kind of KINDS) expect((await control('generate', { kind, count: 5 })).created).toBe(5);
  expect(new Set((await user.get(DOMAINS)).body).size).toBe(6);
  expect((await user.get('/api/v1/blocks')).body).toHaveLength(5);
  for (const path of [SERVER_DOMAINS, EMAIL_DOMAINS, EMAILS]) expect((await admin.get(path)).body).toHaveLength(5);
  expect((await mock.as('appnet-user-token').get('/users/me/blocked')).body.data).toHaveLength(5);
});

test('a million blocks can be generated and paged', async () => {
  await control('generate', { kind: 'domain', count: 1_000_000 });
  expect((await user.get(`${DOMAINS}?limit=1&max_id=500000`)).body).toEqual(['generated-499999.example']);
});

test.each([
  ['generate', { kind: 'domain', count: -1 }, 'count'],
  ['generate', { kind: 'domain', count: 1e9 }, 'count'],
  ['generate', { kind: 'domain', count: 1, by: 'nobody' }, 'by'],
  ['generate', { kind: 'mute', count: 1 }, 'kind'],
  ['generate', { kind: 'notification', count: 100_001 }, 'count'],
  ['generate', { kind: 'notification', count: 1, accounts: 0 }, 'accounts'],
  ['generate', { kind: 'notification', count: 1, by: 'nobody' }, 'by'],
  ['posts', { author: 'nobody', text: '' }, 'author: no such local account'],
  ['posts', { author: 'a b@c', text: '' }, 'author: expected name'],
  ['posts', { author: 'member' }, 'text: missing'],
  ['posts', { author: 'member', text: '', replyTo: '9' }, 'replyTo: "9" is not defined'],
  ['posts', { author: 'member', text: '', quotes: '9' }, 'quotes: "9" is not defined'],
  ['posts', { author: 'member', text: '', mentions: ['nobody'] }, 'mentions'],
  ['faults', { type: 'status' }, 'status: missing'],
  ['faults', { type: 'missing', times: 2 }, 'times: unknown field'],
  ['faults', { type: 'status', status: 500, headers: { a: 'b\r\nc: d' } }, 'headers.a'],
  ['sign-up', { email: 'nobody' }, 'email'],
  ['clock', { offsetMs: 1e18 }, 'offsetMs'],
])('%s with %j names the mistake', async (name, json, place) => {
  expect(await anyone.post(`/__mock/${name}`, json)).toMatchObject({
    status: 400,
    body: { error: expect.stringMatching(`^${place}`) },
  });
});

test('the log has each request in order, without secrets', async () => {
  const start = Date.now();
  await anyone.get(`${DOMAINS}?limit=2&access_token=user-token`);
  await admin.post(`${EMAILS}/test?email=private@mail.example`, { client_secret: 'hush' });
  await anyone.get('/nothing');
  const log = await control('log');
  expect(log).toEqual([
    { method: 'GET', path: DOMAINS, query: 'limit=2&access_token=[hidden]', status: 200, at: expect.any(Number) },
    { method: 'POST', path: `${EMAILS}/test`, query: 'email=[hidden]', status: 200, at: expect.any(Number) },
    { method: 'GET', path: '/nothing', query: '', status: 404, at: expect.any(Number) },
  ]);
  expect(log[0].at).toBeGreaterThanOrEqual(start);
  await control('log', undefined, 'DELETE');
  expect(await control('log')).toEqual([]);
});

test('the clock offset moves Date, created_at and the rate window', async () => {
  const year = 365 * 86_400_000;
  await control('clock', { offsetMs: -year });
  const { headers, body } = await admin.post(SERVER_DOMAINS, { domain: 'a.example' });
  for (const time of [headers.date, body.created_at, headers['x-ratelimit-reset']]) {
    expect(Math.abs(Date.now() - year - Date.parse(time))).toBeLessThan(360_000);
  }
});

describe('web pages', () => {
  test.each([
    { origin: 'https://page.example' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site' },
    { host: 'rebound.example' },
  ])('with %j can neither read nor change anything', async (headers) => {
    await user.post(DOMAINS, { domain: 'kept.example' });
    expect((await mock.as(undefined, headers).post('/__mock/reset', {})).status).toBe(403);
    expect((await mock.as(undefined, headers).get('/__mock/state')).status).toBe(403);
    expect((await user.get(DOMAINS)).body).toEqual(['kept.example']);
  });

  test('a form post is refused, and the mock’s own origin is not', async () => {
    const asForm = await send(mock.url, 'POST', '/__mock/reset', {
      body: '{}',
      headers: { 'content-type': 'text/plain' },
    });
    expect(asForm.status).toBe(415);
    expect(
      (await mock.as(undefined, { origin: mock.url, 'sec-fetch-site': 'same-origin' }).post('/__mock/reset', {}))
        .status,
    ).toBe(200);
  });
});
