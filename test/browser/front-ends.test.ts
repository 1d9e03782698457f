import { describe, expect, test } from 'vitest';
import * as shapes from '../unit/page/layouts.ts';
import { lemmy, listing } from '../unit/page/other-apps.ts';
import {
  choose,
  collisions,
  foldLines,
  offeredHandles,
  pickerChoices,
  pressToast,
  waitForToast,
} from './support/in-page.ts';
import {
  click,
  find,
  hasDisplay,
  inspected,
  launchChromium,
  MENU_ITEMS,
  textOf,
  waitForText,
} from './support/index.ts';
import {
  blogPage,
  CRITIC,
  ELK_VIEWER,
  HECKLER,
  mastodonPage,
  OTHER_APPS,
  SCROLLED_TIMELINE,
  SHEET,
  THREADS,
  TROLL,
  words,
} from './support/layouts.ts';
import { useStage } from './support/stage.ts';

const { mastodon, phanpy, elk } = THREADS;
const { blockAuthor, blockDomain } = MENU_ITEMS;
const UNDECLARED = `<div class="cover"><p>${words('unknown')}</p></div>`;
const talk = (...accts) => [mastodonPage(shapes.conversation(accts, words('talk'))), 'noisy.localhost/conversations'];
const foldOf = (handle) => `Post by ${handle}, whom you blocked.`;

describe('the popup and always-on buttons', () => {
  const stage = useStage(() => launchChromium());
  const popupOn = async (layout) => stage.session.openPopup(await stage.visitHtml(...layout));

  async function withAlwaysOn(layout) {
    await stage.connect();
    const pattern = `http://${layout[1].split('/')[0]}/*`;
    await stage.session.grantHost(pattern);
    await stage.send('alwaysOn.set', { pattern, on: true });
    return stage.visitHtml(...layout);
  }

  test.each([
    [
      'a thread with a closed drawer',
      mastodon('<div aria-modal="true" style="position: fixed; top: 0; left: 100%">Menu</div>'),
      TROLL,
    ],
    [
      'a thread in a fixed frame',
      [mastodonPage(`<div class="cover">${shapes.opened(CRITIC)}</div>`), 'noisy.localhost/@troll/1'],
      CRITIC,
    ],
    [
      'a blog with a bar at its edge',
      [blogPage('<div role="dialog" style="position: fixed; bottom: 0">Cookies</div>')],
      'writer@press.localhost',
    ],
  ])('the popup leads with the person shown: %s', async (_name, layout, handle) => {
    await stage.connect();
    const popup = await popupOn(layout);
    await expect
      .poll(() => popup.$$eval('.primary', (all) => all.map((one) => one.textContent)))
      .toEqual([`Block ${handle}`]);
    await click(popup, `Block ${handle}`);
    await expect.poll(stage.demo.blocks).toEqual([handle]);
  });

  test.each([
    ['undeclared', mastodon(UNDECLARED), HECKLER],
    ['blog', [blogPage(UNDECLARED)], 'writer@press.localhost'],
  ])('under a dialog the popup names nobody, and lets the user choose: %s', async (name, layout, handle) => {
    await stage.connect();
    const popup = await popupOn(layout);
    await waitForText(popup, 'A dialog covers the page');
    expect(await textOf(popup)).not.toMatch(/Block (\S+@|noisy)/);
    await click(popup, handle, 'checkbox');
    expect(await inspected(popup, `popup-covered-${name}`)).toEqual([]);
    await click(popup, 'Block 1 account');
    await expect.poll(stage.demo.blocks).toEqual([handle]);
  });

  test('the popup’s people include those behind Mastodon’s placeholders', async () => {
    await stage.connect();
    const popup = await popupOn([SCROLLED_TIMELINE, 'noisy.localhost/public']);
    await click(popup, 'Everyone on this page (3)');
    await waitForText(popup, `${HECKLER} ${TROLL} ${CRITIC}`);
  });

  test('a block from the popup folds that person alone, without always-on, until it is undone', async () => {
    await stage.extend({ accountBlocks: [{ by: 'member', target: CRITIC }] });
    await stage.connect();
    const page = await stage.visitHtml(...mastodon());
    const popup = await stage.session.openPopup(page);
    await click(popup, `Block ${TROLL}`);
    await expect.poll(() => foldLines(page)).toEqual([foldOf(TROLL)]);
    expect(await offeredHandles(page)).toEqual([]);
    await click(popup, 'Undo');
    await expect.poll(() => foldLines(page)).toEqual([]);
    await click(popup, 'Block noisy.localhost');
    await expect.poll(() => foldLines(page)).toEqual(Array(2).fill('Post from noisy.localhost, which you blocked.'));
    expect(await stage.evaluate(async () => (await chrome.permissions.getAll()).origins)).toEqual([]);
  });

  test('nothing folds before the server has made the block', async () => {
    await stage.connect();
    await stage.demo.fault({ type: 'drop-before', path: '/api/*' });
    const page = await stage.visitHtml(...mastodon());
    const popup = await stage.session.openPopup(page);
    await click(popup, `Block ${TROLL}`);
    await waitForText(popup, 'Your server cannot be reached');
    expect(await foldLines(page)).toEqual([]);
    await stage.session.stopWorker();
    await stage.demo.control('DELETE', 'faults');
    await stage.send('queue.tryNow');
    await expect.poll(() => foldLines(page)).toEqual([foldOf(TROLL)]);
  });

  test.each([
    ['mastodon', mastodon(), [TROLL, CRITIC, HECKLER]],
    ['phanpy', phanpy(), [TROLL, HECKLER, CRITIC]],
    ['elk', elk(), [TROLL, HECKLER]],
  ])(
    'buttons cover nothing, take the page’s colour, spare the user and block their post’s author: %s',
    async (name, layout, handles) => {
      const page = await withAlwaysOn(layout);
      for (const width of [1200, 360]) {
        await page.setViewport({ width, height: 900 });
        await expect.poll(() => offeredHandles(page)).toEqual(handles);
        await expect.poll(() => collisions(page)).toEqual([]);
        expect(await inspected(page, `buttons-${name}-${width}`, 'palisade-block')).toEqual([]);
      }
      const button = await find(page, `Block ${HECKLER}`);
      expect(await button.evaluate((one) => getComputedStyle(one).color)).toBe('rgb(232, 232, 240)');
      await button.click();
      await waitForToast(page, `Blocked ${HECKLER}`);
      expect(await stage.demo.blocks()).toEqual([HECKLER]);
      await expect.poll(() => page.$eval('#reply', (text) => text.checkVisibility())).toBe(false);
      await click(page, 'Show');
      expect(await page.$eval('#reply', (text) => text.getBoundingClientRect().right <= innerWidth)).toBe(true);
    },
  );

  test('buttons and folds leave Lemmy’s grid, Misskey’s footer and Pleroma’s column whole', async () => {
    await stage.extend({ accountBlocks: [{ by: 'member', target: HECKLER }] });
    const boxesOf = (page, selector) =>
      page.$$eval(selector, (all) => all.map((one) => one.getBoundingClientRect().toJSON()));
    async function settled(page) {
      await expect.poll(() => offeredHandles(page)).toEqual([TROLL, CRITIC]);
      await expect.poll(() => foldLines(page)).toEqual([foldOf(HECKLER)]);
      expect(await collisions(page)).toEqual([]);
      return page;
    }

    const grid = await settled(await withAlwaysOn([OTHER_APPS.lemmy, 'noisy.localhost/']));
    const parts = await boxesOf(grid, '.post-listing, #after');
    expect(parts.slice(1).map(({ top }) => top)).toEqual(parts.slice(0, -1).map(({ bottom }) => bottom));

    const notes = await settled(await stage.visitHtml(OTHER_APPS.misskey, 'noisy.localhost/'));
    expect((await boxesOf(notes, 'footer')).map(({ height }) => height < 2 * 24)).toEqual([true, true]);
    expect(await notes.$eval('.sub img', (avatar) => avatar.checkVisibility())).toBe(false);

    const column = await settled(await stage.visitHtml(OTHER_APPS.pleroma, 'noisy.localhost/main/all'));
    const [{ right }] = await boxesOf(column, '.Status');
    const buttons = await boxesOf(column, ':is(palisade-block, palisade-fold) >>> button');
    expect(buttons.map((button) => right - button.right)).toEqual([12, 12, 12]);
  });

  test('the overlap check sees a control that the page puts over a button', async () => {
    const page = await withAlwaysOn(elk());
    await find(page, `Block ${TROLL}`);
    await page.addStyleTag({ content: '.corner { inset: 0 !important; width: 100% }' });
    expect(await collisions(page)).toEqual([expect.stringContaining('corner')]);
  });

  test('a conversation’s button asks which participant', async () => {
    const page = await withAlwaysOn(talk(TROLL, CRITIC));
    await click(page, 'Block someone in this conversation');
    expect(await pickerChoices(page)).toEqual([TROLL, CRITIC]);
    expect(await inspected(page, 'picker-participants', 'palisade-picker')).toEqual([]);
    await choose(page, CRITIC);
    await expect.poll(() => foldLines(page)).toEqual([`Conversation with ${CRITIC}, whom you blocked.`]);
    expect(await stage.demo.blocks()).toEqual([CRITIC]);
  });
});

describe.skipIf(!hasDisplay)('the real context menu and keyboard', () => {
  const stage = useStage(() => launchChromium({ headed: true }));
  const featured = mastodonPage(shapes.profileHeader(TROLL, words('own')) + shapes.accountRow(CRITIC, words('bio')));

  test.each([
    ['Mastodon’s viewer', mastodon(shapes.viewer('a')), '#here', HECKLER],
    ['a featured account', [featured, 'noisy.localhost/@troll/featured'], '#bio', CRITIC],
    ['the profile above it', [featured, 'noisy.localhost/@troll/featured'], '#own', TROLL],
    ['a private mention', talk(CRITIC), '#talk', CRITIC],
    ['Phanpy’s sheet', SHEET, '#bio', CRITIC],
    ['Phanpy’s viewer', phanpy({ viewer: shapes.phanpyViewer(2) }), '#here', HECKLER],
    ['a time in Phanpy', phanpy(), '#time', CRITIC],
    ['an article', [blogPage('')], '#essay', 'writer@press.localhost'],
  ])('it blocks the person clicked: %s', async (_name, layout, on, handle) => {
    await stage.connect();
    const page = await stage.visitHtml(...layout);
    await stage.session.contextMenu(page, on, blockAuthor);
    await waitForToast(page, `Blocked ${handle}`);
    expect(await stage.demo.blocks()).toEqual([handle]);
  });

  test('it folds the person’s posts, and Undo unfolds them', async () => {
    await stage.connect();
    const page = await stage.visitHtml(...elk());
    await stage.session.contextMenu(page, '#reply', blockAuthor);
    await expect.poll(() => foldLines(page)).toEqual([foldOf(HECKLER)]);
    await waitForToast(page, `Blocked ${HECKLER}`);
    await pressToast(page, 'undo');
    await expect.poll(() => foldLines(page)).toEqual([]);
  });

  test.each([
    ['Elk’s viewer', ELK_VIEWER, '#viewer', blockAuthor, HECKLER],
    ['a conversation of several', talk(TROLL, CRITIC), '#talk', blockAuthor, CRITIC],
    ['unknown markup in a thread', mastodon(`<p>${words('unknown')}</p>`), '#unknown', blockDomain, 'split.localhost'],
    [
      'an unknown comment on a blog',
      [blogPage(`<div><p>${words('unknown')}</p></div>`)],
      '#unknown',
      blockAuthor,
      'writer@press.localhost',
    ],
  ])('it asks, and blocks only what is chosen: %s', async (_name, layout, on, item, target) => {
    await stage.connect();
    const page = await stage.visitHtml(...layout);
    await stage.session.contextMenu(page, on, item);
    expect(await pickerChoices(page)).toContain(target);
    expect(await stage.stored('actions')).toEqual([]);
    await choose(page, target);
    await expect.poll(stage.demo.blocks).toEqual([target]);
  });

  test('on a mention it asks which, and on a guessed domain whether, also from sleep', async () => {
    await stage.connect();
    const links = `<a id="mention" href="/u/${CRITIC}">@critic</a> <a id="unknown" href="/post/9">a post</a>`;
    const page = await stage.visitHtml(lemmy(listing(HECKLER, 1, { words: links })), 'forum.localhost/');
    await stage.session.contextMenu(page, '#unknown', blockDomain);
    expect(await pickerChoices(page)).toEqual(['noisy.localhost', 'forum.localhost']);
    await choose(page, 'forum.localhost');
    await waitForToast(page, 'could not confirm that the author’s account is on forum.localhost');
    expect(await inspected(page, 'toast-guess', 'palisade-toast')).toEqual([]);
    await pressToast(page, 'decline');

    await stage.session.contextMenu(page, '#mention', blockAuthor);
    expect(await pickerChoices(page)).toEqual([HECKLER, CRITIC]);
    expect(await inspected(page, 'picker-mention', 'palisade-picker')).toEqual([]);
    await stage.sleep();
    await choose(page, HECKLER);
    await expect.poll(stage.demo.blocks).toEqual([HECKLER]);
  });

  test('a shortcut takes a sheet’s account, and asks under any other dialog', async () => {
    await stage.connect();
    const sheet = await stage.visitHtml(...SHEET);
    await stage.session.pressKeys(sheet, 'alt+shift+k');
    await waitForToast(sheet, `Blocked ${CRITIC}`);
    for (const keys of ['alt+shift+k', 'alt+shift+j']) {
      const covered = await stage.visitHtml(...mastodon(UNDECLARED));
      await stage.session.pressKeys(covered, keys);
      await waitForText(covered, 'Which post did you mean?');
    }
    expect(await stage.demo.blocks()).toEqual([CRITIC]);
  });
});
