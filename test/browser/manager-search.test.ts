import { expect, test } from 'vitest';
import { click, fill, find, launchChromium, textOf, waitForText } from './support/index.ts';
import { inspectWidths } from './support/lists.ts';
import { rowNames, tabTo } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const FIELD = 'Who or what';
const open = () => stage.session.openManager('#/find');
const submit = (connectionId, kind, target, { fields, ...memo } = {}) =>
  stage.send('queue.submit', {
    connectionId,
    kind,
    origin: 'manager',
    requests: [{ op: 'add', target, fields }],
    ...memo,
  });
const settled = () =>
  expect.poll(async () => (await stage.stored('batches')).filter(({ openOn }) => openOn)).toEqual([]);
const applying = (page) => page.$$eval('[data-applies=true] h3', (all) => all.map((one) => one.textContent));

test('a post’s address finds each block on its author, says how, when and why, and leads to the row', async () => {
  await stage.extend({ domainBlocks: [{ by: 'member', domain: 'noisy.localhost' }] });
  const [member, admin] = [await stage.connect(), await stage.connect('admin-token')];
  const post = stage.demo.at('noisy.localhost/@troll/101');
  await submit(member, 'account', 'troll@noisy.localhost', { reason: '<b>Slurs</b> in replies', sourceUrl: post });
  await submit(admin, 'domain', 'noisy.localhost', { origin: 'import', source: 'old-list.csv' });
  await submit(admin, 'domain', 'very-noisy.localhost');
  await submit(admin, 'serverDomain', 'noisy.localhost', { fields: { severity: 'silence', privateComment: 'Raids' } });
  await settled();
  await stage.demo.control('DELETE', 'log');

  const page = await stage.session.openManager('#/history');
  await click(page, 'Find a block', 'link');
  await fill(page, FIELD, post);
  await waitForText(page, '4 of your blocks apply to this.');
  await waitForText(page, /troll@noisy\.localhost Accounts.*?Connection member@home\.localhost Blocked \w+ \d+, \d{4}/);
  await waitForText(page, `Your note <b>Slurs</b> in replies From the page ${post}`);
  await waitForText(page, 'Connection member@home.localhost Blocked Date unknown');
  await waitForText(page, 'From the list old-list.csv');
  await waitForText(page, /Severity Limit.*?Private comment Raids/);
  await inspectWidths(page, 'find-post');

  await fill(page, FIELD, 'replies SLURS');
  await waitForText(page, '1 entry has these words.');
  await fill(page, FIELD, 'noisy.localhost');
  await waitForText(page, '3 of your blocks apply to this. 2 other entries mention it.');
  expect(await stage.demo.requests()).toEqual([]);

  await click(await page.$('xpath///li[contains(., "old-list.csv")]'), 'Show in Domains');
  await waitForText(page, '1 of 2');
  expect(await rowNames(page)).toEqual(['noisy.localhost']);
  await waitForText(page, 'old-list.csv');
  expect(await page.$$eval('label', (all) => all.filter((one) => /search/i.test(one.textContent)).length)).toBe(1);
  await fill(page, 'Search', 'noisy');
  await expect.poll(() => rowNames(page)).toEqual(['noisy.localhost', 'very-noisy.localhost']);
  await page.goBack();
  await waitForText(page, '3 of your blocks apply to this.');
});

test('a parent applies only where its kind covers subdomains, and an email address is found but not kept', async () => {
  const id = await stage.connect('admin-token');
  for (const kind of ['domain', 'link', 'serverDomain', 'emailDomain']) await submit(id, kind, 'example.com');
  await submit(id, 'canonicalEmail', '973dfe463ec85785f5f95af5ba3906eedb2d931c24e69824a89ea65dba4e813b');
  await settled();
  const page = await open();
  await tabTo(page, FIELD);
  await page.keyboard.type('sub.example.com');
  await waitForText(page, 'the email domain sub.example.com.');
  expect(await applying(page)).toEqual(['Links', 'Server domains', 'Email domains'].map((one) => `example.com ${one}`));
  await waitForText(page, 'This is only for example.com itself.');
  await inspectWidths(page, 'find-parent');

  await fill(page, FIELD, 'Te.st+secret@Example.com');
  await waitForText(page, '2 of your blocks apply to this.');
  await click(page, 'Show in Email addresses');
  await expect.poll(() => rowNames(page)).toEqual([expect.stringMatching(/^973dfe/)]);
  expect(page.url() + JSON.stringify(await stage.stored())).not.toContain('+secret');
});

test('says when nothing applies, when a list only names it, and follows a change that is waiting', async () => {
  const connectionId = await stage.connect();
  await stage.demo.control('PUT', 'lists/mine.txt', { text: 'listed.example\n' });
  const url = `${stage.demo.url}/lists/mine.txt`;
  await stage.send('subscription.add', { connectionId, kind: 'domain', url, apply: 'review' });
  const page = await open();
  await fill(page, FIELD, '@pal@fine.example');
  await waitForText(page, 'None of your blocks applies to this. Looked up as the account pal@fine.example and');
  await fill(page, FIELD, 'listed.example');
  await waitForText(page, 'None of your blocks applies to this. A list that you subscribe to names it.');
  await waitForText(page, /Listed by \S+mine\.txt/);
  await find(page, 'Go to Subscriptions');

  await stage.demo.fault({ type: 'drop-before', path: '/api/*' });
  await stage.send('connection.sync', { connectionId, kind: 'domain', depth: 'full' });
  await submit(connectionId, 'domain', 'listed.example');
  await waitForText(page, 'as far as Palisade can tell. 1 change is still waiting.');
  await waitForText(page, 'Domains on member@home.localhost may be out of date');
  await waitForText(page, 'Waiting to block listed.example');
  await inspectWidths(page, 'find-waiting');

  await stage.demo.control('DELETE', 'faults');
  await stage.send('queue.tryNow');
  await waitForText(page, '1 of your blocks applies to this.', 60_000);
  expect(await textOf(page)).not.toContain('Waiting to block');
});

test('finds words far down a long list, and draws only some of many', async () => {
  await stage.demo.control('POST', 'generate', { kind: 'domain', count: 3000 });
  await stage.connect();
  const page = await open();
  await fill(page, FIELD, 'example');
  await waitForText(page, '3,000 entries have these words.');
  expect(await page.$$('.finding')).toHaveLength(10);
  await click(page, 'Show more');
  await expect.poll(async () => (await page.$$('.finding')).length).toBe(60);

  const { target } = (await stage.stored('blocks')).at(-1);
  await fill(page, FIELD, target);
  await expect.poll(() => applying(page)).toEqual([`${target} Domains`]);
  await click(await page.$('[data-applies=true]'), 'Show in Domains');
  await expect.poll(() => rowNames(page)).toEqual([target]);
});
