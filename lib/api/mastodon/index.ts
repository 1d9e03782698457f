import type { Connection } from '../../blocks/connection.ts';
import { domainOfHandle } from '../../blocks/handle.ts';
import type { Bucket } from '../../blocks/pace.ts';
import { HOUR } from '../../blocks/time.ts';
import { createHttp, type RateRules } from '../http.ts';
import { recognise, type Server, serverOf } from '../servers.ts';
import type { Access, Service } from '../service.ts';
import { accountBlocks } from './accounts.ts';
import { canonicalEmailBlocks, emailDomainBlocks, serverDomainBlocks, testEmail } from './admin-blocks.ts';
import { domainBlocks } from './domain-blocks.ts';
import { evidence } from './evidence.ts';
import { findAccount } from './find-account.ts';
import { follows } from './follows.ts';
import { findInstance, type Instance, instanceFor } from './instance.ts';
import { linkFilters } from './link-filters.ts';
import { accountMutes } from './mutes.ts';
import { readCredentials, readOffers } from './offers.ts';
import { policy } from './policy.ts';
import { posts } from './posts.ts';
import { relationship, relationships } from './relationships.ts';
import { REPORTS_PATH, reports } from './reports.ts';

const PAGING = { name: 'paging', limit: 300, window: 15 * 60_000 };
/** A report's answer may name this limit, which must not be taken for the general one. */
const REPORTS = { name: 'reports', limit: 400, window: 24 * HOUR };

function rateRules({ limits: { requests, blocks, mutes, follows } }: Server): RateRules {
  const byVerb = new Map(Object.entries({ follow: follows, block: blocks, mute: mutes }));
  function ownBucket(method: string, { pathname, searchParams }: URL): Bucket | undefined {
    if (['max_id', 'min_id', 'since_id'].some((name) => searchParams.has(name))) return PAGING;
    if (method !== 'POST') return undefined;
    if (pathname.endsWith(REPORTS_PATH)) return REPORTS;
    return byVerb.get(pathname.slice(pathname.lastIndexOf('/') + 1));
  }
  return {
    bucketsOf(method, url) {
      const own = ownBucket(method, url);
      return own ? [own, requests] : [requests];
    },
    resetOf(header) {
      const serverTime = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header);
      return Number.isNaN(serverTime) ? undefined : { serverTime };
    },
  };
}

export function mastodonService(connection: Connection, access: Access): Service {
  const { fetch, token, scopes, pacer, now, urgent } = access;
  const { baseUrl } = connection;
  const server = serverOf(connection);
  const http = createHttp({ fetch, baseUrl, token, pacing: { pacer, urgent, rules: rateRules(server) } });
  const localDomain = domainOfHandle(connection.handle);
  // Writes that were sent together fail together, and each then asks this.
  let verifying: Promise<unknown> | undefined;
  async function verify(): Promise<void> {
    verifying ??= readCredentials(http, server).finally(() => {
      verifying = undefined;
    });
    await verifying;
  }
  const finder = { http, localDomain, server, verify };
  return {
    blocks: {
      account: accountBlocks(http, localDomain, server),
      mute: accountMutes(http, connection, access),
      domain: domainBlocks(http, server),
      link: linkFilters(http, server, now),
      serverDomain: serverDomainBlocks(http, server),
      emailDomain: emailDomainBlocks(http),
      canonicalEmail: canonicalEmailBlocks(http),
    },
    verify,
    describe: async () => readOffers(http, await instanceFor(http, await findInstance(fetch, baseUrl)), scopes),
    findAccount: (target, fetchRemote) => findAccount(finder, target, fetchRemote),
    relationship: (accountId) => relationship(http, accountId, server),
    relationships: (accountIds) => relationships(http, accountIds, server),
    policy: policy(http),
    follows: follows(http, connection, now),
    posts: posts(finder),
    evidence: (leaves) => evidence({ ...finder, http: (request) => pacer.inTurn(() => http({ ...request, leaves })) }),
    reports: reports(http),
    testEmail: (address) => testEmail(http, address),
  };
}

export async function identifyMastodon(
  found: Instance,
  { fetch, token, scopes }: Pick<Access, 'fetch' | 'token' | 'scopes'>,
  via: Connection['via'],
): Promise<Connection> {
  const { baseUrl } = found;
  const http = createHttp({ fetch, baseUrl, token });
  const instance = await instanceFor(http, found);
  const { id, username } = await readCredentials(http, recognise(instance.signs));
  return {
    id: `${baseUrl}#${id}`,
    baseUrl,
    accountId: id,
    handle: `${username.toLowerCase()}@${instance.domain}`,
    via,
    signedOut: false,
    ...(await readOffers(http, instance, scopes)),
  };
}
