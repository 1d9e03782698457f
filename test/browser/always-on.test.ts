import { expect, test } from 'vitest';
import { flipSwitch, SITE, threadWithAlwaysOn } from './support/always-on.ts';
import { foldedPosts, offeredHandles, waitForToast } from './support/in-page.ts';
import { click, inspected, launchChromium, textOf, until, waitForText } from './support/index.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const HECKLER = 'heckler@noisy.localhost';
const hasAccess = () => stage.evaluate((origin) => chrome.permissions.contains({ origins: [origin] }), SITE);

test('it folds from the cache with no request, and switching off cleans up and gives the permission back', async () => {
  await stage.extend({
    accountBlocks: [{ by: 'member', target: HECKLER }],
    domainBlocks: [{ by: 'member', domain: 'split.localhost' }],
  });
  await stage.connect();
  expect(await hasAccess()).toBe(false);
  const { page, untouched } = await threadWithAlwaysOn(stage);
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

  await flipSwitch(stage, page);
  await expect.poll(() => page.evaluate(() => document.documentElement.outerHTML)).toBe(untouched);
  expect(await page.evaluate(() => document.adoptedStyleSheets.length)).toBe(0);
  await expect.poll(() => foldedPosts(next)).toEqual([]);
  await expect.poll(hasAccess).toBe(false);
  expect(await stage.evaluate(() => chrome.scripting.getRegisteredContentScripts())).toEqual([]);
});

test('a muted person folds as a blocked one does, until the mute is lifted', async () => {
  const connectionId = await stage.connect();
  const { page } = await threadWithAlwaysOn(stage);
  const change = (op) =>
    stage.send('queue.submit', { connectionId, kind: 'mute', origin: 'manager', requests: [{ op, target: HECKLER }] });
  await change('add');
  await waitForText(page, `Post by ${HECKLER}, whom you muted.`);
  expect(await foldedPosts(page)).toEqual(['203']);
  await change('remove');
  await expect.poll(() => foldedPosts(page)).toEqual([]);
});

test('a page’s script can neither block nor undo', async () => {
  await stage.connect();
  const { page } = await threadWithAlwaysOn(stage);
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
  const { page } = await threadWithAlwaysOn(stage);
  await stage.evaluate((origin) => chrome.permissions.remove({ origins: [origin] }), SITE);
  await expect.poll(() => offeredHandles(page)).toEqual([]);
  expect(await stage.stored('settings')).toMatchObject([{ alwaysOn: [] }]);
});

test.each(['social.split.localhost/@critic', 'noisy.localhost/@troll'])(
  'a toast does not follow its tab to %s',
  async (next) => {
    await stage.connect();
    await stage.session.grantHost('*://*/*');
    await stage.send('alwaysOn.set', { pattern: '*://*/*', on: true });
    const page = await stage.visit('noisy.localhost/@troll/202');
    await click(page, `Block ${HECKLER}`);
    await waitForToast(page, `Blocked ${HECKLER}`);
    const toasts = () =>
      stage.evaluate(
        async () => (await chrome.storage.session.getKeys()).filter((key) => key.startsWith('toast')).length,
      );
    const before = await toasts();
    await page.goto(stage.demo.at(next));
    await until('Block buttons', () => page.$('palisade-block'));

    const history = await stage.session.openManager('#/history');
    await click(history, 'Undo', 'button');
    await waitForText(history, `Unblocked ${HECKLER}`);
    // The background forgets a toast once the tab has refused it.
    await expect.poll(toasts).toBe(before - 1);
    expect(await page.$('palisade-toast')).toBeNull();
  },
);
