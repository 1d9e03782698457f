import { describe, expect, test } from 'vitest';
import { DIALOG } from '../../unit/page/layouts.ts';
import { popupSeenFrom } from '../support/firefox-popup.ts';
import {
  choose,
  foldedPosts,
  foldLines,
  offeredHandles,
  postText,
  pressToast,
  selectText,
  waitForToast,
} from '../support/in-page.ts';
import { click, fill, hasDisplay, launchFirefox, MENU_ITEMS, waitForText } from '../support/index.ts';
import { SCROLLED_TIMELINE, THREADS } from '../support/layouts.ts';
import { useStage } from '../support/stage.ts';

const TROLL = 'troll@noisy.localhost';
const HECKLER = 'heckler@noisy.localhost';

describe.skipIf(!hasDisplay)('Firefox', () => {
  const stage = useStage(() => launchFirefox({ headed: true }));

  async function pick(page, on, item, words) {
    await stage.session.contextMenu(page, on, item);
    await waitForToast(page, words);
  }

  async function clickInPopup(page, ...controls) {
    await stage.session.pressKeys(page, 'alt+shift+l');
    for (const control of controls) await popupSeenFrom(stage, stage.session).click(control);
  }

  const closePopup = () => popupSeenFrom(stage, stage.session).close();

  test('signs in through the consent page, blocks from the real popup, and revokes on sign-out', async () => {
    const manager = await stage.session.openManager('#/connections');
    await fill(manager, 'Server', stage.demo.url);
    await click(manager, 'Sign in', 'button');
    const consent = await stage.session.waitForPage('/oauth/authorize');
    await (await consent.waitForSelector('[value=authorize]')).evaluate(
      (button) => void setTimeout(() => button.click()),
    );
    await waitForText(manager, 'member@home.localhost');

    const page = await stage.visit('noisy.localhost/@troll');
    for (const target of [TROLL, 'noisy.localhost']) {
      await clickInPopup(page, `Block ${target}`);
      await expect.poll(stage.demo.blocks).toContain(target);
      await closePopup();
    }
    await expect.poll(() => stage.stored('blocks')).toMatchObject([{ target: TROLL }, { target: 'noisy.localhost' }]);

    await manager.bringToFront();
    await click(manager, 'Sign out');
    await click(await manager.waitForSelector('dialog[open]'), 'Sign out');
    const issued = async () => (await stage.demo.state()).tokens.filter((token) => token.issued);
    await expect.poll(issued).toMatchObject([{ state: 'revoked' }]);
  });

  test('the popup blocks a site with its links, and mutes an author', async () => {
    await stage.connect();
    await clickInPopup(await stage.visit('tabloid.localhost/outrage'), 'Block tabloid.localhost');
    await expect.poll(popupSeenFrom(stage, stage.session).text).toContain('Hid links to tabloid.localhost');
    await closePopup();
    await clickInPopup(await stage.visit('noisy.localhost/@troll'), 'Mute…', `Mute ${TROLL}`);
    await expect.poll(stage.demo.state).toMatchObject({
      domainBlocks: [{ domain: 'tabloid.localhost' }],
      filters: [{ action: 'hide' }],
      mutes: [{ target: TROLL }],
    });
    await closePopup();
  });

  test('the context menu knows the clicked post even where no caret goes, and the toast asks and undoes', async () => {
    await stage.connect();
    const page = await stage.visit('noisy.localhost/@troll');
    await page.$$eval('.status__content', (all) => all.map((text) => text.style.setProperty('user-select', 'none')));
    await pick(page, postText(210), MENU_ITEMS.blockAuthor, `Blocked ${HECKLER}`);
    expect(await stage.demo.blocks()).toEqual([HECKLER]);
    expect(await page.$eval('palisade-toast >>> .layer', (layer) => getComputedStyle(layer).position)).toBe('fixed');
    await expect.poll(() => foldedPosts(page)).toEqual(['210']);
    await pressToast(page, 'undo');
    await waitForToast(page, `Unblocked ${HECKLER}`);
    await expect.poll(() => foldedPosts(page)).toEqual([]);

    await pick(page, `.status__quote ${postText(209)}`, MENU_ITEMS.blockDomain, 'You follow 2 accounts there');
    expect(await stage.demo.blocks()).toEqual([]);
    await pressToast(page, 'confirm');
    await waitForToast(page, 'Blocked friendly.localhost');
    expect(await stage.demo.blocks()).toEqual(['friendly.localhost']);
  });

  test('an admin blocks a mailto link and a selected address', async () => {
    await stage.connect('admin-token');
    const page = await stage.visitHtml('<p><a href="mailto:pest@mail.example">Write</a><p id="text">pest@junk.example');
    await pick(page, 'a', MENU_ITEMS.blockEmail, 'Blocked email');
    await selectText(page, '#text');
    await pick(page, '#text', MENU_ITEMS.blockEmailDomain, 'Blocked sign-ups from junk.example');
    for (const email of ['pest@mail.example', 'anyone@junk.example'])
      expect(await stage.demo.control('POST', 'sign-up', { email })).toMatchObject({ outcome: 'refused' });
  });

  test('the keys block the page’s author and domain', async () => {
    await stage.connect();
    const page = await stage.visit('noisy.localhost/@troll');
    await stage.session.pressKeys(page, 'alt+shift+k');
    await waitForToast(page, `Blocked ${TROLL}`);
    await stage.session.pressKeys(page, 'alt+shift+j');
    await waitForToast(page, 'Blocked noisy.localhost');
    expect(await stage.demo.blocks()).toEqual(['noisy.localhost', TROLL]);
  });

  test('a click in a dialog asks, and the choice folds without always-on', async () => {
    await stage.connect();
    const page = await stage.visitHtml(...THREADS.mastodon(DIALOG));
    await stage.session.contextMenu(page, '#viewer', MENU_ITEMS.blockAuthor);
    await choose(page, HECKLER);
    await expect.poll(() => foldLines(page)).toEqual([`Post by ${HECKLER}, whom you blocked.`]);
    expect(await stage.demo.blocks()).toEqual([HECKLER]);
  });

  test('the popup blocks those behind Mastodon’s placeholders, and folds the page', async () => {
    await stage.connect();
    const page = await stage.visitHtml(SCROLLED_TIMELINE, 'noisy.localhost/public');
    await clickInPopup(page, 'Everyone on this page (3)', 'Select all', 'Block 3 accounts');
    await expect.poll(stage.demo.blocks).toEqual(['critic@split.localhost', HECKLER, TROLL]);
    await expect.poll(() => foldLines(page)).toHaveLength(1);
    await closePopup();
  });

  test('always-on is switched from the popup, blocks and folds, and cleans up', async () => {
    await stage.connect();
    const page = await stage.visit('noisy.localhost/@troll/202');
    await clickInPopup(page, 'More options', 'Always on for this site');
    await expect.poll(() => offeredHandles(page)).toContain(HECKLER);
    await closePopup();
    await page.click(`palisade-block >>> [aria-label="Block ${HECKLER}"]`);
    await expect.poll(() => foldedPosts(page)).toEqual(['203']);
    expect(await stage.demo.blocks()).toEqual([HECKLER]);
    await page.reload();
    await expect.poll(() => foldedPosts(page)).toEqual(['203']);
    expect(await page.$eval(postText(203), (text) => text.checkVisibility())).toBe(false);

    await clickInPopup(page, 'More options', 'Always on for this site');
    await expect.poll(() => page.$$eval('[data-palisade]', (posts) => posts.length)).toBe(0);
    await expect.poll(() => stage.evaluate(async () => (await chrome.permissions.getAll()).origins)).toEqual([]);
    await closePopup();
  });

  test('the manager lists, adds and undoes', async () => {
    await stage.extend({ domainBlocks: [{ by: 'member', domain: 'old.example' }] });
    await stage.connect();
    const manager = await stage.session.openManager('#/domains');
    await waitForText(manager, 'old.example');
    await click(manager, 'Add blocks', 'button');
    await fill(manager, 'Domains or links', 'new.example');
    await click(manager, 'Block new.example', 'button');
    await waitForText(manager, 'Blocked new.example');
    expect(await stage.demo.blocks()).toEqual(['new.example', 'old.example']);
    await click(manager, 'Undo', 'button');
    await expect.poll(stage.demo.blocks).toEqual(['old.example']);
  });

  test('the manager fetches the suffix list when a name needs it', async () => {
    await stage.connect('admin-token');
    const manager = await stage.session.openManager('#/server-domains');
    await click(manager, 'Add blocks', 'button');
    await fill(manager, 'Domains or links', 'co.uk');
    await waitForText(manager, 'co.uk is a public suffix');
    await manager.evaluate(() => location.assign('#/import'));
    await fill(manager, 'Domains and handles that an import leaves unticked', 'pal.example');
    await click(manager, 'Save', 'button');
    await waitForText(manager, 'Saved 1 name.');
  });
});
