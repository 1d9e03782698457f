import { type Call, type Reply, type Route, redirect, removeHeaders } from '../../http/call.ts';
import { originOf } from '../../state/sites.ts';
import { actorUrl, profileUrl } from '../entities.ts';
import { SCOPES } from '../oauth/scopes.ts';
import { accountAtHandle, recordAtUrl } from '../resolve.ts';
import { MASTODON_VERSION } from './instance.ts';

export const discoveryRoutes: Route[] = [
  { method: 'get', path: '/.well-known/webfinger', onEverySite: true, handle: webfinger },
  { method: 'get', path: '/.well-known/oauth-authorization-server', handle: oauthMetadata },
  { method: 'get', path: '/.well-known/nodeinfo', handle: nodeinfoLinks },
  { method: 'get', path: '/nodeinfo/2.0', handle: nodeinfo },
];

function webfinger(call: Call): Reply {
  const { site } = call;
  if (site.kind === 'blog') return { status: 404 };
  if (site.kind === 'alias') {
    // A handle domain's redirect has CORS headers only if its operator thought of them.
    removeHeaders(call, 'access-control-');
    return redirect(`${originOf(site.webHost, call.portSuffix)}${call.path}?${call.queryString}`, 301);
  }
  const resource = call.params.raw('resource');
  if (typeof resource !== 'string' || !/^https?:\/\/|@/.test(resource)) return { status: 400 };
  const account = /^https?:\/\//.test(resource)
    ? recordAtUrl(call, resource)?.account
    : accountAtHandle(call, resource.replace(/^(acct:)?@?/, ''));
  if (!account || (account.domain ?? call.db.settings.domain) !== site.domain) return { status: 404 };
  if (account.suspended) return { status: 410 };
  return {
    headers: { 'Content-Type': 'application/jrd+json; charset=utf-8' },
    json: {
      subject: `acct:${account.username}@${site.domain}`,
      aliases: [profileUrl(call, account), actorUrl(call, account)],
      links: [
        { rel: 'http://webfinger.net/rel/profile-page', type: 'text/html', href: profileUrl(call, account) },
        { rel: 'self', type: 'application/activity+json', href: actorUrl(call, account) },
      ],
    },
  };
}

function oauthMetadata({ origin }: Call): Reply {
  return {
    json: {
      issuer: `${origin}/`,
      authorization_endpoint: `${origin}/oauth/authorize`,
      token_endpoint: `${origin}/oauth/token`,
      revocation_endpoint: `${origin}/oauth/revoke`,
      userinfo_endpoint: `${origin}/oauth/userinfo`,
      app_registration_endpoint: `${origin}/api/v1/apps`,
      service_documentation: 'https://docs.joinmastodon.org/',
      scopes_supported: SCOPES,
      response_types_supported: ['code'],
      response_modes_supported: ['query', 'fragment'],
      grant_types_supported: ['authorization_code', 'client_credentials'],
      token_endpoint_auth_methods_supported: ['client_secret_basic', 'client_secret_post'],
      code_challenge_methods_supported: ['S256'],
    },
  };
}

function nodeinfoLinks({ origin }: Call): Reply {
  return {
    json: { links: [{ rel: 'http://nodeinfo.diaspora.software/ns/schema/2.0', href: `${origin}/nodeinfo/2.0` }] },
  };
}

function nodeinfo({ db }: Call): Reply {
  return {
    json: {
      version: '2.0',
      software: { name: 'mastodon', version: MASTODON_VERSION },
      protocols: ['activitypub'],
      services: { outbound: [], inbound: [] },
      usage: { users: { total: db.accounts.locals.length } },
      openRegistrations: false,
      metadata: { nodeName: db.settings.title },
    },
  };
}
