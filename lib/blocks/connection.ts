import { domainOfHandle } from './handle.ts';
import type { Kind } from './model.ts';

/** What a connection can do with one kind of block, or why it can do nothing. `unasked` is a kind newer than it. */
export const OFFERS = ['full', 'readOnly', 'noRole', 'noScope', 'noRoute', 'noService', 'unasked'] as const;
export type Offer = (typeof OFFERS)[number];

export const SERVICES = ['mastodon', 'appnet'] as const;

/** One account on one server. Its token is stored apart. */
export interface Connection {
  /** Made from the server and the account, so that signing in again finds the same data. */
  id: string;
  /** Its row in the table of servers. Ask that row what the server can do. */
  program?: string;
  /** These two find the row of a connection that was stored without a program. */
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
  /** It came from a backup, which holds no token, and has not been signed in to since. */
  isRestored?: boolean;
  /** A block's result has offered a new sign-in, to read notifications. No later one does. */
  wasOfferedSignIn?: boolean;
}

/** Which connections one click acts on. */
export interface Routing {
  defaultConnectionId?: string;
  useAllConnections: boolean;
}

export function canRead(offer: Offer): boolean {
  return offer === 'full' || offer === 'readOnly';
}

/** A sign-in with more scopes would make it `full`. */
export function needsWiderSignIn(offer: Offer): boolean {
  return offer === 'noScope' || offer === 'readOnly';
}

/** Whether the token has one of these scopes, as far as is known. */
export function hasScope({ scopes }: Pick<Connection, 'scopes'>, anyOf: string[]): boolean {
  return !scopes || anyOf.some((scope) => scopes.includes(scope));
}

/** Whether Follow again can put accounts back on the user's lists. Tokens from before that was asked for cannot. */
export function keepsLists(connection: Connection): boolean {
  return ['read', 'write'].every((verb) => hasScope(connection, [verb, `${verb}:lists`]));
}

/** A server goes by its handle domain and by its web host. */
export function ownDomains(connection: Connection): string[] {
  return [domainOfHandle(connection.handle), new URL(connection.baseUrl).hostname];
}
