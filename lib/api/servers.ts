import type { Connection } from '../blocks/connection.ts';
import { APPNET_DOMAIN } from '../blocks/handle.ts';
import { type BlockFields, type Kind, SEVERITIES, type Severity } from '../blocks/model.ts';
import type { Bucket } from '../blocks/pace.ts';
import { HOUR } from '../blocks/time.ts';

/** What a server gives away of its program and version. */
export interface Signs {
  /** Its source's address, a space, and its version. */
  build: string;
  namesAccountDomain: boolean;
  hasBlockWithoutSeverity?: boolean;
}

/** What a block does there besides blocking, as the screens say it. */
export type Effect = 'deletesAndTells' | 'deletesNotifications' | 'deletesIfQuiet' | 'tells' | 'keepsFollows';
/** What the screens say of a server's limits. */
export type Caveat =
  | 'suspendOnly'
  | 'commentsOnly'
  | 'noPreview'
  | 'noApproval'
  | 'webHost'
  | 'fiftyAtMost'
  | 'twentyAnHour'
  | 'fiftyMutes'
  | 'twentyMutesAnHour'
  | 'mutesForGood'
  | 'dayAtMost'
  | 'firstEndStands';

/** How a program's mutes differ from Mastodon's. */
export interface MuteRules {
  /** The longest that it can time, in milliseconds. At 0 every mute is for good. */
  longest?: number;
  durationParameter?: 'expires_in';
  /** It never says when a mute ends, so that is known only of those that Palisade made. */
  hidesEnd?: boolean;
  /** Its relationships deny a timed mute even while that holds, and its list has it even after its end. */
  deniesTimed?: boolean;
  /** Muting again does not call off the end that was set before. */
  keepsEarlierEnd?: boolean;
  /** Its list has no `Link` header, and is paged by its last account's id. */
  isPagedByAccount?: boolean;
}

/**
 * Who learns of a report. The user's own moderators always see who sent it. A copy for the reported account's server is
 * sent on request, `anonymous` or `named`; is sent `always`, and named; or is `never` sent.
 */
export type ReportCopy = 'anonymous' | 'named' | 'always' | 'never';

/** How one program, or some versions of it, differ. Routes that it may or may not have are asked of it. */
export interface Server {
  /** Stored with a connection, to find this row again. A released one never changes. */
  mark: Pick<Connection, 'service' | 'suspendOnly'> & { program: string };
  /** Matches its `build`. */
  sign?: RegExp;
  /** It is no part of the fediverse: only it can block the accounts on this domain, and it can block no others. */
  closedNetwork?: { name: string; domain: string };
  /** Kinds that it has no usable routes for. Their admin scopes are not asked for. */
  lacks: Kind[];
  effects: Partial<Record<Kind, Effect>>;
  caveats?: Partial<Record<Kind, Caveat>>;
  limits: { requests: Bucket; blocks?: Bucket; mutes?: Bucket; follows?: Bucket };
  mutes?: MuteRules;
  /** The most characters in a filter's keyword. */
  longestKeyword?: number;

  hasSignIn: boolean;
  /** It knows no narrow scopes, and these take their place. */
  broadScopes?: string[];
  /** It tells whether it still knows an app, so a registration can be used again. */
  checksApps?: boolean;
  /** How it refuses a token that is no longer good, if not with a 401 in JSON. Without CORS, that looks like no answer. */
  deadToken?: { status: number; error?: string; lacksCors?: boolean };

  /** Its `lookup` is missing, or contacts other servers. */
  hasNoQuietLookup?: boolean;
  /** Its blocked and muted accounts are not listed newest first, or only Misskey's own route can page them. */
  accountList?: 'byId' | 'misskey';
  canFollow: boolean;
  cannotRemoveFollowers?: boolean;
  /** It tells nobody that they have been quoted. */
  lacksQuotes?: boolean;
  /** Its lists of follows cannot be paged to their end. */
  garblesFollowLists?: boolean;
  /** Pending follow requests that an account block ends: those to the user, the user's own too, or none. */
  endsRequests?: 'theirs' | 'both';
  /** A user's domain block matches an account's web host, and not its handle. */
  matchesWebHost?: boolean;
  wantsDomainAsUrl?: boolean;
  /** Reading any notification marks all as seen, so Palisade reads none unasked. */
  marksNotificationsSeen?: boolean;
  /** Absent where that is not known, and then nothing is promised. */
  reportCopy?: ReportCopy;
  lacksReports?: boolean;
  /** It knows the category `legal`. */
  hasLegalReports?: boolean;

  /** It would turn any other into one of these. */
  severities: readonly Severity[];
  canEdit: boolean;
  /** It can count the follows that a suspension would end. */
  hasMeasures?: boolean;
  /** Fields that some of its versions drop without a word. */
  drops: (keyof BlockFields)[];
  /** Fields that it may store in other words. */
  rewrites?: (keyof BlockFields)[];
  /** It answers a duplicate with the old block, as if that were new. */
  echoesDuplicates?: boolean;
  /** It answers 500 when asked for a block that is gone. */
  crashesOnGone?: boolean;
}

const EMAIL_KINDS: Kind[] = ['emailDomain', 'canonicalEmail'];
const ADMIN_KINDS: Kind[] = ['serverDomain', ...EMAIL_KINDS];
const USUAL_LIMIT = { name: 'general', limit: 300, window: 300_000 };
const NO_LIMIT = { ...USUAL_LIMIT, limit: Infinity };

/** A program that speaks Mastodon's API, of which nothing more is assumed. */
function row(program: string, sign: RegExp | undefined, differences?: Partial<Server>): Server {
  return {
    mark: { service: 'mastodon', suspendOnly: differences?.severities?.length === 1, program },
    sign,
    lacks: [],
    effects: {},
    limits: { requests: USUAL_LIMIT },
    hasSignIn: true,
    canFollow: true,
    endsRequests: 'theirs',
    severities: SEVERITIES,
    canEdit: true,
    drops: ['allowWithApproval'],
    ...differences,
  };
}

const MASTODON: Partial<Server> = {
  effects: { account: 'deletesAndTells', mute: 'deletesIfQuiet', domain: 'deletesNotifications' },
  limits: { requests: USUAL_LIMIT, follows: { name: 'follows', limit: 400, window: 24 * HOUR } },
  checksApps: true,
  reportCopy: 'anonymous',
  hasLegalReports: true,
  hasMeasures: true,
};
const OLD_MASTODON: Partial<Server> = {
  ...MASTODON,
  caveats: { domain: 'noPreview', emailDomain: 'noApproval' },
  lacksQuotes: true,
};
const GO_TO_SOCIAL: Partial<Server> = {
  lacks: EMAIL_KINDS,
  effects: { account: 'tells' },
  caveats: { serverDomain: 'commentsOnly' },
  endsRequests: 'both',
  reportCopy: 'anonymous',
  cannotRemoveFollowers: true,
  lacksQuotes: true,
  longestKeyword: 40,
  severities: ['suspend'],
  drops: ['rejectMedia', 'rejectReports', 'allowWithApproval'],
  rewrites: ['publicComment', 'privateComment'],
  echoesDuplicates: true,
  crashesOnGone: true,
};
const USERS_ONLY: Partial<Server> = {
  lacks: [...ADMIN_KINDS, 'link'],
  effects: { account: 'tells' },
  limits: { requests: NO_LIMIT },
  cannotRemoveFollowers: true,
};
const PLEROMA: Partial<Server> = {
  ...USERS_ONLY,
  cannotRemoveFollowers: false,
  effects: { account: 'tells', domain: 'keepsFollows' },
  caveats: { domain: 'webHost', mute: 'firstEndStands' },
  mutes: { keepsEarlierEnd: true },
  deadToken: { status: 403 },
  accountList: 'byId',
  endsRequests: 'both',
  matchesWebHost: true,
  reportCopy: 'named',
};

/** The same version with another source: a fork, or a program that borrows the number. No report is vouched for. */
function lookalikeOf(original: Server): Server {
  const sign = new RegExp(`^(?!\\S*mastodon)\\S+(?=${original.sign?.source ?? ' '})`, 'i');
  return {
    ...original,
    mark: { ...original.mark, program: `like-${original.mark.program}` },
    sign,
    reportCopy: undefined,
  };
}

const mastodon = row('mastodon', undefined, MASTODON);
const mastodon42 = row('mastodon-4.2', / 4\.2\./, OLD_MASTODON);
// Its measures leave subdomains out.
const mastodon41 = row('mastodon-4.1', / (3\.\d+|4\.[01])\./, {
  ...OLD_MASTODON,
  hasMeasures: false,
  hasLegalReports: false,
});
const goToSocial = row('gotosocial', /gotosocial|\bgit-/i, GO_TO_SOCIAL);

/** The first row whose sign a server shows counts, so a version goes ahead of its program. */
export const SERVERS = {
  oldGoToSocial: row('gotosocial-0.18', /[ +]0\.(\d|1[0-8])\.\S+ ?\bgit-/, {
    ...GO_TO_SOCIAL,
    caveats: { serverDomain: 'suspendOnly' },
    canEdit: false,
  }),
  goToSocial,
  // It calls itself "like Akkoma".
  sharkey: row('sharkey', /sharkey/i, {
    ...USERS_ONLY,
    caveats: { account: 'twentyAnHour', mute: 'twentyMutesAnHour' },
    limits: {
      requests: NO_LIMIT,
      blocks: { name: 'blocks', limit: 20, window: HOUR },
      mutes: { name: 'mutes', limit: 20, window: HOUR },
    },
    mutes: { longest: 0 },
    hasNoQuietLookup: true,
    accountList: 'misskey',
    marksNotificationsSeen: true,
    garblesFollowLists: true,
    endsRequests: 'both',
    lacksReports: true,
  }),
  akkoma: row('akkoma', /akkoma/i, {
    ...PLEROMA,
    effects: { domain: 'keepsFollows' },
    mutes: { ...PLEROMA.mutes, durationParameter: 'expires_in', hidesEnd: true },
  }),
  pleroma: row('pleroma', /pleroma/i, PLEROMA),
  friendica: row('friendica', /friendica/i, {
    ...USERS_ONLY,
    deadToken: { status: 401, lacksCors: true },
    hasNoQuietLookup: true,
    accountList: 'byId',
    reportCopy: 'never',
    caveats: { mute: 'mutesForGood' },
    mutes: { longest: 0 },
  }),
  hollo: row('hollo', /\/hollo\b/i, {
    ...USERS_ONLY,
    caveats: { mute: 'dayAtMost' },
    // It keeps only a duration's time of day, so a whole day would end at once.
    mutes: { longest: 24 * HOUR - 1000, hidesEnd: true, deniesTimed: true, isPagedByAccount: true },
    checksApps: true,
    endsRequests: 'both',
    reportCopy: 'always',
  }),
  pixelfed: row('pixelfed', /pixelfed/i, {
    ...USERS_ONLY,
    effects: { account: 'deletesNotifications', domain: 'deletesNotifications' },
    caveats: { account: 'fiftyAtMost', domain: 'fiftyAtMost', mute: 'fiftyMutes' },
    mutes: { longest: 0 },
    broadScopes: ['read', 'write', 'follow'],
    deadToken: { status: 500, error: 'Unauthenticated.' },
    hasNoQuietLookup: true,
    garblesFollowLists: true,
    endsRequests: undefined,
    wantsDomainAsUrl: true,
    lacksReports: true,
  }),
  // Any version that is not written as Mastodon writes its own.
  other: row('other', /^\S* (?!(?:[3-9]|\d\d)\.\d+\.\d+\S*$)/),
  likeMastodon41: lookalikeOf(mastodon41),
  likeMastodon42: lookalikeOf(mastodon42),
  likeMastodon: lookalikeOf(mastodon),
  mastodon41,
  mastodon42,
  mastodon,
  appnet: row('appnet', undefined, {
    mark: { service: 'appnet', suspendOnly: false, program: 'appnet' },
    closedNetwork: { name: 'App.net', domain: APPNET_DOMAIN },
    limits: {
      requests: { name: 'general', limit: 5000, window: HOUR },
      blocks: { name: 'writes', limit: 20, window: 60_000 },
    },
    hasSignIn: false,
    canFollow: false,
    lacksReports: true,
  }),
};

export const ALL_SERVERS: Server[] = Object.values(SERVERS);

export function recognise({ build, namesAccountDomain, hasBlockWithoutSeverity }: Signs): Server {
  const shown = ALL_SERVERS.find(({ sign }) => sign?.test(build)) ?? mastodon;
  // GoToSocial can be set to give a version like Mastodon's. Taken for it, it would turn a Limit into a suspension.
  return (namesAccountDomain || hasBlockWithoutSeverity) && !shown.mark.suspendOnly ? goToSocial : shown;
}

export function serverOf({ program, service, suspendOnly }: Pick<Connection, keyof Server['mark']>): Server {
  const unnamed = service === 'appnet' ? SERVERS.appnet : suspendOnly ? SERVERS.oldGoToSocial : mastodon;
  return ALL_SERVERS.find(({ mark }) => mark.program === program) ?? unnamed;
}
