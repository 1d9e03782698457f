export const KINDS = ['account', 'mute', 'domain', 'link', 'serverDomain', 'emailDomain', 'canonicalEmail'] as const;
export type Kind = (typeof KINDS)[number];

/** `hashes` are those of canonical email addresses. */
export type TargetType = 'domains' | 'handles' | 'hashes';

/** From mildest to strictest. */
export const SEVERITIES = ['noop', 'silence', 'suspend'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What a server's block can refuse, whatever its severity. */
export const REJECTIONS = ['rejectMedia', 'rejectReports'] as const;

/** The settings a server keeps with a block. Each kind uses some of them, or none. */
export interface BlockFields {
  /** Absent from a server's block if Palisade does not know the one that it has. */
  severity?: Severity;
  rejectMedia?: boolean;
  rejectReports?: boolean;
  /** Empty when there is none. */
  publicComment?: string;
  privateComment?: string;
  obfuscate?: boolean;
  allowWithApproval?: boolean;
  hideNotifications?: boolean;
  /** When the server lifts it by itself; 0 for never. */
  endsAt?: number;
  /** A post is shown behind a warning, and not hidden. */
  warns?: boolean;
  /** Another app has narrowed it. Only a server's block has this set; a write makes it whole. */
  isPartial?: boolean;
}

/** One block as its server lists it. */
export interface Block {
  /** A normalised handle (`name@domain`), a normalised domain, or an address's hash. Unique within a kind. */
  target: string;
  /** The server's id for the block or the blocked account, where the API has one. */
  remoteId?: string;
  fields: BlockFields;
  createdAt?: number;
  displayName?: string;
  /** The handle that its account says it has moved to. */
  movedTo?: string;
  /** Its account is suspended. The server leaves it off the list, and it stands all the same. */
  isSuspended?: boolean;
  /** Sign-up attempts by day, today first. */
  attempts?: { day: number; uses: number }[];
}

/** The follows that a block would end. */
export interface FollowLoss {
  following: number;
  followers: number;
  /** Pending requests to follow the user, which it would reject. */
  requests?: number;
  /** The user's own pending requests, on a server whose block withdraws them. */
  requested?: number;
}

/** What the user and one account are to each other. */
export interface Relationship {
  blocking: boolean;
  /** Undefined where the server does not tell it truly. */
  muting?: boolean;
  domainBlocking?: boolean;
  /** The user follows the account, or has asked to. */
  isFollowed: boolean;
  /** Its request to follow the user is waiting. */
  hasAsked?: boolean;
  loss: FollowLoss;
}

export const NO_LOSS: FollowLoss = { following: 0, followers: 0 };
export const LOSS_SIDES = ['following', 'followers', 'requests', 'requested'] as const;

/** Leaves out the pending sides at zero, so that two equal losses look alike. */
export function lossOf(countOf: (side: keyof FollowLoss) => number | undefined): FollowLoss {
  const loss: FollowLoss = { following: countOf('following') ?? 0, followers: countOf('followers') ?? 0 };
  for (const side of ['requests', 'requested'] as const) if (countOf(side)) loss[side] = countOf(side);
  return loss;
}

export function sumOfLosses(losses: FollowLoss[]): FollowLoss {
  return lossOf((side) => losses.reduce((sum, loss) => sum + (loss[side] ?? 0), 0));
}

/** How the user follows one account. Ending the follow drops all of it. */
export interface FollowSettings {
  options?: { reblogs?: boolean; notify?: boolean; languages?: string[] };
  /** The ids of the user's lists that hold the account. Absent if they could not be read. */
  lists?: string[];
}

/** An unknown count is not zero. */
export type Loss = FollowLoss | 'unknown';

/** Whether `actual` has every value that `wanted` names. */
export function hasFields(actual: BlockFields, wanted: BlockFields): boolean {
  return fieldNames(wanted).every((name) => (actual[name] || undefined) === (wanted[name] || undefined));
}

/** As `hasFields`, for what a write asked: the server counts a time by its own clock, from when the write arrives. */
export function showsAsked(actual: BlockFields, { endsAt, ...asked }: BlockFields): boolean {
  return hasFields(actual, asked) && (endsAt === undefined || !endsAt === !actual.endsAt);
}

export function hasEnded({ endsAt }: BlockFields, now: number): boolean {
  return Boolean(endsAt && endsAt <= now);
}

export function fieldNames(fields: BlockFields): (keyof BlockFields)[] {
  return (Object.keys(fields) as (keyof BlockFields)[]).filter((name) => fields[name] !== undefined);
}

export function pickFields(fields: BlockFields, names: readonly (keyof BlockFields)[]): BlockFields {
  return Object.fromEntries(names.filter((name) => fields[name] !== undefined).map((name) => [name, fields[name]]));
}

/** The fields that ask for something: without the flags left off and the comments left empty. */
export function statedFields(fields: BlockFields): BlockFields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value));
}
