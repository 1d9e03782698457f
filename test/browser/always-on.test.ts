import { expect, test } from 'vitest';
import { foldedPosts, offeredHandles, pressToast, waitForToast } from './support/in-page.ts';
import { click, inspected, launchChromium, textOf, until } from './support/index.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const SITE = 'http://noisy.localhost/*';
const HECKLER = 'heckler@noisy.localhost';
const hasAccess = () => stage.evaluate((origin) => chrome.permissions.contains({ origins: [origin] }), SITE);

async function flipSwitch(page) {
  const popup = await stage.session.openPopup(page);
  await click(popup, 'More options');
  await click(popup, 'Always on for this site');
  return popup;
}

async function threadWithAlwaysOn() {
  await stage.session.allowHost(SITE);
  const page = await stage.visit('noisy.localhost/@troll/202');
  const untouched = await page.evaluate(() => document.documentElement.outerHTML);
  const popup = await flipSwitch(page);
  await until('Block buttons', () => page.$('palisade-block'));
  await popup.close();
  return { page, untouched };
}

test('it folds from the cache with no request, and switching off cleans up and gives the permission back', async () => {
  await stage.extend({
    accountBlocks: [{ by: 'member', target: HECKLER }],
    domainBlocks: [{ by: 'member', domain: 'split.localhost' }],
  });
  await stage.connect();
  expect(await hasAccess()).toBe(false);
  const { page, untouched } = await threadWithAlwaysOn();
  await expect.poll(() => foldedPosts(page)).toEqual(['203', '204']);
  expect(await textOf(page)).not.toContain('bigger peas');
  expect(await inspected(page, 'always-on', 'palisade-block, palisade-fold')).toEqual([]);
  await click(page, 'Show');
  expect(await textOf(page)).toContain('bigger peas');

  await stage.demo.control('DELETE', 'log');
  await stage.session.stopWorker();
  const next = await stage.visit('noisy.localhost/@troll');
  await expect.poll(() => foldedPosts(next)).toEqual(['210']);
  expect(await stage.demo.requests()).toEqual([]);

  await flipSwitch(page);
  await expect.poll(() => page.evaluate(() => document.documentElement.outerHTML)).toBe(untouched);
  expect(await page.evaluate(() => document.adoptedStyleSheets.length)).toBe(0);
  await expect.poll(() => foldedPosts(next)).toEqual([]);
  await expect.poll(hasAccess).toBe(false);
  expect(await stage.evaluate(() => chrome.scripting.getRegisteredContentScripts())).toEqual([]);
});

test('a post’s button blocks its author, and the page follows blocks, scrolling and in-app navigation', async () => {
  const connectionId = await stage.connect();
  const { page } = await threadWithAlwaysOn();
  await click(page, `Block ${HECKLER}`);
  await waitForToast(page, `Blocked ${HECKLER}`);
  expect(await stage.demo.blocks()).toEqual([HECKLER]);
  await expect.poll(() => foldedPosts(page)).toEqual(['203']);

  const load = (path, how) =>
    page.evaluate(
      async (address, method) => {
        const loaded = new DOMParser().parseFromString(await (await fetch(address)).text(), 'text/html');
        if (method === 'replaceChildren') history.pushState(null, '', address);
        document.querySelector('.column')[method](...loaded.querySelector('.column').children);
      },
      path,
      how,
    );
  await load('/@troll', 'append');
  await expect.poll(() => foldedPosts(page)).toEqual(['203', '210']);
  await load('/@heckler', 'replaceChildren');
  await expect.poll(() => foldedPosts(page)).toEqual(['210', '203']);

  await pressToast(page, 'undo');
  await expect.poll(() => foldedPosts(page)).toEqual([]);
  expect(await offeredHandles(page)).toContain(HECKLER);
  const requests = [{ op: 'add', target: 'noisy.localhost' }];
  await stage.send('queue.submit', { connectionId, kind: 'domain', origin: 'manager', requests });
  await expect.poll(() => foldedPosts(page)).toEqual(['210', '203']);
  await stage.send('connection.signOut', { connectionId });
  await expect.poll(() => foldedPosts(page)).toEqual([]);
});

test('a page’s script can neither block nor undo', async () => {
  await stage.connect();
  const { page } = await threadWithAlwaysOn();
  async function meddle(selector) {
    const control = await until(selector, () => page.$(selector));
    await control.evaluate((button) => {
      button.click();
      button.dispatchEvent(new MouseEvent('click', { detail: 1, bubbles: true, composed: true }));
      button.focus();
    });
    // The user, who thinks the focus is elsewhere.
    await page.keyboard.press('Enter');
  }
  await meddle('palisade-block >>> [aria-label="Block troll@noisy.localhost"]');
  await click(page, `Block ${HECKLER}`);
  await waitForToast(page, `Blocked ${HECKLER}`);
  await meddle('palisade-toast >>> [data-command=undo]');
  await click(page, 'Block critic@split.localhost');
  await waitForToast(page, 'Blocked critic@split.localhost');
  expect(await stage.demo.blocks()).toEqual(['critic@split.localhost', HECKLER]);
  expect(await stage.stored('actions')).toHaveLength(2);
});

test('access withdrawn in the browser switches it off', async () => {
  await stage.connect();
  const { page } = await threadWithAlwaysOn();
  await stage.evaluate((origin) => chrome.permissions.remove({ origins: [origin] }), SITE);
  await expect.poll(() => offeredHandles(page)).toEqual([]);
  expect(await stage.stored('settings')).toMatchObject([{ alwaysOn: [] }]);
});
