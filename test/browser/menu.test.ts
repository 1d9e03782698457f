import { describe, expect, test } from 'vitest';
import { choose, pickerChoices, postText, pressToast, selectText, toastText, waitForToast } from './support/in-page.ts';
import { click, DIALECTS, hasDisplay, launchChromium, MENU_ITEMS, until, waitForText } from './support/index.ts';
import { chooseFile, download } from './support/lists.ts';
import { inspectToast, pick } from './support/menu.ts';
import { useStage } from './support/stage.ts';

const TROLL = 'troll@noisy.localhost';
const { blockAuthor, blockDomain } = MENU_ITEMS;

describe.skipIf(!hasDisplay)('the real context menu and keyboard', () => {
  const stage = useStage(() => launchChromium({ headed: true }));

  /** Takes the first post on offer where Chromium leaves the click in doubt, which must then be the right one. */
  async function pickPost(page, on, handle) {
    await stage.session.contextMenu(page, on, blockAuthor);
    await until('an answer', async () => (await toastText(page)).includes(handle) || page.$('palisade-picker'));
    if (await page.$('palisade-picker')) await page.keyboard.press('Enter');
    await waitForToast(page, `Blocked ${handle}`);
  }

  test('before sign-in it says what to do', async () => {
    const page = await stage.visit('noisy.localhost/@troll');
    await pick(stage, page, '.account__header__content', blockDomain, 'Connect your account');
    await inspectToast(page, 'no-connection');
    await pressToast(page, 'openManager');
    await stage.session.waitForPage('options.html#/connections');
  });

  test('a post belongs to its author, not to whoever boosted, is quoted or is mentioned', async () => {
    await stage.connect();
    const expected = [];
    for (const [place, on, handle] of [
      ['noisy.localhost/@troll', postText(210), 'heckler@noisy.localhost'],
      ['noisy.localhost/@troll/202', postText(204), 'critic@split.localhost'],
    ]) {
      const page = await stage.visit(place);
      await page.$eval(on, (text) => text.prepend('Well. '));
      await pickPost(page, on, handle);
      expected.push(handle);
      expect(await stage.demo.blocks()).toEqual(expected.toSorted());
    }
    const thread = await stage.visit('noisy.localhost/@troll/202');
    await stage.session.contextMenu(thread, `${postText(203)} a`, blockAuthor);
    expect(await pickerChoices(thread)).toEqual(['heckler@noisy.localhost', TROLL]);
    expect(await stage.demo.blocks()).toEqual(expected.toSorted());
    await choose(thread, TROLL);
    await waitForToast(thread, `Blocked ${TROLL}`);
    expect(await stage.demo.blocks()).toEqual([...expected, TROLL].toSorted());

    const page = await stage.visit('noisy.localhost/@troll');
    await pick(stage, page, `.status__quote ${postText(209)}`, blockAuthor, 'Block gardener@friendly.localhost?');
  });

  test('a click in doubt opens the picker, and nothing is blocked until a post is chosen', async () => {
    await stage.connect();
    const openPicker = async () => {
      const page = await stage.visit('noisy.localhost/@troll/202');
      await page.addStyleTag({ content: '.status__content { user-select: none }' });
      await page.$eval(postText(205), (text) => text.prepend('Well. '));
      await stage.session.contextMenu(page, postText(205), blockAuthor);
      await waitForText(page, 'Which post did you mean?');
      return page;
    };
    const first = await openPicker();
    await inspectToast(first, 'picker', 'palisade-picker');
    await first.keyboard.press('Escape');
    await until('the picker to go', async () => !(await first.$('palisade-picker')));
    const page = await openPicker();
    expect(await stage.demo.requests()).toEqual([]);
    await page.click(postText(205), { offset: { x: 250, y: 8 } });
    await waitForToast(page, 'Blocked stranger@far.localhost');
    expect(await stage.demo.blocks()).toEqual(['stranger@far.localhost']);
  });

  test('links and selected text name their own target', async () => {
    await stage.connect();
    const page = await stage.visitHtml(`<p><a href="https://social.split.localhost/@critic">A profile</a>
      <p id="handle">@heckler@noisy.localhost<p id="domain">spam.example<p id="half">@troll<p id="words">Only words`);
    await pick(stage, page, '#words', blockAuthor, 'found no fediverse author');
    await pick(stage, page, 'a', blockAuthor, 'Blocked critic@split.localhost');
    await pick(stage, page, 'a', blockDomain, 'this author’s account belongs to split.localhost');
    await pressToast(page, 'confirm');
    await waitForToast(page, 'Blocked split.localhost');
    for (const [id, item, words] of [
      ['#handle', blockAuthor, 'Blocked heckler@noisy.localhost'],
      ['#domain', blockDomain, 'Blocked spam.example'],
      ['#half', blockAuthor, 'is not a full handle'],
    ]) {
      await selectText(page, id);
      await pick(stage, page, id, item, words);
    }
    expect(await stage.demo.blocks()).toEqual([
      'critic@split.localhost',
      'heckler@noisy.localhost',
      'spam.example',
      'split.localhost',
    ]);
  });

  test('a framed embed names its author; a framed thread, where anyone’s post may have been clicked, names nobody', async () => {
    await stage.connect();
    const frame = (id, path) =>
      `<iframe id="${id}" height="300" src="${stage.demo.at(`noisy.localhost${path}`)}"></iframe>`;
    const page = await stage.visitHtml(`<meta name="fediverse:creator" content="@writer@press.localhost">
      ${frame('thread', '/@troll/202')}${frame('embed', '/@heckler/203/embed')}`);
    const thread = await (await page.$('#thread')).contentFrame();
    await thread.$$eval('a', (links) => links.map((link) => link.removeAttribute('href')));
    await pick(stage, page, '#thread', blockAuthor, 'found no fediverse author');
    await pick(stage, page, '#embed', blockAuthor, 'Blocked heckler@noisy.localhost');
    expect(await stage.demo.blocks()).toEqual(['heckler@noisy.localhost']);
  });

  test.each(DIALECTS)(
    'the toast asks before follows end, offers to follow again, and tells the page of nobody: %s',
    async (dialect) => {
      await stage.serve({ dialect });
      await stage.connect();
      await stage.connect('moderator-token');
      const before = await stage.demo.following();
      const page = await stage.visit('friendly.localhost/@grump');
      await pick(stage, page, '.account__header__content', blockDomain, 'You follow 2 accounts there, and 3');
      await inspectToast(page, 'question');
      await page.keyboard.press('Enter');
      await expect.poll(() => stage.stored('actions')).toMatchObject([{ state: 'cancelled' }]);

      await pick(stage, page, '.account__header__content', blockDomain, 'Block friendly.localhost?');
      await pressToast(page, 'confirm');
      await waitForToast(page, 'Blocked friendly.localhost');
      expect(await stage.demo.blocks()).toEqual(['friendly.localhost']);
      await pressToast(page, 'undo');
      await waitForToast(page, 'The block ended 2 follows of yours');
      expect(await toastText(page)).not.toContain('@');
      await inspectToast(page, 'follow-again');
      await pressToast(page, 'followAgain');
      // As documented, a domain block leaves the user's own follows, so there is nothing to redo.
      await waitForToast(page, dialect === 'current' ? 'Asked to follow 2 accounts' : '2 left as they were');
      expect([await stage.demo.blocks(), await stage.demo.following()]).toEqual([[], before]);
    },
  );

  test('one no answers the question on every connection', async () => {
    await stage.connect();
    await stage.connect('moderator-token');
    await stage.send('settings.save', { useAllConnections: true });
    const page = await stage.visitHtml('<p>bsky.brid.gy');
    await selectText(page, 'p');
    await pick(stage, page, 'p', blockDomain, 'On another of your accounts: Block bsky.brid.gy?');
    await pressToast(page, 'decline');
    await expect.poll(() => stage.stored('actions')).toMatchObject([{ state: 'cancelled' }, { state: 'cancelled' }]);
  });

  test('a waiting toast follows the click to its end, and its Undo outlives the worker', async () => {
    await stage.connect();
    await stage.demo.fault({ type: 'drop-before', path: '/api/*' });
    const page = await stage.visit('noisy.localhost/@troll');
    await pick(stage, page, '.account__header__content', blockDomain, 'Your server cannot be reached');
    await inspectToast(page, 'waiting');
    await stage.demo.control('DELETE', 'faults');
    await stage.send('queue.tryNow');
    await waitForToast(page, 'Blocked noisy.localhost');
    await stage.session.stopWorker();
    await pressToast(page, 'undo');
    await waitForToast(page, 'Unblocked noisy.localhost');
    expect(await stage.demo.blocks()).toEqual([]);
  });

  test('a second press of the keys leaves the first one’s Undo, which is one Tab away', async () => {
    await stage.connect();
    const page = await stage.visit('noisy.localhost/@troll');
    await stage.session.pressKeys(page, 'alt+shift+k');
    await waitForToast(page, `Blocked ${TROLL}`);
    const first = await page.$('palisade-toast');
    await stage.sleep();
    await stage.session.pressKeys(page, 'alt+shift+k');
    await until('the next toast', () => first.evaluate((one) => !one.isConnected));
    await expect.poll(() => stage.stored('actions')).toMatchObject([{ state: 'done' }, { state: 'skipped' }]);
    await waitForToast(page, `Blocked ${TROLL}`);
    await stage.session.pressKeys(page, 'Tab');
    await stage.session.pressKeys(page, 'Return');
    await waitForToast(page, `Unblocked ${TROLL}`);
    expect(await stage.demo.blocks()).toEqual([]);
  });

  test('a page with a very long address can be blocked, and spoils no backup', async () => {
    await stage.connect();
    const page = await stage.visit(`noisy.localhost/@troll#${'x'.repeat(20_000)}`);
    await pick(stage, page, '.account__header__content', blockDomain, 'Blocked noisy.localhost');
    const popup = await stage.session.openPopup(page);
    await click(popup, `Block ${TROLL}`);
    await waitForText(popup, `Blocked ${TROLL}`);
    const sourceUrl = stage.demo.at('noisy.localhost/@troll');
    expect(await stage.stored('notes')).toMatchObject([{ sourceUrl }, { sourceUrl }]);

    const manager = await stage.session.openManager('#/import');
    const { name, text } = await download(manager, 'Save a backup');
    await chooseFile(manager, 'Restore a backup', name, text);
    await click(manager, 'Restore', 'button');
    await waitForText(manager, 'restored.');
  });

  test('the suggested keys are assigned, and block the page’s author and domain', async () => {
    const commands = await stage.evaluate(() => chrome.commands.getAll());
    expect(commands.map(({ shortcut }) => shortcut).sort()).toEqual(['Alt+Shift+J', 'Alt+Shift+K', 'Alt+Shift+L']);
    await stage.connect();
    const page = await stage.visit('noisy.localhost/@troll');
    await stage.session.pressKeys(page, 'alt+shift+k');
    await waitForToast(page, `Blocked ${TROLL}`);
    await stage.session.pressKeys(page, 'alt+shift+j');
    await waitForToast(page, 'Blocked noisy.localhost');
    expect(await stage.demo.blocks()).toEqual(['noisy.localhost', TROLL]);
    await stage.session.pressKeys(page, 'alt+shift+l');
    await stage.session.browser.waitForTarget((target) => target.url().endsWith('/popup.html'));
  });
});
