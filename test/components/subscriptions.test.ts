import { beforeEach, expect, test } from 'vitest';
import {
  choose,
  chooseFile,
  chrome,
  click,
  connect,
  counted,
  download,
  fill,
  finished,
  inspect,
  inspectWidths,
  one,
  openManager,
  openReview,
  reviewRows,
  send,
  sendChanges,
  serveDemo,
  server,
  until,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const PLAIN = ['ad-board', 'bot-farm', 'edgelords', 'far', 'hot-takes', 'noisy', 'scrapers'].map(
  (name) => `${name}.example`,
);
const addressOf = (name) => `${server.url}/lists/${name}`;
const nameOf = (name) => addressOf(name).replace('http://', '');
const publish = (name, text, status = undefined) => server.control('PUT', `lists/${name}`, { text, status });
const open = (route = '#/subscriptions') => openManager(route);
const badgeIs = (text) => expect.poll(() => chrome.badge).toBe(text);
const blocksAre = (names) => expect.poll(server.blocks).toEqual(names);
const subscribe = (connectionId, name, more = {}) =>
  send('subscription.add', { connectionId, kind: 'domain', url: addressOf(name), apply: 'review', ...more });

async function review() {
  await click('Review', { role: 'button' });
  await waitForText(/All \d+ Needs a look/);
}

beforeEach(() => serveDemo());

test('an admin requires agreement, sees why each block is there, and unsubscribes', async () => {
  const connectionId = await connect('admin-token');
  for (const name of ['community.csv', 'neighbours.csv']) await subscribe(connectionId, name, { kind: 'serverDomain' });
  await open();
  await waitForText('10 suggestions are waiting');
  await choose('Named by at least', '2 lists');
  await waitForText('3 suggestions are waiting');
  await choose('Where lists differ', 'Take the strictest severity');
  await click('Settings', { role: 'button' });
  await click('Make plain changes automatically');
  await waitForText('Undo cannot bring that back');
  await inspectWidths('subscription-settings');
  await click('Save');
  await until('the settings to be saved', () => !one('dialog') && one('.subscription .chip.good'));
  await waitForText('Automatic');
  await inspectWidths('subscriptions-agreement');
  await review();
  await counted();
  await sendChanges(3, { accepts: true });
  await finished(1);
  expect(await server.serverBlock('hot-takes.example')).toMatchObject({ severity: 'suspend' });

  await open('#/server-domains');
  await waitForText('Listed by 2 lists');
  inspect('listed-by');
  await click('hot-takes.example', { role: 'button' });
  await waitForText(new RegExp(`${nameOf('community.csv')}: Limit, \\w.* ${nameOf('neighbours.csv')}: Suspend, \\w`));
  inspect('listed-by-dialog');

  await open();
  await click('Unsubscribe', { role: 'button' });
  await waitForText('Resting on this list: 3');
  await click('Lift them');
  await inspectWidths('unsubscribe');
  await click('Unsubscribe', { role: 'button' });
  await finished(2);
  expect(await server.serverBlock('hot-takes.example')).toBeUndefined();
  await waitForText('You require more lists than you subscribe to');
});

test('a failing list and a shrunken one change nothing, and say so with a date', async () => {
  const connectionId = await connect();
  await subscribe(connectionId, 'community.csv', { apply: 'automatic' });
  await blocksAre(PLAIN);
  await publish('community.csv', 'far.example\n');
  await publish('gone.txt', '<!doctype html><b>For sale</b>');
  await open();
  await fill('Address of the list', addressOf('gone.txt'));
  await click('Subscribe', { role: 'button' });
  await waitForText(/The check of .*20\d\d.* failed, and changed nothing\. This is a web page/);
  await click('Check all now');
  await waitForText('it lost 7 of its 8 rows, and gained 0');
  await waitForText('It has been failing since');
  await badgeIs('2');
  await inspectWidths('subscriptions-distrust');
  await click('Show its changes as suggestions');
  await waitForText('6 suggestions are waiting');
  await click('Dismiss all');
  await click('Dismiss all');
  await badgeIs('');
  expect(await server.blocks()).toEqual(PLAIN);
});

test('an import’s result leads to a subscription, which comes back paused from a backup', async () => {
  const connectionId = await connect();
  await publish('mine.txt', 'a.example\nb.example\nc.example');
  await open('#/import');
  await click('A web address');
  await fill('Address of the list', addressOf('mine.txt'));
  await click('Read the list');
  await waitForText('Kind of block');
  await openReview();
  await click('Send c.example');
  await sendChanges(2);
  await finished(1);
  await inspectWidths('subscribe-offer');
  await click('Subscribe to this list', { role: 'link' });
  await waitForText('the rows that you left out stay out');
  await click('Make plain changes automatically');
  await click('Subscribe', { role: 'button' });
  await waitForText('3 rows');
  await publish('mine.txt', 'b.example\nc.example\nd.example');
  await click('Check now');
  await blocksAre(['b.example', 'd.example']);
  await finished(2);

  await click('Import and export');
  const { text } = await download('Save a backup');
  await send('connection.signOut', { connectionId });
  await chooseFile('Restore a backup', 'backup.json', text);
  await click('Restore', { role: 'button' });
  await waitForText('The backup is restored.');
  await click('Subscriptions');
  await waitForText(/mine\.txt Paused 3 rows/);
  await click('Resume');
  await waitForNoText('Paused');
});

test('a server’s published blocks can be followed, and a bad address is refused by name', async () => {
  await connect();
  await server.api('admin-token', 'POST', '/api/v1/admin/domain_blocks', {
    domain: 'a.example',
    severity: 'suspend',
  });
  await open();
  await fill('Address of the list', 'ftp://lists.example/a');
  await click('Subscribe', { role: 'button' });
  await waitForText('must begin with https://');
  await click('Another server’s public list');
  await fill('Server that publishes the list', server.url);
  await click('Subscribe', { role: 'button' });
  await waitForText(/suggestions? (is|are) waiting/);
  await review();
  expect(reviewRows()).toHaveProperty(['a.example']);
});
