import * as v from 'valibot';
import { type Connection, hasScope } from '../../blocks/connection.ts';
import { domainOfHandle } from '../../blocks/handle.ts';
import type { FollowLoss } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { type Http, segment } from '../http.ts';
import { linkedPages } from '../paging.ts';
import { Digits } from '../schemas.ts';
import { serverOf } from '../servers.ts';
import type { FollowApi } from '../service.ts';
import { ACCOUNTS_PER_PAGE, accountSchema, actOn } from './accounts.ts';
import { addToLists, follow, settingsOf } from './follow-settings.ts';

const Count = v.pipe(v.number(), v.integer(), v.minValue(0));

/** The shape of both an account's totals and a domain block's preview. */
const Counts = v.pipe(
  v.object({ following_count: Count, followers_count: Count }),
  v.transform((counts): FollowLoss => ({ following: counts.following_count, followers: counts.followers_count })),
);

const Measures = v.array(v.object({ key: v.string(), total: Digits }));

export function follows(http: Http, connection: Connection, now: () => number): FollowApi {
  const { garblesFollowLists, hasMeasures } = serverOf(connection);
  const account = accountSchema(domainOfHandle(connection.handle));
  return {
    pageSize: ACCOUNTS_PER_PAGE,
    totals: async () => (await http({ path: '/api/v1/accounts/verify_credentials', schema: Counts })).data,
    async page(side, cursor) {
      if (garblesFollowLists) throw new Failure('notFound');
      const path = side === 'requests' ? 'follow_requests' : `accounts/${segment(connection.accountId)}/${side}`;
      const page = await linkedPages(http, `/api/v1/${path}`, ACCOUNTS_PER_PAGE, account)(cursor);
      // The row that could not be read may be the very follow that a block would end.
      if (page.unread) throw new Failure('badAnswer', { detail: side });
      return page;
    },
    settingsOf: (ids) => settingsOf(http, ids, hasScope(connection, ['read', 'read:lists'])),
    follow: (id, options) => follow(http, id, options),
    addToLists: (id, lists) => addToLists(http, id, lists),
    async unfollow(id) {
      await actOn(http, id, 'unfollow');
    },
    async removeFollower(id) {
      const { followed_by } = await actOn(http, id, 'remove_from_followers');
      if (followed_by) throw new Failure('rejected', { detail: 'followed_by: true' });
    },
    async rejectRequest(id) {
      await http({ method: 'POST', path: `/api/v1/follow_requests/${segment(id)}/reject`, schema: v.unknown() });
    },
    onDomain: async (domain) =>
      (await http({ path: '/api/v1/domain_blocks/preview', query: { domain }, schema: Counts })).data,
    async serverWide(domain) {
      if (!hasMeasures) throw new Failure('notFound');
      // Measures are cached for five minutes under their parameters, so the period ends at this very second.
      const time = new Date(now()).toISOString();
      const scope = { domain, include_subdomains: true };
      const { data } = await http({
        method: 'POST',
        path: '/api/v1/admin/measures',
        body: {
          keys: ['instance_follows', 'instance_followers'],
          start_at: time.slice(0, 10),
          end_at: time,
          instance_follows: scope,
          instance_followers: scope,
        },
        schema: Measures,
      });
      const following = data.find(({ key }) => key === 'instance_follows')?.total;
      const followers = data.find(({ key }) => key === 'instance_followers')?.total;
      if (following === undefined || followers === undefined) throw new Failure('badAnswer', { detail: 'measures' });
      return { following, followers };
    },
  };
}
