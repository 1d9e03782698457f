import { createHttp } from '../../api/http.ts';
import { findServer, identifyGrant } from '../../api/index.ts';
import { consentUrl, exchangeCode, isClientKnown, randomSecret, registerClient, scopesFor } from '../../api/oauth.ts';
import { Failure } from '../../blocks/problem.ts';
import { parseServerAddress } from '../../blocks/server-address.ts';
import type { Context } from '../context.ts';
import { revoke, storeConnection } from './connect.ts';

export interface SignInRequest {
  server: string;
  moderation: boolean;
  followCounts: boolean;
  /** The connection to sign in to again. Any other account is refused. */
  connectionId?: string;
}

/** Gives the consent page's address. The attempt is stored, since the worker may be stopped while the user logs in. */
export async function beginSignIn(
  { db, fetch }: Context,
  request: SignInRequest,
  redirectUrl: string,
): Promise<string> {
  const { baseUrl, server } = await findServer(fetch, parseServerAddress(request.server));
  const http = createHttp({ fetch, baseUrl });
  const scopes = scopesFor(request, server);
  const key = [baseUrl, redirectUrl, ...scopes].join(' ');

  // Mastodon allows five registrations in ten minutes, so one is reused.
  const known = server.checksApps && (await db.get('registrations', key));
  const client = known && (await isClientKnown(http, known)) ? known : await registerClient(http, redirectUrl, scopes);
  const attempt = { state: randomSecret(), verifier: randomSecret(), connectionId: request.connectionId };
  const registration = { ...client, key, baseUrl, redirectUrl, scopes, attempt };
  await db.put('registrations', registration);
  const isKnown = (await db.getAll('connections')).some((connection) => connection.baseUrl === baseUrl);
  return consentUrl({ ...registration, ...attempt }, isKnown);
}

/** Takes the address that the consent page redirected to. Each attempt's state works once. */
export async function finishSignIn(context: Context, redirectedTo: string): Promise<string> {
  const { db, fetch } = context;
  const answer = new URL(redirectedTo).searchParams;
  const registration = (await db.getAll('registrations')).find(({ attempt }) => attempt?.state === answer.get('state'));
  if (!registration?.attempt) throw new Failure('signInMismatch');
  await db.put('registrations', { ...registration, attempt: undefined });
  const code = answer.get('code');
  if (!code) throw new Failure('signInRefused');

  const { baseUrl, clientId, clientSecret, attempt } = registration;
  const grant = await exchangeCode(createHttp({ fetch, baseUrl }), { ...registration, ...attempt }, code);
  const connection = await identifyGrant(baseUrl, { fetch, ...grant });
  const secret = { ...grant, client: { clientId, clientSecret } };
  if ((attempt.connectionId ?? connection.id) === connection.id) return storeConnection(context, connection, secret);
  // The server gives an account that is connected already the token that it has.
  if ((await db.get('secrets', connection.id))?.token !== grant.token) await revoke(context, connection, secret);
  throw new Failure('otherAccount', { detail: connection.handle });
}
