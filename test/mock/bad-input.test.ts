import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { apiRoutes } from '../../mock-server/app.ts';
import { DIALECTS, DOMAINS, EMAIL_DOMAINS, EMAILS, SERVER_DOMAINS, useMock } from './harness.ts';

const JSON_TYPE = { 'content-type': 'application/json' };
const MULTIPART = { 'content-type': 'multipart/form-data; boundary=b' };
const HUGE = `domain=a.example&padding=${'x'.repeat(2_000_000)}`;

const UNREADABLE = [
  ['malformed JSON', { body: '{"domain":', headers: JSON_TYPE }, 400],
  ['a JSON array', { json: ['a.example'] }, 400],
  ['deep JSON', { body: '['.repeat(100_000), headers: JSON_TYPE }, 400],
  ['bytes that are not UTF-8', { body: Buffer.from([0x61, 0x3d, 0xff]) }, 400],
  ['bad percent-encoding', { body: 'domain=%zz' }, 400],
  ['a name in two shapes', { body: 'domain=a&domain[b]=c' }, 400],
  ['a deeply nested name', { body: `a${'[a]'.repeat(1000)}=1` }, 400],
  ['too many parameters', { body: 'a=1&'.repeat(5000) }, 400],
  [
    'multipart that is cut short',
    { body: '--b\r\nContent-Disposition: form-data; name="a"; filename="a"\r\n\r\nx', headers: MULTIPART },
    400,
  ],
  ['multipart without a boundary', { body: 'x', headers: { 'content-type': 'multipart/form-data' } }, 400],
  ['an oversized body', { body: HUGE }, 413],
  ['an oversized body in chunks', { body: HUGE, headers: { 'transfer-encoding': 'chunked' } }, 413],
];

describe.each(DIALECTS)('bad input, %s', (dialect) => {
  const mock = useMock({ dialect, scenario: 'demo' });
  const { admin } = mock;

  async function expectRefused(request, status) {
    const before = await mock.control('state');
    const answer = await request();
    expect(answer.status).toBe(status);
    expect(answer.text).not.toMatch(/node_modules|\.ts:\d/);
    expect(await mock.control('state')).toEqual(before);
    return answer.body;
  }

  test.each(UNREADABLE)('%s is refused in each API’s own shape', async (_, sent, status) => {
    expect(await expectRefused(() => admin.call('POST', `${DOMAINS}?domain=a.example`, sent), status)).toEqual({
      error: expect.any(String),
    });
    const appnet = await expectRefused(() => mock.as('appnet-user-token').call('POST', '/users/2/block', sent), status);
    expect(appnet.meta.code).toBe(status);
  });

  test.each([[['a.example']], [{ a: 'b' }], [-1], [1e300], ['a\0b']])(
    '%j is refused where a string belongs',
    async (value) => {
      const places = [
        ['POST', DOMAINS, 'domain'],
        ['DELETE', DOMAINS, 'domain'],
        ['POST', EMAIL_DOMAINS, 'domain'],
        ['POST', EMAILS, 'email'],
        ['POST', `${EMAILS}/test`, 'email'],
        ['POST', '/api/v1/apps', 'client_name'],
        ...['severity', 'public_comment', 'obfuscate'].flatMap((name) => [
          ['POST', SERVER_DOMAINS, name],
          ['PUT', `${SERVER_DOMAINS}/1`, name],
        ]),
      ];
      for (const [method, path, name] of places) {
        const json = { domain: 'fine.example', reject_media: true, [name]: value };
        expect((await expectRefused(() => admin.call(method, path, { json }), 400)).error).toContain(name);
      }
    },
  );

  test.each(['?max_id=-1', '?since_id=99999999999999999999', '?limit[]=1', '?max_id[a]=1', '?a=%', '/%E0'])(
    'GET with %s is 400',
    async (rest) => {
      await expectRefused(() => admin.get(SERVER_DOMAINS + rest), 400);
    },
  );

  test('names from Object.prototype are ordinary parameters', async () => {
    const body = '__proto__[domain]=a.example&constructor[prototype][domain]=a.example';
    await expectRefused(() => admin.call('POST', DOMAINS, { body }), 422);
    expect({}.domain).toBeUndefined();
  });

  test('no route fails on arbitrary parameters', async () => {
    const names =
      'domain severity email limit max_id id q resolve type acct resource keys start_at end_at instance_follows ids client_name redirect_uris scopes grant_type client_id token lang access_token kind count version mastodon duration notifications title context filter_action expires_in keywords_attributes keyword whole_word account_id status_ids rule_ids'.split(
        ' ',
      );
    const value = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.string({ unit: 'binary' }),
      fc.webUrl(),
      fc.emailAddress(),
    );
    const segment = fc.oneof(fc.constant('1'), fc.stringMatching(/^[\w@-]{1,25}$/));
    const property = fc.asyncProperty(
      fc.constantFrom(...apiRoutes),
      segment,
      fc.dictionary(fc.constantFrom(...names), value),
      async ({ method, path }, id, json) => {
        const client = mock.as(/^\/(users|posts|token)/.test(path) ? 'appnet-user-token' : 'admin-token');
        const { status, body } = await client.call(method.toUpperCase(), path.replace(/:\w+/, id), { json });
        const documentedFailure = dialect === 'documented' && body?.error === 'Invalid severity';
        expect(status < 500 || documentedFailure).toBe(true);
      },
    );
    await fc.assert(property, { seed: 20_250_302, numRuns: 800 });
  });
});
