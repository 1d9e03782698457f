import { postOf } from '../../state/boosts.ts';
import type { Instance } from '../../state/instance.ts';
import type { Account, Status } from '../../state/records.ts';

/** Whether the home server has the status. It has all the posts of an account that it knows, and no others. */
export function isStored(status: Status): boolean {
  return status.author.known && postOf(status).author.known;
}

/** Whether the reader may ask for the status by its id. */
export function mayRead(db: Instance, reader: Account | null, status: Status): boolean {
  return isStored(status) && !db.isSuspended(status.author) && !(reader && db.blocks(status.author, reader));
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
  const isLimited = author.domain !== null && db.ruleFor(author.domain)?.severity === 'silence';
  return !isLimited || (reader !== null && db.follows(reader, author));
}

/** Whether a post's boosters or favourites include the account. The reader's domain blocks play no part. */
export function isNamed(db: Instance, reader: Account | null, account: Account): boolean {
  if (!account.known || db.isSuspended(account)) return false;
  return !reader || !(blocksOrMutes(db, reader, account) || db.blocks(account, reader));
}
