export const DIALECT_NAMES = ['documented', 'current'] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

/** Every way in which Mastodon's API pages (`documented`) and its source (`current`) disagree. */
const DIFFERENCES = {
  /** A user's domain block always removes followers; this is about the user's own follows. */
  domainBlockEndsOwnFollows: { documented: false, current: true },
  /** `no-spaces` takes any text without a space, repeated in any spelling, and checks a DELETE in the same way. */
  userDomainRule: { documented: 'no-spaces', current: 'host-name' },
  userListsHonourMinId: { documented: true, current: false },
  adminPrevCursor: { documented: 'since_id', current: 'min_id' },
  serverDomainPageMax: { documented: 200, current: 500 },
  serverDomainConflict: { documented: 'any-covering-block', current: 'unless-stricter' },
  badSeverityOnUpdate: { documented: 500, current: 422 },
  adminDeadTokenStatus: { documented: 403, current: 401 },
  /** Whether a missing record or parameter is the answer even for a caller whose role would be refused. */
  adminChecksRoleLast: { documented: false, current: true },
  invalidEmailDomainWording: { documented: 'not-a-valid-name', current: 'invalid' },
  hasAllowWithApproval: { documented: false, current: true },
  translatesErrors: { documented: false, current: true },
  resetFractionVaries: { documented: false, current: true },
  /** When the follow route's headers describe its own limit, in place of the general one. */
  followLimitShown: { documented: 'on-new-follows', current: 'when-tightest' },
  /** Whether following an unlocked remote account waits for its server to accept. */
  remoteFollowIsRequest: { documented: false, current: true },
  selfFollowStatus: { documented: 404, current: 403 },
  cachesMeasures: { documented: false, current: true },
  /** A measure's total takes in subdomains when asked; this is about its count for each day. */
  dailyCountsIncludeSubdomains: { documented: true, current: false },
  measureDates: { documented: 'midnight', current: 'date-only' },
  /** Whether a search for its exact handle finds a suspended account. */
  searchFindsSuspended: { documented: false, current: true },
  /** Resolving a handle on a domain that has no server in the scenario, as a mistyped one has not. */
  handleOnUnknownDomain: { documented: 'no-match', current: 'unreachable' },
  addressOnUnreachableServer: { documented: 'unreachable', current: 'no-match' },
  hidesPostsFromBlocked: { documented: false, current: true },
  /** Resolving the address, on its own server, of a post that the user may not read. */
  addressOfHiddenPost: { documented: 'no-match', current: 'refused' },
  /** What only local accounts have, such as `roles`, and what a post is to its reader, such as `favourited`. */
  sendsOptionalFields: { documented: false, current: true },
  rateHeadersOnUnknownRoute: { documented: true, current: false },
} as const satisfies Record<string, Record<DialectName, unknown>>;

export type Dialect = { [Key in keyof typeof DIFFERENCES]: (typeof DIFFERENCES)[Key][DialectName] } & {
  name: DialectName;
};

export function dialectNamed(name: DialectName): Dialect {
  const choices = Object.entries(DIFFERENCES).map(([key, values]) => [key, values[name]]);
  return { ...Object.fromEntries(choices), name };
}
