import * as v from 'valibot';
import { APPNET_DOMAIN } from '../../blocks/handle.ts';
import type { Block } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { type Http, segment } from '../http.ts';
import { Id } from '../schemas.ts';
import type { Account, BlockApi, Page } from '../service.ts';

const MAX_IDS = 200;

export const User = v.object({
  id: Id,
  username: v.string(),
  name: v.nullish(v.string(), ''),
  you_blocked: v.optional(v.boolean()),
  you_follow: v.optional(v.boolean()),
  follows_you: v.optional(v.boolean()),
});
export type User = v.InferOutput<typeof User>;

const OneUser = v.object({ data: User });
const Users = v.object({
  data: v.array(User),
  meta: v.object({ more: v.optional(v.boolean()), min_id: v.nullish(v.string()) }),
});
const BlockedIds = v.object({ data: v.record(v.string(), v.array(Id)) });

export function toAccount({ id, username, name }: User): Account {
  return { id, handle: `${username.toLowerCase()}@${APPNET_DOMAIN}`, displayName: name };
}

function toBlock(user: User): Block {
  const { id, handle, displayName } = toAccount(user);
  return { target: handle, remoteId: id, displayName, fields: {} };
}

/** `who` is an id or `@username`. */
export async function readUser(http: Http, who: string): Promise<User> {
  const path = who.startsWith('@') ? `/users/@${segment(who.slice(1))}` : `/users/${segment(who)}`;
  return (await http({ path, schema: OneUser })).data.data;
}

/** The list is not documented as paged, so `more` is followed only if it is there. */
async function ownPage(http: Http, cursor?: string): Promise<Page<Block>> {
  const query = { count: String(MAX_IDS), ...(cursor ? { before_id: cursor } : {}) };
  const { data, meta } = (await http({ path: '/users/me/blocked', query, schema: Users })).data;
  if (meta.more && !meta.min_id) throw new Failure('badAnswer', { detail: 'meta.min_id' });
  return { items: data.map(toBlock), next: meta.more ? (meta.min_id ?? undefined) : undefined };
}

export async function blockedIds(http: Http, userId: string): Promise<string[]> {
  const { data } = await http({ path: '/users/blocked/ids', query: { ids: userId }, schema: BlockedIds });
  const ids = data.data[userId];
  // A user who has not authorised the app is left out, which is not the same as blocking nobody.
  if (!ids) throw new Failure('forbidden', { detail: userId });
  return ids;
}

/** An app token gets ids in bulk, and names for 200 at a time. The cursor is the last id named. */
async function pageForApp(http: Http, userId: string, cursor?: string): Promise<Page<Block>> {
  const left = (await blockedIds(http, userId)).sort().filter((id) => cursor === undefined || id > cursor);
  const ids = left.slice(0, MAX_IDS);
  if (ids.length === 0) return { items: [] };
  const { data } = await http({ path: '/users', query: { ids: ids.join(',') }, schema: Users });
  return { items: data.data.map(toBlock), next: left.length > ids.length ? ids.at(-1) : undefined };
}

/** Blocking ends follows both ways. `viewedUserId` is given with an app token, which can only read. */
export function userBlocks(http: Http, viewedUserId?: string): BlockApi {
  async function setBlocking(id: string | undefined, blocking: boolean): Promise<User> {
    const method = blocking ? 'POST' : 'DELETE';
    const user = (await http({ method, path: `/users/${segment(id)}/block`, schema: OneUser })).data.data;
    if (user.you_blocked === !blocking) throw new Failure('rejected', { detail: `you_blocked: ${user.you_blocked}` });
    return user;
  }
  return {
    page: (cursor) => (viewedUserId ? pageForApp(http, viewedUserId, cursor) : ownPage(http, cursor)),
    add: async ({ remoteId }) => toBlock(await setBlocking(remoteId, true)),
    async remove({ remoteId }) {
      await setBlocking(remoteId, false);
    },
  };
}
