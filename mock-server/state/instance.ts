import { domainAndParents, sha256 } from '../mastodon/domains.ts';
import { Accounts, splitAcct } from './accounts.ts';
import type {
  Account,
  App,
  Audience,
  CanonicalEmailBlock,
  DomainBlock,
  EmailDomainBlock,
  Grant,
  Post,
  ServerDomainBlock,
  ServerDomainSettings,
  Tie,
  Token,
} from './records.ts';
import { Table, Tables } from './table.ts';

export const SEQUENCES = [
  'accounts',
  'apps',
  'follows',
  'accountBlocks',
  'domainBlocks',
  'serverDomainBlocks',
  'emailDomainBlocks',
  'canonicalEmailBlocks',
] as const;
export type Sequence = (typeof SEQUENCES)[number];

export interface InstanceSettings {
  domain: string;
  title: string;
  /** Mastodon's limited federation mode. */
  requireSignIn: boolean;
  showDomainBlocksTo: Audience;
  showCommentsTo: Audience;
}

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
  readonly postCounts = new Map<Account, number>();
  readonly apps = new Table<App>((app) => app.clientId);
  readonly tokens = new Map<string, Token>();
  readonly grants = new Map<string, Grant>();
  readonly following = new Tables<Account, Tie>((tie) => tie.to.id);
  readonly followers = new Tables<Account, Tie>((tie) => tie.from.id);
  readonly accountBlocks = new Tables<Account, Tie>((tie) => tie.to.id);
  readonly domainBlocks = new Tables<Account, DomainBlock>((block) => block.domain);
  readonly serverDomainBlocks = new Table<ServerDomainBlock>((block) => block.domain);
  readonly emailDomainBlocks = new Table<EmailDomainBlock>((block) => block.domain);
  readonly emailDomainChildren = new Map<string, EmailDomainBlock[]>();
  readonly canonicalEmailBlocks = new Table<CanonicalEmailBlock>((block) => block.hash);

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

  blocks(from: Account, to: Account): boolean {
    return this.accountBlocks.peek(from)?.withKey(to.id) !== undefined;
  }

  blocksDomainOf(from: Account, { domain }: Account): boolean {
    return domain !== null && this.domainBlocks.peek(from)?.withKey(domain) !== undefined;
  }

  addPost(post: Post): void {
    this.posts.set(post.id, post);
    this.postCounts.set(post.author, (this.postCounts.get(post.author) ?? 0) + 1);
  }

  addFollow(tie: Tie): void {
    this.following.of(tie.from).add(tie);
    this.followers.of(tie.to).add(tie);
  }

  endFollow({ from, to }: Pick<Tie, 'from' | 'to'>): void {
    this.following.peek(from)?.remove(to.id);
    this.followers.peek(to)?.remove(from.id);
  }

  addServerDomainBlock(
    id: number,
    domain: string,
    createdAt: string,
    settings: ServerDomainSettings,
  ): ServerDomainBlock {
    return this.serverDomainBlocks.add({ id, domain, digest: sha256(domain), createdAt, ...settings });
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
    for (const candidate of domainAndParents(domain)) {
      const block = this.serverDomainBlocks.withKey(candidate);
      if (block) return block;
    }
    return undefined;
  }

  isOnSuspendedDomain({ domain }: Account): boolean {
    return domain !== null && this.serverDomainBlocks.size > 0 && this.ruleFor(domain)?.severity === 'suspend';
  }

  isSuspended(account: Account): boolean {
    return account.suspended || this.isOnSuspendedDomain(account);
  }
}
