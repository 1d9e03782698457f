import { postOf } from '../../state/boosts.ts';
import type { Instance } from '../../state/instance.ts';
import type { Account, Post, Status } from '../../state/records.ts';
import { byLongId } from '../../state/table.ts';
import { LANGUAGE } from './entity.ts';
import { mentionsIn } from './text.ts';
import { blocksOrMutes, mayRead } from './visibility.ts';

const MAX_ITEMS = 800;
/** A boost is left out while its post is among this many of the latest items. */
const REPEAT_DISTANCE = 80;

/** Oldest first. Mastodon fills a feed as posts arrive; this is the feed that it would build today. */
export function homeFeed(db: Instance, reader: Account): Status[] {
  const feed: Status[] = [];
  const lastPlace = new Map<Post, number>();
  for (const status of [...db.posts.values(), ...db.boosts.values()].sort(byLongId)) {
    const place = lastPlace.get(postOf(status));
    if (place !== undefined && feed.length - place <= REPEAT_DISTANCE) continue;
    if (belongs(db, reader, status)) lastPlace.set(postOf(status), feed.push(status) - 1);
  }
  return feed.slice(-MAX_ITEMS);
}

function belongs(db: Instance, reader: Account, status: Status): boolean {
  const { author } = status;
  const post = postOf(status);
  if (!mayRead(db, reader, status) || !mayRead(db, reader, post)) return false;
  if (author === reader) return true;
  if (db.blocks(author, reader)) return false;
  const follow = db.following.peek(reader)?.withKey(author.id);
  if (!follow || db.lists.peek(reader)?.rows.some(({ exclusive, members }) => exclusive && members.has(author))) {
    return false;
  }
  if ([author, post.author, ...mentionsIn(db, post)].some((account) => blocksOrMutes(db, reader, account))) {
    return false;
  }
  if (status !== post) return follow.reblogs && !db.blocksDomainOf(reader, post.author);
  if (follow.languages?.length && !follow.languages.includes(LANGUAGE)) return false;
  const addressee = post.replyTo?.author;
  return !addressee || addressee === reader || addressee === author || db.follows(reader, addressee);
}
