import * as v from 'valibot';
import { domainOfHandle, isAddress, nameOfHandle, normalizeHandle } from '../../blocks/handle.ts';
import type { Block } from '../../blocks/model.ts';
import { Failure, nullOn } from '../../blocks/problem.ts';
import { type Http, Id, segment } from '../http.ts';
import { linkedPages } from '../paging.ts';
import type { Account, BlockApi, Relationship } from '../service.ts';

export const ACCOUNTS_PER_PAGE = 80;

interface HostedAccount extends Account {
  webHost?: string;
}

/** `acct` is bare for local accounts and spells international domains in Unicode. */
export function accountSchema(localDomain: string): v.GenericSchema<unknown, HostedAccount> {
  return v.pipe(
    v.object({ id: Id, acct: v.string(), display_name: v.nullish(v.string(), ''), url: v.nullish(v.string(), '') }),
    v.transform(({ id, acct, display_name, url }) => ({
      id,
      handle: normalizeHandle(acct, localDomain) ?? acct.toLowerCase(),
      displayName: display_name,
      webHost: URL.canParse(url) ? new URL(url).hostname : undefined,
    })),
  );
}

const RelationshipEntity = v.object({
  id: Id,
  blocking: v.boolean(),
  following: v.boolean(),
  followed_by: v.boolean(),
});

export function accountBlocks(http: Http, localDomain: string): BlockApi {
  const row = v.pipe(
    accountSchema(localDomain),
    v.transform(({ id, handle, displayName }): Block => ({ target: handle, remoteId: id, displayName, fields: {} })),
  );
  async function setBlocking(id: string | undefined, blocking: boolean): Promise<void> {
    const path = `/api/v1/accounts/${segment(id)}/${blocking ? 'block' : 'unblock'}`;
    const { data } = await http({ method: 'POST', path, schema: RelationshipEntity });
    // A 200 alone proves nothing: Mastodon gives one for blocking yourself.
    if (data.blocking !== blocking) throw new Failure('rejected', { detail: `blocking: ${data.blocking}` });
  }
  return {
    page: linkedPages(http, '/api/v1/blocks', ACCOUNTS_PER_PAGE, row),
    async add({ target, remoteId, displayName }) {
      await setBlocking(remoteId, true);
      return { target, remoteId, displayName, fields: {} };
    },
    remove: ({ remoteId }) => setBlocking(remoteId, false),
  };
}

export async function relationship(http: Http, accountId: string): Promise<Relationship> {
  const { data } = await http({
    path: '/api/v1/accounts/relationships',
    query: { 'id[]': accountId, with_suspended: 'true' },
    schema: v.array(RelationshipEntity),
  });
  const found = data.find(({ id }) => id === accountId);
  if (!found) throw new Failure('notFound');
  return {
    blocking: found.blocking,
    loss: { following: Number(found.following), followers: Number(found.followed_by) },
  };
}

/** Search pads its answer with look-alikes, so only an exact match counts. */
function exactMatch(accounts: HostedAccount[], handle: string): Account | null {
  const exact = accounts.find((account) => account.handle === handle);
  if (exact) return exact;
  // A handle made from a profile's address names the web host, where the true handle may use another domain.
  const hosted = accounts.filter(
    (account) => nameOfHandle(account.handle) === nameOfHandle(handle) && account.webHost === domainOfHandle(handle),
  );
  return hosted.length === 1 ? (hosted[0] ?? null) : null;
}

export async function findAccount(
  http: Http,
  localDomain: string,
  target: string,
  fetchRemote: boolean,
): Promise<Account | null> {
  const account = accountSchema(localDomain);
  if (!isAddress(target)) {
    const lookup = http({ path: '/api/v1/accounts/lookup', query: { acct: target }, schema: account });
    const known = await lookup.catch(nullOn('notFound'));
    if (known?.data.handle === target) return known.data;
  }
  if (!fetchRemote) return null;

  const status = v.object({ account, url: v.nullish(v.string(), ''), content: v.nullish(v.string(), '') });
  const { data } = await http({
    path: '/api/v2/search',
    query: { q: target, resolve: 'true', ...(isAddress(target) ? {} : { type: 'accounts' }) },
    schema: v.object({ accounts: v.array(account), statuses: v.optional(v.array(status), []) }),
  });
  if (!isAddress(target)) return exactMatch(data.accounts, target);
  // An address resolves to one account or one post. More than that, or a post that quotes it, is a text search.
  const posts = data.statuses.filter(({ url, content }) => url === target || !content.includes(target));
  const found = [...data.accounts, ...posts.map((post) => post.account)];
  return found.length === 1 ? (found[0] ?? null) : null;
}
