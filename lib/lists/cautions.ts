import { coversSubdomains } from '../blocks/coverage.ts';
import { isSameOrSubdomain, normalizeHost, parentDomains } from '../blocks/domain.ts';
import { BLUESKY_BRIDGE, domainOfHandle, normalizeHandle } from '../blocks/handle.ts';
import type { FollowLoss, Kind } from '../blocks/model.ts';
import type { ListEntry } from './types.ts';

/** A row with any caution starts unticked. */
export type Caution =
  | 'endsFollows'
  | 'followsUnknown'
  | 'ownServer'
  | 'ownAccount'
  | 'canary'
  | 'neverBlock'
  /** Cuts off everyone who comes through Bridgy Fed, or the user's own bridging. */
  | 'bridge'
  /** The list names the target with severity noop, which blocks nothing. */
  | 'noEffect'
  /** Makes stricter a block that someone set or edited by hand. */
  | 'madeByHand';

export interface Protected {
  /** The server's handle domain and web host. */
  ownDomains?: readonly string[];
  ownHandle?: string;
  /** Domains, which protect their subdomains and accounts too, and handles. */
  neverBlock?: readonly string[];
}

function withParents(domain: string): string[] {
  return [domain, ...parentDomains(domain)];
}

/** The targets whose block, of this kind, would reach one of `domains`. */
function reaching(kind: Kind, domains: readonly string[]): Set<string> {
  return new Set(coversSubdomains(kind) ? domains.flatMap(withParents) : domains);
}

/** A row put in a list to catch those who import it unread. */
function isCanary({ target, publicComment = '' }: ListEntry): boolean {
  return /\.invalid$|^canary\..+\.|delete[.-]this/.test(target) || /\bcanary\b|delete this line/i.test(publicComment);
}

/** Makes a function that gives the cautions which follow from an entry's target alone. */
export function targetCautions(kind: Kind, guarded: Protected): (entry: ListEntry) => Caution[] {
  const never = (guarded.neverBlock ?? []).flatMap((text) => normalizeHandle(text) ?? normalizeHost(text) ?? []);
  const neverNames = new Set(never);
  // Blocking a domain also blocks the protected accounts on it, though not their email.
  const neverDomains = kind === 'emailDomain' ? never.filter((name) => !name.includes('@')) : never.map(domainOfHandle);
  const reachesNever = reaching(kind, neverDomains);
  const reachesOwn = reaching(kind, guarded.ownDomains ?? []);
  return (entry) => {
    const { target } = entry;
    const isBridge =
      kind === 'account'
        ? target === `${BLUESKY_BRIDGE}@${BLUESKY_BRIDGE}`
        : kind !== 'emailDomain' && isSameOrSubdomain(target, 'brid.gy');
    const isProtected =
      neverNames.has(target) ||
      reachesNever.has(target) ||
      withParents(domainOfHandle(target)).some((domain) => neverNames.has(domain));
    const found: [Caution, boolean][] = [
      ['ownServer', reachesOwn.has(target)],
      ['ownAccount', target === guarded.ownHandle],
      ['canary', isCanary(entry)],
      ['neverBlock', isProtected],
      ['bridge', isBridge],
    ];
    return found.filter(([, applies]) => applies).map(([caution]) => caution);
  };
}

/** The follows that each target's block would end, from the handles in a user's complete follow lists. */
export function lossesFromFollowLists(
  kind: Kind,
  follows: Record<keyof FollowLoss, Iterable<string>>,
): (target: string) => FollowLoss {
  const losses = new Map<string, FollowLoss>();
  const lossOf = (target: string): FollowLoss => losses.get(target) ?? { following: 0, followers: 0 };
  for (const direction of ['following', 'followers'] as const) {
    for (const handle of follows[direction]) {
      for (const target of kind === 'account' ? [handle] : reaching(kind, [domainOfHandle(handle)])) {
        const loss = lossOf(target);
        loss[direction]++;
        losses.set(target, loss);
      }
    }
  }
  return lossOf;
}
