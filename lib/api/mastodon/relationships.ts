import * as v from 'valibot';
import { lossOf, type Relationship } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import type { Http } from '../http.ts';
import { eachPage, linkedPages } from '../paging.ts';
import { Id } from '../schemas.ts';
import type { Server } from '../servers.ts';
import { ACCOUNTS_PER_PAGE, FEWEST_IDS, type RelationshipEntity, readRelationships } from './accounts.ts';

/** Those of these accounts that have asked to follow the user, for servers whose relationships do not say. */
async function findAsking(http: Http, accountIds: string[]): Promise<Set<string>> {
  const found = new Set<string>();
  if (accountIds.length === 0) return found;
  const read = linkedPages(http, '/api/v1/follow_requests', ACCOUNTS_PER_PAGE, v.object({ id: Id }));
  for await (const { items } of eachPage(read, ({ id }) => id)) {
    for (const { id } of items) if (accountIds.includes(id)) found.add(id);
    if (found.size === accountIds.length) break;
  }
  return found;
}

/** Asks again for the rest, where the server has read only the first few ids. */
async function readEach(http: Http, accountIds: string[]): Promise<RelationshipEntity[]> {
  const found = (await readRelationships(http, accountIds)).filter(({ id }) => accountIds.includes(id));
  const rest = accountIds.slice(FEWEST_IDS);
  const isCut = found.length > 0 && rest.length > 0 && !found.some(({ id }) => rest.includes(id));
  return isCut ? [...found, ...(await readEach(http, rest))] : found;
}

export async function relationships(
  http: Http,
  accountIds: string[],
  { endsRequests, mutes }: Server,
): Promise<Map<string, Relationship>> {
  const found = await readEach(http, accountIds);
  const unsaid = found.filter((one) => endsRequests && !one.followed_by && one.requested_by === undefined);
  const asking = await findAsking(
    http,
    unsaid.map(({ id }) => id),
  );
  return new Map(
    found.map(({ id, blocking, following, followed_by, requested = false, ...flags }) => {
      const hasAsked = !followed_by && (flags.requested_by ?? asking.has(id));
      const counts = {
        following,
        followers: followed_by,
        requests: endsRequests && hasAsked,
        requested: endsRequests === 'both' && requested,
      };
      const relationship = {
        blocking,
        muting: flags.muting || (mutes?.deniesTimed ? undefined : flags.muting),
        domainBlocking: flags.domain_blocking,
        isFollowed: following || requested,
        hasAsked,
        loss: lossOf((side) => Number(counts[side] ?? 0)),
      };
      return [id, relationship];
    }),
  );
}

export async function relationship(http: Http, accountId: string, server: Server): Promise<Relationship> {
  const found = (await relationships(http, [accountId], server)).get(accountId);
  if (!found) throw new Failure('notFound');
  return found;
}
