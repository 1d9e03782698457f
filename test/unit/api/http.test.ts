import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { createHttp } from '../../../lib/api/http.ts';
import { eachPage } from '../../../lib/api/paging.ts';
import { codeFrom, fetch, HOME, json, lines, noAnswer, on, problemFrom, refusal, seen, webPage } from './network.ts';
import { blocksOf } from './services.ts';

const get = () =>
  createHttp({ fetch, baseUrl: HOME, token: 'secret' })({ path: '/thing', schema: v.object({ id: v.string() }) });

describe('failures', () => {
  test.each([
    [400, 'rejected'],
    [401, 'signedOut'],
    [403, 'forbidden'],
    [404, 'notFound'],
    [405, 'notFound'],
    [406, 'rejected'],
    [408, 'unavailable'],
    [409, 'unavailable'],
    [410, 'notFound'],
    [422, 'rejected'],
    [429, 'rateLimited'],
    [500, 'serverError'],
    [501, 'notFound'],
    [503, 'unavailable'],
  ])('status %i is %s, whatever the words say', async (status, code) => {
    for (const words of ['The access token was revoked', 'Domain has already been taken', 'Zu viele Anfragen']) {
      on('GET /thing', refusal(status, words));
      expect(await problemFrom(get())).toEqual({ code, detail: words });
    }
  });

  test.each([
    [200, 'badAnswer'],
    [401, 'badAnswer'],
    [403, 'badAnswer'],
    [404, 'notFound'],
    [429, 'rateLimited'],
    [502, 'unavailable'],
  ])('a web page with status %i is %s, and none of it is shown', async (status, code) => {
    on('GET /thing', webPage(status));
    const problem = await problemFrom(get());
    expect(problem.code).toBe(code);
    expect(problem.detail).not.toContain('Sorry');
  });

  test('a 401 with no body still means signed out', async () => {
    on('GET /thing', new Response(null, { status: 401 }));
    expect(await codeFrom(get())).toBe('signedOut');
  });

  test('no answer is offline', async () => {
    on('GET /thing', noAnswer());
    expect(await problemFrom(get())).toEqual({ code: 'offline', detail: 'home.example' });
  });

  test('an answer of the wrong shape is named by place, never by value', async () => {
    on('GET /thing', { id: ['a secret'] });
    expect(await problemFrom(get())).toEqual({ code: 'badAnswer', detail: 'id' });
  });

  test("a server's long report is cut short", async () => {
    on('GET /thing', refusal(422, 'x'.repeat(10_000)));
    expect((await problemFrom(get())).detail).toHaveLength(300);
  });
});

describe('the token', () => {
  test('goes in a header, with no cookie and no referrer', async () => {
    on('GET /thing', { id: '1' });
    const spy = vi.fn(fetch);
    await createHttp({ fetch: spy, baseUrl: HOME, token: 'secret' })({ path: '/thing', schema: v.unknown() });
    expect(seen).toMatchObject([{ line: 'GET /thing', token: 'secret' }]);
    expect(spy.mock.calls[0]?.[1]).toMatchObject({ credentials: 'omit', referrerPolicy: 'no-referrer' });
  });

  test.each([301, 302, 303, 307, 308])('does not follow a %i', async (status) => {
    on('GET https://foreign.example/thing', { id: '1' });
    on('GET /thing', new Response(null, { status, headers: { Location: 'https://foreign.example/thing' } }));
    expect(await codeFrom(get())).toBe('redirected');
    expect(seen.map(({ url }) => url.host)).toEqual(['home.example']);
  });

  test.each(['http://home.example', 'http://localhost.example', 'http://127.0.0.1.example', 'ftp://home.example'])(
    'is never sent to %s',
    (baseUrl) => {
      expect(() => createHttp({ fetch, baseUrl, token: 'secret' })).toThrow('insecureServer');
    },
  );

  test('stays out of paths that a bad id would make', async () => {
    expect(await codeFrom(blocksOf('serverDomain').remove({ target: 'a.example', remoteId: '../../accounts' }))).toBe(
      'invalidTarget',
    );
    expect(seen).toEqual([]);
  });
});

describe('paging', () => {
  const linkTo = (address: string) => ({ Link: `<${address}>; rel="next", <${HOME}/x?since_id=9>; rel="prev"` });
  async function readAll() {
    const targets = [];
    for await (const { items } of eachPage(blocksOf('domain').page, ({ target }) => target)) {
      targets.push(...items.map(({ target }) => target));
    }
    return targets;
  }

  test.each([
    'https://foreign.example/steal?max_id=5',
    'http://home.example/api/v1/domain_blocks?max_id=5',
    '//foreign.example/?max_id=5',
    '/api/v1/other?max_id=5',
  ])('takes only the query from a link to %s', async (address) => {
    on('GET /api/v1/domain_blocks', ({ url }) =>
      url.searchParams.has('max_id') ? ['b.example'] : json(['a.example'], 200, linkTo(address)),
    );
    expect(await readAll()).toEqual(['a.example', 'b.example']);
    expect(seen.map(({ url }) => url.href)).toEqual([
      `${HOME}/api/v1/domain_blocks?limit=200`,
      `${HOME}/api/v1/domain_blocks?max_id=5&limit=200`,
    ]);
  });

  test('a link that loops ends in a bad answer', async () => {
    on('GET /api/v1/domain_blocks', () => json([`${seen.length % 2}.example`], 200, linkTo(`?max_id=${seen.length}`)));
    expect(await problemFrom(readAll())).toEqual({ code: 'badAnswer', detail: 'Link' });
    expect(lines()).toHaveLength(3);
  });

  test('a broken link is not taken for the last page', async () => {
    on('GET /api/v1/domain_blocks', json(['a.example'], 200, { Link: '<https://home.example/?max_id=1; rel="next"' }));
    expect(await codeFrom(readAll())).toBe('badAnswer');
  });

  test('an exactly full page is followed by an empty one', async () => {
    on('GET /api/v1/domain_blocks', []);
    on('GET /api/v1/domain_blocks', json(['a.example'], 200, linkTo('?max_id=1')), 1);
    expect(await readAll()).toEqual(['a.example']);
  });
});
