import { connectionsFor } from '../api/abilities.ts';
import { type Connection, needsWiderSignIn } from '../blocks/connection.ts';
import type { Kind } from '../blocks/model.ts';
import type { WriteRequest } from '../store/actions.ts';
import { usualFields } from '../store/queries.ts';
import type { Settings } from '../store/records.ts';
import { t } from './strings.ts';

// One click on an ordinary site blocks its domain and hides links to it, as far as each connection can.

/** Where no connection has domain blocks, the links are all there is to do. */
export function kindForSite(connections: Connection[], settings: Settings, site: string): 'domain' | 'link' {
  const isOffered = (kind: 'domain' | 'link'): boolean => connectionsFor(connections, settings, kind, site).length > 0;
  return !isOffered('domain') && isOffered('link') ? 'link' : 'domain';
}

/** What goes with a click of the kind that `kindForSite` gave. */
export function alsoLinks({ offers }: Connection, settings: Settings, leading: Kind): WriteRequest['also'] {
  const kind = 'link';
  return leading !== kind && offers[kind] === 'full' ? { kind, fields: usualFields(kind, settings) } : undefined;
}

export interface Footnote {
  words: string;
  offersManager: boolean;
}

/** Why a domain block leaves the site's links showing on this connection, if it does. */
export function whyLinksStay({ offers }: Connection): Footnote | undefined {
  if (offers.link === 'full') return undefined;
  const offersManager = needsWiderSignIn(offers.link);
  return { words: t(offersManager ? 'siteNeedsSignIn' : 'siteBlockNote'), offersManager };
}
