import type { Scenario } from '../../../../mock-server/index.ts';
import { type Exchange, objectsIn } from '../recording.ts';

const USER = ['read', 'write', 'follow'];
const STAFF = ['read', 'write', 'admin:read', 'admin:write'];
/** Of the token's scopes, those that its requests here need. */
const PALISADE = [
  'read:accounts',
  'read:follows',
  'read:statuses',
  'read:search',
  'write:reports',
  'write:mutes',
  'follow',
];

export const TROLL = 'troll@noisy.example';
export const FRIEND = 'friend@friendly.example';
const TROLL3 = 'troll3@fresh.example';
const HECKLER2 = 'heckler2@noisy.example';
const HECKLER = 'heckler1@noisy.example';
const DUNKER = 'dunker@quote.example';
const CREEP = 'creep@creepy.example';
const PEST = 'pest@creepy.example';
const ASKERS = ['asker@friendly.example', 'troll2@noisy.example', 'knocker@knock.example'];

export const MEMBER_ID = '1';
export const LOCALSPAM_ID = '3';
/** A boost takes the first free id after its post's, and the boosts came after the replies. So this is the highest. */
export const OWN_POST = '2000';
export const TROLLS_BOOST = '2001';
export const REPLY_AFTER_POLICY = '1042';
export const REPLY_AFTER_MUTE = '1043';

function remote(acct: string, known = true) {
  return { acct, displayName: acct.replace(/@.*/, ''), known };
}

/** A remote post's id is the number in its address. */
function mention(id: string, author: string, rest: { replyTo?: string; visibility?: 'direct' } = {}) {
  return { id, author, mentions: ['member'], ...rest };
}

const POSTS = [
  { id: OWN_POST, author: 'member', favouritedBy: [TROLL, HECKLER, FRIEND], alsoBoostedBy: [TROLL, FRIEND, HECKLER] },
  mention('1033', TROLL, { replyTo: OWN_POST }),
  mention('1034', FRIEND, { replyTo: '1033' }),
  mention('1035', HECKLER, { replyTo: OWN_POST }),
  mention('1036', HECKLER),
  mention('1037', TROLL, { visibility: 'direct' }),
  mention('1038', CREEP, { visibility: 'direct' }),
  mention('1039', CREEP, { visibility: 'direct' }),
  mention('1040', PEST, { visibility: 'direct' }),
  mention('1041', FRIEND, { visibility: 'direct' }),
  { id: '9', author: DUNKER, quotes: OWN_POST },
  mention(REPLY_AFTER_POLICY, TROLL3, { replyTo: OWN_POST }),
  mention(REPLY_AFTER_MUTE, HECKLER2, { replyTo: OWN_POST }),
];

/** In the order of their ids. Strangers' private mentions were filtered. */
const NOTIFICATIONS = [
  ...ASKERS.map((from) => ({ from, type: 'follow_request' as const })),
  ...[FRIEND, TROLL].map((from) => ({ from, type: 'follow' as const })),
  ...['1033', '1034', '1035', '1036'].map((id) => mentioned(id)),
  ...['1037', '1038', '1039', '1040'].map((id) => mentioned(id, true)),
  reaction('favourite', TROLL),
  reaction('favourite', HECKLER),
  mentioned('1041'),
  reaction('reblog', TROLL),
  reaction('favourite', FRIEND),
  reaction('reblog', FRIEND),
  reaction('reblog', HECKLER),
  { from: DUNKER, type: 'quote' as const, post: '9' },
];

function mentioned(post: string, filtered = false) {
  return { from: POSTS.find(({ id }) => id === post).author, type: 'mention' as const, post, filtered };
}

function reaction(type: 'favourite' | 'reblog', from: string) {
  return { from, type, post: OWN_POST };
}

/** The server as the recording's `setup` describes it. The words of posts and rules are read from its answers. */
export function startingState(exchanges: Exchange[]): Scenario {
  const recorded = objectsIn(exchanges);
  const textOf = (id: string): string => {
    const address = id === OWN_POST ? /\/@member\/\d+$/ : new RegExp(`/@\\w+/${id}$`);
    const status = recorded.find(({ url }) => address.test(String(url)));
    return String(status?.content ?? '').replace(/<\/?p>/g, '');
  };
  return {
    version: 1,
    mastodon: {
      title: 'Mastodon',
      accounts: [
        { id: MEMBER_ID, acct: 'member', locked: true },
        { acct: 'neighbour' },
        { id: LOCALSPAM_ID, acct: 'localspam' },
        { acct: 'admin', role: 'owner' },
        { acct: 'moderator', role: 'moderator' },
        ...[FRIEND, TROLL, ...ASKERS, HECKLER, CREEP, PEST, DUNKER].map((acct) => remote(acct)),
        // They arrive during the recording.
        ...[TROLL3, HECKLER2].map((acct) => remote(acct, false)),
      ],
      follows: [
        { from: 'member', to: FRIEND },
        { from: FRIEND, to: 'member' },
        { from: TROLL, to: 'member' },
      ],
      followRequests: ASKERS.map((from) => ({ from, to: 'member' })),
      posts: POSTS.map((post) => ({ ...post, text: textOf(post.id) })),
      notifications: NOTIFICATIONS.map((row) => ({ ...row, to: 'member' })),
      rules: [{ text: String(recorded.find((object) => 'hint' in object)?.text) }],
      // Each token is named as the recording names its sender.
      tokens: [
        { token: 'user', user: 'member', scopes: USER },
        { token: 'palisade', user: 'member', scopes: PALISADE },
        { token: 'notifications', user: 'member', scopes: ['read:notifications', 'write:notifications'] },
        { token: 'neighbour', user: 'neighbour', scopes: USER },
        { token: 'admin', user: 'admin', scopes: STAFF },
        { token: 'moderator', user: 'moderator', scopes: STAFF },
        { token: 'palisadeadmin', user: 'admin', scopes: ['admin:read'] },
      ],
      // The server had made and deleted rows before, and ids show in answers and in `Link` headers.
      lastIds: { followRequests: 2, notifications: 2, conversations: 5, accountBlocks: 9 },
    },
  };
}
