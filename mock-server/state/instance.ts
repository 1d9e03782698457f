import { domainAndParents } from '../mastodon/domains.ts';
import type { MastodonLayer } from '../scenario/schema.ts';
import { Accounts, splitAcct } from './accounts.ts';
import type { NotificationType, Sequence } from './enums.ts';
import { OwnedSets } from './owned-sets.ts';
import { DEFAULT_POLICY, type NotificationPolicy } from './policy.ts';
import type {
  Account,
  App,
  Boost,
  CanonicalEmailBlock,
  Conversation,
  DomainBlock,
  EmailDomainBlock,
  Filter,
  Follow,
  FollowOptions,
  Grant,
  List,
  Mute,
  Notification,
  NotificationRequest,
  Post,
  Report,
  Rule,
  ServerDomainBlock,
  ServerDomainSettings,
  Status,
  Tie,
  Token,
} from './records.ts';
import { DEFAULT_FOLLOW_OPTIONS } from './records.ts';
import { Table, Tables } from './table.ts';
import { hasExpired } from './time.ts';

type Pair = Pick<Tie, 'from' | 'to'>;

type InstanceSettings = Required<
  Pick<MastodonLayer, 'domain' | 'title' | 'requireSignIn' | 'showDomainBlocksTo' | 'showCommentsTo'>
>;

/** The Mastodon server's database. */
export class Instance {
  settings: InstanceSettings = {
    domain: 'home.example',
    title: 'Palisade mock',
    requireSignIn: false,
    showDomainBlocksTo: 'nobody',
    showCommentsTo: 'nobody',
  };
  readonly lastIds: Partial<Record<Sequence, number>> = {};
  readonly accounts = new Accounts();
  readonly posts = new Map<string, Post>();
  boosts = new Map<string, Boost>();
  /** The ids of deleted posts and of their boosts. Reports may still name them, and nothing else may take them. */
  readonly deletedIds = new Set<string>();
  readonly postCounts = new Map<Account, number>();
  readonly notifications = new Tables<Notification>((notification) => String(notification.id));
  readonly notificationPolicies = new Map<Account, NotificationPolicy>();
  readonly notificationRequests = new Tables<NotificationRequest>((request) => request.from.id);
  /** Accepted requests whose job has yet to run. */
  readonly mergingRequests = new OwnedSets<NotificationRequest>();
  /** The senders to whom a user's policy does not apply. */
  readonly notificationExemptions = new OwnedSets<Account>();
  readonly threadMutes = new OwnedSets<Post['thread']>();
  readonly conversations = new Tables<Conversation>((conversation) => String(conversation.id));
  readonly apps = new Table<App>((app) => app.clientId);
  readonly tokens = new Map<string, Token>();
  readonly grants = new Map<string, Grant>();
  readonly following = new Tables<Follow>((tie) => tie.to.id);
  readonly followers = new Tables<Follow>((tie) => tie.from.id);
  /** By the account that is asked. */
  readonly followRequests = new Tables<Follow>((request) => request.from.id);
  readonly lists = new Tables<List>((list) => String(list.id));
  readonly accountBlocks = new Tables<Tie>((tie) => tie.to.id);
  readonly mutes = new Tables<Mute>((mute) => mute.to.id);
  readonly filters = new Tables<Filter>((filter) => String(filter.id));
  readonly rules = new Table<Rule>((rule) => String(rule.id));
  readonly reports = new Table<Report>((report) => String(report.id));
  readonly domainBlocks = new Tables<DomainBlock>((block) => block.domain);
  readonly serverDomainBlocks = new Table<ServerDomainBlock>((block) => block.domain);
  readonly emailDomainBlocks = new Table<EmailDomainBlock>((block) => block.domain);
  readonly emailDomainChildren = new Map<string, EmailDomainBlock[]>();
  readonly canonicalEmailBlocks = new Table<CanonicalEmailBlock>((block) => block.hash);
  readonly unreachableDomains = new Set<string>();
  readonly measureCache = new Map<string, { measure: unknown; expiresAt: number }>();

  /** The next id, or `wanted`; either way no later row gets the same. */
  takeId(sequence: Sequence, wanted?: number): number {
    const last = this.lastIds[sequence] ?? 0;
    const id = wanted ?? last + 1;
    this.lastIds[sequence] = Math.max(last, id);
    return id;
  }

  /** Like Mastodon's, these are too large for a client to keep in a number. */
  takeAccountId(): string {
    const id = `11${String(this.takeId('accounts')).padStart(16, '0')}`;
    return this.accounts.withId(id) ? this.takeAccountId() : id;
  }

  /** Finds `name`, `name@domain` or `@name@domain`, in any case. */
  accountAt(acct: string): Account | undefined {
    const { username, domain } = splitAcct(acct.replace(/^@/, ''));
    return this.accounts.named(username, domain === this.settings.domain ? null : domain);
  }

  follows(from: Account, to: Account): boolean {
    return this.following.peek(from)?.withKey(to.id) !== undefined;
  }

  requestOf(from: Account, to: Account): Follow | undefined {
    return this.followRequests.peek(to)?.withKey(from.id);
  }

  followOrRequest(from: Account, to: Account): Follow | undefined {
    return this.following.peek(from)?.withKey(to.id) ?? this.requestOf(from, to);
  }

  mayList(owner: Account, member: Account): boolean {
    return owner === member || this.followOrRequest(owner, member) !== undefined;
  }

  blocks(from: Account, to: Account): boolean {
    return this.accountBlocks.peek(from)?.withKey(to.id) !== undefined;
  }

  muteOf(from: Account, to: Account): Mute | undefined {
    return this.mutes.peek(from)?.withKey(to.id);
  }

  refusesNotifications(user: Account, sender: Account): boolean {
    return this.blocks(user, sender) || this.muteOf(user, sender)?.notifications === true;
  }

  policyOf(user: Account): NotificationPolicy {
    return this.notificationPolicies.get(user) ?? DEFAULT_POLICY;
  }

  endExpiredMutes(now: number): void {
    for (const mute of this.mutes.all()) {
      if (hasExpired(mute, now)) this.mutes.of(mute.from).remove(mute.to.id);
    }
  }

  blocksDomainOf(from: Account, { domain }: Account): boolean {
    return domain !== null && this.domainBlocks.peek(from)?.withKey(domain) !== undefined;
  }

  addPost(post: Post): Post {
    this.posts.set(post.id, post);
    post.replyTo?.replies.push(post);
    post.quotes?.quotedBy.push(post);
    return post;
  }

  /** A profile's count takes in boosts, and leaves out direct posts. */
  recountPosts(): void {
    this.postCounts.clear();
    const posts = [...this.posts.values()].filter(({ visibility }) => visibility !== 'direct');
    for (const { author } of [...posts, ...this.boosts.values()]) {
      this.postCounts.set(author, (this.postCounts.get(author) ?? 0) + 1);
    }
  }

  statusWithId(id: string): Status | undefined {
    return this.posts.get(id) ?? this.boosts.get(id);
  }

  addFollow(tie: Tie & Partial<FollowOptions>): void {
    const follow = { ...DEFAULT_FOLLOW_OPTIONS, ...tie };
    this.following.of(tie.from).add(follow);
    this.followers.of(tie.to).add(follow);
  }

  endFollow({ from, to }: Pair): void {
    if (!this.follows(from, to)) return;
    this.following.of(from).remove(to.id);
    this.followers.of(to).remove(from.id);
    this.#withdrawNotification('follow', { from, to });
    this.dropFromLists({ from, to });
  }

  /** The follow takes over the request's options and its places on lists. */
  acceptRequest(request: Follow, createdAt: string): void {
    this.followRequests.of(request.to).remove(request.from.id);
    this.#withdrawNotification('follow_request', request);
    this.addFollow({ ...request, id: this.takeId('follows'), createdAt });
  }

  /** Rejects or withdraws a request, if there is one. */
  endRequest({ from, to }: Pair): void {
    if (!this.requestOf(from, to)) return;
    this.followRequests.of(to).remove(from.id);
    this.#withdrawNotification('follow_request', { from, to });
    this.dropFromLists({ from, to });
  }

  /** A notification is deleted with the follow or the request that it tells of. */
  #withdrawNotification(type: NotificationType, { from, to }: Pair): void {
    this.notifications.peek(to)?.removeWhere((row) => row.type === type && row.from === from);
  }

  dropFromLists({ from, to }: Pair): void {
    for (const { members } of this.lists.peek(from)?.rows ?? []) members.delete(to);
  }

  addServerDomainBlock(
    id: number,
    domain: string,
    createdAt: string,
    settings: ServerDomainSettings,
  ): ServerDomainBlock {
    return this.serverDomainBlocks.add({ id, domain, createdAt, ...settings });
  }

  removeEmailDomainBlock(domain: string): void {
    this.emailDomainBlocks.remove(domain);
    const children = this.emailDomainChildren.get(domain) ?? [];
    this.emailDomainChildren.delete(domain);
    for (const child of children) {
      if (this.emailDomainBlocks.withId(child.id)) this.removeEmailDomainBlock(child.domain);
    }
  }

  /** The most specific server block that covers the domain. */
  ruleFor(domain: string): ServerDomainBlock | undefined {
    return domainAndParents(domain).flatMap((name) => this.serverDomainBlocks.withKey(name) ?? [])[0];
  }

  isOnSuspendedDomain({ domain }: Account): boolean {
    return domain !== null && this.ruleFor(domain)?.severity === 'suspend';
  }

  isLimited({ domain }: Account): boolean {
    return domain !== null && this.ruleFor(domain)?.severity === 'silence';
  }

  isUnreachable({ unreachable, domain, webHost }: Account): boolean {
    return unreachable || [domain, webHost].some((host) => host !== null && this.unreachableDomains.has(host));
  }

  isSuspended(account: Account): boolean {
    return account.suspended || this.isOnSuspendedDomain(account);
  }
}
