import { domainOfHandle } from './handle.ts';
import type { Kind } from './model.ts';

/** What a connection can do with one kind of block, or why it can do nothing. */
export const OFFERS = ['full', 'readOnly', 'noRole', 'noScope', 'noRoute', 'noService'] as const;
export type Offer = (typeof OFFERS)[number];

export const SERVICES = ['mastodon', 'appnet'] as const;

/** One account on one server. Its token is stored apart. */
export interface Connection {
  /** Made from the server and the account, so that signing in again finds the same data. */
  id: string;
  /** These two name its row in the table of servers. Ask that row what the server can do. */
  service: (typeof SERVICES)[number];
  suspendOnly: boolean;
  baseUrl: string;
  accountId: string;
  /** Its domain may differ from the host in `baseUrl`. */
  handle: string;
  via: 'oauth' | 'token' | 'appToken';
  offers: Record<Kind, Offer>;
  /** What the token may do. Not every server tells that of a pasted one. */
  scopes?: string[];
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
