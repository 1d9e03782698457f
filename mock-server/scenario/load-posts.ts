import { isForAnyone } from '../mastodon/posts/visibility.ts';
import { numberBoosts } from '../state/boosts.ts';
import type { Instance } from '../state/instance.ts';
import type { Post } from '../state/records.ts';
import { InputError } from '../validate.ts';
import { eachRow, found, unused } from './places.ts';
import { account, distinctAccounts, threadOf } from './references.ts';
import type { MastodonLayer } from './schema.ts';
import { dated } from './times.ts';

export function loadPosts(db: Instance, layer: MastodonLayer, today: string): void {
  const earlier = (field: string, id: string | null): Post | null => (id ? found(field, id, db.posts.get(id)) : null);
  let lastFavouriteId = [...db.posts.values()].reduce((count, { favourites }) => count + favourites.length, 0);
  for (const [index, id] of layer.deletedPosts.entries()) {
    unused(`mastodon.deletedPosts[${index}]`, db.posts.get(id));
    db.deletedIds.add(id);
  }
  eachRow('mastodon.posts', layer.posts, (row) => {
    unused('id', db.posts.get(row.id));
    if (db.deletedIds.has(row.id)) throw new InputError(`id: "${row.id}" is among deletedPosts`);
    const boostedBy = row.boostedBy ? account(db, 'boostedBy', row.boostedBy) : null;
    const alsoBoostedBy = distinctAccounts(db, 'alsoBoostedBy', row.alsoBoostedBy);
    unused('alsoBoostedBy', boostedBy && alsoBoostedBy.includes(boostedBy));
    if ((boostedBy || alsoBoostedBy.length > 0) && !isForAnyone(row)) {
      throw new InputError(`visibility: a ${row.visibility} post cannot be boosted`);
    }
    const replyTo = earlier('replyTo', row.replyTo);
    db.addPost({
      id: row.id,
      author: account(db, 'author', row.author),
      text: row.text,
      visibility: row.visibility,
      mentions: distinctAccounts(db, 'mentions', row.mentions),
      contentWarning: row.contentWarning,
      media: row.media,
      createdAt: dated(row.createdAt, today),
      editedAt: row.editedAt,
      replyTo,
      thread: replyTo?.thread ?? (row.thread ? threadOf(db, 'thread', row.thread) : row.id),
      quotes: earlier('quotes', row.quotes),
      boostedBy,
      alsoBoostedBy,
      onHomePage: row.onHomePage,
      replies: [],
      quotedBy: [],
      boosts: [],
      favourites: distinctAccounts(db, 'favouritedBy', row.favouritedBy).map((author) => ({
        id: String(++lastFavouriteId),
        author,
      })),
    });
  });
  // Numbered afresh, since this layer's posts may have ids that the last layer's boosts took.
  db.boosts = numberBoosts(db.posts, db.deletedIds);
  db.recountPosts();
}
