import { createHash } from 'node:crypto';
import type { Call, Reply, Route } from '../../http/call.ts';
import { Refusal } from '../../http/refusal.ts';
import type { App, Token } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { actorUrl, profileUrl } from '../entities.ts';
import { includesScopes, parseScopes } from './scopes.ts';
import { newSecret } from './secrets.ts';

type Access = Pick<Token, 'app' | 'user' | 'scopes'>;

export const tokenRoutes: Route[] = [
  { method: 'post', path: '/oauth/token', handle: exchange },
  { method: 'post', path: '/oauth/revoke', handle: revoke },
  { method: 'get', path: '/oauth/userinfo', handle: userInfo },
  { method: 'post', path: '/oauth/userinfo', handle: userInfo },
];

function oauthError(status: number, error: string, description: string): Refusal {
  return new Refusal(status, error, { error_description: description });
}

function required({ params }: Call, name: string): string {
  const value = params.filled(name);
  if (value === undefined) throw oauthError(400, 'invalid_request', `Missing required parameter: ${name}.`);
  return value;
}

/** The app whose id and secret came in Basic authentication or as parameters. */
function clientOf({ db, params, request }: Call): App | undefined {
  const basic = /^Basic (.+)$/i.exec(request.headers.authorization ?? '')?.[1];
  const [id, secret] = basic
    ? Buffer.from(basic, 'base64').toString().split(':')
    : [params.text('client_id'), params.text('client_secret')];
  const app = db.apps.withKey(id ?? '');
  return app?.clientSecret === secret ? app : undefined;
}

function requireClient(call: Call): App {
  const app = clientOf(call);
  if (!app) throw oauthError(401, 'invalid_client', 'The client is unknown, or its secret is missing or wrong.');
  return app;
}

function exchange(call: Call): Reply {
  const { token, scopes, createdAt } = tokenFor(call, accessGranted(call));
  return {
    json: {
      access_token: token,
      token_type: 'Bearer',
      scope: scopes.join(' '),
      created_at: Math.floor(Date.parse(createdAt) / 1000),
    },
  };
}

function accessGranted(call: Call): Access {
  const type = required(call, 'grant_type');
  if (type === 'authorization_code') return redeemCode(call);
  if (type !== 'client_credentials')
    throw oauthError(400, 'unsupported_grant_type', 'This grant type is not supported.');
  const app = requireClient(call);
  const scopes = parseScopes(call.params.text('scope'));
  if (!includesScopes(app.scopes, scopes))
    throw oauthError(400, 'invalid_scope', 'The app did not register every scope that it asks for.');
  return { app, user: null, scopes };
}

function redeemCode(call: Call): Access {
  const { grants } = call.db;
  const code = required(call, 'code');
  const grant = grants.get(code);
  const verifier = grant?.challenge ? required(call, 'code_verifier') : call.params.filled('code_verifier');
  const redirectUri = required(call, 'redirect_uri');
  const app = requireClient(call);
  const refuse = (description: string): Refusal => oauthError(400, 'invalid_grant', description);
  if (grant?.app !== app || call.mock.now() > grant.expiresAt) throw refuse('The code is unknown, used or expired.');
  if (grant.redirectUri !== redirectUri) throw refuse('The redirect_uri is not the one that was authorized.');
  if (grant.challenge !== (verifier && createHash('sha256').update(verifier).digest('base64url'))) {
    throw refuse('The code_verifier does not match the challenge.');
  }
  grants.delete(code);
  return { app, user: grant.user, scopes: grant.scopes };
}

export function matchingToken({ db }: Call, access: Access): Token | undefined {
  return [...db.tokens.values()].find((token) => {
    const sameScopes = token.scopes.length === access.scopes.length && includesScopes(token.scopes, access.scopes);
    return token.state === 'active' && token.app === access.app && token.user === access.user && sameScopes;
  });
}

/** The same app, user and scopes get the same token until it is revoked. */
function tokenFor(call: Call, access: Access): Token {
  const { db, mock } = call;
  const known = matchingToken(call, access);
  if (known) return known;
  const token: Token = { token: newSecret(), ...access, state: 'active', issued: true, createdAt: mock.timestamp() };
  db.tokens.set(token.token, token);
  return token;
}

function revoke(call: Call): Reply {
  const app = clientOf(call);
  const token = call.db.tokens.get(call.params.text('token') ?? '');
  if (!app || (token && token.app !== app)) {
    throw oauthError(403, 'unauthorized_client', 'You are not authorized to revoke this token');
  }
  if (token) token.state = 'revoked';
  return { json: {} };
}

function userInfo(call: Call): Reply {
  const user = requireUser(call, ['profile']);
  return {
    json: {
      iss: `${call.origin}/`,
      sub: actorUrl(call, user),
      name: user.displayName,
      preferred_username: user.username,
      profile: profileUrl(call, user),
      picture: `${call.origin}/avatar.svg`,
    },
  };
}
