import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { startMock } from './mock.ts';
import { until } from './until.ts';

/** Menu items that come with a connection, and the kind that each needs. */
const LATE_ITEMS = { 'mute-author': 'mute', 'limit-domain': 'serverDomain', 'block-email-domain': 'emailDomain' };

/** The demo's mock, with ways to set it up and to read its state as another client would. */
export async function startDemo(options = {}) {
  const mock = await startMock({ scenario: 'demo', rateLimit: false, ...options });
  const { port } = new URL(mock.url);

  async function api(token, method, path, body) {
    const response = await fetch(mock.url + path, {
      method,
      headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json', Connection: 'close' },
      body: body && JSON.stringify(body),
    });
    expect(response.ok, `${method} ${path}`).toBe(true);
    return response.json();
  }
  const control = (method, route, body) => api('none', method, `/__mock/${route}`, body);
  const state = async () => (await control('GET', 'state')).mastodon;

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
    control,
    state,
    /** `noisy.localhost/@troll`, on this mock's port. */
    at: (place) => `http://${place.replace('/', `:${port}/`)}`,
    fault: (fault) => control('POST', 'faults', fault),
    /** Calls to the API since the log was last cleared, without preflights. */
    requests: async () =>
      (await control('GET', 'log')).filter(({ method, path }) => method !== 'OPTIONS' && path.startsWith('/api/')),
    blocksOf,
    blocks: () => blocksOf('member'),
    following: async () => (await state()).follows.flatMap(({ from, to }) => (from === 'member' ? [to] : [])).sort(),
    serverBlock: async (domain) => (await state()).serverDomainBlocks.find((block) => block.domain === domain),
  };
}

/** Serves whatever a test last put in `html`, at every address. */
async function startSite() {
  const site = { html: '', port: 0, close: () => server.close().closeAllConnections() };
  const server = createServer((_request, response) => {
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    response.end(`<!doctype html><html lang="en"><title>A page</title>${site.html}</html>`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site.port = server.address().port;
  return site;
}

/** One browser for the file. Each test gets a demo of its own, and leaves no connection or tab behind. */
export function useStage(launch) {
  let site = null;
  /** An extension page, through which tests set things up and read the cache. */
  let desk = null;

  const stage = {
    session: undefined,
    demo: undefined,

    async send(type, payload) {
      const reply = await desk.evaluate((message) => chrome.runtime.sendMessage(message), { type, payload });
      expect(reply, type).toMatchObject({ ok: true });
      return reply.value;
    },

    /** Runs in an extension page. */
    evaluate: (...args) => desk.evaluate(...args),

    stored: (store) =>
      desk.evaluate(async (name) => {
        const done = (request) =>
          new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
        const db = await done(indexedDB.open('palisade'));
        const names = name ? [name] : [...db.objectStoreNames];
        const all = await Promise.all(names.map((each) => done(db.transaction(each).objectStore(each).getAll())));
        db.close();
        return JSON.parse(JSON.stringify(all.flat()));
      }, store),

    /** Connects a token, waits for its lists, and clears the mock's log. Gives the connection's id. */
    async connect(token = 'user-token') {
      const connectionId = await stage.send('connection.addToken', { server: stage.demo.url, token });
      await stage.send('connection.sync', { connectionId, depth: 'quick' });
      await menuCaughtUp();
      await stage.demo.control('DELETE', 'log');
      return connectionId;
    },

    /** Replaces the mock's data with the demo and these additions. */
    extend: (mastodon) => stage.demo.control('PUT', 'state', { version: 1, extends: 'demo', mastodon }),

    visit: (place) => stage.session.openPage(stage.demo.at(place)),

    popupOn: async (place) => stage.session.openPopup(await stage.visit(place)),

    /** Opens a page of the test's own making, on a host under `localhost` or one that the browser maps. */
    visitHtml(html, place = 'site.localhost/') {
      site.html = html;
      return stage.session.openPage(`http://${place.replace('/', `:${site.port}/`)}`);
    },

    /** A menu cannot be read, but only an item that exists can be updated. */
    hasAdminMenu: () =>
      desk.evaluate(() =>
        chrome.contextMenus.update('block-email-domain 0', {}).then(
          () => true,
          () => false,
        ),
      ),

    badge: () => desk.evaluate(() => chrome.action.getBadgeText({})),

    async restart() {
      await stage.session.restart();
      await openDesk();
    },
  };

  async function openDesk() {
    desk = await stage.session.openManager('#/import');
    await until('the background', () => stage.send('queue.tryNow').then(() => true));
  }

  /** The menu follows the connections up to half a second late, and a test reaches its items by counting. */
  async function menuCaughtUp() {
    if (!stage.session.isHeaded || (await desk.evaluate(() => !chrome.contextMenus))) return;
    const connections = await stage.stored('connections');
    const isOffered = (kind) => connections.some(({ offers }) => offers[kind] === 'full');
    await until('the menu to follow the connections', async () => {
      const { menuItems } = await desk.evaluate(() => chrome.storage.session.get('menuItems'));
      return Object.entries(LATE_ITEMS).every(([item, kind]) => menuItems.includes(item) === isOffered(kind));
    });
  }

  beforeAll(async () => {
    site = await startSite();
    stage.session = await launch(site.port);
    await openDesk();
  });
  beforeEach(async () => {
    stage.demo = await startDemo();
  });
  afterEach(async () => {
    for (const page of await stage.session.browser.pages()) {
      if (page !== desk) await page.close().catch(() => undefined);
    }
    for (const { id } of await stage.stored('connections'))
      await stage.send('connection.signOut', { connectionId: id });
    await menuCaughtUp();
    await stage.send('settings.save', { useAllConnections: false });
    for (const { alwaysOn = [] } of await stage.stored('settings')) {
      for (const pattern of alwaysOn) await stage.send('alwaysOn.set', { pattern, on: false });
    }
    await stage.demo.close();
    expect(stage.session.errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await stage.session?.close();
    site?.close();
  });
  return stage;
}
