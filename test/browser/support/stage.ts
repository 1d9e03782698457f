import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { startServer } from '../../support/server.ts';
import { until } from './until.ts';

/** Menu items that come with a connection, and the kind that each needs. */
const LATE_ITEMS = { 'mute-author': 'mute', 'limit-domain': 'serverDomain', 'block-email-domain': 'emailDomain' };

/** The demo's mock, which answers as Mastodon does today. The component tests use the other dialect. */
export function startDemo(options = {}) {
  return startServer({ scenario: 'demo', dialect: 'current', ...options });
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
  let helperPage = null;

  const stage = {
    session: undefined,
    demo: undefined,

    async send(type, payload) {
      const reply = await helperPage.evaluate((message) => chrome.runtime.sendMessage(message), { type, payload });
      expect(reply, type).toMatchObject({ ok: true });
      return reply.value;
    },

    /** Runs in an extension page. */
    evaluate: (...args) => helperPage.evaluate(...args),

    stored: (store) =>
      helperPage.evaluate(async (name) => {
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

    extend: (mastodon) => stage.demo.extendDemo(mastodon),

    /** Replaces this test's mock. */
    async serve(options) {
      await stage.demo.close();
      stage.demo = await startDemo(options);
    },

    /** Starts a mock on the basic scenario, connects each token, and opens `route`. */
    async start(route, tokens, { prepare = undefined, ...options } = {}) {
      await stage.serve({ scenario: 'basic', ...options });
      await prepare?.();
      for (const token of tokens) await stage.connect(token);
      return stage.session.openManager(route);
    },

    visit: (place) => stage.session.openPage(stage.demo.at(place)),

    popupOn: async (place) => stage.session.openPopup(await stage.visit(place)),

    /** Opens a page of the test's own making, on a host under `localhost` or one that the browser maps. */
    visitHtml(html, place = 'site.localhost/') {
      site.html = html;
      return stage.session.openPage(`http://${place.replace('/', `:${site.port}/`)}`);
    },

    /** A menu cannot be read, but only an item that exists can be updated. */
    hasAdminMenu: () =>
      helperPage.evaluate(() =>
        chrome.contextMenus.update('block-email-domain 0', {}).then(
          () => true,
          () => false,
        ),
      ),

    /** Stops Chromium's background once it has nothing in hand, which is how a user nearly always finds it. */
    async sleep() {
      await until('the queue to empty', async () => (await stage.stored('batches')).every(({ openOn }) => !openOn));
      await until('the background to stop', async () => {
        await stage.session.stopWorker();
        return helperPage.evaluate(
          async () => (await chrome.runtime.getContexts({ contextTypes: ['BACKGROUND'] })).length === 0,
        );
      });
    },

    badge: () => helperPage.evaluate(() => chrome.action.getBadgeText({})),

    async restart() {
      await stage.session.restart();
      await openHelperPage();
    },
  };

  async function openHelperPage() {
    // Of all the screens, this one reads and draws least. The extension's own links to it have an action.
    helperPage = await stage.session.openManager('#/report');
    await stage.send('queue.tryNow');
  }

  /** A test reaches the menu's items by counting, so the browser must have been given them all. */
  async function menuCaughtUp() {
    if (!stage.session.isHeaded || (await helperPage.evaluate(() => !chrome.contextMenus))) return;
    const connections = await stage.stored('connections');
    const isOffered = (kind) => connections.some(({ offers }) => offers[kind] === 'full');
    await until('the menu to follow the connections', async () => {
      const { menuItems = '' } = await helperPage.evaluate(() => chrome.storage.session.get('menuItems'));
      return Object.entries(LATE_ITEMS).every(([item, kind]) => menuItems.includes(item) === isOffered(kind));
    });
  }

  beforeAll(async () => {
    site = await startSite();
    stage.session = await launch(site.port);
    await openHelperPage();
  });
  beforeEach(async () => {
    stage.demo = await startDemo();
  });
  afterEach(async () => {
    for (const page of await stage.session.browser.pages()) {
      if (page !== helperPage) await page.close().catch(() => undefined);
    }
    for (const { id } of await stage.stored('connections'))
      await stage.send('connection.signOut', { connectionId: id, deletesEvidence: true });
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
