import { blockAccount } from '../../../../mock-server/mastodon/blocking.ts';
import { deliverPost } from '../../../../mock-server/mastodon/notifications/delivery.ts';
import type { Mock } from '../../../../mock-server/mock.ts';
import type { Account } from '../../../../mock-server/state/records.ts';
import type { Plan } from '../plan.ts';
import { KNOWN_DIFFERENCES, MISSING_ROUTES } from './known-differences.ts';
import { FRIEND, OWN_POST, REPLY_AFTER_MUTE, REPLY_AFTER_POLICY, startingState, TROLL } from './starting-state.ts';

export const MASTODON_4_6: Plan = {
  file: 'mastodon-4.6-recorded.json',
  recordedAt: Date.parse('2026-12-25T11:21:00Z'),
  startingState,
  earlierRequests: { user: 4 },
  waitsForJobs: () => true,
  arrivals: {
    'policy: unknown value': (mock) => arrive(mock, REPLY_AFTER_POLICY),
    'mute the conversation': (mock) => arrive(mock, REPLY_AFTER_MUTE),
    'report with two posts, one private': (mock) => blockAccount(mock, account(mock, TROLL), account(mock, 'member')),
  },
  missingRoutes: MISSING_ROUTES,
  standIns: {
    'conversation delete'(mock) {
      const rows = mock.world.mastodon.conversations.of(account(mock, 'member'));
      rows.removeWhere(({ participants }) => participants.includes(account(mock, FRIEND)));
    },
    'revoke a quote'(mock) {
      for (const quote of mock.world.mastodon.posts.get(OWN_POST).quotedBy.splice(0)) quote.quotes = null;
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

/** The post is in the starting state, by an account that the server has yet to hear from. */
function arrive(mock: Mock, id: string): void {
  const db = mock.world.mastodon;
  deliverPost(db, db.posts.get(id), mock.now());
}
