import { APPNET_DOMAIN, domainOfHandle } from './handle.ts';
import type { Kind } from './model.ts';

/** What a connection can do with one kind of block, or why it can do nothing. */
export const OFFERS = ['full', 'readOnly', 'noRole', 'noScope', 'noRoute', 'noService'] as const;
export type Offer = (typeof OFFERS)[number];

/** One account on one server. Its token is stored apart. */
export interface Connection {
  /** Made from the server and the account, so that signing in again finds the same data. */
  id: string;
  service: 'mastodon' | 'appnet';
  baseUrl: string;
  accountId: string;
  /** Its domain may differ from the host in `baseUrl`. */
  handle: string;
  via: 'oauth' | 'token' | 'appToken';
  offers: Record<Kind, Offer>;
  /** GoToSocial ignores severity: every server block there is a suspension. */
  suspendOnly: boolean;
  /** The server no longer takes the token. Waiting work and notes are kept for the next sign-in. */
  signedOut: boolean;
}

/** Which connections one click acts on. */
export interface Routing {
  defaultConnectionId?: string;
  useAllConnections: boolean;
}

export function canRead(offer: Offer): boolean {
  return offer === 'full' || offer === 'readOnly';
}

/** A server goes by its handle domain and by its web host. */
export function ownDomains(connection: Connection): string[] {
  return [domainOfHandle(connection.handle), new URL(connection.baseUrl).hostname];
}

export function isOwnTarget(connection: Connection, kind: Kind, target: string): boolean {
  if (kind === 'account') return target === connection.handle;
  return (kind === 'domain' || kind === 'serverDomain') && ownDomains(connection).includes(target);
}

/** The only service on which `target` can be blocked. */
export function serviceFor(kind: Kind, target: string): Connection['service'] {
  return kind === 'account' && domainOfHandle(target) === APPNET_DOMAIN ? 'appnet' : 'mastodon';
}

/** The connections that one click on `target` acts on: the default if it can, else the first that can; or all. */
export function connectionsFor(all: Connection[], routing: Routing, kind: Kind, target: string): Connection[] {
  const service = serviceFor(kind, target);
  const able = all.filter((connection) => connection.service === service && connection.offers[kind] === 'full');
  if (routing.useAllConnections) return able;
  const chosen = able.find(({ id }) => id === routing.defaultConnectionId) ?? able[0];
  return chosen ? [chosen] : [];
}
