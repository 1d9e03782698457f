import * as v from 'valibot';
import type { Kind } from '../blocks/model.ts';
import { nullOn } from '../blocks/problem.ts';
import type { Http } from './http.ts';
import { ADMIN_PATHS } from './mastodon/admin-blocks.ts';
import type { Server } from './servers.ts';

export interface OAuthClient {
  clientId: string;
  clientSecret: string;
}

export interface Authorization extends OAuthClient {
  baseUrl: string;
  redirectUrl: string;
  scopes: string[];
  state: string;
  verifier: string;
}

const USER_SCOPES = [
  ...['accounts', 'blocks', 'filters', 'follows', 'lists', 'mutes', 'notifications', 'search', 'statuses'].map(
    (name) => `read:${name}`,
  ),
  ...['blocks', 'filters', 'follows', 'lists', 'mutes', 'notifications', 'reports'].map((name) => `write:${name}`),
];

/** Server-wide follow counts need the broad `admin:read`, so they are a choice of their own. */
export function scopesFor(request: { moderation: boolean; followCounts: boolean }, server: Server): string[] {
  const admin = Object.entries(ADMIN_PATHS)
    .filter(([kind]) => request.moderation && !server.lacks.includes(kind as Kind))
    .flatMap(([, path]) => ['read', 'write'].map((verb) => `admin:${verb}:${path.split('/').at(-1)}`));
  const counts = request.moderation && request.followCounts && server.hasMeasures ? ['admin:read'] : [];
  return [...(server.broadScopes ?? USER_SCOPES), ...admin, ...counts];
}

function base64Url(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

export function randomSecret(): string {
  return base64Url(crypto.getRandomValues(new Uint8Array(32)));
}

export async function registerClient(http: Http, redirectUrl: string, scopes: string[]): Promise<OAuthClient> {
  const { data } = await http({
    method: 'POST',
    path: '/api/v1/apps',
    // Mastodon silently replaces an array of scopes with `read`.
    body: { client_name: 'Palisade', redirect_uris: redirectUrl, scopes: scopes.join(' ') },
    schema: v.object({ client_id: v.string(), client_secret: v.string() }),
  });
  return { clientId: data.client_id, clientSecret: data.client_secret };
}

/** Mastodon skips the page for an account that has a token already. `forcesLogin` shows it, so that another can log in. */
export async function consentUrl(authorization: Authorization, forcesLogin = false): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(authorization.verifier));
  const query = new URLSearchParams({
    response_type: 'code',
    client_id: authorization.clientId,
    redirect_uri: authorization.redirectUrl,
    scope: authorization.scopes.join(' '),
    state: authorization.state,
    code_challenge: base64Url(new Uint8Array(digest)),
    code_challenge_method: 'S256',
    ...(forcesLogin && { force_login: 'true' }),
  });
  return `${authorization.baseUrl}/oauth/authorize?${query}`;
}

export async function exchangeCode(
  http: Http,
  authorization: Authorization,
  code: string,
): Promise<{ token: string; scopes: string[] }> {
  const { data } = await http({
    method: 'POST',
    path: '/oauth/token',
    form: {
      grant_type: 'authorization_code',
      code,
      client_id: authorization.clientId,
      client_secret: authorization.clientSecret,
      redirect_uri: authorization.redirectUrl,
      code_verifier: authorization.verifier,
    },
    schema: v.object({ access_token: v.string(), scope: v.optional(v.string()) }),
  });
  return { token: data.access_token, scopes: data.scope?.split(' ') ?? authorization.scopes };
}

export async function revokeToken(http: Http, client: OAuthClient, token: string): Promise<void> {
  const form = { client_id: client.clientId, client_secret: client.clientSecret, token };
  await http({ method: 'POST', path: '/oauth/revoke', form, schema: v.unknown() });
}

/** Servers forget apps, and the consent page is then a dead end. Revoking a made-up token tests the app harmlessly. */
export async function isClientKnown(http: Http, client: OAuthClient): Promise<boolean> {
  const refusals = nullOn('forbidden', 'signedOut', 'rejected', 'notFound', 'offline');
  return (await revokeToken(http, client, randomSecret()).catch(refusals)) !== null;
}
