import { expect, test } from 'vitest';
import { click, DIALECT, fill, textOf, waitForNoText, waitForText } from './support/index.ts';
import { choose, dialogOf, inspect, rowNames, stored, tabTo, typeEntries, useManager } from './support/manager.ts';

const world = useManager();
const domains = async () => (await world.api('user-token', 'GET', '/api/v1/domain_blocks')).sort();
const accounts = async () => (await world.api('user-token', 'GET', '/api/v1/blocks')).map(({ acct }) => acct).sort();
const blockElsewhere =
  (...names) =>
  async () => {
    for (const domain of names) await world.api('user-token', 'POST', '/api/v1/domain_blocks', { domain });
  };

test('with no connection, each screen says what to do', async () => {
  const page = await world.start('#/domains', []);
  await waitForText(page, 'No account is connected yet.');
  await inspect(page, 'no-connection');
  await click(page, 'Go to Connections');
  await waitForText(page, 'Welcome to Palisade');
  await inspect(page, 'welcome');
  await click(page, 'History');
  await waitForText(page, 'Nothing yet.');
  await inspect(page, 'history-empty');
});

test('adds several pasted domains, stores Unicode as the server does, and leaves bad entries in the box', async () => {
  const page = await world.start('#/domains', ['user-token']);
  await waitForText(page, 'Nothing is blocked here yet');
  await typeEntries(
    page,
    'Domains or links',
    'Bücher.example, faß.example\nhttps://noisy.example/@troll/101 not_valid home.example',
  );
  await waitForText(page, '“not_valid” is not valid');
  await waitForText(page, 'That is your own server');
  await fill(page, 'Reason (only on this device)', 'spam wave');
  await inspect(page, 'add-domains');
  await click(page, 'Block 3 domains');
  await waitForText(page, 'Blocked 3 domains');

  expect(await domains()).toEqual(['fass.example', 'noisy.example', 'xn--bcher-kva.example']);
  expect(await page.$eval('textarea', ({ value }) => value)).toBe('not_valid\nhome.example');
  await expect
    .poll(() => page.$eval('table', (table) => table.textContent))
    .toMatch(/xn--bcher-kva\.example\s*bücher\.example/);
  await fill(page, 'Search', 'büch');
  await expect.poll(() => rowNames(page)).toEqual(['xn--bcher-kva.example']);
});

test('takes no domain from a comment, and none from an account until asked to', async () => {
  const page = await world.start('#/domains', ['user-token']);
  const typed = 'a[.]example、 # reported by pal.example\ntroll [at] noisy.example\nhttps://big.example/u/troll';
  await typeEntries(page, 'Domains or links', typed);
  await waitForText(page, '“troll@noisy.example” names one account');
  await inspect(page, 'add-account-as-domain');
  await click(page, 'Block a.example');
  await waitForText(page, 'Blocked a.example');
  expect(await domains()).toEqual(['a.example']);

  await click(page, 'Use all of noisy.example instead');
  await click(page, 'Block noisy.example');
  await waitForText(page, 'Blocked noisy.example');
  expect(await domains()).toEqual(['a.example', 'noisy.example']);
});

test('adds accounts by handle and by address, and reports one that does not exist', async () => {
  const page = await world.start('#/accounts', ['user-token']);
  await typeEntries(
    page,
    'Handles or profile links',
    '@troll@noisy.example https://far.example/@stranger trol@noisy.example',
  );
  await click(page, 'Block 3 accounts');
  await waitForText(page, 'Blocked 2 of 3 accounts');
  await waitForText(page, 'Could not block trol@noisy.example');
  expect(await accounts()).toEqual(['stranger@far.example', 'troll@noisy.example']);
  await click(page, 'Report by row');
  await inspect(page, 'accounts');

  await click(page, 'Unblock troll@noisy.example');
  await waitForText(page, 'Unblocked troll@noisy.example');
  expect(await accounts()).toEqual(['stranger@far.example']);
});

test('searches notes, filters, sorts, and removes a selection', async () => {
  const page = await world.start('#/domains', ['user-token'], {
    prepare: blockElsewhere('a.example', 'b.example', 'c.example'),
  });
  await click(page, 'b.example');
  await fill(await dialogOf(page), 'Reason (only on this device)', '<b>Slurs</b> in replies');
  await inspect(page, 'note');
  await click(page, 'Save');
  await waitForText(page, '<b>Slurs</b> in replies');

  await fill(page, 'Search', 'replies SLURS');
  await expect.poll(() => rowNames(page)).toEqual(['b.example']);
  await fill(page, 'Search', 'nothing like it');
  await waitForText(page, 'Nothing matches');
  await fill(page, 'Search', '');
  await choose(page, 'Show', 'With a note');
  await expect.poll(() => rowNames(page)).toEqual(['b.example']);
  await choose(page, 'Show', 'All');
  await click(page, 'Domain', 'button');
  await expect.poll(() => rowNames(page)).toEqual(['c.example', 'b.example', 'a.example']);

  await click(page, 'Select all shown');
  await click(page, 'Select a.example');
  await inspect(page, 'selection');
  await click(page, 'Unblock selected');
  await inspect(page, 'remove-selection');
  await click(page, 'Unblock 2 domains');
  await waitForText(page, 'Unblocked 2 domains');
  expect(await domains()).toEqual(['a.example']);

  await click(page, 'Undo');
  await waitForText(page, '<b>Slurs</b> in replies');
  await expect.poll(domains).toEqual(['a.example', 'b.example', 'c.example']);
});

test('draws only a screenful of a long list, and the keyboard reaches its end', async () => {
  const page = await world.start('#/domains', ['user-token'], {
    prepare: () => world.control('generate', { kind: 'domain', count: 3000 }),
  });
  await waitForText(page, /3,000 of 3,000(?! so far)/);
  const [first, ...rest] = await rowNames(page);
  expect(rest.length).toBeLessThan(40);

  const last = (await stored(page, 'blocks')).at(-1).target;
  await tabTo(page, first);
  await page.keyboard.press('End');
  await expect.poll(() => page.evaluate(() => document.activeElement.textContent)).toBe(last);
  await page.keyboard.press('Home');
  await expect.poll(() => page.evaluate(() => document.activeElement.textContent)).toBe(first);
});

test('follows the popup live, and another client on Sync now', async () => {
  const page = await world.start('#/domains', ['user-token'], { scenario: 'demo' });
  await waitForText(page, 'Last synced');
  const address = `http://noisy.localhost:${world.mock.port}/@troll`;
  const popup = await world.chromium.openPopup(await world.chromium.openPage(address));
  await click(popup, 'Block noisy.localhost');
  await waitForText(popup, 'Blocked noisy.localhost');
  await expect.poll(() => rowNames(page)).toEqual(['noisy.localhost']);

  await page.bringToFront();
  await click(page, 'noisy.localhost');
  expect(await (await dialogOf(page)).$eval('a', ({ href }) => href)).toBe(address);
  await page.keyboard.press('Escape');

  await blockElsewhere('elsewhere.example')();
  await click(page, 'Sync now');
  await expect.poll(() => rowNames(page)).toEqual(['elsewhere.example', 'noisy.localhost']);
});

test('works offline from the cache, and a change waits for the server', async () => {
  const page = await world.start('#/domains', ['user-token'], { prepare: blockElsewhere('old.example') });
  await expect.poll(() => rowNames(page)).toEqual(['old.example']);
  await world.control('faults', { type: 'drop-before', path: '/api/*' });
  await click(page, 'Sync now');
  await waitForText(page, 'This is the copy kept on this device');
  await typeEntries(page, 'Domains or links', 'new.example');
  await click(page, 'Block new.example');
  await waitForText(page, 'Waiting to block new.example Your server cannot be reached');
  await page.reload();
  await waitForText(page, 'Waiting to block new.example');
  expect(await rowNames(page)).toEqual(['old.example']);
  await inspect(page, 'offline');

  await world.api('none', 'DELETE', '/__mock/faults');
  await expect.poll(domains, { timeout: 30_000 }).toEqual(['new.example', 'old.example']);
  await expect.poll(() => rowNames(page)).toEqual(['new.example', 'old.example']);
});

test('an expiry lifts the block, and history says why', async () => {
  const page = await world.start('#/domains', ['user-token']);
  await typeEntries(page, 'Domains or links', 'brief.example');
  await choose(page, 'Lift the block', 'After a day');
  await waitForText(page, 'while this browser is running');
  await click(page, 'Block brief.example');
  await waitForText(page, 'It will be lifted on');
  const [note] = await stored(page, 'notes');
  expect(Math.round((note.expiresAt - note.blockedAt) / 3_600_000)).toBe(24);

  // The form's shortest expiry is a minute away; the message that it sends takes any time.
  const edit = {
    connectionId: note.connectionId,
    kind: 'domain',
    targets: ['brief.example'],
    expiresAt: Date.now() + 500,
  };
  await page.evaluate((payload) => chrome.runtime.sendMessage({ type: 'notes.save', payload }), edit);
  await expect.poll(domains).toEqual([]);
  await click(page, 'History');
  await waitForText(page, 'Unblocked brief.example Its time was up.');
});

test('a block can be made, noted, removed and undone from the keyboard alone', async () => {
  const page = await world.start('#/accounts', ['user-token']);
  const press = async (name, key = 'Enter') => {
    await tabTo(page, name);
    await page.keyboard.press(key);
  };
  await press('Domains');
  await press('Add blocks');
  await page.keyboard.type('friendly.example');
  await press('Block friendly.example');
  await waitForText(page, 'You follow 1 account there');
  await press('Block friendly.example');
  await waitForText(page, 'Blocked friendly.example');

  await press('friendly.example');
  await dialogOf(page);
  await tabTo(page, 'Reason (only on this device)');
  await page.keyboard.type('typed');
  await press('Save');
  await waitForNoText(page, 'Reason (only on this device)');
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('friendly.example');

  await press('Select friendly.example', 'Space');
  await press('Unblock selected');
  await dialogOf(page);
  await press('Unblock 1 domain');
  await waitForText(page, 'Unblocked friendly.example');
  expect(await domains()).toEqual([]);
  await press('Undo');
  // As documented, the first block left the user's own follow, so blocking again asks again.
  if (DIALECT === 'documented') await press('Block friendly.example');
  await expect.poll(domains).toEqual(['friendly.example']);
  await expect.poll(() => textOf(page)).toContain('typed');
});
