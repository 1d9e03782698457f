import type { Call, Reply, Route } from '../../http/call.ts';
import type { Audience } from '../../state/enums.ts';
import type { ServerDomainBlock } from '../../state/records.ts';
import { isMastodon } from '../../state/sites.ts';
import { signInIfRequired, tokenOf } from '../auth.ts';
import { conditionalJson } from '../caching.ts';
import { obfuscateDomain, sha256 } from '../domains.ts';
import type { Entity } from '../entities.ts';

export const MASTODON_VERSION = '4.6.5';
const DESCRIPTION = 'A mock of Mastodon’s block APIs. Nothing here is real.';
const CONFIGURATION = { statuses: { max_characters: 500, max_media_attachments: 4, characters_reserved_per_url: 23 } };

export const instanceRoutes: Route[] = [
  { method: 'get', path: '/api/v2/instance', onEverySite: true, handle: instanceV2 },
  { method: 'get', path: '/api/v1/instance', onEverySite: true, handle: instanceV1 },
  { method: 'get', path: '/api/v1/instance/rules', onEverySite: true, handle: listRules },
  { method: 'get', path: '/api/v1/instance/domain_blocks', handle: publicDomainBlocks },
];

function titleOf({ site, db }: Call): string {
  return site.kind === 'home' ? db.settings.title : site.domain;
}

function rulesOf({ site, db }: Call): Entity[] {
  const rules = site.kind === 'home' ? db.rules.rows : [];
  return rules.map(({ id, text, hint }) => ({ id: String(id), text, hint, translations: {} }));
}

function listRules(call: Call): Reply {
  if (!isMastodon(call.site)) return { status: 404 };
  if (call.site.kind === 'home') signInIfRequired(call);
  return { json: rulesOf(call) };
}

function instanceV2(call: Call): Reply {
  if (!isMastodon(call.site)) return { status: 404 };
  return {
    json: {
      domain: call.site.domain,
      title: titleOf(call),
      version: MASTODON_VERSION,
      source_url: 'https://github.com/mastodon/mastodon',
      description: DESCRIPTION,
      usage: { users: { active_month: call.db.accounts.locals.length } },
      thumbnail: { url: `${call.origin}/avatar.svg` },
      languages: ['en'],
      configuration: { urls: { streaming: call.origin.replace('http', 'ws') }, ...CONFIGURATION },
      registrations: { enabled: false, approval_required: false, message: null },
      api_versions: { mastodon: 7 },
      contact: { email: '', account: null },
      rules: rulesOf(call),
    },
  };
}

function instanceV1(call: Call): Reply {
  if (!isMastodon(call.site)) return { status: 404 };
  const { mastodon, sites } = call.mock.world;
  return {
    json: {
      uri: call.site.domain,
      title: titleOf(call),
      short_description: DESCRIPTION,
      description: DESCRIPTION,
      email: '',
      version: MASTODON_VERSION,
      urls: { streaming_api: call.origin.replace('http', 'ws') },
      stats: {
        user_count: mastodon.accounts.locals.length,
        status_count: mastodon.posts.size,
        domain_count: sites.size,
      },
      thumbnail: `${call.origin}/avatar.svg`,
      languages: ['en'],
      registrations: false,
      approval_required: false,
      invites_enabled: false,
      configuration: CONFIGURATION,
      contact_account: null,
      rules: rulesOf(call),
    },
  };
}

function publicDomainBlocks(call: Call): Reply {
  signInIfRequired(call);
  const { settings, serverDomainBlocks } = call.db;
  const token = tokenOf(call);
  const signedIn = token?.state === 'active' && token.user?.login === 'active';
  const includesCaller = (audience: Audience): boolean => audience === 'everyone' || (audience === 'users' && signedIn);
  if (!includesCaller(settings.showDomainBlocksTo)) return { status: 404 };
  const withComments = includesCaller(settings.showCommentsTo);
  const blocks = serverDomainBlocks.rows
    .filter(({ severity }) => severity && severity !== 'noop')
    .sort(bySeverityThenDomain);
  const json = blocks.map(({ domain, severity, publicComment, obfuscate }) => ({
    domain: obfuscate ? obfuscateDomain(domain) : domain,
    digest: sha256(domain),
    severity,
    comment: withComments ? publicComment : null,
  }));
  return conditionalJson(call, json, settings.showDomainBlocksTo === 'everyone' && !settings.requireSignIn);
}

function bySeverityThenDomain(a: ServerDomainBlock, b: ServerDomainBlock): number {
  if (a.severity !== b.severity) return a.severity === 'silence' ? -1 : 1;
  return a.domain < b.domain ? -1 : 1;
}
