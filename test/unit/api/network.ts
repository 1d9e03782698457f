import { getResponse, HttpResponse, http, type JsonBodyType } from 'msw';
import { setupServer } from 'msw/node';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { problemOf } from '../../../lib/blocks/problem.ts';

export const HOME = 'https://home.example';

export interface Seen {
  method: string;
  url: URL;
  /** Method, path and query. */
  line: string;
  token: string | undefined;
  body: Record<string, unknown> | undefined;
  isForm: boolean;
}

/** Every request of the current test. */
export const seen: Seen[] = [];
const unhandled: string[] = [];

// The code under test reads a refused request as being offline, so the test itself is failed afterwards.
const network = setupServer(
  http.all('*', ({ request }) => {
    unhandled.push(`${request.method} ${request.url}`);
    return HttpResponse.error();
  }),
);

beforeAll(() => network.listen({ onUnhandledFrame: 'error' }));
afterAll(() => network.close());
afterEach(() => {
  network.resetHandlers();
  seen.length = 0;
  expect(unhandled.splice(0), 'requests that no handler expected').toEqual([]);
});

/** Undefined leaves the request to the handlers set up earlier. */
type Reply = Response | JsonBodyType;
type Replier = (request: Seen, raw: Request) => Reply | Promise<Reply>;

const records = new Map<string, Seen>();

async function record(id: string, request: Request): Promise<Seen> {
  const known = records.get(id);
  if (known) return known;
  const { method, headers } = request;
  const url = new URL(request.url);
  const text = await request.clone().text();
  const token = headers.get('Authorization')?.replace('Bearer ', '');
  const line = `${method} ${url.pathname}${decodeURIComponent(url.search)}`;
  const isForm = headers.get('Content-Type')?.startsWith('application/x-www-form-urlencoded') === true;
  const body = isForm ? Object.fromEntries(new URLSearchParams(text)) : text ? JSON.parse(text) : undefined;
  const entry = { method, url, line, token, body, isForm };
  records.set(id, entry);
  seen.push(entry);
  return entry;
}

/** Answers `route`, such as `GET /api/v1/blocks` or `ALL https://other.example/*`. The latest handler wins. */
export function on(route: string, reply: Reply | Replier, times = Number.POSITIVE_INFINITY): void {
  const [method = '', path = ''] = route.split(' ');
  let left = times;
  network.use(
    http[method.toLowerCase() as 'all'](path.startsWith('/') ? HOME + path : path, async ({ request, requestId }) => {
      if (left <= 0) return undefined;
      left -= 1;
      const entry = await record(requestId, request);
      const answer = typeof reply === 'function' ? await (reply as Replier)(entry, request) : reply;
      if (answer === undefined) return undefined;
      if (!(answer instanceof Response)) return HttpResponse.json(answer);
      return answer.type === 'error' ? answer : answer.clone();
    }),
  );
}

export const json = (body: JsonBodyType, status = 200, headers = {}) => HttpResponse.json(body, { status, headers });
export const refusal = (status: number, error = 'Nein') => json({ error }, status);
export const webPage = (status: number) => HttpResponse.html('<h1>Sorry</h1>', { status });
export const noAnswer = () => HttpResponse.error();
export const lines = () => seen.map(({ line }) => line);

/** Looks `fetch` up at each call, since msw replaces it. */
export const fetch: typeof globalThis.fetch = (...args) => globalThis.fetch(...args);

/** The same handlers with no socket or TLS in between, which cost more than the engine does. It follows no redirect. */
export const directFetch: typeof globalThis.fetch = async (...args) => {
  const response = await getResponse(network.listHandlers(), new Request(...args));
  if (!response || response.type === 'error') throw new TypeError('fetch failed');
  return response;
};

export async function problemFrom(work: Promise<unknown> | undefined) {
  const error = await work?.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error, 'a failure').toBeDefined();
  return problemOf(error);
}

export const codeFrom = async (work: Promise<unknown> | undefined) => (await problemFrom(work)).code;
