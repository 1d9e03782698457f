import { describe, expect, test } from 'vitest';
import { postText, pressToast, toastText, waitForToast } from './support/in-page.ts';
import {
  click,
  fill,
  find,
  hasDisplay,
  inspected,
  launchChromium,
  MENU_ITEMS,
  textOf,
  until,
  waitForNoText,
  waitForText,
} from './support/index.ts';
import { choose, dialogOf } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const TROLL = 'troll@noisy.localhost';
const FRIEND = 'friend@friendly.localhost';
const SITE = 'tabloid.localhost';
const PAIR = [`://${SITE}/`, `.${SITE}/`];
const OLD_SCOPES = ['read:accounts', 'read:blocks', 'read:follows', 'read:search', 'write:blocks', 'write:follows'];

async function keywordsOn({ demo }, action = 'hide') {
  const filters = (await demo.state()).filters.filter((filter) => filter.action === action);
  return filters.flatMap(({ keywords }) => keywords.map(({ keyword }) => keyword)).filter((word) => word.includes('/'));
}

async function inspectPopup(popup, name) {
  expect(await inspected(popup, `popup-${name}`)).toEqual([]);
  expect(await popup.evaluate(() => document.body.scrollHeight), name).toBeLessThanOrEqual(600);
  expect((await popup.$$('main .primary')).length, name).toBeLessThanOrEqual(1);
}

async function inspectScreen(page, name) {
  for (const [size, width] of [
    ['narrow', 390],
    ['wide', 1200],
  ]) {
    await page.setViewport({ width, height: 900 });
    expect(await inspected(page, `${name}-${size}`)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
}

describe('from the toolbar and the manager', () => {
  const stage = useStage(() => launchChromium());
  const mutes = async () => (await stage.demo.state()).mutes;
  const reports = async () => (await stage.demo.state()).reports;

  test('one click on a news site hides its links from the timeline, and one Undo brings them back', async () => {
    await stage.connect();
    const timeline = async () => textOf(await stage.visit('home.localhost/home'));
    expect(await timeline()).toMatch(/(?<!-)tabloid\.localhost\/outrage/);
    const popup = await stage.popupOn(`${SITE}/outrage`);
    await waitForText(popup, /No follows would end.*Also hides posts that link to it/);
    await inspectPopup(popup, 'site');
    await click(popup, `Block ${SITE}`);
    await waitForText(popup, `Blocked ${SITE} Hid links to ${SITE}. It misses`);
    await inspectPopup(popup, 'site-blocked');
    expect([await stage.demo.blocks(), await keywordsOn(stage)]).toEqual([[SITE], PAIR]);
    const after = await timeline();
    expect(after).not.toContain('/outrage');
    expect(after).toContain('not-tabloid.localhost');

    const history = await stage.session.openManager('#/history');
    await waitForText(history, `Hid links to ${SITE}`);
    expect(await history.$$('.batch')).toHaveLength(1);
    await click(history, 'Undo');
    await waitForText(history, `Unblocked ${SITE} Stopped filtering links to ${SITE}`);
    expect([await stage.demo.blocks(), await keywordsOn(stage)]).toEqual([[], []]);
    expect(await timeline()).toContain('/outrage');
  });

  test('a site whose domain was blocked earlier still gets its links hidden, and Undo leaves the domain', async () => {
    await stage.extend({ domainBlocks: [{ by: 'member', domain: SITE }] });
    await stage.connect();
    const popup = await stage.popupOn(`${SITE}/outrage`);
    await waitForText(popup, 'Links not hidden');
    await click(popup, `Block ${SITE}`);
    await waitForText(popup, `Hid links to ${SITE}`);
    await click(popup, 'Undo');
    await find(popup, `Block ${SITE}`);
    expect([await stage.demo.blocks(), await keywordsOn(stage)]).toEqual([[SITE], []]);
  });

  test('a filter that another app has narrowed is made whole by the same button', async () => {
    await stage.extend({
      domainBlocks: [{ by: 'member', domain: SITE }],
      filters: [
        { owner: 'member', title: 'Links hidden by Palisade', action: 'hide', keywords: [{ keyword: PAIR[0] }] },
      ],
    });
    await stage.connect();
    await click(await stage.popupOn(`${SITE}/outrage`), `Block ${SITE}`);
    await expect.poll(() => keywordsOn(stage)).toEqual(PAIR);
  });

  test('a post’s popup leads to its pile-on', async () => {
    await stage.connect();
    await click(await stage.popupOn('noisy.localhost/@troll/202'), 'Review a pile-on…');
    const page = await stage.session.waitForPage('options.html#/pile-on');
    await waitForText(page, new RegExp(`people took part Post by ${TROLL}`));
  });

  test('a fediverse server’s block touches no filter', async () => {
    await stage.connect();
    const popup = await stage.popupOn('noisy.localhost/@troll');
    await click(popup, 'Block noisy.localhost');
    await waitForText(popup, 'Blocked noisy.localhost');
    expect((await stage.demo.state()).filters).toEqual([]);
  });

  test('Links adds, edits and removes, and sets what a click does', async () => {
    await stage.connect();
    const page = await stage.session.openManager('#/links');
    await choose(page, 'When I block a site, posts that link to it are', 'Behind a warning');
    await expect.poll(async () => (await stage.stored('settings'))[0].warnsOfLinks).toBe(true);
    // The screen hears of it a moment later.
    await expect.poll(() => page.$eval('.inline-field select', ({ value }) => value)).toBe('true');
    await click(page, 'Add sites');
    await fill(page, 'Sites or links', `https://www.${SITE}/outrage`);
    await find(page, `Warn of links to ${SITE}`);
    await inspectScreen(page, 'links-add');
    await click(page, `Warn of links to ${SITE}`);
    await waitForText(page, `Put a warning on links to ${SITE}`);
    expect(await keywordsOn(stage, 'warn')).toEqual(PAIR);
    await inspectScreen(page, 'links');
    await click(page, SITE);
    await choose(await dialogOf(page), 'Posts with such a link', 'Hidden');
    await click(page, 'Save');
    await expect.poll(() => Promise.all([keywordsOn(stage), keywordsOn(stage, 'warn')])).toEqual([PAIR, []]);
    await click(page, `Stop filtering links to ${SITE}`);
    await expect.poll(() => keywordsOn(stage)).toEqual([]);
    await stage.send('settings.save', { warnsOfLinks: false });
  });

  test('Mute is beside Block, says what it deletes, and is kept by the server', async () => {
    await stage.connect('admin-token');
    const popup = await stage.popupOn('noisy.localhost/@troll/202');
    await waitForText(popup, 'Everyone on this page');
    await inspectPopup(popup, 'post');
    await click(popup, 'Mute…');
    await waitForText(popup, 'Muting notifications deletes those you have');
    await choose(popup, 'How long', 'A day');
    await inspectPopup(popup, 'mute');
    await click(popup, `Mute ${TROLL}`);
    await waitForText(popup, `Muted ${TROLL}`);
    await inspectPopup(popup, 'muted');
    const [{ notifications, expiresAt }] = await mutes();
    expect([notifications, Math.round((Date.parse(expiresAt) - Date.now()) / 3_600_000)]).toEqual([true, 24]);

    const again = await stage.popupOn('noisy.localhost/@troll');
    await click(again, 'Muted…');
    await find(again, `Unmute ${TROLL}`);
    await inspectPopup(again, 'mute-change');

    const page = await stage.session.openManager('#/mutes');
    await find(page, `Unmute ${TROLL}`);
    await click(page, 'Add mutes');
    await inspectScreen(page, 'mutes');
    await click(page, TROLL);
    await click(await dialogOf(page), 'Mute their notifications too');
    await inspectScreen(page, 'mutes-edit');
    await click(page, 'Save');
    await waitForText(page, 'Changed the mute');
    expect(await mutes()).toMatchObject([{ notifications: false, expiresAt: expect.any(String) }]);
    await click(page, `Unmute ${TROLL}`);
    await expect.poll(mutes).toEqual([]);
  });

  test('a block that would end a follow offers a mute instead', async () => {
    await stage.connect();
    const before = await stage.demo.following();
    const popup = await stage.popupOn('friendly.localhost/@friend');
    await click(popup, 'Block friendly.localhost');
    await find(popup, `Only mute ${FRIEND}`);
    await inspectPopup(popup, 'domain-or-mute');
    await click(popup, 'Leave as it is');
    await waitForNoText(popup, 'A mute ends no follow');
    await click(popup, `Block ${FRIEND}`);
    await waitForText(popup, 'A mute ends no follow');
    await inspectPopup(popup, 'block-or-mute');
    await click(popup, 'Mute instead');
    await waitForText(popup, `Muted ${FRIEND}`);
    expect([await mutes(), await stage.demo.following()]).toMatchObject([[{ target: FRIEND }], before]);
    await click(popup, 'Undo');
    await expect.poll(mutes).toEqual([]);
  });

  test('a mute and its question fit under Someone else and Everyone on this page too', async () => {
    await stage.connect();
    const popup = await stage.popupOn('noisy.localhost/@troll/202');
    await click(popup, 'Someone else');
    await fill(popup, 'Block someone else', FRIEND);
    const typed = await popup.waitForSelector('.typed');
    await click(typed, 'Mute…');
    await find(typed, `Mute ${FRIEND}`);
    await inspectPopup(popup, 'typed-mute');
    await click(typed, 'Back to Block');
    await click(typed, `Block ${FRIEND}`);
    await find(typed, 'Mute instead');
    await inspectPopup(popup, 'typed-question');
    await click(typed, 'Leave as it is');
    await find(popup, `Block ${TROLL}`);

    await click(popup, 'Everyone on this page (7)');
    await click(popup, 'Select all');
    await click(popup, 'Block 6 accounts');
    await waitForText(popup, `Block ${FRIEND}?`);
    await expect.poll(async () => (await stage.demo.blocks()).length).toBe(5);
    await inspectPopup(popup, 'people-or-mute');
    await click(popup, 'Mute instead');
    await waitForText(popup, new RegExp(`Blocked 5 of 6 accounts.*Muted ${FRIEND}`));
    expect(await mutes()).toMatchObject([{ target: FRIEND }]);
  });

  async function reportAfterBlock() {
    const popup = await stage.popupOn('noisy.localhost/@troll/202');
    await click(popup, `Block ${TROLL}`);
    await find(popup, 'Report…');
    await inspectPopup(popup, 'blocked-report');
    await click(popup, 'Report…');
    return stage.session.waitForPage('options.html#/report');
  }

  test('a report has the post and the rules, always asks, and is not forwarded unless chosen', async () => {
    await stage.connect();
    const [rule] = (await stage.demo.state()).rules;
    const page = await reportAfterBlock();
    await waitForText(page, 'You call those tomatoes?');
    await choose(page, 'What is wrong', 'It breaks a rule of my server');
    await click(page, 'Review and send…');
    await waitForText(page, 'Tick at least one rule.');
    await click(page, rule.text);
    await fill(page, 'Comment (optional)', '<b>Every</b> day');
    await inspectScreen(page, 'report');
    await click(page, 'Review and send…');
    await waitForText(page, 'cannot be changed or withdrawn');
    await inspectScreen(page, 'report-asks');
    expect(await reports()).toEqual([]);
    await click(page, 'Send report');
    await waitForText(page, `Your report on ${TROLL} was sent`);
    await inspectScreen(page, 'report-sent');
    expect(await reports()).toMatchObject([
      {
        target: TROLL,
        category: 'violation',
        rules: [rule.id],
        posts: ['202'],
        comment: '<b>Every</b> day',
        forward: false,
      },
    ]);
  });

  test('a report that may have arrived says so, also after a reload, and is not sent again', async () => {
    await stage.connect();
    const page = await reportAfterBlock();
    await fill(page, 'Link to the post (optional)', stage.demo.at('noisy.localhost/@heckler/203'));
    await click(page, 'Find the post');
    await waitForText(page, 'That post is by heckler@noisy.localhost');
    await click(page, 'Also send a copy to noisy.localhost');
    await stage.demo.fault({ type: 'html', method: 'POST', path: '/api/v1/reports', count: 1 });
    await click(page, 'Review and send…');
    await click(page, 'Send report');
    await waitForText(page, 'may have arrived');
    await inspectScreen(page, 'report-unsure');
    const other = await stage.session.openManager(new URL(page.url()).hash);
    await waitForText(other, 'may have arrived');
    expect((await stage.demo.requests()).filter(({ path }) => path.endsWith('/reports'))).toHaveLength(1);
    await page.bringToFront();
    await click(page, 'Send it again…');
    await click(page, 'Review and send…');
    await click(page, 'Send report');
    await waitForText(page, 'was sent');
    expect(await reports()).toMatchObject([{ posts: [], forward: true }]);
  });

  test('a token from before goes on blocking, and is offered a new sign-in for the rest', async () => {
    await stage.extend({ tokens: [{ token: 'old-token', user: 'member', scopes: OLD_SCOPES }] });
    await stage.connect('old-token');
    const site = await stage.popupOn(`${SITE}/outrage`);
    await waitForText(site, 'Hiding links to the site needs a new sign-in');
    await inspectPopup(site, 'site-old-token');
    await click(site, `Block ${SITE}`);
    await waitForText(site, `Blocked ${SITE}`);
    expect(await textOf(site)).not.toContain('Hid links');
    await click(site, 'Sign in again');
    const links = await stage.session.waitForPage('options.html#/links');
    await waitForText(links, 'read:filters, write:filters');
    await inspectScreen(links, 'links-old-token');

    const popup = await stage.popupOn('noisy.localhost/@troll');
    await click(popup, 'Mute…');
    await find(popup, 'Sign in again');
    await click(popup, 'Back to Block');
    const page = await reportAfterBlock();
    await waitForText(page, 'write:reports');
    await stage.connect();
    await waitForNoText(page, 'write:reports');
    await find(page, 'Review and send…');
  });
});

describe.skipIf(!hasDisplay)('from the real context menu', () => {
  const stage = useStage(() => launchChromium({ headed: true }));

  test('a link to a site is blocked with its links, and undone as one', async () => {
    await stage.connect();
    const page = await stage.visit('home.localhost/home');
    await stage.session.contextMenu(page, `${postText(215)} a`, MENU_ITEMS.blockDomain);
    await waitForToast(page, `Blocked ${SITE} Hid links to ${SITE}`);
    expect(await inspected(page, 'toast-site', 'palisade-toast')).toEqual([]);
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
    expect(await inspected(page, 'toast-muted', 'palisade-toast')).toEqual([]);
    await pressToast(page, 'report');
    await waitForText(await stage.session.waitForPage('options.html#/report'), 'I have seen bigger peas');
  });
});
