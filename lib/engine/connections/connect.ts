import { createHttp } from '../../api/http.ts';
import { identifyToken, isTokenDead } from '../../api/index.ts';
import { revokeToken } from '../../api/oauth.ts';
import { serverOf } from '../../api/servers.ts';
import type { Connection } from '../../blocks/connection.ts';
import { Failure } from '../../blocks/problem.ts';
import { parseServerAddress } from '../../blocks/server-address.ts';
import { write } from '../../store/database.ts';
import { withDefaults } from '../../store/queries.ts';
import type { Secret } from '../../store/records.ts';
import type { Context } from '../context.ts';

export interface TokenConnect {
  server: string;
  token: string;
  /** Whose list an app's token is to show. */
  user?: string;
}

/** False if the token may still work. A pasted token is the user's own, and is left alone. */
export async function revoke(
  { fetch }: Context,
  connection: Connection,
  secret?: Pick<Secret, 'token' | 'client'>,
): Promise<boolean> {
  if (!secret?.client) return true;
  const { baseUrl } = connection;
  try {
    await revokeToken(createHttp({ fetch, baseUrl }), secret.client, secret.token);
    return true;
  } catch {
    // Without CORS on that route, a server revokes the token and its answer cannot be read.
    return isTokenDead(connection, { fetch, token: secret.token });
  }
}

/** Signing in to a known account replaces its token only, so its waiting work and notes carry on. */
export async function storeConnection(
  context: Context,
  connection: Connection,
  secret: Omit<Secret, 'connectionId'>,
): Promise<string> {
  const { id } = connection;
  const replaced = await write(context.db, ['connections', 'secrets', 'paces', 'settings'], async (tx) => {
    const [old, settings] = await Promise.all([tx.secrets.get(id), tx.settings.get('settings')]);
    // The first fediverse account stays the default, however later ones sort.
    const hasDefault = await tx.connections.getKey(settings?.defaultConnectionId ?? '');
    if (!hasDefault && !serverOf(connection).closedNetwork) {
      await tx.settings.put({ ...withDefaults(settings), defaultConnectionId: id }, 'settings');
    }
    await Promise.all([
      tx.connections.put(connection),
      tx.secrets.put({ ...secret, connectionId: id }),
      tx.paces.delete(id),
    ]);
    return old;
  });
  context.sessions.delete(id);
  context.announce({ about: 'connections' });
  if (replaced?.token !== secret.token) await revoke(context, connection, replaced);
  return id;
}

export async function connectWithToken(
  context: Context,
  { server, token: pasted, user }: TokenConnect,
): Promise<string> {
  const address = parseServerAddress(server);
  const token = pasted.trim().replace(/^Bearer\s+/i, '');
  if (!/^[!-~]+$/.test(token)) throw new Failure('invalidToken');
  return storeConnection(context, await identifyToken(context.fetch, address, token, user?.trim()), { token });
}
