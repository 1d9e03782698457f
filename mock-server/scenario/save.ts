import { conversationOwners } from '../mastodon/posts/participants.ts';
import { acctOf } from '../state/accounts.ts';
import type { Appnet } from '../state/appnet.ts';
import type { Instance } from '../state/instance.ts';
import type { Follow, Notification, NotificationRequest, Post, Tie } from '../state/records.ts';
import type { Row } from '../state/table.ts';
import type { World } from '../state/world.ts';
import { type MastodonLayer, SCENARIO_VERSION, type Scenario } from './schema.ts';

type SavedPost = MastodonLayer['posts'][number];

/** The world as a scenario that loads back to the same world. */
export function saveWorld({ mastodon, appnet, articles, tour, lists }: World): Scenario {
  return {
    version: SCENARIO_VERSION,
    mastodon: saveMastodon(mastodon),
    appnet: saveAppnet(appnet),
    articles,
    tour,
    lists: Object.fromEntries([...lists].map(([name, { text }]) => [name, text])),
  };
}

function inOrder<T extends Row>(rows: T[]): T[] {
  return rows.sort((a, b) => a.id - b.id);
}

function saveFollow(follow: Follow): Omit<Follow, 'from' | 'to'> & Record<'from' | 'to', string> {
  return { ...follow, from: acctOf(follow.from), to: acctOf(follow.to) };
}

function saveTie<T extends Tie>({ from, to, ...rest }: T): Omit<T, 'from' | 'to'> & Record<'by' | 'target', string> {
  return { ...rest, by: acctOf(from), target: acctOf(to) };
}

function saveReferences({ to, from, post }: Notification | NotificationRequest): {
  to: string;
  from: string;
  post: string | null;
} {
  return { to: acctOf(to), from: acctOf(from), post: post?.id ?? null };
}

function savePost(db: Instance, post: Post): SavedPost {
  const { replies, quotedBy, boosts, favourites, ...fields } = post;
  return {
    ...fields,
    author: acctOf(post.author),
    mentions: post.mentions.map(acctOf),
    replyTo: post.replyTo?.id ?? null,
    thread: post.replyTo || post.thread === post.id ? null : post.thread,
    quotes: post.quotes?.id ?? null,
    boostedBy: post.boostedBy && acctOf(post.boostedBy),
    alsoBoostedBy: post.alsoBoostedBy.map(acctOf),
    favouritedBy: favourites.map(({ author }) => acctOf(author)),
    noConversationFor: conversationOwners(db, post)
      .filter((owner) => !db.conversations.peek(owner)?.rows.some(({ posts }) => posts.includes(post)))
      .map(acctOf),
  };
}

function saveMastodon(db: Instance): Scenario['mastodon'] {
  return {
    ...db.settings,
    unreachableDomains: [...db.unreachableDomains],
    accounts: [...db.accounts.all()].map(({ username, domain, moved, ...rest }) => ({
      acct: acctOf({ username, domain }),
      ...rest,
      moved: moved && acctOf(moved),
    })),
    follows: inOrder(db.following.all()).map(saveFollow),
    followRequests: inOrder(db.followRequests.all()).map(saveFollow),
    lists: inOrder(db.lists.all()).map(({ owner, members, ...rest }) => ({
      ...rest,
      owner: acctOf(owner),
      accounts: [...members].map(acctOf),
    })),
    posts: [...db.posts.values()].map((post) => savePost(db, post)),
    deletedPosts: [...db.deletedIds],
    notifications: inOrder(db.notifications.all()).map((row) => ({ ...row, ...saveReferences(row) })),
    notificationPolicies: [...db.notificationPolicies].map(([owner, policy]) => ({ owner: acctOf(owner), ...policy })),
    notificationRequests: inOrder(db.notificationRequests.all()).map((row) => ({ ...row, ...saveReferences(row) })),
    notificationExemptions: db.notificationExemptions
      .pairs()
      .map(([to, from]) => ({ to: acctOf(to), from: acctOf(from) })),
    threadMutes: db.threadMutes.pairs().map(([by, post]) => ({ by: acctOf(by), post })),
    conversations: inOrder(db.conversations.all()).map(({ id, owner, posts, unread }) => ({
      id,
      owner: acctOf(owner),
      posts: posts.map((post) => post.id),
      unread,
    })),
    apps: [...db.apps.rows],
    tokens: [...db.tokens.values()].map(({ app, user, ...rest }) => ({
      ...rest,
      user: user && acctOf(user),
      clientId: app.clientId,
    })),
    accountBlocks: inOrder(db.accountBlocks.all()).map(saveTie),
    mutes: inOrder(db.mutes.all()).map(saveTie),
    filters: inOrder(db.filters.all()).map((filter) => ({ ...filter, owner: acctOf(filter.owner) })),
    rules: [...db.rules.rows],
    reports: db.reports.rows.map((report) => ({ ...report, by: acctOf(report.by), target: acctOf(report.target) })),
    domainBlocks: inOrder(db.domainBlocks.all()).map((block) => ({ ...block, by: acctOf(block.by) })),
    serverDomainBlocks: [...db.serverDomainBlocks.rows],
    emailDomainBlocks: db.emailDomainBlocks.rows.map((block) => ({
      ...block,
      attempts: block.attempts.map(({ at, ip }) => ({ at: new Date(at).toISOString(), ip })),
    })),
    canonicalEmailBlocks: [...db.canonicalEmailBlocks.rows],
    lastIds: db.lastIds,
  };
}

function saveAppnet(db: Appnet): Scenario['appnet'] {
  return {
    users: [...db.users.values()],
    tokens: [...db.tokens.values()].map((token) => ({ ...token, user: token.user?.username ?? null })),
    posts: [...db.posts.values()].map((post) => ({ ...post, author: post.author.username })),
    follows: db.follows.pairs().map(([from, to]) => ({ from: from.username, to: to.username })),
    blocks: db.blocks.pairs().map(([by, target]) => ({ by: by.username, target: target.username })),
  };
}
