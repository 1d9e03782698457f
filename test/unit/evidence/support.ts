import { OLD_SCOPES } from '../../support/scopes.ts';
import { Rig } from '../engine/support.ts';

export const TROLL = 'troll@noisy.example';
export const OTHER = 'pest@noisy.example';
export const NOTIFICATIONS = 'GET /api/v1/notifications';
export const CONVERSATIONS = 'GET /api/v1/conversations';

const toMe = { mentions: ['me'] };
const direct = { ...toMe, visibility: 'direct' };
export const mention = (post, from = TROLL, filtered = false) => ({ to: 'me', from, type: 'mention', post, filtered });

export const ATTACK = {
  accounts: [{ acct: OTHER }],
  posts: [
    { id: '900', author: 'me', text: 'My talk is online.', favouritedBy: [TROLL] },
    { id: '901', author: TROLL, text: 'A rude reply', replyTo: '900', ...toMe },
    {
      id: '902',
      author: TROLL,
      text: 'A private threat',
      contentWarning: 'Read this',
      media: [{ url: 'https://noisy.example/media/1.png', description: 'A front door' }],
      ...direct,
    },
    { id: '903', author: 'me', text: 'Stop it', replyTo: '902', visibility: 'direct', mentions: [TROLL] },
    { id: '904', author: TROLL, text: 'A filtered one', ...direct },
    { id: '905', author: TROLL, text: 'About somebody else' },
    { id: '906', author: OTHER, text: 'Another’s reply', replyTo: '900', ...toMe },
  ],
  notifications: [
    mention('901'),
    mention('902'),
    mention('904', TROLL, true),
    mention('906', OTHER),
    { to: 'me', from: TROLL, type: 'favourite', post: '900' },
  ],
};

export function attacked({ mastodon = {}, token = 'my-token', ...setting } = {}) {
  const scopes = ['read', 'write', 'admin:read', 'admin:write'];
  const tokens = [
    ...['my-token', 'my-other-token'].map((name) => ({ token: name, user: 'me', scopes })),
    { token: 'old-token', user: 'me', scopes: OLD_SCOPES },
  ];
  return Rig.connected({ mastodon: { ...ATTACK, tokens, ...mastodon }, ...setting }, token);
}

export const ALL_OF_IT = ['context 903', 'notification', 'post 901', 'privatePost 902', 'privatePost 904'];

export async function kept(rig) {
  const items = await rig.db.getAll('evidenceItems');
  return items
    .map(({ group, remoteId }) => (['notification', 'profile'].includes(group) ? group : `${group} ${remoteId}`))
    .sort();
}

export const item = async (rig, id) => (await rig.db.getAll('evidenceItems')).find(({ remoteId }) => remoteId === id);
export const lastSave = async (rig) => (await rig.db.getAll('evidenceSaves')).at(-1);
export const gapsOf = async (rig) => JSON.parse(JSON.stringify((await lastSave(rig)).gaps));
export const record = async (rig) => (await rig.db.getAll('evidence'))[0];

export async function saveOnly(rig, target = TROLL, postUrl = undefined) {
  await rig.engine.evidence.save({ connectionId: rig.connectionId, target, postUrl });
  await rig.settled();
}

/** A control route of the mock. */
export async function control(rig, route, body?) {
  const [method, path] = route.split(' ');
  const sent = { method, headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  const response = await rig.serve(new Request(`http://localhost/__mock/${path}`, sent));
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
