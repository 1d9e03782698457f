import type { Scenario } from './schema.ts';

const USER_SCOPES = ['read', 'write', 'follow'];
const STAFF_SCOPES = [...USER_SCOPES, 'admin:read', 'admin:write'];

export const basic: Scenario = {
  version: 1,
  mastodon: {
    accounts: [
      { acct: 'member', displayName: 'Member', note: 'An ordinary user of this server.' },
      { acct: 'admin', displayName: 'Admin', role: 'owner' },
      { acct: 'moderator', displayName: 'Moderator', role: 'moderator' },
      { acct: 'troll@noisy.example', displayName: 'Troll' },
      { acct: 'friend@friendly.example', displayName: 'Friend' },
      { acct: 'stranger@far.example', displayName: 'Stranger', known: false },
    ],
    follows: [
      { from: 'member', to: 'friend@friendly.example' },
      { from: 'friend@friendly.example', to: 'member' },
    ],
    posts: [
      { id: '101', author: 'troll@noisy.example', text: 'Everyone here is wrong.' },
      { id: '102', author: 'stranger@far.example', text: 'Hello from far away.' },
    ],
    tokens: [
      { token: 'user-token', user: 'member', scopes: USER_SCOPES },
      { token: 'readonly-token', user: 'member', scopes: ['read'] },
      { token: 'admin-token', user: 'admin', scopes: STAFF_SCOPES },
      { token: 'moderator-token', user: 'moderator', scopes: STAFF_SCOPES },
    ],
  },
  appnet: {
    users: [
      { id: '1', username: 'member', name: 'Member', description: 'An ordinary user.', authorisedApp: true },
      { id: '2', username: 'troll', name: 'Troll', description: 'Only asking questions.', authorisedApp: true },
      { id: '3', username: 'spammer', name: 'Spammer', description: 'Offers & more offers.' },
    ],
    tokens: [{ token: 'appnet-user-token', user: 'member', scopes: ['follow'] }, { token: 'appnet-app-token' }],
    posts: [{ id: '101', author: 'troll', text: 'Everyone here is wrong.' }],
  },
};
