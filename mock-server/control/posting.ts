import * as v from 'valibot';
import { deliverPost } from '../mastodon/notifications/delivery.ts';
import { isForAnyone } from '../mastodon/posts/visibility.ts';
import type { Mock } from '../mock.ts';
import { found } from '../scenario/places.ts';
import { distinctAccounts } from '../scenario/references.ts';
import { acct } from '../scenario/schema.ts';
import { splitAcct } from '../state/accounts.ts';
import { VISIBILITIES } from '../state/enums.ts';
import type { Account, Post } from '../state/records.ts';
import { InputError } from '../validate.ts';
import { addNewPost, addRemoteAccount, postIds } from './new-records.ts';

export const postSchema = v.strictObject({
  author: acct,
  text: v.string(),
  visibility: v.optional(v.picklist(VISIBILITIES), 'public'),
  mentions: v.optional(v.array(v.string()), []),
  replyTo: v.optional(v.string()),
  quotes: v.optional(v.string()),
});

export function postAs(mock: Mock, input: v.InferOutput<typeof postSchema>): { id: string } {
  const db = mock.world.mastodon;
  const named = (field: string, id?: string): Post | null =>
    id === undefined ? null : found(field, id, db.posts.get(id));
  const replyTo = named('replyTo', input.replyTo);
  const quoted = named('quotes', input.quotes);
  if (quoted && !isForAnyone(quoted)) throw new InputError(`quotes: a ${quoted.visibility} post cannot be quoted`);
  const mentions = distinctAccounts(db, 'mentions', input.mentions);
  const author = db.accountAt(input.author) ?? newAuthor(mock, input.author);

  const post = addNewPost(db, {
    id: postIds(db)(),
    author,
    text: input.text,
    visibility: input.visibility,
    mentions,
    replyTo,
    // A block refuses the quote, but cannot stop the post.
    quotes: quoted && !db.blocks(quoted.author, author) ? quoted : null,
    createdAt: mock.timestamp(),
  });
  db.recountPosts();
  deliverPost(db, post, mock.now());
  return { id: post.id };
}

function newAuthor(mock: Mock, handle: string): Account {
  const { username, domain } = splitAcct(handle);
  if (!domain || domain === mock.world.mastodon.settings.domain) throw new InputError('author: no such local account');
  return addRemoteAccount(mock.world, { username, domain, createdAt: mock.timestamp() });
}
