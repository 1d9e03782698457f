import { describe, expect, onTestFinished, test } from 'vitest';
import { popupSeenFrom } from '../support/firefox-popup.ts';
import { postText, pressToast, waitForToast } from '../support/in-page.ts';
import { click, fill, hasDisplay, launchFirefox, MENU_ITEMS, textOf, until, waitForText } from '../support/index.ts';
import { startDemo, useStage } from '../support/stage.ts';

const TROLL = 'troll@noisy.localhost';
const HECKLER = 'heckler@noisy.localhost';

describe.skipIf(!hasDisplay)('a private window in Firefox', () => {
  const stage = useStage(() => launchFirefox({ headed: true, allowsPrivateWindows: true }));
  const openManager = (route) => stage.session.openPrivateWindow(`${stage.session.origin}/options.html#/${route}`);
  const blockElsewhere = (connectionId, target) =>
    stage.send('queue.submit', { connectionId, kind: 'domain', origin: 'manager', requests: [{ op: 'add', target }] });

  /** Opens a page in the window of `manager`. */
  async function visitBeside(manager, place) {
    const url = stage.demo.at(place);
    await manager.evaluate((address) => chrome.tabs.create({ url: address }), url);
    const page = await stage.session.waitForPage(url);
    await page.waitForSelector('.status');
    return page;
  }

  test('the popup wakes the background, blocks, undoes, and keeps the evidence and no source page', async () => {
    await stage.connect();
    const manager = await openManager('accounts');
    const popup = popupSeenFrom(manager, stage.session);
    const page = await visitBeside(manager, 'noisy.localhost/@troll?private-visit');
    await stage.session.stopBackground();
    await stage.session.pressKeys(page, 'alt+shift+l');
    await popup.click(`Block ${TROLL}`);
    await expect.poll(popup.text).toContain(`Blocked ${TROLL}`);
    expect(await stage.demo.blocks()).toEqual([TROLL]);
    expect(JSON.stringify(await stage.stored())).not.toContain('private-visit');

    await popup.click('Undo');
    await expect.poll(popup.text).toContain(`Unblocked ${TROLL}`);
    expect(await stage.demo.blocks()).toEqual([]);
    await popup.close();

    await manager.bringToFront();
    await manager.evaluate(() => location.assign('#/evidence'));
    await fill(manager, 'Search', 'stamps');
    await until('one item', async () => (await manager.$$('.evidence-items > li')).length === 1);
    await click(manager, 'Show text', 'button');
    await waitForText(manager, 'Take up stamps');
  });

  test('Mentions turns on Shield, and blocks many with their evidence', async () => {
    await stage.connect();
    const manager = await openManager('mentions');
    await click(manager, 'Turn on Shield', 'button');
    await waitForText(manager, /Shield is on until.*Read all 65/);
    await fill(manager, 'Search', 'slugfest');
    await click(manager, 'Select all', 'button');
    await click(manager, 'Block…', 'button');
    await (await until('the question', () => manager.$('dialog[open] .danger'))).click();
    await waitForText(manager, /Blocked (\d) accounts.*Evidence kept about \1 people.*slugfest\.localhost Blocked/);
    await manager.evaluate(() => location.assign('#/accounts'));
    await waitForText(manager, 'sid_slugg@slugfest.localhost');
  });

  test('the manager connects, lists and adds, and still hears of changes after the background was stopped', async () => {
    await stage.extend({ domainBlocks: [{ by: 'member', domain: 'old.example' }] });
    const manager = await openManager('connections');
    await fill(manager, 'Server', stage.demo.url);
    await fill(manager, 'Access token', 'user-token');
    await click(manager, 'Connect with token');
    await waitForText(manager, 'member@home.localhost');
    await manager.evaluate(() => location.assign('#/domains'));
    await waitForText(manager, 'old.example');
    await click(manager, 'Add blocks', 'button');
    await fill(manager, 'Domains or links', 'new.example');
    await click(manager, 'Block new.example', 'button');
    await waitForText(manager, 'Blocked new.example');

    await stage.session.stopBackground();
    const [{ id }] = await stage.stored('connections');
    await blockElsewhere(id, 'later.example');
    await waitForText(manager, 'later.example');
  });

  test('History is searched to its end, newest first', async () => {
    const connectionId = await stage.connect();
    const targets = Array.from({ length: 60 }, (_, index) => `site${index}-${index % 10}.example`);
    for (const target of targets) await blockElsewhere(connectionId, target);
    const manager = await openManager('history');
    await fill(manager, 'Search', '-0.example');
    const wanted = targets.filter((target) => target.endsWith('-0.example')).reverse();
    await expect.poll(async () => (await textOf(manager)).match(/(?<=Blocked )site\S+example/g)).toEqual(wanted);
  });

  test('Import and export says that it needs an ordinary window, and opens one', async () => {
    await stage.connect();
    const manager = await openManager('import');
    await waitForText(manager, 'need an ordinary window');
    expect(await manager.$('input[type=file]')).toBeNull();
    const before = await stage.session.browser.pages();
    await click(manager, 'Open in an ordinary window');
    const opened = await until('the window', async () =>
      (await stage.session.browser.pages()).find((page) => !before.includes(page)),
    );
    await until('its file chooser', () => opened.$('input[name=list]'));
    expect(await opened.evaluate(() => chrome.extension.inIncognitoContext)).toBe(false);
  });

  test('the manager in a container tab shows the real lists, not an empty database of its own', async () => {
    await stage.connect();
    await stage.session.inFirefox(
      `top.openTrustedLinkIn('${stage.session.origin}/options.html#/connections?contained', 'tab', { userContextId: 1 })`,
    );
    const manager = await stage.session.waitForPage('?contained');
    await waitForText(manager, 'member@home.localhost');
    expect(await manager.evaluate(() => indexedDB.databases())).toEqual([]);
  });

  test('the background reads out no secret, writes nothing, and answers no web page', async () => {
    await stage.connect();
    const read = { type: 'database.read', store: 'connections', method: 'getAll' };
    const ask = (more) => stage.evaluate((message) => chrome.runtime.sendMessage(message), { ...read, ...more });
    const refused = { ok: false, problem: { code: 'badMessage' } };
    expect(await ask({})).toMatchObject({ ok: true, value: [{ handle: 'member@home.localhost' }] });
    for (const store of ['secrets', 'registrations', 'constructor', ['secrets']])
      expect(await ask({ store }), store).toMatchObject(refused);
    for (const bad of [{ method: 'clear' }, { method: 'delete' }, { limit: -1 }, { query: { lower: {} } }])
      expect(await ask(bad)).toMatchObject(refused);

    const page = await stage.visit('noisy.localhost/@troll');
    await stage.session.pressKeys(page, 'alt+shift+k');
    await waitForToast(page, `Blocked ${TROLL}`);
    const fromContentScript = await stage.evaluate(async (message) => {
      const tab = (await chrome.tabs.query({})).find(({ url }) => url?.includes('@troll'));
      const func = (sent) => chrome.runtime.sendMessage(sent);
      return (await chrome.scripting.executeScript({ target: { tabId: tab.id }, func, args: [message] }))[0].result;
    }, read);
    expect(fromContentScript).toMatchObject(refused);
  });
});

describe.skipIf(!hasDisplay)('Firefox, as installed', () => {
  test('says how to allow private windows, and once they are allowed the menu and the keys block there', async () => {
    const demo = await startDemo();
    onTestFinished(() => demo.close());
    const firefox = await launchFirefox({ headed: true });
    onTestFinished(() => firefox.close());
    const hint = 'keeps Palisade out of private windows';
    await waitForText(await firefox.connect(demo.url, 'user-token'), hint);
    await firefox.openPage(demo.url);
    await firefox.allowPrivateWindows();
    const manager = await firefox.openManager();
    await waitForText(manager, 'Alt+Shift+K');
    expect(await textOf(manager)).not.toContain(hint);

    const page = await firefox.openPrivateWindow(demo.at('noisy.localhost/@troll'));
    await firefox.contextMenu(page, postText(210), MENU_ITEMS.blockAuthor);
    await waitForToast(page, `Blocked ${HECKLER}`);
    await pressToast(page, 'undo');
    await waitForToast(page, `Unblocked ${HECKLER}`);
    await firefox.pressKeys(page, 'alt+shift+k');
    await waitForToast(page, `Blocked ${TROLL}`);
    expect(await demo.blocks()).toEqual([TROLL]);
    expect(firefox.errors).toEqual([]);
  });
});
