// Sign in; block from the popup, the page and the menu; undo. Every `npm test` runs these on the shipped build.
// The background is put to sleep before each press, since that is how a user finds it.
import { describe, expect, test } from 'vitest';
import { threadWithAlwaysOn } from './support/always-on.ts';
import { foldedPosts, offeredHandles, pressToast, waitForToast } from './support/in-page.ts';
import {
  click,
  clickToClose,
  find,
  hasDisplay,
  inspected,
  launchChromium,
  MENU_ITEMS,
  until,
  waitForText,
} from './support/index.ts';
import { inspectToast } from './support/menu.ts';
import { reachConsent } from './support/sign-in.ts';
import { useStage } from './support/stage.ts';

const TROLL = 'troll@noisy.localhost';
const HECKLER = 'heckler@noisy.localhost';
const ALWAYS_ON = 'Always on for this site';

describe('the toolbar and the page', () => {
  const stage = useStage(() => launchChromium());
  const inspect = async (popup, name) => expect(await inspected(popup, `popup-${name}`)).toEqual([]);

  async function press(page, name) {
    await find(page, name);
    await stage.sleep();
    await click(page, name);
  }

  async function block(popup, target) {
    await press(popup, `Block ${target}`);
    await waitForText(popup, `Blocked ${target}`);
  }

  test('sign in, block author and domain with one click each, and find both after a restart with the server down', async () => {
    const { manager, consent } = await reachConsent(stage);
    await stage.sleep();
    await clickToClose(consent, 'Authorize');
    await waitForText(manager, 'member@home.localhost');

    await until(
      'the first sync',
      async () => (await stage.stored('syncs')).filter(({ completedAt }) => completedAt).length === 4,
    );

    await stage.sleep();
    const popup = await stage.popupOn('noisy.localhost/@troll');
    await waitForText(popup, /No follows would end.*No follows would end/);
    for (const target of [TROLL, 'noisy.localhost']) await block(popup, target);
    expect(await stage.demo.blocks()).toEqual(['noisy.localhost', 'troll@noisy.localhost']);
    const writes = (await stage.demo.requests()).filter(({ method, path }) => method === 'POST' && /block/.test(path));
    expect(writes).toHaveLength(2);

    const copy = await (await stage.visit('noisy.localhost/@troll')).evaluate(() => document.body.outerHTML);
    await stage.demo.close();
    await stage.restart();
    await waitForText(await stage.session.openManager('#/accounts'), 'troll@noisy.localhost');
    await waitForText(await stage.session.openManager('#/domains'), 'noisy.localhost');
    const again = await stage.session.openPopup(await stage.visitHtml(copy, 'noisy.localhost/@troll'));
    await waitForText(again, /Unblock troll@noisy\.localhost.*Unblock noisy\.localhost/);
  });

  test('one click blocks, Undo reverses it, and a later popup unblocks', async () => {
    await stage.connect();
    const page = await stage.visit('noisy.localhost/@troll');
    await stage.sleep();
    const popup = await stage.session.openPopup(page);
    await waitForText(popup, /No follows would end.*No follows would end/);
    await inspect(popup, 'ready');
    await block(popup, TROLL);
    await inspect(popup, 'blocked');
    expect(await stage.stored('notes')).toMatchObject([{ target: TROLL, sourceUrl: page.url() }]);
    await press(popup, 'Undo');
    await waitForText(popup, `Unblocked ${TROLL}`);
    await find(popup, `Block ${TROLL}`);
    await inspect(popup, 'undone');
    expect(await stage.demo.blocks()).toEqual([]);
    await block(popup, TROLL);
    await block(popup, 'noisy.localhost');

    await stage.sleep();
    const later = await stage.session.openPopup(page);
    await find(later, 'Unblock noisy.localhost');
    await inspect(later, 'already');
    await press(later, `Unblock ${TROLL}`);
    await waitForText(later, `Unblocked ${TROLL}`);
    expect(await stage.demo.blocks()).toEqual(['noisy.localhost']);
  });

  test.each([TROLL, 'noisy.localhost'])(
    'a block of %s is made though the popup closes with the press',
    async (target) => {
      await stage.connect();
      const popup = await stage.popupOn('noisy.localhost/@troll');
      await waitForText(popup, /No follows would end.*No follows would end/);
      await popup.evaluate(() => addEventListener('click', () => window.close()));
      await stage.sleep();
      await clickToClose(popup, `Block ${target}`);
      await expect.poll(stage.demo.blocks).toEqual([target]);
      await expect.poll(() => stage.stored('actions')).toMatchObject([{ target, state: 'done' }]);
      await expect
        .poll(() => stage.evaluate(async () => (await chrome.storage.session.getKeys()).join()))
        .not.toContain('press');
    },
  );

  test('a post’s button blocks its author, and the page follows blocks, scrolling and in-app navigation', async () => {
    const connectionId = await stage.connect();
    const { page } = await threadWithAlwaysOn(stage);
    await press(page, `Block ${HECKLER}`);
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

    await stage.sleep();
    await pressToast(page, 'undo');
    await expect.poll(() => foldedPosts(page)).toEqual([]);
    expect(await offeredHandles(page)).toContain(HECKLER);
    const requests = [{ op: 'add', target: 'noisy.localhost' }];
    await stage.send('queue.submit', { connectionId, kind: 'domain', origin: 'manager', requests });
    await expect.poll(() => foldedPosts(page)).toEqual(['210', '203']);
    await stage.send('connection.signOut', { connectionId });
    await expect.poll(() => foldedPosts(page)).toEqual([]);
  });
});

describe.skipIf(!hasDisplay)('the browser’s own menu and prompt', () => {
  const stage = useStage(() => launchChromium({ headed: true }));

  test('Always on stays off if the prompt is refused, and comes on once it is allowed', async () => {
    await stage.connect();
    const page = await stage.visit('noisy.localhost/@troll/202');
    await stage.session.pressKeys(page, 'shift');
    for (const answer of ['Deny', 'Allow']) {
      const popup = await stage.session.openPopup(page);
      await waitForText(popup, /No follows would end.*No follows would end/);
      await click(popup, 'More options');
      expect(await (await find(popup, ALWAYS_ON)).evaluate(({ checked }) => checked)).toBe(false);
      expect(await offeredHandles(page)).toEqual([]);
      await stage.sleep();
      await clickToClose(popup, ALWAYS_ON);
      await stage.session.answerPrompt(answer);
      await until('the prompt to close', () => page.evaluate(() => document.hasFocus()));
    }
    await expect.poll(() => offeredHandles(page)).toContain(HECKLER);
    await stage.sleep();
    const next = await stage.visit('noisy.localhost/@troll');
    await expect.poll(() => offeredHandles(next)).toContain(TROLL);
  });

  test('the menu blocks a page’s author and domain, and undoes each', async () => {
    await stage.connect();
    const page = await stage.visit('noisy.localhost/@troll');
    for (const [item, target] of [
      [MENU_ITEMS.blockAuthor, TROLL],
      [MENU_ITEMS.blockDomain, 'noisy.localhost'],
    ]) {
      await stage.sleep();
      await stage.session.contextMenu(page, '.account__header__content', item);
      await waitForToast(page, `Blocked ${target}`);
      expect(await stage.demo.blocks()).toEqual([target]);
      expect(await stage.stored('blocks')).toMatchObject([{ target }]);
      if (target === TROLL) await inspectToast(page, 'blocked');
      await stage.sleep();
      await pressToast(page, 'undo');
      await waitForToast(page, `Unblocked ${target}`);
      expect(await stage.demo.blocks()).toEqual([]);
    }
  });
});
