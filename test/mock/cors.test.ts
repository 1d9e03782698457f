import { expect, test } from 'vitest';
import { DOMAINS, useMock } from './harness.ts';

const mock = useMock();
const page = mock.as(undefined, { origin: 'https://page.example' });
const preflight = (path, method) =>
  page.call('OPTIONS', path, {
    headers: { 'access-control-request-method': method, 'access-control-request-headers': 'authorization,x-any' },
  });

test('the API exposes what Mastodon exposes, on refusals too, without credentials', async () => {
  const { headers } = await page.get(DOMAINS);
  expect(headers['access-control-allow-origin']).toBe('*');
  expect(headers['access-control-allow-credentials']).toBeUndefined();
  expect(headers['access-control-expose-headers'].split(', ').sort()).toEqual([
    'Link',
    'Mastodon-Async-Refresh',
    'X-RateLimit-Limit',
    'X-RateLimit-Remaining',
    'X-RateLimit-Reset',
    'X-Request-Id',
  ]);
  expect((await page.get('/token')).headers['access-control-expose-headers']).toContain('Retry-After');
});

test.each([
  [DOMAINS, 'DELETE'],
  ['/api/v1/nothing', 'PATCH'],
  ['/oauth/token', 'POST'],
  ['/oauth/revoke', 'POST'],
  ['/.well-known/webfinger', 'GET'],
  ['/users/2/block', 'DELETE'],
])('a preflight for %s allows %s', async (path, method) => {
  expect(await preflight(path, method)).toMatchObject({
    status: 200,
    headers: {
      'access-control-allow-origin': '*',
      'access-control-allow-methods': expect.stringContaining(method),
      'access-control-allow-headers': 'authorization,x-any',
      'access-control-max-age': '7200',
    },
  });
});

test.each([
  ['/oauth/authorize', 'GET'],
  ['/oauth/token', 'DELETE'],
  ['/__mock/reset', 'POST'],
])('a preflight for %s does not allow %s', async (path, method) => {
  expect((await preflight(path, method)).headers['access-control-allow-origin']).toBeUndefined();
});
