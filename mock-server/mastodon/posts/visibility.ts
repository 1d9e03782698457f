import { postOf } from '../../state/boosts.ts';
import type { Instance } from '../../state/instance.ts';
import type { Account, Post, Status } from '../../state/records.ts';
import { mentionsIn } from './text.ts';

/** Whether the home server has the status. It has all the posts of an account that it knows, and no others. */
export function isStored(status: Status): boolean {
  return status.author.known && postOf(status).author.known;
}

export function isForAnyone({ visibility }: Pick<Post, 'visibility'>): boolean {
  return visibility === 'public' || visibility === 'unlisted';
}

/** Whether the post's visibility takes in the reader, whatever blocks there are. */
export function isInAudience(db: Instance, reader: Account | null, post: Post): boolean {
  if (isForAnyone(post) || post.author === reader) return true;
  if (!reader) return false;
  if (post.quotes?.author === reader) return true;
  return mentionsIn(db, post).includes(reader) || (post.visibility === 'private' && db.follows(reader, post.author));
}

/** Whether the reader may ask for the status by its id. The author's block hides only what anyone else could read. */
export function mayRead(db: Instance, reader: Account | null, status: Status): boolean {
  if (!isStored(status) || db.isSuspended(status.author)) return false;
  const post = postOf(status);
  return isForAnyone(post) ? !(reader && db.blocks(status.author, reader)) : isInAudience(db, reader, post);
}

/** Whether the reader finds the status among its author's, which is also where a report's posts must be. */
export function isOnProfile(db: Instance, reader: Account | null, status: Status): boolean {
  if (!mayRead(db, reader, status)) return false;
  if (!reader || status.author === reader) return true;
  if (db.blocks(status.author, reader)) return false;
  if (!('original' in status)) return true;
  const boosted = status.original.author;
  return !blocksOrMutes(db, reader, boosted) && !db.blocks(boosted, reader) && !db.blocksDomainOf(reader, boosted);
}

export function blocksOrMutes(db: Instance, reader: Account, other: Account): boolean {
  return db.blocks(reader, other) || db.muteOf(reader, other) !== undefined;
}

/** Whether a thread, or a batch of statuses, includes this one. */
export function isListed(db: Instance, reader: Account | null, status: Status): boolean {
  const { author } = status;
  if (author === reader) return true;
  if (!mayRead(db, reader, status)) return false;
  if (reader && (blocksOrMutes(db, reader, author) || db.blocksDomainOf(reader, author))) return false;
  return !db.isLimited(author) || (reader !== null && db.follows(reader, author));
}

/** Whether a post's boosters, favourites or quotes include the account. The reader's domain blocks play no part. */
export function isNamed(db: Instance, reader: Account | null, account: Account): boolean {
  if (!account.known || db.isSuspended(account)) return false;
  return !reader || !(blocksOrMutes(db, reader, account) || db.blocks(account, reader));
}
