import type { Scenario } from '../../../../mock-server/index.ts';

const USER = ['read', 'write', 'follow'];
const STAFF = [...USER, 'admin:read', 'admin:write'];
const CLIENT_ID = 'seed';

const FRIEND = 'friend@friendly.example';
const GRUMP = 'grump@friendly.example';
const COUSIN = 'cousin@sub.friendly.example';
const LESER = 'leser@xn--bcher-kva.example';
const TROLL = 'troll@noisy.example';
const HECKLER = 'heckler@noisy.example';

/** What the troll's posts from 301 on show. The last two were the labels of links, which a scenario cannot hold. */
const LINKS = [
  'https://spam.example/x',
  'https://spam.example/a/very/long/path/that/goes/on/and/on?utm=1',
  'https://www.spam.example/x',
  'https://a-very-long-subdomain-name.spam.example/x',
  'https://notspam.example/x',
  'https://spam.example.org/x',
  'https://spam.examples.example/x',
  'https://spam.example',
  'HTTPS://SPAM.EXAMPLE/X',
  'https://spam.example:8443/x',
  'https://spam.example-shop.example/x',
  'https://www.spam.example.org/x',
  'https://other.example/?u=https://spam.example/x',
  'at this',
  'spam.example/x',
];

function account(id: number, acct: string, rest: object = {}) {
  const displayName = acct.replace(/@.*/, '').replace(/^./, (letter) => letter.toUpperCase());
  return { id: String(id), acct, displayName, ...rest };
}

/** Each token is named as the recording names its sender. */
function token(name: string, user: string, scopes: string[], state: 'active' | 'revoked' = 'active') {
  return { token: name, user, scopes, state, clientId: CLIENT_ID };
}

/** The server as the recording found it. Rows are in the order of their ids there, which show in `Link` headers. */
export const startingState: Scenario = {
  version: 1,
  mastodon: {
    title: 'Mastodon',
    accounts: [
      account(1001, 'member', { locked: true }),
      account(1002, 'admin', { role: 'owner' }),
      account(1003, 'moderator', { role: 'moderator' }),
      account(1004, 'neighbour'),
      account(2001, TROLL),
      account(2002, HECKLER),
      account(2003, FRIEND),
      account(2004, GRUMP),
      account(2005, 'fan@friendly.example'),
      account(2006, 'locked@friendly.example', { locked: true }),
      account(2007, 'asker@friendly.example'),
      account(2008, 'wanted@pending.example', { locked: true }),
      account(2009, 'knocker@knock.example'),
      account(2010, 'gone@noisy.example', { suspended: true }),
      account(2011, LESER),
      account(2012, COUSIN),
      account(2013, 'critic@split.example', { webHost: 'social.split.example' }),
      account(2014, 'stranger@far.example', { known: false }),
    ],
    follows: [
      { from: 'member', to: FRIEND },
      { from: FRIEND, to: 'member' },
      { from: 'member', to: GRUMP, reblogs: false, notify: true, languages: ['en'] },
      { from: 'fan@friendly.example', to: 'member' },
      { from: 'member', to: COUSIN },
      { from: COUSIN, to: 'member' },
      { from: 'member', to: LESER },
      { from: 'neighbour', to: FRIEND },
    ],
    followRequests: [
      { from: 'member', to: 'locked@friendly.example' },
      { from: 'member', to: 'wanted@pending.example' },
      { from: 'asker@friendly.example', to: 'member' },
      { from: 'knocker@knock.example', to: 'member' },
    ],
    lists: [{ owner: 'member', title: 'Pals', accounts: [GRUMP, FRIEND] }],
    posts: [
      { id: '101', author: TROLL, text: 'Everyone here is wrong.' },
      { id: '102', author: 'stranger@far.example', text: 'Hello from far away.' },
      { id: '201', author: 'member', favouritedBy: [TROLL, HECKLER, FRIEND], alsoBoostedBy: [TROLL, HECKLER, FRIEND] },
      ...LINKS.map((link, index) => ({
        id: String(301 + index),
        author: TROLL,
        text: `Look ${link} now`,
        boostedBy: index === 0 ? HECKLER : null,
      })),
      { id: '316', author: TROLL, text: 'Write to bob@spam.example now' },
      { id: '317', author: TROLL, text: 'Hi @bob' },
      { id: '318', author: 'neighbour', text: `Look ${LINKS[0]} now` },
      { id: '319', author: 'member', text: `Mine ${LINKS[0]} now` },
    ],
    apps: [
      {
        id: 2,
        name: 'Seed',
        scopes: STAFF,
        redirectUris: ['urn:ietf:wg:oauth:2.0:oob'],
        clientId: CLIENT_ID,
        clientSecret: 'seed-secret',
      },
    ],
    tokens: [
      token('user', 'member', USER),
      token('spare-token', 'member', USER),
      token('readonly', 'member', ['read']),
      token('narrow', 'member', ['read:blocks']),
      token('neighbour', 'neighbour', USER),
      token('admin', 'admin', STAFF),
      token('plainadmin', 'admin', USER),
      token('revoked', 'admin', STAFF, 'revoked'),
      token('moderator', 'moderator', STAFF),
    ],
  },
};
