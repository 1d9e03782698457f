import { beforeEach, describe, expect, test } from 'vitest';
import { DIALECTS, NOT_ALLOWED, refusal, SERVER_DOMAINS, useMock } from './harness.ts';
import { ACCOUNTS, accts, FRIEND, TROLL } from './relating.ts';

const UNREACHABLE = refusal(503, 'Remote data could not be fetched');
const NOTHING = { status: 200, body: { accounts: [], statuses: [] } };
const FRIDA = 'frida@other.example';

describe.each(DIALECTS)('searching, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user } = mock;
  const isCurrent = dialect === 'current';
  const resolve = (q) => user.get(`/api/v2/search?resolve=true&q=${encodeURIComponent(q)}`);
  const resolved = async (q) => (await resolve(q)).body.accounts.map(({ acct }) => acct);
  const search = (query) => user.get(`${ACCOUNTS}/search?${query}`);

  beforeEach(() =>
    mock.extend({
      unreachableDomains: ['down.example'],
      accounts: [
        { acct: FRIDA, displayName: 'Ms Painter' },
        { acct: 'fritz@other.example', suspended: true },
        { acct: 'frieda@other.example', moved: FRIDA },
        { acct: 'met@down.example' },
        { acct: 'lost@down.example', known: false },
      ],
      accountBlocks: [{ by: TROLL, target: 'member' }],
    }),
  );

  test.each([
    ['q=fri', [FRIEND, FRIDA]],
    ['q=PAINT', [FRIDA]],
    ['q=other.example', [FRIDA]],
    ['q=example', []],
    ['q=', []],
    ['q=fri&following=true', [FRIEND]],
    [`q=${FRIDA}&following=true`, []],
    ['q=fri&limit=1', [FRIEND]],
    ['q=fri&offset=1', [FRIDA]],
    ['q=fri&limit=0', []],
    ['q=@member@home.example', ['member']],
    ['q=frieda@other.example', ['frieda@other.example']],
    ['q=stranger@far.example', []],
    ['q=stranger@far.example&resolve=true', ['stranger@far.example']],
  ])('accounts/search?%s finds %j', async (query, expected) => {
    expect(accts(await search(query))).toEqual(expected);
  });

  test('accounts/search needs a user, and gives 40 or at most 80', async () => {
    await mock.control('generate', { kind: 'account', count: 90 });
    expect([(await search('q=user')).body.length, (await search('q=user&limit=99')).body.length]).toEqual([40, 80]);
    expect((await search('q=user&offset=-1')).status).toBe(400);
    expect((await mock.anyone.get(`${ACCOUNTS}/search?q=a`)).status).toBe(401);
  });

  test('a suspended account resolves only in current, and never on a suspended domain', async () => {
    expect((await resolve('fritz@other.example')).body.accounts).toMatchObject(isCurrent ? [{ suspended: true }] : []);
    for (const domain of ['other.example', 'down.example'])
      await mock.admin.post(SERVER_DOMAINS, { domain, severity: 'suspend' });
    for (const q of [FRIDA, 'lost@down.example', 'nobody@down.example'])
      expect(await resolve(q)).toMatchObject(NOTHING);
  });

  test('on a domain that is down, only a known handle resolves', async () => {
    expect(await resolved('met@down.example')).toEqual(['met@down.example']);
    for (const q of ['lost@down.example', 'nobody@down.example']) {
      expect([await resolve(q), await search(`q=${q}&resolve=true`)]).toMatchObject([UNREACHABLE, UNREACHABLE]);
    }
    expect(await resolve('https://down.example/@lost')).toMatchObject(isCurrent ? NOTHING : UNREACHABLE);
    expect(await resolved('https://down.example/@met')).toEqual(isCurrent ? [] : ['met@down.example']);
    expect(await resolved('https://down.example/users/met')).toEqual(['met@down.example']);
  });

  test('a mistyped domain cannot be reached in current; a mistyped name is just not found', async () => {
    expect(await resolve('nobody@noisy.exmaple')).toMatchObject(isCurrent ? UNREACHABLE : NOTHING);
    for (const q of ['nobody@noisy.example', 'nobody@home.example', 'no body@x y', 'https://noisy.exmaple/@troll']) {
      expect(await resolve(q), q).toMatchObject(NOTHING);
    }
  });

  test('in current, a post is hidden from someone whom its author blocks, but the profile is not', async () => {
    const shown = { body: { statuses: [{ id: '101' }] } };
    const address = 'https://noisy.example/@troll/101';
    expect(await resolve(address)).toMatchObject(isCurrent ? NOT_ALLOWED : shown);
    expect(await resolve(`${mock.url}/@${TROLL}/101`)).toMatchObject(isCurrent ? NOTHING : shown);
    expect(await mock.admin.get(`/api/v2/search?resolve=true&q=${address}`)).toMatchObject(shown);
    expect([await resolved('https://noisy.example/@troll'), await resolved(TROLL)]).toEqual([[TROLL], [TROLL]]);
  });
});
