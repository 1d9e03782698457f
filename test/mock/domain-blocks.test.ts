import { describe, expect, test } from 'vitest';
import { DIALECTS, DOMAINS, EMPTY, invalid, useMock } from './harness.ts';

const preview = async (mock, domain) => (await mock.user.get(`${DOMAINS}/preview?domain=${domain}`)).body;

describe.each(DIALECTS)('a user’s domain blocks, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user } = mock;

  test('are listed as strings, newest first, to their owner alone', async () => {
    expect(await user.post(DOMAINS, { domain: 'a.example' })).toMatchObject(EMPTY);
    await user.post(DOMAINS, { domain: 'B.Example.' });
    expect((await user.get(DOMAINS)).body).toEqual(['b.example', 'a.example']);
    expect((await mock.admin.get(DOMAINS)).body).toEqual([]);
  });

  test('blocking twice and unblocking twice both succeed', async () => {
    await user.post(DOMAINS, { domain: 'a.example' });
    expect(await user.post(DOMAINS, { domain: 'a.example' })).toMatchObject(EMPTY);
    expect((await user.get(DOMAINS)).body).toEqual(['a.example']);
    expect(await user.delete(DOMAINS, { domain: 'A.example' })).toMatchObject(EMPTY);
    expect((await user.get(DOMAINS)).body).toEqual([]);
    expect(await user.delete(DOMAINS, { domain: 'a.example' })).toMatchObject(EMPTY);
  });

  test.each([{}, { domain: '' }, { domain: '  ' }, { domain: '/' }, { domain: null }])('%j is blank', async (body) => {
    expect(await user.post(DOMAINS, body)).toMatchObject(invalid("Domain can't be blank"));
  });

  test.each(['POST', 'DELETE'])('%s takes JSON, form, multipart and query parameters', async (method) => {
    const names = ['json', 'form', 'multipart', 'query'].map((name) => `${name}.example`);
    if (method === 'DELETE') for (const domain of names) await user.post(DOMAINS, { domain });
    const multipart = new FormData();
    multipart.set('domain', names[2]);
    const headers = { authorization: 'Bearer user-token' };
    await user.call(method, DOMAINS, { json: { domain: names[0], unknown: { dropped: true } } });
    await fetch(mock.url + DOMAINS, { method, headers, body: new URLSearchParams({ domain: names[1] }) });
    await fetch(mock.url + DOMAINS, { method, headers, body: multipart });
    await user.call(method, `${DOMAINS}?domain=${names[3]}`);
    expect((await user.get(DOMAINS)).body).toEqual(method === 'POST' ? names.toReversed() : []);
  });

  test('the preview counts follows on exactly that host, and local ones without a domain', async () => {
    await mock.extend({ follows: [{ from: 'admin', to: 'member' }] });
    expect(await preview(mock, 'Friendly.example.')).toEqual({ following_count: 1, followers_count: 1 });
    expect(await preview(mock, 'example')).toEqual({ following_count: 0, followers_count: 0 });
    expect((await user.get(`${DOMAINS}/preview`)).body).toEqual({ following_count: 0, followers_count: 1 });
    expect((await user.get(`${DOMAINS}/preview?domain=a@b`)).status).toBe(422);
  });

  test('a block removes followers for good and prevents new follows; only the source ends one’s own', async () => {
    await user.post(DOMAINS, { domain: 'friendly.example' });
    const follow = await user.post(`/api/v1/accounts/${await mock.idOf('friend@friendly.example')}/follow`);
    expect(follow.status).toBe(403);
    await user.delete(DOMAINS, { domain: 'friendly.example' });
    const following_count = dialect === 'documented' ? 1 : 0;
    expect(await preview(mock, 'friendly.example')).toEqual({ following_count, followers_count: 0 });
  });
});

describe('as documented', () => {
  const { user } = useMock({ dialect: 'documented' });

  test.each(['POST', 'DELETE'])('%s refuses a missing domain and one with spaces', async (method) => {
    expect(await user.call(method, DOMAINS)).toMatchObject(invalid("Domain can't be blank"));
    expect(await user.call(method, DOMAINS, { json: { domain: 'a b.example' } })).toMatchObject(
      invalid('Domain is not a valid domain name'),
    );
  });

  test.each(['not_a_domain', 'https://a.example/page'])(
    '%s is not a domain, yet can be blocked and unblocked',
    async (domain) => {
      expect(await user.post(DOMAINS, { domain })).toMatchObject(EMPTY);
      expect((await user.get(DOMAINS)).body).toEqual([domain]);
      await user.delete(DOMAINS, { domain });
      expect((await user.get(DOMAINS)).body).toEqual([]);
    },
  );

  test('another spelling of a blocked domain succeeds', async () => {
    await user.post(DOMAINS, { domain: 'a.example' });
    expect(await user.post(DOMAINS, { domain: 'A.example.' })).toMatchObject(EMPTY);
    expect((await user.get(DOMAINS)).body).toEqual(['a.example']);
  });
});

describe('as the source does', () => {
  const mock = useMock({ dialect: 'current' });
  const { user } = mock;

  test.each(['A.example', 'a.example.'])('%s after a.example is taken', async (domain) => {
    await user.post(DOMAINS, { domain: 'a.example' });
    expect(await user.post(DOMAINS, { domain })).toMatchObject(invalid('Domain has already been taken'));
  });

  test('an odd spelling stores the block but severs nobody', async () => {
    await user.post(DOMAINS, { domain: 'Friendly.example' });
    expect((await user.get(DOMAINS)).body).toEqual(['friendly.example']);
    expect(await preview(mock, 'friendly.example')).toEqual({ following_count: 1, followers_count: 1 });
  });

  test('unblocking nothing succeeds, and unblocking a non-host is refused', async () => {
    expect(await user.delete(DOMAINS)).toMatchObject(EMPTY);
    expect(await user.delete(DOMAINS, { domain: 'a_b' })).toMatchObject(EMPTY);
    expect((await user.delete(DOMAINS, { domain: 'a b' })).status).toBe(422);
  });
});
