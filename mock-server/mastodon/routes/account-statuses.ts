import type { Call, Reply, Route } from '../../http/call.ts';
import type { Params } from '../../http/params.ts';
import type { Status } from '../../state/records.ts';
import { optionalUser } from '../auth.ts';
import { notFound } from '../errors.ts';
import { READ_STATUSES } from '../oauth/scopes.ts';
import { feedPaging, type Paging, pagedByLongId } from '../paging.ts';
import { statusEntity } from '../posts/entity.ts';
import { isOnProfile } from '../posts/visibility.ts';

const PAGING: Paging = {
  ...feedPaging(20),
  // Mastodon's links drop `exclude_direct`.
  carried: ['pinned', 'tagged', 'only_media', 'exclude_replies', 'exclude_reblogs'],
};

export const accountStatusRoutes: Route[] = [{ method: 'get', path: '/api/v1/accounts/:id/statuses', handle: list }];

function list(call: Call): Reply {
  const { db, params } = call;
  const reader = optionalUser(call, READ_STATUSES);
  const account = db.accounts.withId(call.segments.id ?? '');
  if (!account?.known) throw notFound();
  const statuses = [...db.posts.values(), ...db.boosts.values()].filter(
    (status) => status.author === account && isOnProfile(db, reader, status) && isAskedFor(params, status),
  );
  return pagedByLongId(call, statuses, PAGING, (status) => statusEntity(call, status, reader));
}

function isAskedFor(params: Params, status: Status): boolean {
  // No post here is pinned, and hashtags are plain text.
  if (params.flag('pinned') || params.filled('tagged')) return false;
  if ('original' in status) return !params.flag('exclude_reblogs') && !params.flag('only_media');
  if (params.flag('only_media') && status.media.length === 0) return false;
  if (params.flag('exclude_direct') && status.visibility === 'direct') return false;
  // A reply to oneself continues a thread, and stays.
  return !params.flag('exclude_replies') || !status.replyTo || status.replyTo.author === status.author;
}
