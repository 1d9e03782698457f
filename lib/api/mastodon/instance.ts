import * as v from 'valibot';
import { isLoopbackHost, normalizeHost } from '../../blocks/domain.ts';
import { Failure, nullOn, problemOf } from '../../blocks/problem.ts';
import type { ServerAddress } from '../../blocks/server-address.ts';
import { createHttp, fetchPublicJson, type Http } from '../http.ts';
import { Text } from '../schemas.ts';
import type { Signs } from '../servers.ts';

export interface Instance {
  baseUrl: string;
  /** The domain in its accounts' handles. */
  domain: string;
  signs: Signs;
  needsToken?: boolean;
}

const InstanceEntity = v.object({
  version: v.string(),
  domain: Text,
  uri: Text,
  account_domain: Text,
  source_url: Text,
});
const WebFinger = v.object({ links: v.array(v.object({ rel: v.string(), href: Text })) });

function hostnameOf(name: string): string | null {
  const address = name.includes('://') ? name : `https://${name}`;
  return URL.canParse(address) ? normalizeHost(new URL(address).hostname) : null;
}

/** In limited federation, Mastodon before 4.4 describes itself only to a token. Until then it is taken at its address. */
export async function findInstance(fetch: typeof globalThis.fetch, baseUrl: string): Promise<Instance> {
  const instance = await readInstance(createHttp({ fetch, baseUrl }), baseUrl).catch(nullOn('signedOut'));
  const signs = { build: '', namesAccountDomain: false };
  return instance ?? { baseUrl, domain: new URL(baseUrl).hostname, signs, needsToken: true };
}

/** The token is sent only if the server insists: some refuse one that lacks a scope which they do not need. */
export async function instanceFor(http: Http, instance: Instance): Promise<Instance> {
  return instance.needsToken ? readInstance(http, instance.baseUrl) : instance;
}

async function readInstance(http: Http, baseUrl: string): Promise<Instance> {
  // Akkoma has only the older route.
  const { data } =
    (await http({ path: '/api/v2/instance', schema: InstanceEntity }).catch(nullOn('notFound'))) ??
    (await http({ path: '/api/v1/instance', schema: InstanceEntity }));
  return {
    baseUrl,
    domain: hostnameOf(data.account_domain || data.domain || data.uri) ?? new URL(baseUrl).hostname,
    signs: { build: `${data.source_url} ${data.version}`, namesAccountDomain: data.account_domain !== '' },
  };
}

/** A handle's domain may do nothing but point, through WebFinger, at the host that has the API. */
async function instanceBehind(fetch: typeof globalThis.fetch, { url, username }: ServerAddress): Promise<Instance> {
  const finger = new URL('/.well-known/webfinger', url);
  // Mastodon's own actor is named after the domain, so there is always one account to ask for.
  finger.searchParams.set('resource', `acct:${username ?? url.hostname}@${url.hostname}`);
  const { links } = v.parse(WebFinger, await fetchPublicJson(fetch, finger));
  const home = new URL(links.find(({ rel }) => rel === 'self')?.href ?? '');
  // A server on the internet has no business sending the user's token to this machine.
  if (isLoopbackHost(home.hostname) && !isLoopbackHost(url.hostname)) throw new Failure('notAServer');
  const instance = await findInstance(fetch, home.origin);
  if (!instance.needsToken && instance.domain !== url.hostname) throw new Failure('notAServer');
  return instance;
}

export async function discoverInstance(fetch: typeof globalThis.fetch, address: ServerAddress): Promise<Instance> {
  try {
    return await findInstance(fetch, address.url.origin);
  } catch (error) {
    const instance = await instanceBehind(fetch, address).catch(() => null);
    if (instance) return instance;
    const isDown = ['offline', 'rateLimited', 'unavailable', 'serverError'].includes(problemOf(error).code);
    throw isDown ? error : new Failure('notAServer', { detail: address.url.host });
  }
}
