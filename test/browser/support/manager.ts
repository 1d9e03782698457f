import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { accessibilityViolations, click, fill, find, launchChromium, screenshots, startMock, until } from './index.ts';

/** One browser for the file. Each test gets a mock of its own, and leaves no connection behind. */
export function useManager() {
  const world = {
    chromium: undefined,
    mock: undefined,

    /** Starts a mock, connects each token, and opens `route`. */
    async start(route, tokens, { prepare, ...options } = {}) {
      world.mock = await startMock({ rateLimit: false, ...options });
      await prepare?.();
      for (const token of tokens) await (await world.chromium.connect(world.mock.url, token)).close();
      return world.chromium.openManager(route);
    },

    /** Another client of the server. */
    async api(token, method, path, body) {
      const response = await fetch(world.mock.url + path, {
        method,
        headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
        body: body && JSON.stringify(body),
      });
      expect(response.ok, `${method} ${path}`).toBe(true);
      return response.json();
    },

    control: (route, body) => world.api('none', body ? 'POST' : 'GET', `/__mock/${route}`, body),
    admin: (method, path, body) => world.api('admin-token', method, `/api/v1/admin/${path}`, body),
  };

  beforeAll(async () => {
    world.chromium = await launchChromium();
  });
  afterEach(async () => {
    const page = await world.chromium.openManager();
    for (const { id } of await stored(page, 'connections')) {
      await page.evaluate(
        (connectionId) => chrome.runtime.sendMessage({ type: 'connection.signOut', payload: { connectionId } }),
        id,
      );
    }
    for (const open of (await world.chromium.browser.pages()).slice(1)) await open.close();
    await world.mock?.close();
    expect(world.chromium.errors.splice(0)).toEqual([]);
  });
  afterAll(() => world.chromium.close());
  return world;
}

/** Every record of one store, or of all, as an extension page reads them. */
export function stored(page, store) {
  return page.evaluate(async (name) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const db = await done(indexedDB.open('palisade'));
    const names = name ? [name] : [...db.objectStoreNames];
    const records = await Promise.all(names.map((each) => done(db.transaction(each).objectStore(each).getAll())));
    db.close();
    return records.flat();
  }, store);
}

/** The targets of the rows that are drawn, in order. */
export function rowNames(page) {
  return page.$$eval('tbody button.link', (buttons) => buttons.map((button) => button.textContent));
}

/** The navigation's links that are in view. */
export function destinations(page) {
  return page.$$eval('nav a', (links) =>
    links.filter((link) => link.checkVisibility()).map((link) => link.textContent),
  );
}

export async function resize(page, width) {
  await page.setViewport({ width, height: 844 });
  await until(`a width of ${width}`, () => page.evaluate((wanted) => innerWidth === wanted, width));
}

export async function choose(scope, label, text) {
  const select = await find(scope, label, 'combobox');
  const value = await select.evaluate(
    (element, wanted) => [...element.options].find((option) => option.text === wanted)?.value,
    text,
  );
  expect(value, `an option "${text}" of ${label}`).toBeDefined();
  await select.select(value);
}

export async function typeEntries(page, label, text) {
  if (!(await page.$('form[aria-label="Add blocks"]'))) await click(page, 'Add blocks', 'button');
  await fill(page, label, text);
}

/** The batch's card that has these words. Cards are drawn one by one, so the top one may not be the newest yet. */
export function cardSaying(page, words) {
  return until(`a card that says "${words}"`, async () => {
    for (const card of await page.$$('article.batch'))
      if (await card.evaluate(({ textContent }, wanted) => textContent.includes(wanted), words)) return card;
    return undefined;
  });
}

export function dialogOf(page) {
  return until('a dialog', () => page.$('dialog[open]'));
}

/** Keeps pictures of the screen, and holds it to whole labels and to axe in both themes. */
export async function inspect(page, name) {
  await screenshots(page, `manager-${name}`);
  const cutOff = await page.$$eval('th button, td:last-child button', (buttons) =>
    buttons.filter((button) => button.scrollWidth > button.clientWidth).map(({ textContent }) => textContent),
  );
  expect(cutOff).toEqual([]);
  expect(await accessibilityViolations(page)).toEqual([]);
}

/** Presses Tab until the control with this name has the focus. */
export async function tabTo(page, name) {
  const wanted = await find((await page.$('dialog[open]')) ?? page, name);
  for (let presses = 0; presses < 120; presses += 1) {
    if (await wanted.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab never reached "${name}"`);
}
