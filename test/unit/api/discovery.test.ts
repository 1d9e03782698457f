import { describe, expect, test } from 'vitest';
import { identifyMastodon } from '../../../lib/api/mastodon/index.ts';
import { discoverInstance } from '../../../lib/api/mastodon/instance.ts';
import { recognise, SERVERS } from '../../../lib/api/servers.ts';
import { parseServerAddress } from '../../../lib/blocks/server-address.ts';
import { codeFrom, fetch, HOME, lines, noAnswer, on, refusal, seen, webPage } from './network.ts';

const discover = (typed: string) => discoverInstance(fetch, parseServerAddress(typed));

describe('finding the server', () => {
  function splitDomain(self: string, domain = 'handles.example') {
    on('ALL https://handles.example/*', webPage(404));
    on('GET https://handles.example/.well-known/webfinger', { links: [{ rel: 'other' }, { rel: 'self', href: self }] });
    on('GET /api/v2/instance', { version: '4.5.0', domain });
  }

  test.each([
    ['handles.example', 'acct:handles.example@handles.example'],
    ['@ann@handles.example', 'acct:ann@handles.example'],
  ])('%s leads through WebFinger to the host with the API', async (typed, resource) => {
    splitDomain(`${HOME}/users/ann`);
    const { signs, ...place } = await discover(typed);
    expect(place).toEqual({ baseUrl: HOME, domain: 'handles.example' });
    expect(recognise(signs)).toBe(SERVERS.mastodon);
    expect(lines()).toContain(`GET /.well-known/webfinger?resource=${resource}`);
  });

  test('the web host reports the domain of its handles', async () => {
    splitDomain('');
    expect(await discover(`${HOME}/@ann/1`)).toMatchObject({ baseUrl: HOME, domain: 'handles.example' });
  });

  test('a host that does not own the typed domain is refused', async () => {
    splitDomain(`${HOME}/users/ann`, 'home.example');
    expect(await codeFrom(discover('handles.example'))).toBe('notAServer');
  });

  test.each(['http://home.example/users/ann', 'http://web.localhost/users/ann', 'nonsense'])(
    'WebFinger cannot lead to %s',
    async (self) => {
      splitDomain(self);
      expect(await codeFrom(discover('handles.example'))).toBe('notAServer');
      expect(new Set(seen.map(({ url }) => url.host))).toEqual(new Set(['handles.example']));
    },
  );

  test.each([
    ['a web site', webPage(200), 'notAServer'],
    ['a server that is down', webPage(502), 'unavailable'],
    ['silence', noAnswer(), 'offline'],
  ])('%s is told apart', async (_name, answer, code) => {
    on('GET /*', answer);
    expect(await codeFrom(discover('home.example'))).toBe(code);
  });
});

describe('what a connection offers', () => {
  const ADMIN = ['read', 'write', 'admin:read', 'admin:write'];
  async function offers(permissions: number | undefined, scopes?: string[]) {
    const role = permissions === undefined ? undefined : { permissions: String(permissions) };
    on('GET /api/v1/accounts/verify_credentials', { id: '1', username: 'Me', role });
    const instance = { baseUrl: HOME, domain: 'home.example', signs: { build: '4.5.0', namesAccountDomain: false } };
    return Object.values((await identifyMastodon(instance, { fetch, token: 'secret', scopes }, 'token')).offers).join(
      ' ',
    );
  }

  test.each([
    ['an administrator', 0x1, ADMIN, 'full full full full full full full'],
    ['Manage Federation', 0x20, ADMIN, 'full full full full full noRole noRole'],
    ['Manage Blocks', 0x80, ADMIN, 'full full full full noRole full full'],
    ['an ordinary user', 65_536, ADMIN, 'full full full full noRole noRole noRole'],
    ['no admin scope', 0x1, ['read', 'write'], 'full full full full noScope noScope noScope'],
    [
      'a sign-in from before mutes and links',
      65_536,
      ['read:accounts', 'read:blocks', 'write:blocks'],
      'full noScope full noScope noRole noRole noRole',
    ],
    ['reading only', 0x1, ['read', 'admin:read'], 'readOnly readOnly readOnly readOnly readOnly readOnly readOnly'],
    [
      'writing only',
      0x1,
      ['read:accounts', 'write', 'admin:write'],
      'noScope noScope noScope noScope noScope noScope noScope',
    ],
    [
      'narrow scopes',
      0x1,
      ['follow', 'admin:read:domain_blocks', 'admin:write:domain_blocks'],
      'full full full noScope full noScope noScope',
    ],
  ])('%s', async (_name, permissions, scopes, expected) => {
    on('GET /*', []);
    expect(await offers(permissions, scopes)).toBe(expected);
    expect(lines().filter((line) => line.endsWith('limit=1'))).toHaveLength(
      expected.match(/full|readOnly/g)?.length ?? 0,
    );
  });

  test("a pasted token is held to its app's scopes, or to what the routes say", async () => {
    on('GET /*', []);
    on('GET /api/v1/apps/verify_credentials', { scopes: ['read'] });
    expect(await offers(0x1)).toBe('readOnly readOnly readOnly readOnly noScope noScope noScope');
    on('GET /api/v1/apps/verify_credentials', { name: 'An app of an older server' });
    on('GET /api/v1/admin/*', refusal(403));
    expect(await offers(0x1)).toBe('full full full full noScope noScope noScope');
    expect(await offers(undefined)).toBe('full full full full noRole noRole noRole');
  });

  test('a missing route is not offered', async () => {
    on('GET /*', []);
    on('GET /api/v1/domain_blocks', refusal(404));
    on('GET /api/v1/admin/*', webPage(200));
    expect(await offers(undefined, ADMIN)).toBe('full full noRoute full noRoute noRoute noRoute');
  });

  test.each([200, 403, 502])("a proxy's page (%i) does not hide an administrator's tools", async (status) => {
    on('GET /*', []);
    on('GET /api/v1/admin/domain_blocks', webPage(status));
    expect(await codeFrom(offers(0x1, ADMIN))).toMatch(/badAnswer|unavailable/);
    // The other probes are still out.
    await expect.poll(() => seen.length).toBe(9);
  });
});

test.each([
  ['https://github.com/mastodon/mastodon 4.6.5', 'mastodon', 'anonymous'],
  ['https://github.com/glitch-soc/mastodon 4.7.0-alpha.1+glitch', 'mastodon', 'anonymous'],
  [' 3.5.19', 'mastodon-4.1', 'anonymous'],
  ['https://code.example/gotosocial 0.20.0+git-57cb4fe', 'gotosocial', 'anonymous'],
  [' 2.7.2 (compatible; Akkoma 3.16.0)', 'akkoma', 'named'],
  [' 2.7.2 (compatible; Pleroma 2.7.0)', 'pleroma', 'named'],
  ['https://github.com/fedify-dev/hollo 0.9.13', 'hollo', 'always'],
  [' 2.8.0 (compatible; Friendica 2024.08)', 'friendica', 'never'],
  ['https://code.example/renamed 0.9.13', 'other', undefined],
  [' 4.0.0 (compatible; Newcomer 1.0)', 'other', undefined],
  [' 4.0.0 (not true; really newcomer/2.7)', 'other', undefined],
  [' 2026.1.0', 'other', undefined],
  ['https://code.example/newcomer 4.2.0', 'like-mastodon-4.2', undefined],
  ['https://code.example/newcomer 4.5.0', 'like-mastodon', undefined],
])('“%s” is %s, and its copy of a report is %s', (build, program, reportCopy) => {
  const server = recognise({ build, namesAccountDomain: false });
  expect([server.mark.program, server.reportCopy]).toEqual([program, reportCopy]);
});
