import * as v from 'valibot';
import type { FollowLoss } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { type Http, Id, segment } from '../http.ts';
import { linkedPages } from '../paging.ts';
import type { FollowApi } from '../service.ts';
import { ACCOUNTS_PER_PAGE, accountSchema } from './accounts.ts';

const Count = v.pipe(v.number(), v.integer(), v.minValue(0));

/** The shape of both an account's totals and a domain block's preview. */
const Counts = v.pipe(
  v.object({ following_count: Count, followers_count: Count }),
  v.transform((counts): FollowLoss => ({ following: counts.following_count, followers: counts.followers_count })),
);

const Measures = v.array(v.object({ key: v.string(), total: v.pipe(v.string(), v.digits(), v.transform(Number)) }));

export function follows(http: Http, accountId: string, localDomain: string): FollowApi {
  const account = accountSchema(localDomain);
  return {
    pageSize: ACCOUNTS_PER_PAGE,
    totals: async () => (await http({ path: '/api/v1/accounts/verify_credentials', schema: Counts })).data,
    page: (side, cursor) =>
      linkedPages(http, `/api/v1/accounts/${segment(accountId)}/${side}`, ACCOUNTS_PER_PAGE, account)(cursor),
    async setFollowing(id, following) {
      await http({
        method: 'POST',
        path: `/api/v1/accounts/${segment(id)}/${following ? 'follow' : 'unfollow'}`,
        schema: v.object({ id: Id }),
      });
    },
    onDomain: async (domain) =>
      (await http({ path: '/api/v1/domain_blocks/preview', query: { domain }, schema: Counts })).data,
    async serverWide(domain) {
      const today = new Date().toISOString().slice(0, 10);
      const scope = { domain, include_subdomains: true };
      const { data } = await http({
        method: 'POST',
        path: '/api/v1/admin/measures',
        body: {
          keys: ['instance_follows', 'instance_followers'],
          start_at: today,
          end_at: today,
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
