import * as v from 'valibot';
import { parseJson } from '../blocks/json.ts';
import type { Bucket } from '../blocks/pace.ts';
import { Failure, nullOn, type Problem, type ProblemCode } from '../blocks/problem.ts';
import { isSafeForTokens } from '../blocks/server-address.ts';
import type { Pacer, Reading } from './pacer.ts';
import { Id, type Schema } from './schemas.ts';

/** Chrome stops a worker whose request has had no answer for 30 seconds. */
const TIMEOUT = 20_000;
export const MAX_DETAIL = 300;

export interface Request<Data> {
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  query?: Record<string, string> | URLSearchParams;
  body?: Record<string, unknown>;
  /** In place of `body`. Every server reads OAuth's routes from a form, and some from nothing else. */
  form?: Record<string, string>;
  schema: Schema<Data>;
  /** Picks out a time that the server stamped while it answered. CORS usually hides the `Date` header. */
  stampOf?(data: Data): number | undefined;
  /** Recognises a refusal by its shape. */
  refusalOf?(body: unknown, status: number): Failure | undefined;
  /** For a request that can be done without: it leaves this much of the rate limit, and its 429 holds up no other. */
  leaves?: number;
}

export type Http = <Data>(request: Request<Data>) => Promise<{ data: Data; headers: Headers }>;

/** How one service counts requests. */
export interface RateRules {
  bucketsOf(method: string, url: URL): [Bucket, ...Bucket[]];
  resetOf(header: string): Reading['reset'] | undefined;
}

export interface HttpOptions {
  fetch: typeof fetch;
  baseUrl: string;
  token?: string;
  pacing?: { pacer: Pacer; rules: RateRules; urgent: boolean };
}

const MastodonError = v.object({ error: v.string(), error_description: v.optional(v.string()) });
const AppnetError = v.object({ meta: v.object({ error_message: v.string() }) });

function messageIn(body: unknown): string | undefined {
  if (v.is(MastodonError, body)) return body.error_description ?? body.error;
  return v.is(AppnetError, body) ? body.meta.error_message : undefined;
}

function codeOf(status: number, isPage: boolean): ProblemCode {
  if (status === 429) return 'rateLimited';
  if (status === 404 || status === 405 || status === 410 || status === 501) return 'notFound';
  if (status === 500) return 'serverError';
  // GoToSocial answers 409 while an earlier action on the same domain is still running.
  if (status > 500 || status === 408 || status === 409) return 'unavailable';
  // A page in place of JSON comes from something in front of the server, which has decided nothing.
  if (isPage) return 'badAnswer';
  if (status === 401) return 'signedOut';
  return status === 403 ? 'forbidden' : 'rejected';
}

function readingOf({ status, headers }: Response, rules: RateRules): Reading | undefined {
  const number = (name: string): number => Number.parseInt(headers.get(name) ?? '', 10);
  const limit = number('X-RateLimit-Limit');
  const remaining = number('X-RateLimit-Remaining');
  const reset = rules.resetOf(headers.get('X-RateLimit-Reset') ?? '');
  if (status !== 429) return limit > 0 && remaining >= 0 && reset ? { limit, remaining, reset } : undefined;
  const retryAfter = number('Retry-After');
  const wait = retryAfter >= 0 ? { after: retryAfter * 1000 } : (reset ?? { after: 30_000 });
  return { limit: limit > 0 ? limit : undefined, remaining: 0, reset: wait };
}

/** The one door for HTTP. The token goes to `baseUrl` alone: no cookie is sent and no redirect is followed. */
export function createHttp({ fetch, baseUrl, token, pacing }: HttpOptions): Http {
  if (!isSafeForTokens(new URL(baseUrl))) throw new Failure('insecureServer', { detail: baseUrl });

  return async ({ method = 'GET', path, query, body, form, schema, stampOf, refusalOf, leaves }) => {
    const url = new URL(baseUrl + path);
    url.search = new URLSearchParams(query).toString();
    const headers = new Headers({ Accept: 'application/json' });
    if (token) headers.set('Authorization', `Bearer ${token}`);
    if (body) headers.set('Content-Type', 'application/json');

    const slot = pacing && (await pacing.pacer.acquire(pacing.rules.bucketsOf(method, url), pacing.urgent, leaves));
    const noteTime = (time: number | undefined): void => {
      if (slot && time !== undefined) pacing.pacer.noteServerTime(time, slot.sentAt);
    };

    let response: Response;
    let text: string;
    try {
      response = await fetch(url.href, {
        method,
        headers,
        body: form ? new URLSearchParams(form) : body && JSON.stringify(body),
        credentials: 'omit',
        redirect: 'manual',
        referrerPolicy: 'no-referrer',
        signal: AbortSignal.timeout(TIMEOUT),
      });
      text = await response.text();
    } catch {
      slot?.release();
      throw new Failure('offline', { detail: url.host });
    }
    const { status } = response;
    // A cache may have kept the date of a GET.
    if (method !== 'GET') noteTime(Date.parse(response.headers.get('Date') ?? ''));
    const isHeeded = pacing && (status !== 429 || leaves === undefined);
    const budget = slot?.release(isHeeded ? readingOf(response, pacing.rules) : undefined, status === 429);

    if (response.type === 'opaqueredirect' || (status >= 300 && status < 400)) {
      throw new Failure('redirected', { detail: url.host });
    }
    const json = parseJson(text);
    if (!response.ok) {
      const code = codeOf(status, json === undefined && text !== '');
      const more: Omit<Problem, 'code'> = { detail: messageIn(json)?.slice(0, MAX_DETAIL) ?? `HTTP ${status}` };
      if (status === 429) more.retryAt = budget?.opensAt;
      throw refusalOf?.(json, status) ?? new Failure(code, more);
    }
    const parsed = v.safeParse(schema, json, { abortEarly: true });
    // The detail names the place, not the value: an answer may hold a secret.
    if (!parsed.success) throw new Failure('badAnswer', { detail: v.getDotPath(parsed.issues[0]) ?? path });
    noteTime(stampOf?.(parsed.output));
    return { data: parsed.output, headers: response.headers };
  };
}

/** For `.catch()`: the server or the token cannot do this. A passing failure is waited out instead. */
export const orUnable = nullOn('notFound', 'forbidden', 'rejected', 'badAnswer', 'serverError');

export function segment(id: string | undefined): string {
  if (!v.is(Id, id)) throw new Failure('invalidTarget', { detail: id });
  return id;
}

/** For the few public documents that are found by redirect. It carries no token. */
export async function fetchPublicJson(fetch: typeof globalThis.fetch, url: URL): Promise<unknown> {
  const signal = AbortSignal.timeout(TIMEOUT);
  const response = await fetch(url.href, { credentials: 'omit', referrerPolicy: 'no-referrer', signal });
  return response.json();
}
