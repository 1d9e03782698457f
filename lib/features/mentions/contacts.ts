import type { Notification } from '../../blocks/evidence.ts';
import { type Contact, type ContactType, typeOfPost } from '../../blocks/senders.ts';

const TYPES = new Map<string, ContactType>([
  ['quote', 'quote'],
  ['reblog', 'boost'],
  ['favourite', 'favourite'],
  ['follow', 'follow'],
  ['follow_request', 'request'],
]);

/** The user asked for these, or their server sent them. The account that they name has not contacted the user. */
const NO_CONTACT =
  /^(?:admin\..*|status|poll|update|quoted_update|collection_update|severed_relationships|moderation_warning|annual_report|move|pleroma:report)$/;

export function contactOf(notification: Notification, ownId: string): Contact | undefined {
  const { id, type, from, createdAt: at, isFiltered, post } = notification;
  if (from.id === ownId || NO_CONTACT.test(type)) return undefined;
  const isTheirs = post?.author.id === from.id;
  // A private quote is told of as private, which matters more.
  const isPost = isTheirs && (type !== 'quote' || post.visibility === 'direct');
  const named = isPost ? typeOfPost(post, ownId) : (TYPES.get(type) ?? (type === 'mention' ? 'mention' : 'misc'));
  return { id, type: named, at, isFiltered, post };
}
