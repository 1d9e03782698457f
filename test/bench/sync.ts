import assert from 'node:assert/strict';
import { pageThrough } from './baselines/masto-paging.ts';
import { exactly, interleave, ratio } from './figures.ts';
import { bundle, command, openBrowser, servePage, spawnMock, waitForSync } from './rig.ts';

const ROWS = 20_000;
const PATH = '/api/v1/admin/domain_blocks';
const LISTS = 7;

/** A new mock for each run, so that the browser has no preflight cached. `documented` has pages of 200. */
async function slowMock() {
  const mock = await spawnMock('--dialect', 'documented');
  await mock.control('generate', { kind: 'server-domain', count: ROWS });
  await mock.control('latency', { ms: 50 });
  return mock;
}

async function firstSync({ withHostAccess }) {
  await using mock = await slowMock();
  await using chromium = await openBrowser();
  if (withHostAccess) await chromium.grantHost('http://127.0.0.1/*');
  const manager = await chromium.openManager();
  await command(manager, 'connection.addToken', { server: mock.url, token: 'admin-token' });
  const { at } = await waitForSync(manager, 'serverDomain');
  // `limit=1` is the probe, made while connecting, that finds out whether the route exists.
  const requests = (await mock.control('log')).filter(({ path, query }) => path === PATH && query !== 'limit=1');
  return { time: at - requests[0].at, requests: requests.filter(({ method }) => method === 'GET').length };
}

async function mastoIn(place, script) {
  await using mock = await slowMock();
  await using chromium = place === 'Chromium' ? await openBrowser() : null;
  using blank = await servePage(`<script>${script}</script>`);
  const page = await chromium?.openPage(`http://127.0.0.1:${blank.port}/`);
  const { rows, time } = await (page
    ? page.evaluate((url) => baseline.pageThrough(url), mock.url)
    : pageThrough(mock.url));
  assert.equal(rows, ROWS);
  return time;
}

export async function sync() {
  const script = await bundle('baselines/masto-paging.ts', 'baseline');
  const [plain, allowed, inChromium, inNode] = await interleave(
    3,
    [
      () => firstSync({}),
      () => firstSync({ withHostAccess: true }),
      () => mastoIn('Chromium', script),
      () => mastoIn('Node', script),
    ],
    { warmUp: 0 },
  );
  const times = (runs) => runs.map(({ time }) => time);
  const work = 'First sync, 20,000 rows at 50 ms';
  const node = { name: 'masto in Node, which sends no preflights', values: inNode };
  return [
    ratio(work, times(plain), { name: 'masto in Chromium', values: inChromium }, 'ms', { most: 1.2 }),
    ratio(work, times(plain), node, 'ms', { most: 1.2 }),
    ratio(`${work}, with access to the server's host granted`, times(allowed), node, 'ms', { most: 1.2 }),
    // A full last page still links to a next one, which is empty.
    exactly('Requests for that sync', Math.max(...plain.map(({ requests }) => requests)), ROWS / 200 + 1),
  ];
}

export async function refresh() {
  await using mock = await spawnMock('--no-rate-limit');
  await using chromium = await openBrowser();
  for (const kind of ['account', 'domain', 'server-domain', 'email-domain', 'canonical-email']) {
    await mock.control('generate', { kind, count: 1000, by: 'admin' });
  }
  const manager = await chromium.openManager();
  const connectionId = await command(manager, 'connection.addToken', { server: mock.url, token: 'admin-token' });
  const worker = await chromium.worker();
  await command(manager, 'connection.sync', { connectionId, depth: 'quick' });
  await worker.evaluate(() => {
    self.rowWrites = 0;
    for (const method of ['put', 'add', 'delete']) {
      const original = IDBObjectStore.prototype[method];
      IDBObjectStore.prototype[method] = function (...args) {
        if (this.name === 'blocks') self.rowWrites += 1;
        return original.apply(this, args);
      };
    }
  });

  await mock.control('log', undefined, 'DELETE');
  await command(manager, 'connection.sync', { connectionId, depth: 'quick' });
  const requests = (await mock.control('log')).filter(({ method }) => method === 'GET').length;
  await command(manager, 'connection.sync', { connectionId, depth: 'full' });
  const rewritten = await worker.evaluate(() => self.rowWrites);

  await mock.control('generate', { kind: 'server-domain', count: 1 });
  await command(manager, 'connection.sync', { connectionId, depth: 'quick' });
  assert.equal(await worker.evaluate(() => self.rowWrites), rewritten + 1, 'the counter must see a real write');
  return [
    exactly('Requests for a quick check of seven unchanged lists, with nobody muted', requests, LISTS),
    exactly('Rows rewritten by that check and a full pass', rewritten, 0),
  ];
}
