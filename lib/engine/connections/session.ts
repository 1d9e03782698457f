import { openService } from '../../api/index.ts';
import { Pacer } from '../../api/pacer.ts';
import { serverOf } from '../../api/servers.ts';
import type { BlockApi, Service } from '../../api/service.ts';
import type { Connection } from '../../blocks/connection.ts';
import type { BlockFields, Kind } from '../../blocks/model.ts';
import type { Pace } from '../../blocks/pace.ts';
import { Failure, type Problem, problemOf } from '../../blocks/problem.ts';
import { write } from '../../store/database.ts';
import { AnswerCache } from '../answer-cache.ts';
import type { Context, Session } from '../context.ts';

async function loadSession({ db, fetch, now }: Context, connectionId: string): Promise<Session> {
  const tx = db.transaction(['connections', 'secrets', 'paces']);
  const [connection, secret, pace] = await Promise.all([
    tx.objectStore('connections').get(connectionId),
    tx.objectStore('secrets').get(connectionId),
    tx.objectStore('paces').get(connectionId),
  ]);
  if (!connection) throw new Failure('noConnection');
  if (!secret || connection.signedOut) throw new Failure('signedOut');

  const savePace = (latest: Pace): void => {
    // Without it, the next worker only spends one request to learn the same.
    write(db, ['connections', 'paces'], async (tx) => {
      if (await tx.connections.getKey(connectionId)) await tx.paces.put(latest, connectionId);
    }).catch(() => undefined);
  };
  const pacer = new Pacer(now, savePace, pace);
  const cachedFields = async (kind: Kind, target: string): Promise<BlockFields | undefined> =>
    (await db.get('blocks', [connectionId, kind, target]))?.fields;
  const access = { fetch, token: secret.token, scopes: secret.scopes, pacer, now, cachedFields };
  return {
    connection,
    token: secret.token,
    pacer,
    urgent: openService(connection, { ...access, urgent: true }),
    bulk: openService(connection, { ...access, urgent: false }),
    answers: new AnswerCache(now),
  };
}

export function openSession(context: Context, connectionId: string): Promise<Session> {
  const { sessions } = context;
  const known = sessions.get(connectionId);
  if (known) return known;
  const loading = loadSession(context, connectionId);
  sessions.set(connectionId, loading);
  loading.catch(() => sessions.get(connectionId) === loading && sessions.delete(connectionId));
  return loading;
}

export function apiFor(service: Service, kind: Kind): BlockApi {
  const api = service.blocks[kind];
  if (!api) throw new Failure('notOffered');
  return api;
}

/** Changes a stored connection, unless the user has signed out or in again since the session began. */
export async function amendConnection(context: Context, session: Session, patch: Partial<Connection>): Promise<void> {
  const { id } = session.connection;
  await write(context.db, ['connections', 'secrets'], async (tx) => {
    const [connection, secret] = await Promise.all([tx.connections.get(id), tx.secrets.get(id)]);
    if (connection && secret?.token === session.token) await tx.connections.put({ ...connection, ...patch });
  });
  context.sessions.delete(id);
  context.announce({ about: 'connections' });
}

/** Names a failure, and notices a revoked token, which admin routes and some programs pass off as something else. */
export async function diagnose(context: Context, session: Session, error: unknown): Promise<Problem> {
  let problem = problemOf(error);
  const { deadToken } = serverOf(session.connection);
  const isOdd =
    problem.code === 'offline'
      ? deadToken?.lacksCors
      : deadToken && ['badAnswer', 'serverError'].includes(problem.code);
  if (problem.code === 'forbidden' || isOdd) problem = await session.urgent.verify().then(() => problem, problemOf);
  if (problem.code === 'signedOut') await amendConnection(context, session, { signedOut: true });
  return problem;
}
