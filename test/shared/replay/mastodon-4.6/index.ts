import { blockAccount } from '../../../../mock-server/mastodon/blocking.ts';
import type { Mock } from '../../../../mock-server/mock.ts';
import type { Account } from '../../../../mock-server/state/records.ts';
import type { Plan } from '../plan.ts';
import { KNOWN_DIFFERENCES, MISSING_ROUTES } from './known-differences.ts';
import { FRIEND, HECKLER2, startingState, TROLL, TROLL3, TROLLS_PRIVATE_MENTION } from './starting-state.ts';

export const MASTODON_4_6: Plan = {
  file: 'mastodon-4.6-recorded.json',
  recordedAt: Date.parse('2026-12-25T11:21:00Z'),
  startingState,
  earlierRequests: { user: 4 },
  waitsForJobs: () => true,
  arrivals: {
    'policy: unknown value': (mock) => change(mock, TROLL3, { known: true }),
    'mute the conversation': (mock) => change(mock, HECKLER2, { known: true }),
    'report with two posts, one private': (mock) => blockAccount(mock, account(mock, TROLL), account(mock, 'member')),
  },
  missingRoutes: MISSING_ROUTES,
  standIns: {
    'accept a request': releasePrivateMention,
    'conversation delete'(mock) {
      const rows = mock.world.mastodon.conversations.of(account(mock, 'member'));
      rows.removeWhere(({ participants }) => participants.includes(account(mock, FRIEND)));
    },
    'remove from followers'(mock) {
      mock.world.mastodon.endFollow({ from: account(mock, TROLL), to: account(mock, 'member') });
    },
    'suspend, from a report': (mock) => change(mock, TROLL, { suspended: true }),
  },
  knownDifferences: KNOWN_DIFFERENCES,
};

function account(mock: Mock, acct: string): Account {
  return mock.world.mastodon.accountAt(acct);
}

function change(mock: Mock, acct: string, fields: Partial<Account>): void {
  Object.assign(account(mock, acct), fields);
}

/** Accepting a sender's request unfilters their notification, and gives the user its conversation. */
function releasePrivateMention(mock: Mock): void {
  const db = mock.world.mastodon;
  const owner = account(mock, 'member');
  const post = db.posts.get(TROLLS_PRIVATE_MENTION);
  db.notifications.of(owner).rows.find((row) => row.post === post).filtered = false;
  const id = db.takeId('conversations');
  db.conversations.of(owner).add({ id, owner, participants: [post.author], posts: [post], unread: true });
}
