import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { postText, pressToast, toastText, waitForToast } from './support/in-page.ts';
import {
  click,
  clickToClose,
  hasDisplay,
  inspected,
  launchChromium,
  MENU_ITEMS,
  textOf,
  until,
  waitForText,
} from './support/index.ts';
import { download } from './support/lists.ts';
import { inspectToast, pick } from './support/menu.ts';
import { useStage } from './support/stage.ts';

const TROLL = 'troll@noisy.localhost';
const HECKLER = 'heckler@noisy.localhost';

async function showAllText(page) {
  await waitForText(page, 'Show text');
  for (const button of await page.$$('.folded-text > button')) await button.click();
}

describe.skipIf(!hasDisplay)('evidence', () => {
  const stage = useStage(() => launchChromium({ headed: true }));
  const savesEnded = () =>
    until('the saves to end', async () => {
      const saves = await stage.stored('evidenceSaves');
      return saves.length > 0 && saves.every(({ rest }) => !rest);
    });

  test('a private threat is blocked from sleep, deleted by its author, and still shown, exported and reported', async () => {
    await stage.connect();
    const page = await stage.visit('home.localhost/notifications');
    await stage.sleep();
    await pick(stage, page, '.status[data-id="231"] .status__display-name', MENU_ITEMS.blockAuthor, `Blocked ${TROLL}`);
    await waitForToast(page, 'Kept as evidence: their posts, their notifications.');
    // The page is told nothing by which to tell one of its author's targets from another.
    expect(await toastText(page)).not.toMatch(/\d|stamps/);
    await inspectToast(page, 'evidence');
    expect((await stage.demo.rows('notifications')).filter(({ from }) => from === TROLL)).toEqual([]);
    await savesEnded();
    await stage.demo.control('DELETE', 'posts/231');

    await pressToast(page, 'evidence');
    const manager = await stage.session.waitForPage('options.html#/evidence?');
    await waitForText(manager, '1 post, 1 private mention, 1 other notification');
    expect(await textOf(manager)).not.toContain('stamps');
    await stage.demo.control('DELETE', 'log');
    await showAllText(manager);
    await waitForText(manager, /Take up stamps.*Three red dots beside a ruler/);
    expect(await stage.demo.log()).toEqual([]);

    const { path } = await download(manager, 'Export as HTML');
    const file = await stage.session.openPage('about:blank');
    const requests = [];
    file.on('request', (request) => requests.push(request.url()));
    await file.goto(pathToFileURL(path).href);
    await waitForText(file, /a copy, and no proof.*Take up stamps/);
    expect(requests).toEqual([file.url()]);
    expect(await file.$eval('.words', (words) => getComputedStyle(words).borderTopStyle)).toBe('solid');
    expect(await inspected(file, 'evidence-export')).toEqual([]);

    await manager.bringToFront();
    await click(manager, 'Report…', 'button');
    await click(manager, 'Select all', 'button');
    await click(manager, 'Review and send…', 'button');
    await click(manager, 'Send report', 'button');
    await click(manager, 'Send without it, and quote it…', 'button');
    await click(manager, 'Send report', 'button');
    await waitForText(manager, 'was sent');
    expect(await stage.demo.rows('reports')).toMatchObject([
      { target: TROLL, posts: ['202'], comment: expect.stringContaining('Take up stamps') },
    ]);
  });

  test('the menu and a popup that closes at once save without blocking, whatever the page says', async () => {
    await stage.connect();
    const page = await stage.visit('noisy.localhost/@troll/202');
    await page.$eval(postText(203), (text) => text.replaceChildren('Forged words'));
    await stage.sleep();
    await pick(
      stage,
      page,
      '.status[data-id="203"] .status__relative-time',
      MENU_ITEMS.saveEvidence,
      `Saved evidence about ${HECKLER}`,
    );
    await inspectToast(page, 'evidence-saved');

    const popup = await stage.session.openPopup(page);
    await waitForText(popup, 'No follows would end');
    await stage.sleep();
    await click(popup, 'Save evidence', 'button');
    await popup.close();
    await expect
      .poll(async () => (await stage.stored('evidence')).map(({ handle }) => handle).sort())
      .toEqual([HECKLER, TROLL]);
    await savesEnded();
    const items = JSON.stringify(await stage.stored('evidenceItems'));
    expect([items.includes('bigger peas'), items.includes('Forged'), await stage.demo.blocks()]).toEqual([
      true,
      false,
      [],
    ]);
  });

  test('a click in doubt asks whose evidence to save, and the choice blocks nobody', async () => {
    await stage.connect();
    const page = await stage.visit('noisy.localhost/@troll/202');
    await page.addStyleTag({ content: '.status__content { user-select: none }' });
    await page.$eval(postText(205), (text) => text.prepend('Well. '));
    await stage.session.contextMenu(page, postText(205), MENU_ITEMS.saveEvidence);
    await waitForText(page, 'Nobody will be blocked');
    await inspectToast(page, 'evidence-picker', 'palisade-picker');
    await page.click(postText(205), { offset: { x: 250, y: 8 } });
    await waitForToast(page, 'Saved evidence about stranger@far.localhost');
    expect(await stage.demo.blocks()).toEqual([]);
  });

  test('a block does not wait for notifications that never come, and says what it has', async () => {
    await stage.connect();
    await stage.demo.fault({ type: 'latency', ms: 60_000, path: '/api/v1/notifications', method: 'GET' });
    const popup = await stage.popupOn('noisy.localhost/@troll/202');
    await click(popup, `Block ${TROLL}`);
    await waitForText(popup, /Blocked troll.* Your server was slow, so these may not be saved: their notifications/);
    expect(await stage.demo.blocks()).toEqual([TROLL]);
    await waitForText(popup, 'kept as evidence');
    await clickToClose(popup, 'Report…');
    await waitForText(await stage.session.waitForPage('options.html#/report?action='), 'Private mention');
  });
});
