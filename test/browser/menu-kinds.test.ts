import { describe, expect, test } from 'vitest';
import { postText, pressToast, selectText, toastText, waitForToast } from './support/in-page.ts';
import { hasDisplay, launchChromium, MENU_ITEMS, until, waitForText } from './support/index.ts';
import { inspectToast, pick } from './support/menu.ts';
import { useStage } from './support/stage.ts';

const SITE = 'tabloid.localhost';
const PAIR = [`://${SITE}/`, `.${SITE}/`];
const { limit, suspend, blockEmail, blockEmailDomain } = MENU_ITEMS;

async function keywordsOn({ demo }, action = 'hide') {
  const filters = (await demo.state()).filters.filter((filter) => filter.action === action);
  return filters.flatMap(({ keywords }) => keywords.map(({ keyword }) => keyword)).filter((word) => word.includes('/'));
}

describe.skipIf(!hasDisplay)('the other kinds, from the real context menu', () => {
  const stage = useStage(() => launchChromium({ headed: true }));

  test('a link to a site is blocked with its links, and undone as one', async () => {
    await stage.connect();
    const page = await stage.visit('home.localhost/home');
    await stage.session.contextMenu(page, `${postText(215)} a`, MENU_ITEMS.blockDomain);
    await waitForToast(page, `Blocked ${SITE} Hid links to ${SITE}`);
    await inspectToast(page, 'site');
    expect([await stage.demo.blocks(), await keywordsOn(stage)]).toEqual([[SITE], PAIR]);
    await pressToast(page, 'undo');
    await waitForToast(page, 'Stopped filtering links');
    expect([await stage.demo.blocks(), await keywordsOn(stage)]).toEqual([[], []]);
  });

  test('a reply’s author is muted, and the report has that reply', async () => {
    await stage.connect();
    const page = await stage.visit('noisy.localhost/@troll/202');
    await page.$eval(postText(203), (text) => text.prepend('Well. '));
    await stage.session.contextMenu(page, postText(203), MENU_ITEMS.muteAuthor);
    await until('an answer', async () => (await toastText(page)) || page.$('palisade-picker'));
    if (await page.$('palisade-picker')) await page.keyboard.press('Enter');
    await waitForToast(page, 'Muted heckler@noisy.localhost');
    await waitForToast(page, 'Muting notifications deletes');
    await inspectToast(page, 'muted');
    await pressToast(page, 'report');
    const form = await stage.session.waitForPage('options.html#/report?action=');
    await (await until('a ticked post', () => form.$('.saved-posts > div:has(:checked) button'))).click();
    await waitForText(form, 'I have seen bigger peas');
  });

  test('an admin limits, suspends, and blocks a mailto link or a selected address', async () => {
    await stage.extend({ serverDomainBlocks: [{ domain: 'slow.example', privateComment: 'Between us' }] });
    await stage.connect();
    expect(await stage.hasAdminMenu()).toBe(false);
    await stage.connect('admin-token');
    await expect.poll(stage.hasAdminMenu).toBe(true);
    const page = await stage.visitHtml(`<p><a href="https://slow.example/">A site</a>
      <p><a id="other" href="https://other.example/">Another</a>
      <p><a id="mail" href="mailto:Pest.One+x@mail.example?subject=Hi">Write</a><p id="text">pest@junk-mail.example`);
    await pick(stage, page, '#other', limit, 'Limited other.example');
    expect(await stage.demo.serverBlock('other.example')).toMatchObject({ severity: 'silence' });

    await pick(stage, page, 'a', suspend, 'already has a block');
    expect(await toastText(page)).not.toContain('Between us');
    await inspectToast(page, 'conflict');
    await pressToast(page, 'editExisting');
    await waitForToast(page, 'Suspend slow.example for your whole server?');
    await pressToast(page, 'confirm');
    await waitForToast(page, 'held for ten seconds');
    await inspectToast(page, 'held');
    await waitForToast(page, 'Suspended slow.example');
    expect(await stage.demo.serverBlock('slow.example')).toMatchObject({
      severity: 'suspend',
      privateComment: 'Between us',
    });

    const outcome = async (email) => (await stage.demo.control('POST', 'sign-up', { email })).outcome;
    await pick(stage, page, '#mail', blockEmail, 'Blocked email');
    expect(await outcome('pestone@mail.example')).toBe('refused');
    await selectText(page, '#text');
    await pick(stage, page, '#text', blockEmailDomain, 'Blocked sign-ups from junk-mail.example');
    expect(await outcome('anyone@junk-mail.example')).toBe('refused');
    expect(JSON.stringify(await stage.stored())).not.toMatch(/pest/i);
  });
});
