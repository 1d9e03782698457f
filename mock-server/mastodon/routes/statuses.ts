import type { Call, Reply, Route } from '../../http/call.ts';
import { Refusal } from '../../http/refusal.ts';
import { postOf } from '../../state/boosts.ts';
import type { Account, Post, Reaction, Status } from '../../state/records.ts';
import { byLongId } from '../../state/table.ts';
import { optionalUser, requireToken, requireUser } from '../auth.ts';
import { accountEntity, type Entity } from '../entities.ts';
import { READ_ACCOUNTS, READ_STATUSES, WRITE_THREAD_MUTES } from '../oauth/scopes.ts';
import { feedPaging, type Paging, pagedByLongId, userPaging } from '../paging.ts';
import { statusEntity } from '../posts/entity.ts';
import { homeFeed } from '../posts/home-feed.ts';
import { threadAround } from '../posts/thread.ts';
import { isListed, isNamed, mayRead } from '../posts/visibility.ts';

const PATH = '/api/v1/statuses';
const MAX_BATCH = 20;
const TIMELINE: Paging = { ...feedPaging(20), alwaysLinksNext: true };

export const statusRoutes: Route[] = [
  { method: 'get', path: PATH, handle: showMany },
  { method: 'get', path: `${PATH}/:id`, handle: show },
  { method: 'get', path: `${PATH}/:id/context`, handle: showThread },
  { method: 'get', path: `${PATH}/:id/reblogged_by`, handle: (call) => listReactions(call, 'boosts') },
  { method: 'get', path: `${PATH}/:id/favourited_by`, handle: (call) => listReactions(call, 'favourites') },
  { method: 'get', path: `${PATH}/:id/quotes`, handle: listQuotes },
  { method: 'post', path: `${PATH}/:id/mute`, handle: (call) => changeThreadMute(call, 'add') },
  { method: 'post', path: `${PATH}/:id/unmute`, handle: (call) => changeThreadMute(call, 'delete') },
  { method: 'get', path: '/api/v1/timelines/home', handle: homeTimeline },
];

function statusInPath(call: Call, reader: Account | null): Status {
  const { db } = call;
  const status = db.statusWithId(call.segments.id ?? '');
  if (!status || !mayRead(db, reader, status)) throw new Refusal(404, 'Not Found');
  return status;
}

function show(call: Call): Reply {
  const reader = optionalUser(call, READ_STATUSES);
  return { json: statusEntity(call, statusInPath(call, reader), reader) };
}

function showMany(call: Call): Reply {
  const { db } = call;
  const reader = optionalUser(call, READ_STATUSES);
  const ids = [...new Set(call.params.array('id'))];
  if (ids.length > MAX_BATCH) throw new Refusal(422, 'Mastodon::ValidationError');
  const statuses = ids.flatMap((id) => db.statusWithId(id) ?? []).filter((status) => isListed(db, reader, status));
  // Mastodon does not keep the order asked for, so a client must match by id.
  return { json: statuses.sort(byLongId).map((status) => statusEntity(call, status, reader)) };
}

function showThread(call: Call): Reply {
  const reader = optionalUser(call, READ_STATUSES);
  const status = statusInPath(call, reader);
  if ('original' in status) return { json: { ancestors: [], descendants: [] } };
  const { ancestors, descendants } = threadAround(call.db, reader, status);
  const entity = (post: Post): Entity => statusEntity(call, post, reader);
  return { json: { ancestors: ancestors.map(entity), descendants: descendants.map(entity) } };
}

function listReactions(call: Call, kind: 'boosts' | 'favourites'): Reply {
  const reader = optionalUser(call, READ_ACCOUNTS);
  const status = statusInPath(call, reader);
  const reactions: Reaction[] = 'original' in status ? [] : status[kind];
  const named = reactions.filter(({ author }) => isNamed(call.db, reader, author));
  return pagedByLongId(call, named, userPaging(40, false), ({ author }) => accountEntity(call, author));
}

function listQuotes(call: Call): Reply {
  const { db } = call;
  const reader = requireToken(call, READ_STATUSES).user;
  const status = statusInPath(call, reader);
  const quotes = 'original' in status ? [] : status.quotedBy.filter(({ author }) => isNamed(db, reader, author));
  // Anyone but the quoted author loses more once the page is cut, so it can be short and still have a next link.
  const page = pagedByLongId(call, quotes, userPaging(20, false), (quote) =>
    status.author === reader || isListed(db, reader, quote) ? statusEntity(call, quote, reader) : null,
  );
  return { ...page, json: (page.json as unknown[]).filter(Boolean) };
}

function changeThreadMute(call: Call, change: 'add' | 'delete'): Reply {
  const user = requireUser(call, WRITE_THREAD_MUTES);
  const status = statusInPath(call, user);
  call.db.threadMutes[change](user, postOf(status).thread);
  return { json: statusEntity(call, status, user) };
}

function homeTimeline(call: Call): Reply {
  const reader = requireUser(call, READ_STATUSES);
  if (call.params.integer('limit') === 0) return { json: [] };
  const feed = homeFeed(call.db, reader);
  return pagedByLongId(call, feed, TIMELINE, (status) => statusEntity(call, status, reader));
}
