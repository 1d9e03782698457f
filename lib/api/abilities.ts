import { type Connection, hasScope, type Routing } from '../blocks/connection.ts';
import { domainOfHandle } from '../blocks/handle.ts';
import type { BlockFields, Kind } from '../blocks/model.ts';
import { KIND_RULES, namesAccount } from '../kinds/index.ts';
import { ALL_SERVERS, type ReportCopy, type Server, serverOf } from './servers.ts';

/** The network outside the fediverse that a target belongs to, if any. */
export function closedNetworkOf(kind: Kind, target: string): Server['closedNetwork'] {
  const domain = namesAccount(kind) && domainOfHandle(target);
  return ALL_SERVERS.find(({ closedNetwork }) => closedNetwork?.domain === domain)?.closedNetwork;
}

export function canReach(connection: Connection, kind: Kind, target: string): boolean {
  return serverOf(connection).closedNetwork === closedNetworkOf(kind, target);
}

export function canEdit(connection: Connection, kind: Kind): boolean {
  const { editable = false, overwrites = false } = KIND_RULES[kind];
  return editable && (overwrites || serverOf(connection).canEdit);
}

/** Whether its server shows who reacted to a post. The token may still lack the scopes. */
export function isOnFediverse(connection: Connection): boolean {
  return !serverOf(connection).closedNetwork;
}

export function takesReports(connection: Connection): boolean {
  return !serverOf(connection).lacksReports;
}

/** Undefined where Palisade does not know. A connection with no program has not been recognised yet. */
export function reportCopyOf(connection: Connection): ReportCopy | undefined {
  return connection.program ? serverOf(connection).reportCopy : undefined;
}

export function mayReport(connection: Connection): boolean {
  return hasScope(connection, ['write', 'write:reports']);
}

export function mayReadPosts(connection: Connection): boolean {
  return hasScope(connection, ['read', 'read:statuses']);
}

export function mayReadNotifications(connection: Connection): boolean {
  return hasScope(connection, ['read', 'read:notifications']);
}

export function maySetPolicy(connection: Connection): boolean {
  return mayReadNotifications(connection) && hasScope(connection, ['write', 'write:notifications']);
}

export function mayChangeFollows(connection: Connection): boolean {
  return hasScope(connection, ['follow', 'write', 'write:follows']);
}

/** A pasted token's scopes may not be known until its server has refused it. */
export function lacksNotifications(connection: Connection): boolean {
  return isOnFediverse(connection) && (!mayReadNotifications(connection) || connection.wasOfferedSignIn === true);
}

/** False where a block of this kind leaves every follow as it is. */
export function canEndFollows(connection: Connection, kind: Kind): boolean {
  return serverOf(connection).effects[kind] !== 'keepsFollows';
}

/** Whether a new block would get the severity that it asks for. */
export function canSet(connection: Connection, kind: Kind, fields: BlockFields = {}): boolean {
  const severity = fields.severity ?? KIND_RULES[kind].defaults.severity;
  return !severity || serverOf(connection).severities.includes(severity);
}

/** A mute of exactly the longest span has to be let through, though the server's limit is a moment less. */
const MUTE_SLACK = 60_000;

/** Whether its server can keep a mute for this long, in milliseconds, and then end it. 0 is for good. */
export function canMuteFor(connection: Connection, duration: number): boolean {
  const { longest = Infinity } = serverOf(connection).mutes ?? {};
  return duration <= 0 || (longest > 0 && duration <= longest + MUTE_SLACK);
}

/** The connections that one click on `target` acts on: the default if it can, else the first that can; or all. */
export function connectionsFor(all: Connection[], routing: Routing, kind: Kind, target: string): Connection[] {
  const able = all.filter((connection) => canReach(connection, kind, target) && connection.offers[kind] === 'full');
  if (routing.useAllConnections) return able;
  const chosen = able.find(({ id }) => id === routing.defaultConnectionId) ?? able[0];
  return chosen ? [chosen] : [];
}

/** Those on which evidence about an account is saved: where a click would block it, or else wherever it can be read. */
export function connectionsForEvidence(all: Connection[], routing: Routing, target: string): Connection[] {
  const able = all.filter((connection) => isOnFediverse(connection) && canReach(connection, 'account', target));
  const blocking = connectionsFor(able, routing, 'account', target);
  return blocking.length > 0 ? blocking : able.slice(0, 1);
}
