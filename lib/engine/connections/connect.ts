import { identifyAppnet } from '../../api/appnet/index.ts';
import { createHttp } from '../../api/http.ts';
import { identifyMastodon } from '../../api/mastodon/index.ts';
import { discoverInstance } from '../../api/mastodon/instance.ts';
import { revokeToken } from '../../api/mastodon/oauth.ts';
import type { Connection } from '../../blocks/connection.ts';
import { Failure, problemOf } from '../../blocks/problem.ts';
import { parseServerAddress } from '../../blocks/server-address.ts';
import { write } from '../../store/database.ts';
import { withDefaults } from '../../store/queries.ts';
import type { Secret } from '../../store/records.ts';
import type { Context } from '../context.ts';
import { forgetConnection } from '../local-data.ts';

export interface TokenConnect {
  server: string;
  token: string;
  /** Whose list an App.net app token is to show. */
  user?: string;
}

/** False if the server could not be told. A pasted token is the user's own, and is left alone. */
async function revoke({ fetch }: Context, baseUrl: string, secret: Secret | undefined): Promise<boolean> {
  if (!secret?.client) return true;
  return revokeToken(createHttp({ fetch, baseUrl }), secret.client, secret.token).then(
    () => true,
    () => false,
  );
}

/** Signing in to a known account replaces its token only, so its waiting work and notes carry on. */
export async function storeConnection(
  context: Context,
  connection: Connection,
  secret: Omit<Secret, 'connectionId'>,
): Promise<string> {
  const { id } = connection;
  const replaced = await write(context.db, ['connections', 'secrets', 'paces', 'settings'], async (tx) => {
    const [old, settings] = await Promise.all([
      tx.objectStore('secrets').get(id),
      tx.objectStore('settings').get('settings'),
    ]);
    // The first Mastodon account stays the default, however later ones sort.
    const hasDefault = await tx.objectStore('connections').getKey(settings?.defaultConnectionId ?? '');
    if (!hasDefault && connection.service === 'mastodon') {
      await tx.objectStore('settings').put({ ...withDefaults(settings), defaultConnectionId: id }, 'settings');
    }
    await Promise.all([
      tx.objectStore('connections').put(connection),
      tx.objectStore('secrets').put({ ...secret, connectionId: id }),
      tx.objectStore('paces').delete(id),
    ]);
    return old;
  });
  context.sessions.delete(id);
  context.announce({ about: 'connections' });
  if (replaced?.token !== secret.token) await revoke(context, connection.baseUrl, replaced);
  return id;
}

/** Tries the server as Mastodon, then as App.net. If it is neither, Mastodon's refusal is the one worth showing. */
export async function connectWithToken(
  context: Context,
  { server, token: pasted, user }: TokenConnect,
): Promise<string> {
  const address = parseServerAddress(server);
  const token = pasted.trim().replace(/^Bearer\s+/i, '');
  if (!/^[!-~]+$/.test(token)) throw new Failure('invalidToken');
  const access = { fetch: context.fetch, token };

  const connection = await discoverInstance(context.fetch, address)
    .then((instance) => identifyMastodon(instance, access, 'token'))
    .catch(async (refusal: unknown) => {
      const { code } = problemOf(refusal);
      if (code !== 'signedOut' && code !== 'notAServer' && code !== 'offline') throw refusal;
      const baseUrl = address.url.origin + address.url.pathname.replace(/\/+$/, '');
      return identifyAppnet(baseUrl, access, user?.trim()).catch((error: unknown) => {
        const other = problemOf(error).code;
        if (other === 'needsUser') throw error;
        throw code === 'signedOut' || other === 'signedOut' ? new Failure('invalidToken') : refusal;
      });
    });
  return storeConnection(context, connection, { token });
}

export async function signOut(context: Context, connectionId: string): Promise<{ revoked: boolean }> {
  const [connection, secret] = await Promise.all([
    context.db.get('connections', connectionId),
    context.db.get('secrets', connectionId),
  ]);
  if (!connection) throw new Failure('noConnection');
  await forgetConnection(context, connectionId);
  return { revoked: await revoke(context, connection.baseUrl, secret) };
}
