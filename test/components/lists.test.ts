import { expect, test } from 'vitest';
import {
  choose,
  click,
  fill,
  inspect,
  one,
  openManager,
  passTime,
  rowNames,
  server,
  start,
  stored,
  typeEntries,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const domains = async () => (await server.api('user-token', 'GET', '/api/v1/domain_blocks')).sort();
const accounts = async () => (await server.api('user-token', 'GET', '/api/v1/blocks')).map(({ acct }) => acct).sort();
const blockElsewhere =
  (...names) =>
  async () => {
    for (const domain of names) await server.api('user-token', 'POST', '/api/v1/domain_blocks', { domain });
  };

test('with no connection, each screen says what to do', async () => {
  await start('#/domains', []);
  await waitForText('No account is connected yet.');
  inspect('no-connection');
  await click('Go to Connections');
  await waitForText('Welcome to Palisade');
  inspect('welcome');
  await click('History');
  await waitForText('Nothing yet.');
  inspect('history-empty');
});

test('adds several pasted domains, stores Unicode as the server does, and leaves bad entries in the box', async () => {
  await start('#/domains', ['user-token']);
  await waitForText('Nothing is blocked here yet');
  await typeEntries(
    'Domains or links',
    'Bücher.example, faß.example\nhttps://noisy.example/@troll/101 not_valid home.example',
  );
  await waitForText('“not_valid” is not valid');
  await waitForText('That is your own server');
  await fill('Reason (only on this device)', 'spam wave');
  inspect('add-domains');
  await click('Block 3 domains');
  await waitForText('Blocked 3 domains');

  expect(await domains()).toEqual(['fass.example', 'noisy.example', 'xn--bcher-kva.example']);
  expect(one('textarea').value).toBe('not_valid\nhome.example');
  await expect.poll(() => one('table')?.textContent).toMatch(/xn--bcher-kva\.example\s*bücher\.example/);
  await fill('Search', 'büch');
  await expect.poll(rowNames).toEqual(['xn--bcher-kva.example']);
});

test('takes no domain from a comment, and none from an account until asked to', async () => {
  await start('#/domains', ['user-token']);
  const typed = 'a[.]example、 # reported by pal.example\ntroll [at] noisy.example\nhttps://big.example/u/troll';
  await typeEntries('Domains or links', typed);
  await waitForText('“troll@noisy.example” names one account');
  inspect('add-account-as-domain');
  await click('Block a.example');
  await waitForText('Blocked a.example');
  expect(await domains()).toEqual(['a.example']);

  await click('Use all of noisy.example instead');
  await click('Block noisy.example');
  await waitForText('Blocked noisy.example');
  expect(await domains()).toEqual(['a.example', 'noisy.example']);
});

test('adds accounts by handle and by address, and names one that does not exist', async () => {
  await start('#/accounts', ['user-token']);
  await typeEntries(
    'Handles or profile links',
    '@troll@noisy.example https://far.example/@stranger trol@noisy.example',
  );
  await click('Block 3 accounts');
  await waitForText('Blocked 2 of 3 accounts');
  await waitForText('Could not block trol@noisy.example');
  expect(await accounts()).toEqual(['stranger@far.example', 'troll@noisy.example']);
  await click('Show each one');
  inspect('accounts');

  await click('Unblock troll@noisy.example');
  await waitForText('Unblocked troll@noisy.example');
  expect(await accounts()).toEqual(['stranger@far.example']);
});

test('searches notes, filters, sorts, and removes a selection', async () => {
  await start('#/domains', ['user-token'], {
    prepare: blockElsewhere('a.example', 'b.example', 'c.example'),
  });
  await click('b.example');
  await fill('Reason (only on this device)', '<b>Slurs</b> in replies');
  inspect('note');
  await click('Save');
  await waitForText('<b>Slurs</b> in replies');

  await fill('Search', 'replies SLURS');
  await expect.poll(rowNames).toEqual(['b.example']);
  await fill('Search', 'nothing like it');
  await waitForText('Nothing matches');
  await fill('Search', '');
  await choose('Show', 'With a note');
  await expect.poll(rowNames).toEqual(['b.example']);
  await choose('Show', 'All');
  await click('Domain', { role: 'button' });
  await expect.poll(rowNames).toEqual(['c.example', 'b.example', 'a.example']);

  await click('Select all shown');
  await click('Select a.example');
  inspect('selection');
  await click('Unblock selected');
  inspect('remove-selection');
  await click('Unblock 2 domains');
  await waitForText('Unblocked 2 domains');
  expect(await domains()).toEqual(['a.example']);

  await waitForNoText('Slurs');
  await click('Undo');
  await waitForText('<b>Slurs</b> in replies');
  await expect.poll(domains).toEqual(['a.example', 'b.example', 'c.example']);
});

test('works offline from the cache, and a change waits for the server', async () => {
  await start('#/domains', ['user-token'], { prepare: blockElsewhere('old.example') });
  await expect.poll(rowNames).toEqual(['old.example']);
  await server.fault({ type: 'drop-before', path: '/api/*' });
  await click('Sync now');
  await waitForText('This is the copy kept on this device');
  await typeEntries('Domains or links', 'new.example');
  await click('Block new.example');
  await waitForText('Waiting to block new.example Your server cannot be reached');
  await openManager('#/domains');
  await waitForText('Waiting to block new.example');
  await expect.poll(rowNames).toEqual(['old.example']);
  inspect('offline');

  await server.control('DELETE', 'faults');
  await passTime(60_000);
  await expect.poll(domains).toEqual(['new.example', 'old.example']);
  await expect.poll(rowNames).toEqual(['new.example', 'old.example']);
});

test('an expiry lifts the block, and history says why', async () => {
  await start('#/domains', ['user-token']);
  await typeEntries('Domains or links', 'brief.example');
  await choose('Lift the block', 'After a day');
  await waitForText('while this browser is running');
  await click('Block brief.example');
  await waitForText('It will be lifted on');
  const [note] = await stored('notes');
  expect(Math.round((note.expiresAt - note.blockedAt) / 3_600_000)).toBe(24);

  await passTime(24 * 3_600_000);
  await expect.poll(domains).toEqual([]);
  await click('History');
  await waitForText('Unblocked brief.example Its time was up.');
});
