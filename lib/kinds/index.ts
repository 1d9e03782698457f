import { type Connection, ownDomains } from '../blocks/connection.ts';
import type { BlockFields, Kind } from '../blocks/model.ts';
import { account } from './account.ts';
import { canonicalEmail } from './canonical-email.ts';
import { domain } from './domain.ts';
import { emailDomain } from './email-domain.ts';
import type { KindRules } from './kind.ts';
import { link } from './link.ts';
import { mute } from './mute.ts';
import { serverDomain } from './server-domain.ts';

export const KIND_RULES: Record<Kind, KindRules> = {
  account,
  mute,
  domain,
  link,
  serverDomain,
  emailDomain,
  canonicalEmail,
};

export const namesAccount = (kind: Kind): boolean => KIND_RULES[kind].targets === 'handles';
export const hasSeverity = (kind: Kind): boolean => 'severity' in KIND_RULES[kind].defaults;
/** The server keeps its time, so Palisade need not. */
export const endsByItself = (kind: Kind): boolean => 'endsAt' in KIND_RULES[kind].defaults;
export const coversSubdomains = (kind: Kind): boolean => KIND_RULES[kind].coversSubdomains === true;
export const countsMembers = (kind: Kind): boolean => KIND_RULES[kind].cost?.countedBy === 'measures';

/** Whether a block with these fields could end follows that the `present` one, if any, has left standing. */
export function costsFollows(kind: Kind, fields: BlockFields, present?: BlockFields): boolean {
  const { cost } = KIND_RULES[kind];
  return cost?.appliesTo(fields) === true && !(present && cost.appliesTo(present));
}

/** Why this block is refused, if its target is the user's own. */
export function ownRefusal(connection: Connection, kind: Kind, target: string): 'ownAccount' | 'ownServer' | null {
  const { reachesAccounts, sparesOwnServer } = KIND_RULES[kind];
  if (!reachesAccounts && !sparesOwnServer) return null;
  if (namesAccount(kind)) return target === connection.handle ? 'ownAccount' : null;
  return ownDomains(connection).includes(target) ? 'ownServer' : null;
}

/** Its target is the host in an address, wherever the author's account is. */
export function namesSite(kind: Kind): boolean {
  return KIND_RULES[kind].nameType === 'site';
}
