import { describe, expect, test } from 'vitest';
import { refusal, send, useMock } from './harness.ts';

const TEXT = '\uFEFF#domain,#severity\r\nbücher.example,suspend\r\n';
const PATH = '/lists/a.csv';
const CONTROL = `/__mock${PATH}`;
const MIB = 1024 * 1024;

const mock = useMock({ scenario: { version: 1, extends: 'basic', lists: { 'a.csv': TEXT } } });
const { anyone, control } = mock;
const publish = (name, text, status?) => control(`lists/${name}`, { text, status }, 'PUT');
const ifNoneMatch = (tag) => anyone.call('GET', PATH, { headers: { 'if-none-match': tag } });

describe('a published list', () => {
  test('is served unchanged to anyone, for a browser to keep and ask about again', async () => {
    expect(await anyone.get(PATH)).toMatchObject({
      status: 200,
      text: TEXT,
      headers: {
        etag: expect.stringMatching(/^"\w+"$/),
        'cache-control': 'public, max-age=0, must-revalidate',
        'access-control-allow-origin': '*',
        'access-control-expose-headers': 'ETag',
        'x-content-type-options': 'nosniff',
      },
    });
    expect(await anyone.call('HEAD', PATH)).toMatchObject({ status: 200, text: '' });
  });

  test.each([
    ['b.csv', 'a.example', 'text/plain'],
    ['b.txt', '', 'text/plain'],
    ['b.json', '["a.example"]', 'application/json'],
    ['b.html', '<script>alert(1)</script>', 'text/plain'],
    ['b.svg', '<svg/>', 'text/plain'],
  ])('named %s, holding %j, is %s', async (name, text, type) => {
    await publish(name, text);
    const headers = { 'content-type': `${type}; charset=utf-8` };
    expect(await anyone.get(`/lists/${name}`)).toMatchObject({ status: 200, text, headers });
  });

  test('is a 304 until its text changes, as the log shows', async () => {
    const { etag } = (await anyone.get(PATH)).headers;
    await control('log', undefined, 'DELETE');
    await publish('a.csv', TEXT);
    for (const tag of [etag, `W/${etag}`, `"other", ${etag}`, '*']) {
      const headers = { etag, 'access-control-allow-origin': '*', 'cache-control': expect.stringContaining('public') };
      expect(await ifNoneMatch(tag)).toMatchObject({ status: 304, text: '', headers });
    }
    await publish('a.csv', 'new.example');
    expect(await ifNoneMatch(etag)).toMatchObject({ status: 200, text: 'new.example' });
    expect(await control('log')).toMatchObject([304, 304, 304, 304, 200].map((status) => ({ path: PATH, status })));
  });

  test('may be asked for with If-None-Match from another origin', async () => {
    const headers = {
      origin: 'https://page.example',
      'access-control-request-method': 'GET',
      'access-control-request-headers': 'if-none-match',
    };
    expect((await anyone.call('OPTIONS', PATH, { headers })).headers).toMatchObject({
      'access-control-allow-origin': '*',
      'access-control-allow-headers': 'if-none-match',
    });
  });

  test('is a 404 that another origin can read, if unknown or removed', async () => {
    await anyone.delete(CONTROL);
    for (const path of [PATH, '/lists/constructor']) {
      expect(await anyone.get(path)).toMatchObject({ status: 404, headers: { 'access-control-allow-origin': '*' } });
    }
    expect(await anyone.delete(CONTROL)).toMatchObject(refusal(404, 'No such list'));
  });

  test('gives way to a status, even for a matching tag, until it is put again', async () => {
    const { etag } = (await anyone.get(PATH)).headers;
    await publish('a.csv', TEXT, 503);
    const failed = await send(mock.url, 'GET', PATH, { headers: { 'if-none-match': etag } });
    expect(failed).toMatchObject({ status: 503, text: 'Service Unavailable\n' });
    expect([failed.headers.etag, failed.headers['access-control-allow-origin']]).toEqual([undefined, '*']);
    await publish('a.csv', TEXT);
    expect((await ifNoneMatch(etag)).status).toBe(304);
  });

  test('is hit by faults', async () => {
    await control('faults', { type: 'html', path: '/lists/*' });
    expect((await send(mock.url, 'GET', PATH)).status).toBe(502);
  });
});

describe('with rate limits and a closed server', () => {
  const limited = useMock({
    rateLimit: { limitScale: 0.01 },
    scenario: { version: 1, mastodon: { requireSignIn: true }, lists: { 'a.csv': TEXT } },
  });

  test('a list is neither counted nor refused', async () => {
    for (let n = 0; n < 6; n++) {
      const { status, headers } = await limited.anyone.get(`${PATH}?page=1`);
      expect([status, headers['x-ratelimit-limit']]).toEqual([200, undefined]);
    }
  });
});

describe('the control routes', () => {
  test.each([
    ['a.csv', {}, 'text: missing'],
    ['a.csv', { text: 1 }, 'text: expected a string'],
    ['a.csv', { text: '', status: 199 }, 'status: expected a whole number from 200 to 599'],
    ['a.csv', { text: '', status: 600 }, 'status: expected a whole number from 200 to 599'],
    ['a.csv', { text: '', etag: 'a' }, 'etag: unknown field'],
    ['bare', { text: '' }, 'name: expected a file name with an extension, such as community.csv'],
    ['a%2Fb.csv', { text: '' }, 'name: expected a file name with an extension, such as community.csv'],
  ])('refuse %s with %j', async (name, json, message) => {
    expect(await anyone.put(`/__mock/lists/${name}`, json)).toMatchObject(refusal(400, message));
  });

  test('refuse a page on another origin', async () => {
    const page = mock.as(undefined, { origin: 'https://page.example' });
    expect([(await page.put(CONTROL, { text: '' })).status, (await page.delete(CONTROL)).status]).toEqual([403, 403]);
    expect((await anyone.get(PATH)).text).toBe(TEXT);
  });

  test('take a list that is just too large for Palisade, but no more', async () => {
    await publish('a.csv', 'a.b\n'.repeat((21 * MIB) / 4));
    expect((await anyone.get(PATH)).text.length).toBe(21 * MIB);
    const text = 'é'.repeat((21 * MIB) / 2 + 1);
    expect(await anyone.put(CONTROL, { text })).toMatchObject(refusal(400, 'text: larger than 21 MiB'));
  });

  test('reset restores the scenario’s lists', async () => {
    await publish('a.csv', 'changed', 500);
    await publish('b.csv', 'added');
    await control('reset', {});
    expect([(await anyone.get(PATH)).text, (await anyone.get('/lists/b.csv')).status]).toEqual([TEXT, 404]);
  });
});

describe('a scenario’s lists', () => {
  test('are saved without their status, and load back with the same tag', async () => {
    const { etag } = (await anyone.get(PATH)).headers;
    await publish('b.txt', 'b.example', 500);
    const state = await control('state');
    expect(state).toMatchObject({ version: 1, lists: { 'a.csv': TEXT, 'b.txt': 'b.example' } });
    await control('state', state, 'PUT');
    expect(await control('state')).toEqual(state);
    expect([(await ifNoneMatch(etag)).status, (await anyone.get('/lists/b.txt')).status]).toEqual([304, 200]);
  });

  test('may be left out', async () => {
    await control('state', { version: 1 }, 'PUT');
    expect((await control('state')).lists).toEqual({});
  });

  test.each([
    ['a', 'lists: expected an object of file names and texts'],
    [{ 'a.csv': ['a.example'] }, 'lists.a.csv: expected a string'],
    [{ 'a b.csv': '' }, 'lists.a b.csv: expected a file name'],
  ])('are refused as %j', async (lists, message) => {
    await expect(control('state', { version: 1, lists }, 'PUT')).rejects.toThrow(message);
  });
});
