import type { Connection } from '../../blocks/connection.ts';
import type { Profile, WholePost } from '../../blocks/evidence.ts';
import { nullOn, type Problem, problemOf } from '../../blocks/problem.ts';
import { type Contact, RELATIONSHIPS_AT_ONCE, type Sender } from '../../blocks/senders.ts';
import { send } from '../../messages.ts';
import { findThreads } from '../senders/threads.ts';
import { wordsOf, writtenBy } from '../senders/words.ts';
import { contactOf } from './contacts.ts';

/** In one go. More would spend the rate limit that the blocks need, so the user is asked. */
const MOST_PAGES = 40;
const MOST_REQUEST_PAGES = 10;
/** The largest threads' first posts are fetched, to name them and to join their parts. */
const MOST_POSTS = 6;

/** What has been read so far. */
export interface Mentions {
  /** In the order that they turned up, which is newest first. */
  senders: Sender[];
  /** The first posts of threads. */
  posts: WholePost[];
  notifications: number;
  /** Rows in which nothing could be read. */
  unread: number;
  /** When the oldest of the notifications came. */
  oldest?: number;
  /** The server has no older ones. */
  isAtEnd: boolean;
  isReading: boolean;
  /** Why reading stopped. */
  problem?: Problem;
  /** Why follow requests are missing, or that there are more than were read. */
  requestsGap?: Problem | 'tooMany';
}

export const NOTHING_READ: Mentions = {
  senders: [],
  posts: [],
  notifications: 0,
  unread: 0,
  isAtEnd: false,
  isReading: true,
};

export function reachesBackTo({ isAtEnd, oldest = Number.POSITIVE_INFINITY }: Mentions, since: number): boolean {
  return isAtEnd || oldest < since;
}

/** A follow request has no time, and counts for as long as it waits. */
export function sendersSince({ senders }: Mentions, since: number): Sender[] {
  return senders.flatMap((sender) => {
    const contacts = sender.contacts.filter(({ at }) => at === undefined || at >= since);
    return contacts.length > 0 ? { ...sender, contacts } : [];
  });
}

/** Has the background read a page at a time. The screen keeps the place, so it outlives the background's worker. */
export class MentionsReader {
  readonly #connection: Pick<Connection, 'id' | 'accountId'>;
  readonly #show: (mentions: Mentions) => void;
  readonly #senders = new Map<string, Sender>();
  readonly #askedPosts = new Set<string>();
  #state = { ...NOTHING_READ, isReading: false };
  #cursor: string | undefined;
  #since = Number.POSITIVE_INFINITY;
  #hasRequests = false;
  #isClosed = false;

  constructor(connection: Pick<Connection, 'id' | 'accountId'>, show: (mentions: Mentions) => void) {
    this.#connection = connection;
    this.#show = show;
  }

  /** Goes on from where it stopped, until it has passed `since`. While it reads, this only moves that aim. */
  async readBackTo(since: number): Promise<void> {
    this.#since = since;
    if (this.#state.isReading) return;
    this.#update({ isReading: true, problem: undefined });
    const attempt = (step: Promise<void>): Promise<void> =>
      step.catch((error: unknown) => this.#update({ problem: this.#state.problem ?? problemOf(error) }));
    let aim: number;
    do {
      await attempt(this.#readNotifications());
      aim = this.#since;
      // Whatever has stopped the list, those who are on it must be known before anyone acts.
      await this.#readRequests();
      await attempt(this.#readRelationships(1));
      await this.#readThreads().catch(() => undefined);
    } while (this.#since < aim && !this.#state.problem);
    this.#update({ isReading: false });
  }

  close(): void {
    this.#isClosed = true;
  }

  #update(change: Partial<Mentions>): void {
    this.#state = { ...this.#state, ...change, senders: [...this.#senders.values()] };
    if (!this.#isClosed) this.#show(this.#state);
  }

  #add(profile: Profile, contact: Contact): void {
    const sender = this.#senders.get(profile.id) ?? { profile, contacts: [] };
    // A request has a notification and a row in the list of those that wait.
    const isRequest = contact.type === 'request';
    const same = sender.contacts.find(({ id, type }) => id === contact.id || (isRequest && type === 'request'));
    if (same && contact.at !== undefined) return;
    this.#senders.set(profile.id, { ...sender, contacts: [...sender.contacts.filter((one) => one !== same), contact] });
    // Now, a page at a time, so that the first key of a search need not read them all.
    const post = writtenBy(sender, contact);
    if (post) wordsOf(post);
  }

  async #readNotifications(): Promise<void> {
    const { id: connectionId, accountId } = this.#connection;
    for (let pages = 0; pages < MOST_PAGES && !this.#isClosed && !reachesBackTo(this.#state, this.#since); pages += 1) {
      const isFirst = this.#cursor === undefined;
      const { items, next, unread = 0 } = await send('mentions.read', { connectionId, cursor: this.#cursor });
      for (const notification of items) {
        const contact = contactOf(notification, accountId);
        if (contact) this.#add(notification.from, contact);
      }
      const { notifications, oldest } = this.#state;
      this.#update({
        notifications: notifications + items.length,
        unread: this.#state.unread + unread,
        oldest: items.findLast(({ createdAt }) => createdAt !== undefined)?.createdAt ?? oldest,
        isAtEnd: next === undefined || next === this.#cursor,
      });
      this.#cursor = next;
      await this.#readRelationships(isFirst ? 1 : RELATIONSHIPS_AT_ONCE);
    }
  }

  async #readRequests(): Promise<void> {
    if (this.#hasRequests || this.#isClosed) return;
    try {
      let cursor: string | undefined;
      for (let pages = 0; pages === 0 || (cursor !== undefined && pages < MOST_REQUEST_PAGES); pages += 1) {
        const page = await send('mentions.readRequests', { connectionId: this.#connection.id, cursor });
        for (const profile of page.items) this.#add(profile, { id: 'request', type: 'request' });
        cursor = page.next;
      }
      this.#hasRequests = true;
      this.#update({ requestsGap: cursor === undefined ? undefined : 'tooMany' });
    } catch (error) {
      this.#update({ requestsGap: problemOf(error) });
    }
  }

  /** Asks for as long as at least `fewest` senders have not been asked about. */
  async #readRelationships(fewest: number): Promise<void> {
    while (!this.#isClosed) {
      const due = [...this.#senders.values()].filter(({ relationship }) => relationship === undefined);
      if (due.length < fewest) return;
      const some = due.slice(0, RELATIONSHIPS_AT_ONCE);
      const accountIds = some.map(({ profile }) => profile.id);
      const found = await send('relationships.read', { connectionId: this.#connection.id, accountIds });
      for (const [index, sender] of some.entries())
        this.#senders.set(sender.profile.id, { ...sender, relationship: found[index] ?? null });
      this.#update({});
    }
  }

  async #readThreads(): Promise<void> {
    while (this.#askedPosts.size < MOST_POSTS && !this.#isClosed && !this.#state.problem) {
      const { list } = findThreads(sendersSince(this.#state, this.#since), this.#state.posts);
      const postId = list.find(({ id, top }) => !top && !this.#askedPosts.has(id))?.id;
      if (!postId) return;
      this.#askedPosts.add(postId);
      const post = await send('mentions.readPost', { connectionId: this.#connection.id, postId }).catch(
        nullOn('forbidden'),
      );
      if (post) this.#update({ posts: [...this.#state.posts, post] });
    }
  }
}
