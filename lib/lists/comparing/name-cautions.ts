import { isSameOrSubdomain, normalizeHost, parentDomains } from '../../blocks/domain.ts';
import { domainOfHandle, normalizeHandle } from '../../blocks/handle.ts';
import type { Kind } from '../../blocks/model.ts';
import { coversSubdomains, KIND_RULES } from '../../kinds/index.ts';
import { reachWarnings, type Suffixes } from '../../kinds/warnings.ts';
import type { ListEntry } from '../types.ts';
import { type Caution, REACH_CAUTIONS, type Refusal } from './cautions.ts';

/** Why this kind cannot take a name that a list may hold. */
export function nameRefusal(kind: Kind, target: string): Refusal | null {
  const { targets, normalize } = KIND_RULES[kind];
  const isTopLevel = targets === 'domains' && !target.includes('.');
  // No account has a top-level domain for its own, so only a block that covers subdomains does anything with one.
  if (isTopLevel && !coversSubdomains(kind)) return 'topLevel';
  // Kinds agree with the list's reader on all other names, and spelling 200,000 again after each tick would be slow.
  return (isTopLevel || target.endsWith('.invalid')) && normalize(target) === null ? 'invalidTarget' : null;
}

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

/** Makes a function that tells whether a block of this kind on a target would reach one of `names`. */
export function neverBlockMatcher(kind: Kind, names: readonly string[]): (target: string) => boolean {
  const never = names.flatMap((text) => normalizeHandle(text) ?? normalizeHost(text) ?? []);
  const neverNames = new Set(never);
  // Blocking a domain also blocks the protected accounts on it, though not their email.
  const neverDomains = KIND_RULES[kind].reachesAccounts
    ? never.map(domainOfHandle)
    : never.filter((name) => !name.includes('@'));
  const reachesNever = reaching(kind, neverDomains);
  return (target) =>
    neverNames.has(target) ||
    reachesNever.has(target) ||
    withParents(domainOfHandle(target)).some((domain) => neverNames.has(domain));
}

/** Makes a function that gives the cautions which follow from an entry's target alone. */
export function targetCautions(kind: Kind, guarded: Protected, suffixes?: Suffixes): (entry: ListEntry) => Caution[] {
  const { warnings } = KIND_RULES[kind];
  const isProtected = neverBlockMatcher(kind, guarded.neverBlock ?? []);
  const reachesOwn = reaching(kind, guarded.ownDomains ?? []);
  return (entry) => {
    const { target } = entry;
    const reach = reachWarnings(kind, target, suffixes);
    const isBridge =
      reach.includes('bridge') ||
      reach.includes('ownBridge') ||
      (warnings.includes('bridge') && isSameOrSubdomain(target, 'brid.gy'));
    const found: [Caution, boolean][] = [
      ['ownServer', reachesOwn.has(target)],
      ['ownAccount', target === guarded.ownHandle],
      ['canary', isCanary(entry)],
      ['fromPage', entry.isFromPage === true],
      ['neverBlock', isProtected(target)],
      ['bridge', isBridge],
    ];
    return found
      .filter(([, applies]) => applies)
      .map(([caution]) => caution)
      .concat(REACH_CAUTIONS.filter((caution) => reach.includes(caution)));
  };
}
