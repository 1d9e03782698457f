import type { Instance } from '../../state/instance.ts';
import type { Notification, Post } from '../../state/records.ts';
import { addToConversation } from '../conversations.ts';
import { mentionsIn } from '../posts/text.ts';
import { actionFor, type Contact } from './policy.ts';
import { recordRequests } from './requests.ts';

/** Brings a new post to the local users whom it quotes or mentions. */
export function deliverPost(db: Instance, post: Post, now: number): void {
  const { author, quotes } = post;
  if (!author.domain && post.visibility === 'direct') addToConversation(db, author, post);
  const contacts: Contact[] = mentionsIn(db, post).map((to) => ({ to, type: 'mention', post }));
  if (quotes) contacts.unshift({ to: quotes.author, type: 'quote', post });
  for (const contact of contacts.filter(({ to }) => !to.domain)) {
    // The home server fetches whoever writes to one of its users.
    author.known = true;
    const action = actionFor(db, contact, now);
    if (action !== 'drop') recordRequests(db, [storeNotification(db, contact, action === 'filter')]);
  }
}

export function storeNotification(db: Instance, { to, type, post }: Contact, filtered: boolean): Notification {
  if (!filtered && type === 'mention' && post.visibility === 'direct') addToConversation(db, to, post);
  const { author: from, createdAt } = post;
  return db.notifications.of(to).add({ id: db.takeId('notifications'), to, from, type, post, filtered, createdAt });
}
