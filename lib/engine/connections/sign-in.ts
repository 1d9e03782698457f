import { createHttp } from '../../api/http.ts';
import { findServer, identifyGrant } from '../../api/index.ts';
import { consentUrl, exchangeCode, isClientKnown, randomSecret, registerClient, scopesFor } from '../../api/oauth.ts';
import { Failure } from '../../blocks/problem.ts';
import { parseServerAddress } from '../../blocks/server-address.ts';
import type { Context } from '../context.ts';
import { storeConnection } from './connect.ts';

export interface SignInRequest {
  server: string;
  moderation: boolean;
  followCounts: boolean;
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
  const attempt = { state: randomSecret(), verifier: randomSecret() };
  const registration = { ...client, key, baseUrl, redirectUrl, scopes, attempt };
  await db.put('registrations', registration);
  return consentUrl({ ...registration, ...attempt });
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
  return storeConnection(context, connection, { ...grant, client: { clientId, clientSecret } });
}
