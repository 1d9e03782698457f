import { expect } from 'vitest';
import { startMockServer } from '../../mock-server/index.ts';

export const DIALECTS = ['documented', 'current'];

export const scenarioWith = (mastodon) => ({ version: 1, extends: 'basic', mastodon });
export const numbered = (count, stem = 'spam') => Array.from({ length: count }, (_, at) => `${stem}${at}.example`);

/** A mock on a free port, with ways to set it up and to read its state as another client would. */
export async function startServer(options = {}) {
  const mock = await startMockServer({ port: 0, rateLimit: false, ...options });

  async function api(token, method, path, body?) {
    const response = await fetch(mock.url + path, {
      method,
      headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
      body: body && JSON.stringify(body),
    });
    expect(response.ok, `${method} ${path}`).toBe(true);
    return response.json();
  }
  const control = (method, route, body?) => api('none', method, `/__mock/${route}`, body);
  const state = async () => (await control('GET', 'state')).mastodon;
  const log = () => control('GET', 'log');
  /** One of the mock's lists, whatever its limits and faults. */
  const rows = async (list = 'serverDomainBlocks') => (await state())[list];

  /** Every account and domain that a user has blocked, sorted. */
  async function blocksOf(user) {
    const { accountBlocks, domainBlocks } = await state();
    const own = [...accountBlocks, ...domainBlocks].filter(({ by }) => by === user);
    return own.map(({ target, domain }) => target ?? domain).sort();
  }

  return {
    url: mock.url,
    close: () => mock.close(),
    api,
    admin: (method, path, body?) => api('admin-token', method, `/api/v1/admin/${path}`, body),
    control,
    state,
    log,
    rows,
    domains: async (list?) => (await rows(list)).map(({ domain }) => domain).sort(),
    /** `noisy.localhost/@troll`, on this mock's port. */
    at: (place) => `http://${place.replace('/', `:${mock.port}/`)}`,
    fault: (fault) => control('POST', 'faults', fault),
    /** Ends all faults and starts this one, so that no request can pass in between. */
    replaceFaults: (fault) => control('PUT', 'faults', fault),
    /** Replaces the mock's data with the demo and these additions. */
    extendDemo: (mastodon) => control('PUT', 'state', { version: 1, extends: 'demo', mastodon }),
    /** Calls to the API since the log was last cleared, without preflights. */
    requests: async () => (await log()).filter(({ method, path }) => method !== 'OPTIONS' && path.startsWith('/api/')),
    blocksOf,
    blocks: () => blocksOf('member'),
    following: async () => (await state()).follows.flatMap(({ from, to }) => (from === 'member' ? [to] : [])).sort(),
    serverBlock: async (domain) => (await rows()).find((block) => block.domain === domain),
  };
}
