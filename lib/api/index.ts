import type { Connection } from '../blocks/connection.ts';
import { Failure, problemOf } from '../blocks/problem.ts';
import type { ServerAddress } from '../blocks/server-address.ts';
import { appnetService, identifyAppnet } from './appnet/index.ts';
import { createHttp } from './http.ts';
import { identifyMastodon, mastodonService } from './mastodon/index.ts';
import { discoverInstance, findInstance } from './mastodon/instance.ts';
import { readCredentials } from './mastodon/offers.ts';
import { recognise, type Server, serverOf } from './servers.ts';
import type { Access, Service } from './service.ts';

export function openService(connection: Connection, access: Access): Service {
  return (connection.service === 'appnet' ? appnetService : mastodonService)(connection, access);
}

/** Where to sign in for what was typed, and what that server is. */
export async function findServer(
  fetch: Access['fetch'],
  address: ServerAddress,
): Promise<{ baseUrl: string; server: Server }> {
  const { baseUrl, signs } = await discoverInstance(fetch, address);
  return { baseUrl, server: recognise(signs) };
}

export async function identifyGrant(
  baseUrl: string,
  access: Pick<Access, 'fetch' | 'token' | 'scopes'>,
): Promise<Connection> {
  return identifyMastodon(await findInstance(access.fetch, baseUrl), access, 'oauth');
}

export function isTokenDead(connection: Connection, access: Pick<Access, 'fetch' | 'token'>): Promise<boolean> {
  return readCredentials(createHttp({ ...access, baseUrl: connection.baseUrl }), serverOf(connection)).then(
    () => false,
    (error: unknown) => problemOf(error).code === 'signedOut',
  );
}

/** Tries the server as Mastodon, then as App.net. If it is neither, Mastodon's refusal is the one worth showing. */
export function identifyToken(
  fetch: Access['fetch'],
  address: ServerAddress,
  token: string,
  user?: string,
): Promise<Connection> {
  return discoverInstance(fetch, address)
    .then((instance) => identifyMastodon(instance, { fetch, token }, 'token'))
    .catch(async (refusal: unknown) => {
      const { code } = problemOf(refusal);
      if (code !== 'signedOut' && code !== 'notAServer' && code !== 'offline') throw refusal;
      const baseUrl = address.url.origin + address.url.pathname.replace(/\/+$/, '');
      return identifyAppnet(baseUrl, { fetch, token }, user).catch((error: unknown) => {
        const other = problemOf(error).code;
        if (other === 'needsUser') throw error;
        throw code === 'signedOut' || other === 'signedOut' ? new Failure('invalidToken') : refusal;
      });
    });
}
