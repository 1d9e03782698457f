import type { Call, Reply, Route } from '../../http/call.ts';
import type { App } from '../../state/records.ts';
import { requireToken } from '../auth.ts';
import type { Entity } from '../entities.ts';
import { assertValid } from '../errors.ts';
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

function register({ mock, params }: Call): Reply {
  const db = mock.world.mastodon;
  const fields = {
    name: params.filled('client_name') ?? '',
    website: params.filled('website') ?? null,
    // Mastodon drops an array without a word, which leaves the default.
    scopes: parseScopes(Array.isArray(params.raw('scopes')) ? undefined : params.text('scopes')),
    redirectUris: params.list('redirect_uris').join('\n').split(/\s+/).filter(Boolean),
  };
  assertValid(errorsIn(fields));
  const app = db.apps.add({ id: db.takeId('apps'), ...fields, clientId: newSecret(), clientSecret: newSecret() });
  return {
    json: { ...entity(app), client_id: app.clientId, client_secret: app.clientSecret, client_secret_expires_at: 0 },
  };
}

function errorsIn({
  name,
  website,
  scopes,
  redirectUris,
}: Pick<App, 'name' | 'website' | 'scopes' | 'redirectUris'>): string[] {
  const redirectsTooLong = redirectUris.join('\n').length > 2000;
  const badRedirect = redirectsTooLong
    ? 'is too long (maximum is 2000 characters)'
    : redirectUris.map(redirectError).find(Boolean);
  return [
    name === '' && "Application name can't be blank",
    [...name].length > 60 && 'Application name is too long (maximum is 60 characters)',
    redirectUris.length === 0 && "Redirect URI can't be blank",
    badRedirect && `Redirect URI ${badRedirect}`,
    !scopes.every(isScope) && "Scopes doesn't match configured on the server.",
    website &&
      !(/^https?:\/\//.test(website) && URL.canParse(website) && website.length <= 2000) &&
      'Application website is invalid',
  ].filter((message) => typeof message === 'string');
}
