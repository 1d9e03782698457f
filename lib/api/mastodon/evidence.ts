import * as v from 'valibot';
import type { Answered, Conversation, Notification, WholePost } from '../../blocks/evidence.ts';
import { nullOn } from '../../blocks/problem.ts';
import { segment } from '../http.ts';
import { linkedPages, readRows } from '../paging.ts';
import { Id, lenient, Rows, type Schema, withBody } from '../schemas.ts';
import type { EvidenceApi, Page } from '../service.ts';
import { ACCOUNTS_PER_PAGE } from './accounts.ts';
import { type Finder, findStatus, SEARCH_PATH } from './find-account.ts';
import { profileSchema, Timestamp, wholePostSchema } from './whole-posts.ts';

/** Every page of notifications has a next link. No server's full page is shorter than this, so a shorter one is the last. */
const SHORTEST_FULL_PAGE = 20;
const REACTION_LISTS = { boost: 'reblogged_by', favourite: 'favourited_by' };

function answered<Value>(path: string, schema: Schema<Value>): Schema<Answered<Value>> {
  return v.pipe(
    withBody(schema),
    v.transform(({ value, body }) => ({ value, answer: { path, body } })),
  );
}

/** https://docs.joinmastodon.org/methods/notifications/ and https://docs.joinmastodon.org/methods/conversations/ */
export function evidence(finder: Finder): EvidenceApi {
  const { http, localDomain } = finder;
  const [profile, post] = [profileSchema(localDomain), wholePostSchema(localDomain)];
  const notification: Schema<Notification> = v.pipe(
    v.object({
      // Hollo's are no plain ids, and none goes into a path.
      id: v.pipe(v.string(), v.maxLength(500)),
      type: v.string(),
      account: profile,
      created_at: Timestamp,
      filtered: lenient(v.boolean()),
      status: lenient(post),
    }),
    v.transform(({ id, type, account, created_at, filtered, status }) => ({
      id,
      type,
      from: account,
      createdAt: created_at,
      isFiltered: filtered,
      post: status,
    })),
  );
  const conversation: Schema<Conversation> = v.pipe(
    v.object({ accounts: v.array(v.object({ id: Id })), last_status: lenient(post) }),
    v.transform(({ accounts, last_status }) => ({ accountIds: accounts.map(({ id }) => id), lastPost: last_status })),
  );

  function page<Value>(
    path: string,
    limit: number,
    schema: Schema<Value>,
    query: Record<string, string>,
    cursor?: string,
  ): Promise<Page<Answered<Value>>> {
    const whole = new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(cursor)), ...query });
    return linkedPages(http, path, limit, answered(path, schema))(whole.toString());
  }

  async function one<Value>(path: string, schema: Schema<Value>): Promise<Answered<Value>> {
    return (await http({ path, schema: answered(path, schema) })).data;
  }

  async function around(postId: string, sides: ('ancestors' | 'descendants')[]): Promise<Answered<WholePost>[]> {
    const path = `/api/v1/statuses/${segment(postId)}/context`;
    const { data } = await http({ path, schema: v.object({ ancestors: lenient(Rows), descendants: Rows }) });
    return readRows(
      sides.flatMap((side) => data[side] ?? []),
      answered(path, post),
    ).items;
  }

  return {
    async notifications(accountId, cursor) {
      const query = { ...(accountId && { account_id: accountId }), include_filtered: 'true' };
      const found = await page('/api/v1/notifications', 80, notification, query, cursor);
      return found.items.length + (found.unread ?? 0) < SHORTEST_FULL_PAGE ? { ...found, next: undefined } : found;
    },
    conversations: async (cursor) =>
      (await page('/api/v1/conversations', 40, conversation, {}, cursor).catch(nullOn('notFound'))) ?? { items: [] },
    postsBy: (accountId, cursor) =>
      page(`/api/v1/accounts/${segment(accountId)}/statuses`, 40, post, { exclude_reblogs: 'true' }, cursor),
    thread: async (postId) => (await around(postId, ['ancestors', 'descendants']).catch(nullOn('notFound'))) ?? [],
    replies: (postId) => around(postId, ['descendants']),
    quotes(postId, cursor) {
      const path = `/api/v1/statuses/${segment(postId)}/quotes`;
      return linkedPages(http, path, 40, answered(path, post), true)(cursor);
    },
    reactions: (postId, type, cursor) =>
      page(`/api/v1/statuses/${segment(postId)}/${REACTION_LISTS[type]}`, ACCOUNTS_PER_PAGE, profile, {}, cursor),
    followRequests: (cursor) => page('/api/v1/follow_requests', ACCOUNTS_PER_PAGE, profile, {}, cursor),
    post: (postId) => one(`/api/v1/statuses/${segment(postId)}`, post).catch(nullOn('notFound')),
    async postAt(address) {
      const status = await findStatus(finder, address);
      return (status && readRows([status.body], answered(SEARCH_PATH, post)).items[0]) ?? null;
    },
    profile: (accountId) => one(`/api/v1/accounts/${segment(accountId)}`, profile),
  };
}
