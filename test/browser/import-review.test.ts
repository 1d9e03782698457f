import { expect, test } from 'vitest';
import { click, fill, find, textOf, until, waitForText } from './support/index.ts';
import {
  chooseFile,
  counted,
  domainsOn,
  finished,
  inspect,
  numbered,
  onServer,
  openReview,
  reviewFile,
  reviewRows,
  scenarioWith,
  sendChanges,
} from './support/lists.ts';
import { cardSaying, choose, dialogOf, tabTo, useManager } from './support/manager.ts';

const world = useManager();
const csv = (...rows) => ['#domain,#severity,#public_comment', ...rows].join('\n');
const writes = async () =>
  (await world.control('log')).filter(({ method, path }) => /POST|PUT|DELETE/.test(method) && !/measures/.test(path));
const edit = async (domain, fields) =>
  world.admin('PUT', `domain_blocks/${(await onServer(world)).find((row) => row.domain === domain).id}`, fields);
const severities = async () => Object.fromEntries((await onServer(world)).map((row) => [row.domain, row.severity]));

test('the review says what each row would do, and only ticked rows are sent', async () => {
  const page = await world.start('#/import', ['admin-token'], {
    scenario: scenarioWith({
      follows: [{ from: 'admin', to: 'friend@friendly.example' }],
      serverDomainBlocks: [
        { domain: 'same.example', severity: 'silence' },
        { domain: 'strict.example', severity: 'suspend' },
        { domain: 'mild.example', severity: 'silence' },
      ],
    }),
  });
  await fill(page, 'Domains and handles that an import leaves unticked', 'Pal.example oops');
  await click(page, 'Save');
  await waitForText(page, '“oops” is not something');
  await fill(page, 'Domains and handles that an import leaves unticked', 'Pal.example');
  await click(page, 'Save');
  await waitForText(page, 'Saved 1 name.');
  await inspect(page, 'start');
  // Made elsewhere since the last sync.
  await world.admin('POST', 'domain_blocks', { domain: 'late.example', severity: 'suspend' });
  await world.api('none', 'DELETE', '/__mock/log');

  const rows = [
    'new.example,suspend,<b>spam</b>',
    'same.example,limit,',
    'strict.example,silence,',
    'a.late.example,suspend,',
    'mild.example,suspend,',
    'friendly.example,suspend,',
    'home.example,silence,',
    'list.invalid,silence,',
    'pal.example,silence,',
    'co.uk,silence,',
    'not a domain,suspend,',
    'hid***.example,suspend,',
  ];
  await chooseFile(page, 'Choose a file', 'list.csv', csv(...rows));
  await waitForText(page, 'Mastodon CSV · 10 entries · 2 problems');
  await inspect(page, 'choices');
  await openReview(page);
  await counted(page);
  expect(await reviewRows(page)).toEqual({
    'new.example': '[x] New: Suspend | <b>spam</b>',
    'same.example': '[ ] Unchanged: Limit',
    'strict.example': '[ ] Already covered: Suspend | It has a stricter block, which this list did not make.',
    'a.late.example': '[ ] Already covered: Suspend | Covered by late.example',
    'mild.example':
      '[ ] Changed: Limit → Suspend | Tightens a block made by hand or by another list · Members’ follows unknown: not counted yet',
    'friendly.example':
      '[ ] New: Suspend | Ends members’ follows: they follow 2, followed by 1 · Ends follows: you follow 1, followed by 0',
    'home.example': '[ ] New: Limit | Your own server',
    'list.invalid': '[ ] New: Limit | A canary: listed to catch unread imports',
    'pal.example': '[ ] New: Limit | On your never-block list',
    'co.uk': '[ ] New: Limit | A public suffix: covers unrelated people',
  });
  await waitForText(page, '1 to block (takes under a minute)');
  await inspect(page, 'review');

  await click(page, 'Problems 2');
  await waitForText(page, /Line 12: .*Line 13: .*hidden by stars/);
  await inspect(page, 'problems');
  await click(page, 'All 10');
  await click(page, 'Tick rows that have no warning');
  for (const target of ['mild.example', 'friendly.example', 'co.uk']) await click(page, `Send ${target}`);
  await waitForText(page, '3 of 3 counted');
  await sendChanges(page, 4);
  await waitForText(
    page,
    /3 domains will be suspended.*you follow 1, followed by 0\. 1 server domain: friendly.example/,
  );
  await inspect(page, 'confirm');
  expect(await writes()).toEqual([]);

  await click(page, 'Accept and send');
  expect((await finished(page, 1)).counts.done).toBe(4);
  expect(await severities()).toEqual({
    'same.example': 'silence',
    'strict.example': 'suspend',
    'late.example': 'suspend',
    'mild.example': 'suspend',
    'new.example': 'suspend',
    'friendly.example': 'suspend',
    'co.uk': 'silence',
  });
  await click(page, 'Report by row');
  await waitForText(page, 'Suspended new.example');
  await inspect(page, 'done');
});

test('a second import lifts what was withdrawn, but nothing that someone edited', async () => {
  const page = await world.start('#/import', ['admin-token']);
  const limits = (...names) => names.map((name) => `${name}.example,silence,`);
  const staying = limits('s1', 's2', 's3');
  await reviewFile(page, csv(...staying, ...limits('gone', 'kept', 'edited', 'late', 'raised')));
  await sendChanges(page, 8);
  await finished(page, 1);
  await edit('edited.example', { private_comment: 'ours now' });

  const second = csv(...staying, 'raised.example,suspend,');
  await reviewFile(page, second);
  await waitForText(page, /Changed 1 Unchanged 3 Already covered 0 Withdrawn 3 .*last imported on/);
  expect(await reviewRows(page)).not.toHaveProperty(['edited.example']);
  await inspect(page, 'again');
  await click(page, 'Send kept.example');
  await edit('late.example', { reject_media: true });
  await sendChanges(page, 3, { accepts: true });
  expect((await finished(page, 2)).counts).toMatchObject({ done: 2, skipped: 1 });
  expect(await domainsOn(world)).toEqual(
    ['edited', 'kept', 'late', 'raised', 's1', 's2', 's3'].map((name) => `${name}.example`),
  );

  await click(await cardSaying(page, '2 done · 1 left as they were'), 'Undo', 'button');
  await finished(page, 3);
  expect(await severities()).toMatchObject({ 'gone.example': 'silence', 'raised.example': 'silence' });
  await reviewFile(page, second);
  await waitForText(page, 'Changed 1 Unchanged 3 Already covered 0 Withdrawn 1');
  expect(await reviewRows(page)).toHaveProperty(['gone.example']);
});

test('a block edited by hand stays the user’s, even after the list tightens it', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await reviewFile(page, csv('a.example,silence,', 'b.example,silence,'));
  await sendChanges(page, 2);
  await finished(page, 1);
  await edit('a.example', { private_comment: 'ours now' });
  await reviewFile(page, csv('a.example,suspend,', 'b.example,silence,'));
  await click(page, 'Send a.example');
  await sendChanges(page, 1, { accepts: true });
  await finished(page, 2);
  await reviewFile(page, csv('b.example,silence,'));
  expect(await textOf(page)).toContain('Withdrawn 0');
});

test('undo leaves alone what someone has edited since', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await reviewFile(page, csv(...numbered(3).map((domain) => `${domain},silence,`)));
  await sendChanges(page, 3);
  await finished(page, 1);
  await edit('spam1.example', { severity: 'suspend' });
  await click(page, 'Undo', 'button');
  await waitForText(page, '2 done · 1 left as they were');
  expect(await severities()).toEqual({ 'spam1.example': 'suspend' });
});

test('each connection has a review of its own, and follows are read from the lists', async () => {
  const page = await world.start('#/import', ['user-token', 'admin-token']);
  await chooseFile(page, 'Choose a file', 'domains.txt', ['friendly.example', ...numbered(20)].join('\n'));
  await click(page, 'admin@home.example', 'checkbox');
  await openReview(page);
  await waitForText(page, 'Review for member@home.example');
  expect((await reviewRows(page))['friendly.example']).toBe('[ ] New: Ends follows: you follow 1, followed by 1');
  expect((await world.control('log')).filter(({ path }) => path.includes('preview'))).toEqual([]);
  await sendChanges(page, 20);
  await waitForText(page, 'Review for admin@home.example');
  await sendChanges(page, 21);
  await finished(page, 2);
  const blocks = await onServer(world, 'domainBlocks');
  expect(blocks).toHaveLength(41);
  expect(blocks.filter(({ domain }) => domain === 'friendly.example')).toMatchObject([{ by: 'admin' }]);
});

test('a friend far down a long list is found, with the follow lists read once', async () => {
  const page = await world.start('#/import', ['user-token']);
  await world.api('none', 'DELETE', '/__mock/log');
  const names = [...numbered(12_345), 'friendly.example', ...numbered(9000, 'junk')];
  await reviewFile(page, names.join('\n'));
  await click(page, 'Needs a look 1');
  await expect
    .poll(() => reviewRows(page))
    .toEqual({ 'friendly.example': expect.stringMatching(/^\[ \] New.*you follow 1, followed by 1/) });
  const reads = (await world.control('log')).filter(
    ({ method, path }) => method === 'GET' && /\/follow(ing|ers)/.test(path),
  );
  expect(reads).toHaveLength(2);
});

test('a follow made after the review is asked about before it is ended', async () => {
  const page = await world.start('#/import', ['user-token']);
  await reviewFile(page, ['noisy.example', ...numbered(10)].join('\n'));
  const { id } = await world.api('user-token', 'GET', '/api/v1/accounts/lookup?acct=troll@noisy.example');
  await world.api('user-token', 'POST', `/api/v1/accounts/${id}/follow`, {});
  await sendChanges(page, 11);
  await waitForText(page, '1 to answer · 10 done');
  expect(await domainsOn(world, 'domainBlocks')).not.toContain('noisy.example');
});

test('a late count from an abandoned review does not reach the next', async () => {
  const page = await world.start('#/import', ['admin-token'], {
    scenario: scenarioWith({ follows: [{ from: 'admin', to: 'friend@friendly.example' }] }),
  });
  const path = '/api/v1/domain_blocks/preview';
  await world.control('faults', { type: 'latency', ms: 3000, path, count: 1 });
  await chooseFile(page, 'Choose a file', 'list.csv', csv('a.example,silence,', 'friendly.example,suspend,'));
  await choose(page, 'Kind of block', 'Domains');
  await click(page, 'Review', 'button');
  await waitForText(page, 'Checking which of your follows');
  await click(page, 'Back');
  await openReview(page, 'Server domains');
  const isPreview = (entry) => entry.path === path && entry.method === 'GET' && entry.status === 200;
  await until('both late counts', async () => (await world.control('log')).filter(isPreview).length === 2);
  await counted(page);
  await click(page, 'Untick all of these');
  await waitForText(page, 'Nothing to send');
  await click(page, 'Tick rows that have no warning');
  await waitForText(page, '1 to block');
  expect((await reviewRows(page))['friendly.example']).toContain('Ends follows');
});

test('a review says when the server could not be read, and an unknown loss is not zero', async () => {
  const page = await world.start('#/import', ['user-token']);
  await world.control('faults', { type: 'status', status: 503 });
  await reviewFile(page, numbered(5).join('\n'));
  await waitForText(page, /Your current blocks could not be read.*Your follows could not be checked.*Nothing to send/);
  await inspect(page, 'unreachable');
  await world.api('none', 'DELETE', '/__mock/faults');
  await click(page, 'Try again');
  await find(page, 'Send 5 changes');
});

test('email domains and accounts import too, and a missing severity is chosen', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await reviewFile(page, 'trash.example\nx.trash.example\ngmail.com', { kind: 'Email domains' });
  await sendChanges(page, 1);
  await finished(page, 1);
  expect(await domainsOn(world, 'emailDomainBlocks')).toEqual(['trash.example']);

  await reviewFile(page, '@Troll@noisy.example\nstranger@far.example\nadmin@home.example');
  await sendChanges(page, 2);
  await finished(page, 2);
  expect(await onServer(world, 'accountBlocks')).toHaveLength(2);

  await chooseFile(page, 'Choose a file', 'bare.txt', 'bare.example');
  await choose(page, 'Kind of block', 'Server domains');
  await choose(page, 'Severity where the list gives none', 'Suspend');
  await openReview(page);
  await sendChanges(page, 1, { accepts: true });
  await finished(page, 3);
  expect(await severities()).toEqual({ 'bare.example': 'suspend' });
});

test('App.net imports its own users once ticked, and never a Mastodon namesake', async () => {
  const page = await world.start('#/import', ['appnet-user-token']);
  await reviewFile(page, '@Troll@app.net\nspammer@noisy.example');
  expect(await reviewRows(page)).toEqual({
    'troll@app.net': '[ ] New: May end follows: they could not be counted',
    'spammer@noisy.example': expect.stringMatching(/^\[ \].*on another network/),
  });
  await click(page, 'Needs a look 2');
  await click(page, 'Tick all of these', 'button');
  await find(page, 'Send 1 change', 'button');
  await inspect(page, 'appnet');
  await sendChanges(page, 1, { accepts: true });
  await finished(page, 1);
  expect((await world.control('state')).appnet.blocks).toMatchObject([{ by: 'member', target: 'troll' }]);
});

test('an import can be made and undone with the keyboard alone', async () => {
  const page = await world.start('#/import', ['user-token']);
  const press = async (name, key = 'Enter') => {
    await tabTo(page, name);
    await page.keyboard.press(key);
  };
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  await press('A file', 'ArrowRight');
  await tabTo(page, 'Text of the list');
  await page.keyboard.sendCharacter([...numbered(40), 'friendly.example'].join('\n'));
  await press('Read the list');
  await expect.poll(focused).toBe('What should this list block?');
  await press('Review');
  await expect.poll(focused).toBe('Review for member@home.example');
  await press('Send spam0.example', 'Space');
  await page.keyboard.press('End');
  await expect.poll(focused).toBe('Send friendly.example');
  await page.keyboard.press('Space');
  await waitForText(page, '40 to block');
  await until('the ticks to settle', () => page.$('button.primary[aria-disabled="false"]'));
  await press('Send 40 changes');
  await dialogOf(page);
  await press('Accept and send');
  await finished(page, 1);
  await expect.poll(focused).toContain('40 domains');
  expect(await domainsOn(world, 'domainBlocks')).toEqual([...numbered(40).slice(1), 'friendly.example'].sort());
  await press('Undo');
  await finished(page, 2);
  expect(await domainsOn(world, 'domainBlocks')).toEqual([]);
});
