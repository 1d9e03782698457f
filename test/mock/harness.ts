import { request } from 'node:http';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { type MockOptions, type MockServer, startMockServer } from '../../mock-server/index.ts';
import { checkAgainstOpenApi } from './openapi-check.ts';

export const DIALECTS = ['documented', 'current'] as const;
export const SERVER_DOMAINS = '/api/v1/admin/domain_blocks';
export const EMAIL_DOMAINS = '/api/v1/admin/email_domain_blocks';
export const EMAILS = '/api/v1/admin/canonical_email_blocks';
export const DOMAINS = '/api/v1/domain_blocks';

export interface Sent {
  json?: unknown;
  body?: string | Buffer;
  headers?: Record<string, string>;
}

/** Not `fetch`, which will not send Host, and hides redirects and dropped connections. */
export function send(url: string, method: string, path: string, { json, body, headers }: Sent = {}) {
  const payload = json === undefined ? body : JSON.stringify(json);
  const allHeaders = {
    ...(json !== undefined && { 'content-type': 'application/json' }),
    ...(payload !== undefined && !headers?.['transfer-encoding'] && { 'content-length': Buffer.byteLength(payload) }),
    ...headers,
  };
  return new Promise<ReturnType<typeof toAnswer>>((resolve, reject) => {
    request(new URL(path, url), { method, headers: allHeaders }, async (response) => {
      resolve(toAnswer(response, Buffer.concat(await response.toArray()).toString()));
    })
      .on('error', reject)
      .end(payload);
  });
}

function toAnswer({ statusCode, headers }, text: string) {
  const isJson = headers['content-type']?.includes('json') && text;
  const links = [...(headers.link ?? '').matchAll(/<([^>]+)>; rel="(\w+)"/g)].map(([, url, rel]) => [rel, url]);
  return {
    status: statusCode,
    headers,
    text,
    body: isJson ? JSON.parse(text) : undefined,
    links: Object.fromEntries(links),
  };
}

/** A mock for the enclosing suite, reset before each test. Every answer is held against the OpenAPI description. */
export function useMock(options: MockOptions = {}) {
  let server: MockServer;
  beforeAll(async () => {
    server = await startMockServer({ rateLimit: false, ...options });
  });
  beforeEach(() => control('reset', {}));
  afterAll(() => server.close());

  function as(token?: string, headers: Record<string, string> = {}) {
    const authorization = token ? { authorization: `Bearer ${token}` } : {};
    async function call(method: string, path: string, sent: Sent = {}) {
      const answer = await send(server.url, method, path, {
        ...sent,
        headers: { ...authorization, ...headers, ...sent.headers },
      });
      await checkAgainstOpenApi(server.url, method, path, answer);
      return answer;
    }
    return {
      call,
      get: (path: string) => call('GET', path),
      post: (path: string, json?: unknown) => call('POST', path, { json }),
      put: (path: string, json?: unknown) => call('PUT', path, { json }),
      delete: (path: string, json?: unknown) => call('DELETE', path, { json }),
    };
  }

  async function control(name: string, json?: unknown, method = json ? 'POST' : 'GET') {
    const answer = await as().call(method, `/__mock/${name}`, { json });
    if (answer.status !== 200) throw new Error(`${name}: ${answer.text}`);
    return answer.body;
  }

  return {
    get url() {
      return server.url;
    },
    as,
    control,
    anyone: as(),
    user: as('user-token'),
    admin: as('admin-token'),
    /** Replaces the state with `basic` plus these. */
    extend: (mastodon: object, appnet = {}) =>
      control('state', { version: 1, extends: 'basic', mastodon, appnet }, 'PUT'),
    idOf: async (acct: string) => (await as().get(`/api/v1/accounts/lookup?acct=${encodeURIComponent(acct)}`)).body.id,
  };
}

export function refusal(status: number, error: string) {
  return { status, body: { error } };
}

export function invalid(message: string) {
  return refusal(422, `Validation failed: ${message}`);
}

export const NOT_ALLOWED = refusal(403, 'This action is not allowed');
export const NOT_FOUND = refusal(404, 'Record not found');
export const EMPTY = { status: 200, text: '{}' };
