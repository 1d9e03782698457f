import { beforeEach, expect, test } from 'vitest';
import {
  all,
  click,
  connect,
  fill,
  find,
  idle,
  inspectWidths,
  one,
  openManager,
  rowNames,
  send,
  serve,
  serveDemo,
  server,
  stored,
  textOf,
  textsOf,
  waitForText,
} from './support/index.ts';

const FIELD = 'Who or what';
const open = () => openManager('#/find');
const submit = (connectionId, kind, target, { fields, ...memo } = {}) =>
  send('queue.submit', {
    connectionId,
    kind,
    origin: 'manager',
    requests: [{ op: 'add', target, fields }],
    ...memo,
  });
const applying = () => textsOf('[data-applies=true] h3');

beforeEach(() => serveDemo());

test('a post’s address finds each block on its author, says how, when and why, and leads to the row', async () => {
  await server.extendDemo({ domainBlocks: [{ by: 'member', domain: 'noisy.localhost' }] });
  const [member, admin] = [await connect(), await connect('admin-token')];
  const post = server.at('noisy.localhost/@troll/101');
  await submit(member, 'account', 'troll@noisy.localhost', { reason: '<b>Slurs</b> in replies', sourceUrl: post });
  await submit(admin, 'domain', 'noisy.localhost', { origin: 'import', source: 'old-list.csv' });
  await submit(admin, 'domain', 'very-noisy.localhost');
  await submit(admin, 'serverDomain', 'noisy.localhost', { fields: { severity: 'silence', privateComment: 'Raids' } });
  await idle();
  await server.control('DELETE', 'log');

  await openManager('#/history');
  await click('Find a block', { role: 'link' });
  await fill(FIELD, post);
  await waitForText('4 of your blocks apply to this.');
  await waitForText(/troll@noisy\.localhost Accounts.*?Connection member@home\.localhost Blocked \w+ \d+, \d{4}/);
  await waitForText(`Your note <b>Slurs</b> in replies From the page ${post}`);
  await waitForText('Connection member@home.localhost Blocked Date unknown');
  await waitForText('From the list old-list.csv');
  await waitForText(/Severity Limit.*?Private comment Raids/);
  await inspectWidths('find-post');

  await fill(FIELD, 'replies SLURS');
  await waitForText('1 entry has these words.');
  await fill(FIELD, 'noisy.localhost');
  await waitForText('3 of your blocks apply to this. 2 other entries mention it.');
  expect(await server.requests()).toEqual([]);

  await click('Show in Domains', { within: all('.finding').find((card) => card.textContent.includes('old-list.csv')) });
  await waitForText('1 of 2');
  expect(rowNames()).toEqual(['noisy.localhost']);
  await waitForText('old-list.csv');
  expect(textsOf('label').filter((label) => /search/i.test(label)).length).toBe(1);
  await fill('Search', 'noisy');
  await expect.poll(rowNames).toEqual(['noisy.localhost', 'very-noisy.localhost']);
  history.back();
  await waitForText('3 of your blocks apply to this.');
});

test('a parent applies only where its kind covers subdomains, and an email address is found but not kept', async () => {
  const id = await connect('admin-token');
  for (const kind of ['domain', 'link', 'serverDomain', 'emailDomain']) await submit(id, kind, 'example.com');
  await submit(id, 'canonicalEmail', '973dfe463ec85785f5f95af5ba3906eedb2d931c24e69824a89ea65dba4e813b');
  await idle();
  await open();
  await fill(FIELD, 'sub.example.com');
  await waitForText('the email domain sub.example.com.');
  expect(applying()).toEqual(['Links', 'Server domains', 'Email domains'].map((list) => `example.com ${list}`));
  await waitForText('This is only for example.com itself.');
  await inspectWidths('find-parent');

  await fill(FIELD, 'Te.st+secret@Example.com');
  await waitForText('2 of your blocks apply to this.');
  await click('Show in Email addresses');
  await expect.poll(rowNames).toEqual([expect.stringMatching(/^973dfe/)]);
  expect(location.href + JSON.stringify(await stored())).not.toContain('+secret');
});

test('says when nothing applies, when a list only names it, and follows a change that is waiting', async () => {
  const connectionId = await connect();
  await server.control('PUT', 'lists/mine.txt', { text: 'listed.example\n' });
  const url = `${server.url}/lists/mine.txt`;
  await send('subscription.add', { connectionId, kind: 'domain', url, apply: 'review' });
  await open();
  await fill(FIELD, '@pal@fine.example');
  await waitForText('None of your blocks applies to this. Looked up as the account pal@fine.example and');
  await fill(FIELD, 'listed.example');
  await waitForText('None of your blocks applies to this. A list that you subscribe to names it.');
  await waitForText(/Listed by \S+mine\.txt/);
  await find('Go to Subscriptions');

  await server.fault({ type: 'drop-before', path: '/api/*' });
  await send('connection.sync', { connectionId, kind: 'domain', depth: 'full' });
  await submit(connectionId, 'domain', 'listed.example');
  await waitForText('as far as Palisade can tell. 1 change is still waiting.');
  await waitForText('Domains on member@home.localhost may be out of date');
  await waitForText('Waiting to block listed.example');
  await inspectWidths('find-waiting');

  await server.control('DELETE', 'faults');
  await send('queue.tryNow');
  await waitForText('1 of your blocks applies to this.');
  expect(textOf()).not.toContain('Waiting to block');
});

test('finds words far down a long list, and draws only some of many', async () => {
  await server.control('POST', 'generate', { kind: 'domain', count: 3000 });
  await connect();
  await open();
  await fill(FIELD, 'example');
  await waitForText('3,000 entries have these words.');
  expect(all('.finding')).toHaveLength(10);
  await click('Show more');
  await expect.poll(() => all('.finding').length).toBe(60);

  const { target } = (await stored('blocks')).at(-1);
  await fill(FIELD, target);
  await expect.poll(() => applying()).toEqual([`${target} Domains`]);
  await click('Show in Domains', { within: one('[data-applies=true]') });
  await expect.poll(rowNames).toEqual([target]);
});

test('with App.net connected, a word is searched for as a word, unless it is a blocked name there', async () => {
  await server.close();
  await serve();
  const connectionId = await connect('appnet-user-token');
  await submit(connectionId, 'account', 'troll@app.net', { reason: 'Brigading' });
  await open();
  await fill(FIELD, 'brigading');
  await waitForText('1 entry has these words');
  expect(textOf()).not.toContain('None of your blocks');
  await fill(FIELD, 'troll');
  await waitForText('1 of your blocks applies to this.');
});
