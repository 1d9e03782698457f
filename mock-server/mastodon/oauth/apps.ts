import type { Call, Reply, Route } from '../../http/call.ts';
import type { App } from '../../state/records.ts';
import { requireToken } from '../auth.ts';
import type { Entity } from '../entities.ts';
import { assertValid, blank, tooLong } from '../errors.ts';
import { redirectError } from './redirects.ts';
import { isScope, parseScopes } from './scopes.ts';
import { newSecret } from './secrets.ts';

export const appRoutes: Route[] = [
  { method: 'post', path: '/api/v1/apps', handle: register },
  {
    method: 'get',
    path: '/api/v1/apps/verify_credentials',
    handle: (call) => ({ json: entity(requireToken(call, []).app) }),
  },
];

function entity(app: App): Entity {
  return {
    id: String(app.id),
    name: app.name,
    website: app.website,
    scopes: app.scopes,
    redirect_uris: app.redirectUris,
    redirect_uri: app.redirectUris.join('\n'),
    vapid_key: '',
  };
}

function register({ db, params }: Call): Reply {
  const fields = {
    name: params.filled('client_name') ?? '',
    website: params.filled('website') ?? null,
    // Mastodon drops an array without a word, which leaves the default.
    scopes: parseScopes(Array.isArray(params.raw('scopes')) ? undefined : params.text('scopes')),
    redirectUris: params.list('redirect_uris').join('\n').split(/\s+/).filter(Boolean),
  };
  assertValid([
    ...blank('Application name', fields.name),
    ...tooLong('Application name', fields.name, 60),
    ...redirectErrors(fields.redirectUris),
    ...(fields.scopes.every(isScope) ? [] : ["Scopes doesn't match configured on the server."]),
    ...(!fields.website || isWebsite(fields.website) ? [] : ['Application website is invalid']),
  ]);
  const app = db.apps.add({ id: db.takeId('apps'), ...fields, clientId: newSecret(), clientSecret: newSecret() });
  return {
    json: { ...entity(app), client_id: app.clientId, client_secret: app.clientSecret, client_secret_expires_at: 0 },
  };
}

function redirectErrors(uris: string[]): string[] {
  if (uris.length === 0) return ["Redirect URI can't be blank"];
  if (uris.join('\n').length > 2000) return ['Redirect URI is too long (maximum is 2000 characters)'];
  const error = uris.map(redirectError).find(Boolean);
  return error ? [`Redirect URI ${error}`] : [];
}

function isWebsite(address: string): boolean {
  return /^https?:\/\//.test(address) && URL.canParse(address) && address.length <= 2000;
}
