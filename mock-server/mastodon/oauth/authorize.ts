import { type Call, type Reply, type Route, redirect } from '../../http/call.ts';
import { Refusal } from '../../http/refusal.ts';
import { codePage, consentPage } from '../../pages/consent.ts';
import { errorPage } from '../../pages/layout.ts';
import type { Account, Grant } from '../../state/records.ts';
import { isRegistered, OUT_OF_BAND } from './redirects.ts';
import { includesScopes, parseScopes } from './scopes.ts';
import { newSecret } from './secrets.ts';
import { matchingToken } from './tokens.ts';

const CODE_LIFETIME_MS = 10 * 60_000;
const LOGIN_COOKIE = 'mock_login';
const CARRIED = [
  'response_type',
  'response_mode',
  'client_id',
  'redirect_uri',
  'scope',
  'state',
  'code_challenge',
  'code_challenge_method',
];

type Authorization = Omit<Grant, 'user' | 'expiresAt'>;

export const authorizeRoutes: Route[] = [
  { method: 'get', path: '/oauth/authorize', handle: withErrorPage(askConsent) },
  { method: 'post', path: '/oauth/authorize', handle: withErrorPage(decide) },
];

/** A bad request is shown to the user and never redirected. */
function withErrorPage(step: (call: Call, authorization: Authorization) => Reply): Route['handle'] {
  return (call) => {
    try {
      return step(call, readAuthorization(call));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { status: error.status, html: errorPage('This sign-in cannot go ahead', error.message) };
    }
  };
}

function readAuthorization({ db, params }: Call): Authorization {
  const clientId = params.filled('client_id');
  if (!clientId) throw new Refusal(400, 'The request has no client_id.');
  const app = db.apps.withKey(clientId);
  if (!app) throw new Refusal(401, 'No app has this client_id.');
  const redirectUri = params.text('redirect_uri') ?? '';
  if (!isRegistered(app.redirectUris, redirectUri))
    throw new Refusal(400, 'The app did not register this redirect_uri.');
  if (params.text('response_type') !== 'code') throw new Refusal(400, 'The response_type must be code.');
  if (!['query', 'fragment'].includes(params.filled('response_mode') ?? 'query')) {
    throw new Refusal(400, 'The response_mode must be query or fragment.');
  }
  const scopes = parseScopes(params.text('scope'));
  if (!includesScopes(app.scopes, scopes))
    throw new Refusal(400, 'The app did not register every scope that it asks for.');
  const challenge = params.filled('code_challenge');
  if (challenge && params.text('code_challenge_method') !== 'S256') {
    throw new Refusal(400, 'The code_challenge_method must be S256.');
  }
  return { app, scopes, redirectUri, challenge };
}

/** Those who could sign in, ordinary users first. */
function usersOf({ db }: Call): Account[] {
  return db.accounts.locals
    .filter(({ login, suspended }) => login === 'active' && !suspended)
    .sort((a, b) => Number(a.role !== 'user') - Number(b.role !== 'user'));
}

/** Whoever last gave consent in this browser. */
function loggedInUser(call: Call): Account | undefined {
  const cookies = call.request.headers.cookie?.split(/;\s*/);
  return usersOf(call).find(({ id }) => cookies?.includes(`${LOGIN_COOKIE}=${id}`));
}

function askConsent(call: Call, authorization: Authorization): Reply {
  const { app, scopes } = authorization;
  const user = !call.params.flag('force_login') && loggedInUser(call);
  if (user && matchingToken(call, { app, scopes, user })) return grant(call, authorization, user);
  const carried = CARRIED.filter((name) => call.params.has(name)).map((name) => ({
    name,
    value: call.params.text(name),
  }));
  return { html: consentPage({ app, scopes, carried, users: usersOf(call), domain: call.site.domain }) };
}

function decide(call: Call, authorization: Authorization): Reply {
  const { params } = call;
  const decision = params.text('decision') ?? 'authorize';
  if (decision === 'deny') {
    return sendBack(call, authorization, { error: 'access_denied', error_description: 'The user denied the request.' });
  }
  if (decision !== 'authorize') throw new Refusal(400, 'The decision must be authorize or deny.');
  const username = params.filled('user');
  const user = usersOf(call).find((candidate) => !username || candidate.username === username);
  if (!user) throw new Refusal(400, 'That user cannot sign in here.');
  return grant(call, authorization, user);
}

function grant(call: Call, authorization: Authorization, user: Account): Reply {
  const code = newSecret();
  call.db.grants.set(code, { ...authorization, user, expiresAt: call.mock.now() + CODE_LIFETIME_MS });
  const reply = sendBack(call, authorization, { code });
  const cookie = `${LOGIN_COOKIE}=${user.id}; Path=/oauth; HttpOnly; SameSite=Lax`;
  return { ...reply, headers: { ...reply.headers, 'Set-Cookie': cookie } };
}

function sendBack({ params }: Call, { redirectUri }: Authorization, result: Record<string, string>): Reply {
  if (redirectUri === OUT_OF_BAND) return { html: codePage(result.code) };
  const state = params.text('state');
  const fields = new URLSearchParams(state ? { ...result, state } : result);
  const target = new URL(redirectUri);
  if (params.text('response_mode') === 'fragment') target.hash = String(fields);
  else for (const [name, value] of fields) target.searchParams.set(name, value);
  return redirect(target.href);
}
