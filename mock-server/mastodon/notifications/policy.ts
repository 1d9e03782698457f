import { POLICY_FIELDS, type PolicyAction, type PolicyField, ROLE_NAMES } from '../../state/enums.ts';
import type { Instance } from '../../state/instance.ts';
import type { Account, Post } from '../../state/records.ts';
import { DAY_MS } from '../../state/time.ts';
import { mentionsIn } from '../posts/text.ts';

const NEW_ACCOUNT_MS = 30 * DAY_MS;
const NEW_FOLLOWER_MS = 3 * DAY_MS;
/** How far up a thread Mastodon looks for the recipient's own private mention. */
const MAX_ANCESTORS = 100;

/** A post that mentions or quotes a local user. */
export interface Contact {
  to: Account;
  type: 'mention' | 'quote';
  post: Post;
}

/** What becomes of the notification: the recipient's blocks and mutes come first, and then their policy. */
export function actionFor(db: Instance, contact: Contact, now: number): PolicyAction {
  const { to, type, post } = contact;
  if (to === post.author || db.isSuspended(to) || db.isSuspended(post.author)) return 'drop';
  if (type === 'mention' && isStaffAbove(post.author, to)) return 'accept';
  if (isUnwanted(db, contact)) return 'drop';
  if (db.notificationExemptions.has(to, post.author)) return 'accept';

  const policy = db.policyOf(to);
  const applies = categoriesOf(db, contact, now);
  const actions = POLICY_FIELDS.filter((field) => applies[field]).map((field) => policy[field]);
  if (actions.includes('drop')) return 'drop';
  return actions.includes('filter') ? 'filter' : 'accept';
}

/** A scenario's own roles have no position, so only the stock ones outrank anyone. */
function isStaffAbove(sender: Account, recipient: Account): boolean {
  const rank = ({ role }: Account): number => (typeof role === 'string' ? ROLE_NAMES.indexOf(role) : 0);
  return !sender.domain && rank(sender) > rank(recipient);
}

function isUnwanted(db: Instance, { to, type, post }: Contact): boolean {
  const { author, replyTo } = post;
  if (db.threadMutes.has(to, post.thread)) return true;
  if (db.blocksDomainOf(to, author) && !db.follows(to, author)) return true;
  // A mention is also dropped for whom else it addresses or answers.
  const involved = type === 'mention' ? [author, replyTo?.author ?? author, ...mentionsIn(db, post)] : [author];
  return involved.some((account) => db.refusesNotifications(to, account));
}

function categoriesOf(db: Instance, { to, type, post }: Contact, now: number): Record<PolicyField, boolean> {
  const { author } = post;
  const isStranger = !db.follows(to, author);
  const follow = db.following.peek(author)?.withKey(to.id);
  return {
    forNotFollowing: isStranger,
    forNotFollowers: !follow || now - Date.parse(follow.createdAt) < NEW_FOLLOWER_MS,
    forNewAccounts: isStranger && now - Date.parse(author.createdAt) < NEW_ACCOUNT_MS,
    forPrivateMentions: isStranger && type === 'mention' && post.visibility === 'direct' && !answers(db, post, to),
    forLimitedAccounts: isStranger && db.isLimited(author),
    forBots: isStranger && author.bot,
  };
}

/** Whether the recipient wrote privately to the post's author further up its thread. */
function answers(db: Instance, post: Post, recipient: Account): boolean {
  let earlier = post.replyTo;
  for (let depth = 0; earlier && depth <= MAX_ANCESTORS; depth += 1) {
    const isOwnDirect = earlier.author === recipient && earlier.visibility === 'direct';
    if (isOwnDirect && mentionsIn(db, earlier).includes(post.author)) return true;
    earlier = earlier.replyTo;
  }
  return false;
}
