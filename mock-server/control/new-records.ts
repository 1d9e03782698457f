import { ACCOUNT_DEFAULTS } from '../scenario/schema.ts';
import type { Instance } from '../state/instance.ts';
import type { Account, Post } from '../state/records.ts';
import { addSitesOf } from '../state/sites.ts';
import type { World } from '../state/world.ts';

type Draft = Pick<Post, 'id' | 'author' | 'text' | 'createdAt'> &
  Partial<Pick<Post, 'visibility' | 'mentions' | 'replyTo' | 'quotes' | 'onHomePage'>>;

export function addRemoteAccount(world: World, fields: Pick<Account, 'username' | 'domain' | 'createdAt'>): Account {
  const db = world.mastodon;
  const account = db.accounts.add({ id: db.takeAccountId(), ...ACCOUNT_DEFAULTS, ...fields });
  addSitesOf(world, account);
  return account;
}

/** Gives ids above those of every post and boost, deleted or not, so that the boosts keep theirs. */
export function postIds(db: Instance): () => string {
  let last = 0n;
  for (const id of [...db.posts.keys(), ...db.boosts.keys(), ...db.deletedIds]) {
    if (BigInt(id) > last) last = BigInt(id);
  }
  return () => String(++last);
}

export function addNewPost(db: Instance, draft: Draft): Post {
  return db.addPost({
    visibility: 'public',
    mentions: [],
    contentWarning: '',
    media: [],
    editedAt: null,
    replyTo: null,
    thread: draft.replyTo?.thread ?? draft.id,
    quotes: null,
    boostedBy: null,
    alsoBoostedBy: [],
    onHomePage: true,
    replies: [],
    quotedBy: [],
    boosts: [],
    favourites: [],
    ...draft,
  });
}
