import { mediaType } from '../http/body.ts';
import { bearerToken, type Call } from '../http/call.ts';
import { Refusal } from '../http/refusal.ts';
import type { AppnetToken, AppnetUser } from '../state/appnet.ts';

const SLUGS = { revoked: 'invalid-token', expired: 'token-expired', withdrawn: 'not-authorized' };

/** The header wins, then the query. A form body counts only on POST, PUT and PATCH. */
export function presentedSecret(call: Call): string | undefined {
  const inForm = ['POST', 'PUT', 'PATCH'].includes(call.method) && mediaType(call.request) !== 'application/json';
  const secret =
    bearerToken(call) ?? call.query.raw('access_token') ?? (inForm ? call.body.raw('access_token') : undefined);
  return typeof secret === 'string' ? secret : undefined;
}

export function scopesOf({ user, scopes }: AppnetToken): string[] {
  return user ? [...new Set(['basic', ...scopes])] : [];
}

export function optionalToken(call: Call): AppnetToken | undefined {
  const secret = presentedSecret(call);
  if (secret === undefined) return undefined;
  const token = call.mock.world.appnet.tokens.get(secret);
  if (token?.state !== 'active') {
    throw new Refusal(401, 'The access token is not valid', { error_slug: SLUGS[token?.state ?? 'revoked'] });
  }
  call.response.setHeader('X-OAuth-Scopes', scopesOf(token).join(','));
  return token;
}

export function requireToken(call: Call): AppnetToken {
  const token = optionalToken(call);
  if (!token) throw new Refusal(401, 'This call needs an access token');
  return token;
}

export function requireUser(call: Call, scope: string): AppnetUser {
  const token = requireToken(call);
  if (!token.user) throw new Refusal(403, 'This call needs a user token');
  if (!scopesOf(token).includes(scope)) throw new Refusal(403, `This call needs the scope ${scope}`);
  return token.user;
}
