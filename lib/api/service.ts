import type { Connection } from '../blocks/connection.ts';
import type { Answered, Conversation, Notification, Profile, WholePost } from '../blocks/evidence.ts';
import type { Block, BlockFields, FollowLoss, FollowSettings, Kind, Relationship } from '../blocks/model.ts';
import type { Policy, PolicyChange } from '../blocks/policy.ts';
import type { Post } from '../blocks/post.ts';
import type { Report, Rule } from '../blocks/report.ts';
import type { Pacer } from './pacer.ts';
import type { Server } from './servers.ts';

export type BlockRef = Pick<Block, 'target' | 'remoteId' | 'displayName' | 'movedTo'>;

export interface Page<Item> {
  items: Item[];
  /** Opaque, and safe to store: it holds no host and no token. */
  next?: string;
  /** Rows that were left out, since nothing in them could be read. */
  unread?: number;
}

/** The one interface behind every kind of block. */
export interface BlockApi {
  /** Otherwise its list comes newest first. */
  isUnordered?: boolean;
  page(cursor?: string): Promise<Page<Block>>;
  add(ref: BlockRef, fields: BlockFields): Promise<Block>;
  remove(ref: BlockRef): Promise<void>;
  /** Throws if the server could not keep this, or would refuse the writes that are sent along with it. */
  checkSendable?(ref: BlockRef, fields: BlockFields): void;
  /** Only where the API can show or change a single block. */
  get?(ref: BlockRef): Promise<Block>;
  /** Fields that it is not given stay as `current` has them. */
  update?(current: Block, fields: BlockFields): Promise<Block>;
  /** Only where the API can say of one account whether it is on the list. */
  find?(ref: BlockRef): Promise<Block | null>;
  /** Those of these blocks that stand although the list leaves them out. */
  findUnlisted?(blocks: Block[]): Promise<Block[]>;
  /** Only where one request shows the whole list, and one can change many of its rows. */
  open?(): Promise<WholeList>;
  /** Blocks that the server may remove along with this one, the likeliest first. */
  neighboursOf?(block: Block): Promise<Block[]>;
}

/** The fields that a target is to have; null removes it. */
export type ListEdit = [target: string, fields: BlockFields | null];

export interface WholeList {
  blocks: Block[];
  /** Gives the list as it is afterwards. */
  write(edits: ListEdit[]): Promise<Block[]>;
}

export interface Account {
  id: string;
  handle: string;
  displayName: string;
  webHost?: string;
  movedTo?: string;
}

/** `requests` are those who have asked to follow the user. */
export type FollowSide = 'following' | 'followers' | 'requests';

export interface FollowApi {
  totals(): Promise<FollowLoss>;
  page(side: FollowSide, cursor?: string): Promise<Page<Account>>;
  pageSize: number;
  /** How the user follows each of these accounts, as far as the server and the token let that be read. */
  settingsOf(accountIds: string[]): Promise<Map<string, FollowSettings>>;
  /** Each is harmless twice, and gives whether the server kept all that it was given. */
  follow(accountId: string, options: FollowSettings['options']): Promise<boolean>;
  addToLists(accountId: string, lists: string[]): Promise<boolean>;
  unfollow(accountId: string): Promise<void>;
  /** Only the account itself can take back either of these. */
  removeFollower(accountId: string): Promise<void>;
  rejectRequest(accountId: string): Promise<void>;
  /** The user's follows that blocking exactly this domain would end. */
  onDomain(domain: string): Promise<FollowLoss>;
  /** Every member's follows that suspending this domain would end. */
  serverWide(domain: string): Promise<FollowLoss>;
}

export interface PostApi {
  /** Exactly the post at this address, or null. The server may fetch it from another. */
  find(address: string): Promise<Post | null>;
  /** Mutes its whole thread, or ends that. Either is harmless twice. Gives whether it is muted now. */
  setMuted(postId: string, isMuted: boolean): Promise<boolean>;
}

/** Reads whole posts and notifications, and changes nothing. */
export interface EvidenceApi {
  /** Filtered ones too. Without an account, and on some servers with one, they are everyone's. */
  notifications(accountId: string | undefined, cursor?: string): Promise<Page<Answered<Notification>>>;
  conversations(cursor?: string): Promise<Page<Answered<Conversation>>>;
  /** Mastodon gives these even while the user blocks the account, private mentions of the user included. */
  postsBy(accountId: string, cursor?: string): Promise<Page<Answered<WholePost>>>;
  /** The posts before and after one. */
  thread(postId: string): Promise<Answered<WholePost>[]>;
  /** These three leave out whom the user has blocked or muted. */
  replies(postId: string): Promise<Answered<WholePost>[]>;
  quotes(postId: string, cursor?: string): Promise<Page<Answered<WholePost>>>;
  reactions(postId: string, type: 'boost' | 'favourite', cursor?: string): Promise<Page<Answered<Profile>>>;
  followRequests(cursor?: string): Promise<Page<Answered<Profile>>>;
  post(postId: string): Promise<Answered<WholePost> | null>;
  /** The server may fetch it from another. */
  postAt(address: string): Promise<Answered<WholePost> | null>;
  profile(accountId: string): Promise<Answered<Profile>>;
}

/** Both fail with `noPolicy` where the server has none. */
export interface PolicyApi {
  read(): Promise<Policy>;
  /** Other fields stay as they are. Gives the policy as it is afterwards. */
  write(change: PolicyChange): Promise<Policy>;
}

export interface ReportApi {
  rules(): Promise<Rule[]>;
  send(accountId: string, report: Report): Promise<void>;
}

export type Description = Pick<Connection, 'offers' | 'scopes'> & Server['mark'];

/** One signed-in account's view of its server. */
export interface Service {
  blocks: Partial<Record<Kind, BlockApi>>;
  /** Fails with `signedOut` if the server no longer takes the token. */
  verify(): Promise<void>;
  /** What the server is and what the token may do, asked afresh. */
  describe(): Promise<Description>;
  /** Exactly the account at this handle or address, or null. Only `fetchRemote` lets the server contact others. */
  findAccount(target: string, fetchRemote: boolean): Promise<Account | null>;
  relationship(accountId: string): Promise<Relationship>;
  /** For those of a page of accounts that the server answers for. */
  relationships?(accountIds: string[]): Promise<Map<string, Relationship>>;
  follows?: FollowApi;
  policy?: PolicyApi;
  posts?: PostApi;
  /** Its requests stop when the rate limit is down to `leaves`, so that they keep no block waiting. */
  evidence?(leaves: number): EvidenceApi;
  reports?: ReportApi;
  testEmail?(address: string): Promise<Block[]>;
}

/** What a service needs to make requests. */
export interface Access {
  fetch: typeof fetch;
  token: string;
  /** As granted at sign-in. Unknown for a pasted token. */
  scopes?: string[];
  pacer: Pacer;
  now(): number;
  /** What the cache holds on a target, for a server that does not tell all of it again. */
  cachedFields?(kind: Kind, target: string): Promise<BlockFields | undefined>;
  /** A user's click may spend the calls that bulk work leaves. */
  urgent: boolean;
}
