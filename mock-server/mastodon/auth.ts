import { bearerToken, type Call } from '../http/call.ts';
import { Refusal } from '../http/refusal.ts';
import type { Account, Token } from '../state/records.ts';
import { notAllowed } from './errors.ts';
import { adminScopes } from './oauth/scopes.ts';
import { roleOf } from './roles.ts';

const NEEDS_USER = 'This method requires an authenticated user';
const DEAD_TOKENS = { revoked: 'The access token was revoked', expired: 'The access token expired' };
const BARRED_LOGINS = {
  disabled: 'Your login is currently disabled',
  unconfirmed: 'Your login is missing a confirmed e-mail address',
  unapproved: 'Your login is currently pending approval',
};

/** The token that the request names, live or not. */
export function tokenOf(call: Call): Token | undefined {
  const secret = bearerToken(call) ?? call.params.raw('access_token');
  return typeof secret === 'string' ? call.db.tokens.get(secret) : undefined;
}

export function signInIfRequired(call: Call): void {
  if (call.db.settings.requireSignIn && !tokenOf(call)?.user) throw new Refusal(401, NEEDS_USER);
}

/** The checks that come first on every API route, before the token's own. */
function screenedToken(call: Call): Token | undefined {
  signInIfRequired(call);
  const token = tokenOf(call);
  if (token?.user?.suspended) throw new Refusal(403, BARRED_LOGINS.disabled);
  return token;
}

function unauthorised(call: Call, message: string): Refusal {
  call.response.setHeader(
    'WWW-Authenticate',
    `Bearer realm="Doorkeeper", error="invalid_token", error_description="${message}"`,
  );
  return new Refusal(401, message);
}

/** Scopes are exact strings: a route lists every one that will do, or none if any will. */
function checkToken(call: Call, token: Token, scopes: string[]): void {
  if (token.state !== 'active') throw unauthorised(call, DEAD_TOKENS[token.state]);
  if (scopes.length > 0 && !scopes.some((scope) => token.scopes.includes(scope))) {
    throw new Refusal(403, 'This action is outside the authorized scopes');
  }
}

/** For routes that need no token, but check one that they recognise. */
export function optionalUser(call: Call, scopes: string[]): Account | null {
  const token = screenedToken(call);
  if (token) checkToken(call, token, scopes);
  return token?.user ?? null;
}

export function requireToken(call: Call, scopes: string[]): Token {
  const token = screenedToken(call);
  if (!token) throw unauthorised(call, 'The access token is invalid');
  checkToken(call, token, scopes);
  return token;
}

export function requireUser(call: Call, scopes: string[]): Account {
  const { user } = requireToken(call, scopes);
  if (!user) throw new Refusal(422, NEEDS_USER);
  if (user.login !== 'active') throw new Refusal(403, BARRED_LOGINS[user.login]);
  if (user.moved) throw new Refusal(403, BARRED_LOGINS.disabled);
  return user;
}

export interface StaffAccess {
  scopes: string[];
  permission: number;
}

/** The access that reading and writing an admin resource each need. */
export function staffAccess(resource: string, permission: number): Record<'read' | 'write', StaffAccess> {
  return {
    read: { scopes: adminScopes('read', resource), permission },
    write: { scopes: adminScopes('write', resource), permission },
  };
}

/** Admits staff and returns what `lookUp` finds. Mastodon's source runs that before it checks the role. */
export function requireStaff<T = undefined>(call: Call, { scopes, permission }: StaffAccess, lookUp?: () => T): T {
  const { adminDeadTokenStatus, adminChecksRoleLast } = call.mock.dialect;
  const token = screenedToken(call);
  if (token && token.state !== 'active' && adminDeadTokenStatus === 403) throw notAllowed();
  if (token) checkToken(call, token, scopes);
  const permitted = token?.user && roleOf(token.user).permissions & permission;
  if (!permitted && !adminChecksRoleLast) throw notAllowed();
  const found = lookUp?.();
  if (!permitted) throw notAllowed();
  return found as T;
}
