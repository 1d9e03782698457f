import type { Connection } from '../../blocks/connection.ts';
import { domainOfHandle } from '../../blocks/handle.ts';
import type { Bucket } from '../../blocks/pace.ts';
import { createHttp, type RateRules } from '../http.ts';
import { recognise, type Server, serverOf } from '../servers.ts';
import type { Access, Service } from '../service.ts';
import { accountBlocks, relationship } from './accounts.ts';
import { canonicalEmailBlocks, emailDomainBlocks, serverDomainBlocks, testEmail } from './admin-blocks.ts';
import { domainBlocks } from './domain-blocks.ts';
import { findAccount } from './find-account.ts';
import { follows } from './follows.ts';
import { findInstance, type Instance, instanceFor } from './instance.ts';
import { readCredentials, readOffers } from './offers.ts';

const PAGING = { name: 'paging', limit: 300, window: 15 * 60_000 };

function rateRules({ limits: { requests, blocks, follows } }: Server): RateRules {
  function ownBucket(method: string, { pathname, searchParams }: URL): Bucket | undefined {
    if (['max_id', 'min_id', 'since_id'].some((name) => searchParams.has(name))) return PAGING;
    if (method !== 'POST') return undefined;
    return pathname.endsWith('/follow') ? follows : pathname.endsWith('/block') ? blocks : undefined;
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

export function mastodonService(connection: Connection, { fetch, token, scopes, pacer, now, urgent }: Access): Service {
  const { baseUrl } = connection;
  const server = serverOf(connection);
  const http = createHttp({ fetch, baseUrl, token, pacing: { pacer, urgent, rules: rateRules(server) } });
  const localDomain = domainOfHandle(connection.handle);
  async function verify(): Promise<void> {
    await readCredentials(http, server);
  }
  return {
    blocks: {
      account: accountBlocks(http, localDomain, server),
      domain: domainBlocks(http, server),
      serverDomain: serverDomainBlocks(http, server),
      emailDomain: emailDomainBlocks(http),
      canonicalEmail: canonicalEmailBlocks(http),
    },
    verify,
    describe: async () => readOffers(http, await instanceFor(http, await findInstance(fetch, baseUrl)), scopes),
    findAccount: (target, fetchRemote) => findAccount({ http, localDomain, server, verify }, target, fetchRemote),
    relationship: (accountId) => relationship(http, accountId, server),
    follows: follows(http, connection, now),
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
