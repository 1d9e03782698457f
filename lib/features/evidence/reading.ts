import { mayReadNotifications, mayReadPosts } from '../../api/abilities.ts';
import { serverOf } from '../../api/servers.ts';
import type { EvidenceApi, Page } from '../../api/service.ts';
import { isSameOrSubdomain } from '../../blocks/domain.ts';
import type { Answered, WholePost } from '../../blocks/evidence.ts';
import { domainOfHandle } from '../../blocks/handle.ts';
import { nullOn, type ProblemCode, problemOf } from '../../blocks/problem.ts';
import type { Session } from '../../engine/context.ts';
import { parseUrl } from '../../page/route.ts';
import type { EvidenceSave, Finding, Gap, Source, Subject } from '../../store/evidence-records.ts';
import { fromNotification, fromPost, fromProfile } from './items.ts';

export const NOTIFICATION_PAGES = 10;
/** For lists in which most rows are not what is sought. */
const SEARCHED_PAGES = 3;
const MAX_THREADS = 10;

const GAPS: Partial<Record<ProblemCode, Gap>> = { forbidden: 'noScope', rateLimited: 'rateLimited' };

export const gapOf = (error: unknown): Gap => GAPS[problemOf(error).code] ?? 'failed';

export const mayPass = (gap: Gap | undefined): boolean => gap === 'slow' || gap === 'failed' || gap === 'rateLimited';

/** A mute that hides notifications deletes them too. */
export const DELETED_BY_BLOCK: Source[] = ['notifications', 'conversations'];

export function whyNoNotifications({ connection }: Session): Gap | undefined {
  if (serverOf(connection).marksNotificationsSeen) return 'marksSeen';
  return mayReadNotifications(connection) ? undefined : 'noScope';
}

/** How a save asks the server. Answers are shared page by page, so a click takes up what its popup has begun. */
interface ServerAccess {
  session: Session;
  api: EvidenceApi;
  since: number;
}

/** One round of reading about a subject. What has come so far can be taken at any moment. Nothing is stored. */
export class Reading {
  readonly found: Finding[] = [];
  /** A source counts as slow until it has been read. */
  readonly gaps: EvidenceSave['gaps'] = {};
  account: Subject['account'];
  postId: string | undefined;
  readonly #server: ServerAccess;
  readonly #subject: Subject;

  constructor(server: ServerAccess, subject: Subject) {
    this.#server = server;
    this.#subject = subject;
    this.account = subject.account;
  }

  /** Never fails: what goes wrong becomes a gap. */
  async read(sources: Source[]): Promise<void> {
    for (const source of sources) this.gaps[source] = 'slow';
    const step = async (source: Source, read: () => Promise<Gap | undefined>): Promise<void> => {
      if (!sources.includes(source)) return;
      this.gaps[source] = await read().catch(gapOf);
    };
    const id = this.account?.id ?? '';
    await Promise.all([
      // The clicked post is often among the notifications, and the server then need not fetch it from theirs.
      step('notifications', () => this.#notifications(id)).then(() => step('clickedPost', () => this.#clickedPost())),
      step('conversations', () => this.#conversations(id)),
      step('posts', () => this.#posts(id)),
      step('profile', () => this.#profile(id)),
    ]);
  }

  #ask<Answer>(key: string, ask: () => Promise<Answer>): Promise<Answer> {
    return this.#server.session.answers.get(`evidence ${key}`, this.#server.since, ask);
  }

  /** Hands each page to `take`, which gives how many pages are worth reading. */
  async #pages<Row>(
    key: string,
    read: (cursor?: string) => Promise<Page<Row>>,
    take: (rows: Row[]) => number,
  ): Promise<Gap | undefined> {
    let gap: Gap | undefined;
    for (let pages = 1, cursor: string | undefined; ; pages += 1) {
      const { items, next, unread }: Page<Row> = await this.#ask(`${key} ${cursor}`, () => read(cursor));
      const most = take(items);
      if (unread) gap = 'failed';
      if (next === undefined) return gap;
      if (pages >= most) return 'tooMany';
      cursor = next;
    }
  }

  #keep(post: Answered<WholePost>, endsConversation?: true): void {
    this.found.push({ ...fromPost(post), endsConversation });
  }

  async #notifications(accountId: string): Promise<Gap | undefined> {
    const { session, api } = this.#server;
    const obstacle = whyNoNotifications(session);
    if (obstacle) return obstacle;
    return this.#pages(
      `notifications ${accountId}`,
      (cursor) => api.notifications(accountId, cursor),
      (rows) => {
        const theirs = rows.filter(({ value }) => value.from.id === accountId);
        this.found.push(...theirs.map(fromNotification));
        return theirs.length === rows.length ? NOTIFICATION_PAGES : SEARCHED_PAGES;
      },
    );
  }

  async #conversations(accountId: string): Promise<Gap | undefined> {
    const { session, api } = this.#server;
    if (!mayReadPosts(session.connection)) return 'noScope';
    const replies: string[] = [];
    const gap = await this.#pages('conversations', api.conversations, (rows) => {
      for (const { value, answer } of rows) {
        if (!value.lastPost || !value.accountIds.includes(accountId)) continue;
        this.#keep({ value: value.lastPost, answer }, true);
        if (value.lastPost.replyTo) replies.push(value.lastPost.id);
      }
      return SEARCHED_PAGES;
    });
    // A row has only its last post, and after the block a thread leaves theirs out.
    const threads = replies.slice(0, MAX_THREADS).map(async (postId) => {
      for (const one of await this.#ask(`thread ${postId}`, () => api.thread(postId)))
        if (one.value.visibility === 'direct' || this.#addressesUser(one.value, accountId)) this.#keep(one);
    });
    // One that fails must not end the reading while the others are out.
    await Promise.allSettled(threads);
    await Promise.all(threads);
    return replies.length > MAX_THREADS ? 'tooMany' : gap;
  }

  #addressesUser({ author, mentions, replyTo, quotes }: WholePost, accountId: string): boolean {
    const addressed = [...mentions.map(({ id }) => id), replyTo?.accountId, quotes?.accountId];
    return author.id === accountId && addressed.includes(this.#server.session.connection.accountId);
  }

  /** Only their newest are looked at, in case a notification was missed. So a longer list is no gap. */
  async #posts(accountId: string): Promise<Gap | undefined> {
    const { session, api } = this.#server;
    if (!mayReadPosts(session.connection)) return 'noScope';
    const gap = await this.#pages(
      `posts ${accountId}`,
      (cursor) => api.postsBy(accountId, cursor),
      (rows) => {
        for (const one of rows) if (this.#addressesUser(one.value, accountId)) this.#keep(one);
        return SEARCHED_PAGES;
      },
    );
    return gap === 'tooMany' ? undefined : gap;
  }

  async #profile(accountId: string): Promise<undefined> {
    this.found.push(fromProfile(await this.#server.api.profile(accountId)));
  }

  /** A page only names an address. What is there counts if the server says that the one being blocked wrote it. */
  async #clickedPost(): Promise<Gap | undefined> {
    const { session, api } = this.#server;
    const { postUrl = '', domain = '' } = this.#subject;
    const isOnOwnServer = postUrl.startsWith(`${session.connection.baseUrl}/`);
    const isThere = ({ id, url, uri }: WholePost): boolean =>
      url === postUrl || uri === postUrl || (isOnOwnServer && postUrl.endsWith(`/${id}`));
    const known = this.found.find(({ post }) => post && isThere(post))?.post;
    // Mastodon refuses a post whose author blocks the user.
    const fetched = known ? null : await api.postAt(postUrl).catch(nullOn('forbidden'));
    const post = known ?? fetched?.value;
    if (!post) return 'notFound';

    const { id, handle, url = '' } = post.author;
    const hosts = [domainOfHandle(handle), parseUrl(url)?.hostname ?? ''];
    const isTheirs = this.account ? id === this.account.id : hosts.some((host) => isSameOrSubdomain(host, domain));
    if (!isTheirs) return undefined;
    this.account ??= { id, handle };
    this.postId = post.id;
    if (fetched) this.#keep(fetched);
    return undefined;
  }
}
