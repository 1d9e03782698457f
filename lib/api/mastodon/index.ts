import type { Connection } from '../../blocks/connection.ts';
import { domainOfHandle } from '../../blocks/handle.ts';
import { createHttp, type RateRules } from '../http.ts';
import { serverOf } from '../servers.ts';
import type { Access, Service } from '../service.ts';
import { accountBlocks, findAccount, relationship } from './accounts.ts';
import { canonicalEmailBlocks, emailDomainBlocks, serverDomainBlocks, testEmail } from './admin-blocks.ts';
import { domainBlocks } from './domain-blocks.ts';
import { follows } from './follows.ts';
import { type Instance, readInstance } from './instance.ts';
import { readCredentials, readOffers } from './offers.ts';

const GENERAL = { name: 'general', window: 5 * 60_000 };
const PAGING = { name: 'paging', window: 15 * 60_000 };

const RATE_RULES: RateRules = {
  bucketsOf: (_method, url) =>
    ['max_id', 'min_id', 'since_id'].some((name) => url.searchParams.has(name)) ? [PAGING, GENERAL] : [GENERAL],
  resetOf(header) {
    const serverTime = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header);
    return Number.isNaN(serverTime) ? undefined : { serverTime };
  },
};

export function mastodonService(connection: Connection, { fetch, token, scopes, pacer, urgent }: Access): Service {
  const { baseUrl } = connection;
  const http = createHttp({ fetch, baseUrl, token, pacing: { pacer, urgent, rules: RATE_RULES } });
  const domain = domainOfHandle(connection.handle);
  return {
    blocks: {
      account: accountBlocks(http, domain),
      domain: domainBlocks(http),
      serverDomain: serverDomainBlocks(http, serverOf(connection)),
      emailDomain: emailDomainBlocks(http),
      canonicalEmail: canonicalEmailBlocks(http),
    },
    async verify() {
      await readCredentials(http);
    },
    describe: async () => readOffers(http, await readInstance(fetch, baseUrl), scopes),
    findAccount: (target, fetchRemote) => findAccount(http, domain, target, fetchRemote),
    relationship: (accountId) => relationship(http, accountId),
    follows: follows(http, connection.accountId, domain),
    testEmail: (address) => testEmail(http, address),
  };
}

export async function identifyMastodon(
  instance: Instance,
  { fetch, token, scopes }: Pick<Access, 'fetch' | 'token' | 'scopes'>,
  via: Connection['via'],
): Promise<Connection> {
  const { baseUrl, domain } = instance;
  const http = createHttp({ fetch, baseUrl, token });
  const { id, username } = await readCredentials(http);
  return {
    id: `${baseUrl}#${id}`,
    baseUrl,
    accountId: id,
    handle: `${username.toLowerCase()}@${domain}`,
    via,
    signedOut: false,
    ...(await readOffers(http, instance, scopes)),
  };
}
