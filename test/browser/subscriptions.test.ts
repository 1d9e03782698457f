import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { inspected } from './support/appearance.ts';
import { click, fill, find, launchChromium, until, waitForNoText, waitForText } from './support/index.ts';
import {
  chooseFile,
  counted,
  download,
  finished,
  inspectWidths,
  openReview,
  reviewRows,
  sendChanges,
} from './support/lists.ts';
import { choose, dialogOf } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const PLAIN = ['ad-board', 'bot-farm', 'edgelords', 'far', 'hot-takes', 'noisy', 'scrapers'].map(
  (name) => `${name}.example`,
);
const addressOf = (name) => `${stage.demo.url}/lists/${name}`;
const nameOf = (name) => addressOf(name).replace('http://', '');
const publish = (name, text, status = undefined) => stage.demo.control('PUT', `lists/${name}`, { text, status });
const open = (route = '#/subscriptions') => stage.session.openManager(route);
const badgeIs = (text) => until(`the badge "${text}"`, async () => (await stage.badge()) === text);
const blocksAre = (names) => until(names.join(), async () => String(await stage.demo.blocks()) === String(names));
const subscribe = (connectionId, name, more = {}) =>
  stage.send('subscription.add', { connectionId, kind: 'domain', url: addressOf(name), apply: 'review', ...more });

async function review(page) {
  await click(page, 'Review', 'button');
  await waitForText(page, /All \d+ Needs a look/);
}

test('as a newcomer to the demo: from the popup to a suggestion and a withdrawal', async () => {
  await stage.connect();
  const popup = await stage.session.openPopup(await stage.session.openPage(addressOf('community.csv')));
  await find(popup, 'Subscribe to this list…', 'button');
  expect(await popup.$$eval('button.primary', (all) => all.map((one) => one.textContent))).toEqual([
    'Subscribe to this list…',
  ]);
  expect(await inspected(popup, 'popup-list')).toEqual([]);
  await click(popup, 'Subscribe to this list…');
  const page = await until('the manager', async () =>
    (await stage.session.browser.pages()).find((one) => one.url().includes('#/subscriptions')),
  );
  await page.setViewport({ width: 1280, height: 800 });
  await waitForText(page, 'only while this browser is running');
  await inspectWidths(page, 'subscribe');
  await click(page, 'Subscribe', 'button');
  await waitForText(page, '8 suggestions are waiting');
  await badgeIs('8');
  expect(await stage.demo.blocks()).toEqual([]);
  await inspectWidths(page, 'subscribed');

  await review(page);
  expect(await reviewRows(page)).toMatchObject({
    'friendly.example': expect.stringMatching(/^\[ \] New: .*Ends follows/),
    'noisy.example': expect.stringContaining(`Listed by ${nameOf('community.csv')}`),
  });
  await inspectWidths(page, 'suggestions');
  await click(page, 'Dismiss 1 unticked');
  await waitForText(page, 'All 7');
  await sendChanges(page, 7);
  await blocksAre(PLAIN);
  await waitForText(page, 'No suggestions are waiting.');
  await badgeIs('');

  const publisher = await stage.session.openPage(`${stage.demo.url}/lists`);
  for (const button of ['Add a row to community.csv', 'Remove far.example'])
    await Promise.all([publisher.waitForNavigation(), click(publisher, button)]);
  await page.bringToFront();
  await click(page, 'Check now');
  await waitForText(page, '2 suggestions are waiting');
  const elsewhere = await stage.popupOn('noisy.localhost/@troll');
  await find(elsewhere, '2 suggestions', 'button');
  expect(await inspected(elsewhere, 'popup-suggestions')).toEqual([]);
  await elsewhere.close();
  await page.bringToFront();
  await review(page);
  expect(await reviewRows(page)).toEqual({
    'coin-shills.example': expect.stringMatching(/^\[x\] New/),
    'far.example': '[x] Withdrawn: No list names it any more. Ticked, it is lifted.',
  });
  await sendChanges(page, 2);
  await blocksAre([...PLAIN.filter((name) => name !== 'far.example'), 'coin-shills.example'].sort());

  await click(page, 'Dismissed and lifted');
  await waitForText(page, 'All 1 Needs a look');
  expect(Object.keys(await reviewRows(page))).toEqual(['friendly.example']);
});

test('an admin requires agreement, sees why each block is there, and unsubscribes', async () => {
  const connectionId = await stage.connect('admin-token');
  for (const name of ['community.csv', 'neighbours.csv']) await subscribe(connectionId, name, { kind: 'serverDomain' });
  const page = await open();
  await waitForText(page, '10 suggestions are waiting');
  await choose(page, 'Named by at least', '2 lists');
  await waitForText(page, '3 suggestions are waiting');
  await choose(page, 'Where lists differ', 'Take the strictest severity');
  await click(page, 'Settings', 'button');
  await click(await dialogOf(page), 'Make plain changes automatically');
  await waitForText(page, 'Undo cannot bring that back');
  await inspectWidths(page, 'subscription-settings');
  await click(await dialogOf(page), 'Save');
  await waitForText(page, 'Automatic');
  await inspectWidths(page, 'subscriptions-agreement');
  await review(page);
  await counted(page);
  await sendChanges(page, 3, { accepts: true });
  await finished(page, 1);
  expect(await stage.demo.serverBlock('hot-takes.example')).toMatchObject({ severity: 'suspend' });

  const table = await open('#/server-domains');
  await waitForText(table, 'Listed by 2 lists');
  expect(await inspected(table, 'listed-by')).toEqual([]);
  await click(table, 'hot-takes.example', 'button');
  await waitForText(
    table,
    new RegExp(`${nameOf('community.csv')}: Limit, \\w.* ${nameOf('neighbours.csv')}: Suspend, \\w`),
  );
  expect(await inspected(table, 'listed-by-dialog')).toEqual([]);

  await page.bringToFront();
  await click(page, 'Unsubscribe', 'button');
  await waitForText(page, 'Resting on this list: 3');
  await click(await dialogOf(page), 'Lift them');
  await inspectWidths(page, 'unsubscribe');
  await click(await dialogOf(page), 'Unsubscribe', 'button');
  await finished(page, 2);
  expect(await stage.demo.serverBlock('hot-takes.example')).toBeUndefined();
  await waitForText(page, 'You require more lists than you subscribe to');
});

test('a failing list and a shrunken one change nothing, and say so with a date', async () => {
  const connectionId = await stage.connect();
  await subscribe(connectionId, 'community.csv', { apply: 'automatic' });
  await blocksAre(PLAIN);
  await publish('community.csv', 'far.example\n');
  await publish('gone.txt', '<!doctype html><b>For sale</b>');
  const page = await open();
  await fill(page, 'Address of the list', addressOf('gone.txt'));
  await click(page, 'Subscribe', 'button');
  await waitForText(page, /The check of .*20\d\d.* failed, and changed nothing\. This is a web page/);
  await click(page, 'Check all now');
  await waitForText(page, 'it lost 7 of its 8 rows, and gained 0');
  await waitForText(page, 'It has been failing since');
  await badgeIs('2');
  await inspectWidths(page, 'subscriptions-distrust');
  await click(page, 'Show its changes as suggestions');
  await waitForText(page, '6 suggestions are waiting');
  await click(page, 'Dismiss all');
  await click(await dialogOf(page), 'Dismiss all');
  await badgeIs('');
  expect(await stage.demo.blocks()).toEqual(PLAIN);
});

test('an import’s result leads to a subscription, which comes back paused from a backup', async () => {
  const connectionId = await stage.connect();
  await publish('mine.txt', 'a.example\nb.example\nc.example');
  const page = await open('#/import');
  await click(page, 'A web address');
  await fill(page, 'Address of the list', addressOf('mine.txt'));
  await click(page, 'Read the list');
  await waitForText(page, 'Kind of block');
  await openReview(page);
  await click(page, 'Send c.example');
  await sendChanges(page, 2);
  await finished(page, 1);
  await inspectWidths(page, 'subscribe-offer');
  await click(page, 'Subscribe to this list', 'link');
  await waitForText(page, 'the rows that you left out stay out');
  await click(page, 'Make plain changes automatically');
  await click(page, 'Subscribe', 'button');
  await waitForText(page, '3 rows');
  await publish('mine.txt', 'b.example\nc.example\nd.example');
  await click(page, 'Check now');
  await blocksAre(['b.example', 'd.example']);
  await finished(page, 2);

  await click(page, 'Import and export');
  const { text } = await download(page, 'Save a backup');
  await stage.send('connection.signOut', { connectionId });
  await chooseFile(page, 'Restore a backup', 'backup.json', text);
  await click(await dialogOf(page), 'Restore', 'button');
  await until('the restore', async () => (await stage.stored('pools')).length > 0);
  await click(page, 'Subscriptions');
  await waitForText(page, /mine\.txt Paused 3 rows/);
  await click(page, 'Resume');
  await waitForNoText(page, 'Paused');
});

test('a host that hides its ETag and refuses preflights still gets one conditional request, with no cookie', async () => {
  const requests = [];
  const host = createServer(({ method, url, headers }, response) => {
    if (url === '/list.txt')
      requests.push([method, headers['if-none-match'], headers.cookie ?? headers.authorization ?? headers.referer]);
    const status = method !== 'GET' ? 403 : headers['if-none-match'] ? 304 : 200;
    response.writeHead(status, {
      'Access-Control-Allow-Origin': '*',
      ETag: '"1"',
      'Cache-Control': 'max-age=300',
      'Set-Cookie': 'who=me',
      'Content-Type': 'text/plain',
    });
    response.end('a.example\n');
  });
  await once(host.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => host.close().closeAllConnections());
  const origin = `http://127.0.0.1:${host.address().port}`;
  await stage.session.openPage(origin);
  const id = await subscribe(await stage.connect(), '', { url: `${origin}/list.txt`, apply: 'automatic' });
  await blocksAre(['a.example']);
  await finished(await open(), 1);
  await stage.demo.control('DELETE', 'log');
  await stage.send('subscription.check', { id });
  expect(requests).toEqual([
    ['GET', undefined, undefined],
    ['GET', '"1"', undefined],
  ]);
  expect(await stage.demo.requests()).toEqual([]);
});

test('a server’s published blocks can be followed, and a bad address is refused by name', async () => {
  await stage.connect();
  await stage.demo.api('admin-token', 'POST', '/api/v1/admin/domain_blocks', {
    domain: 'a.example',
    severity: 'suspend',
  });
  const page = await open();
  await fill(page, 'Address of the list', 'ftp://lists.example/a');
  await click(page, 'Subscribe', 'button');
  await waitForText(page, 'must begin with https://');
  await click(page, 'Another server’s public list');
  await fill(page, 'Server that publishes the list', stage.demo.url);
  await click(page, 'Subscribe', 'button');
  await waitForText(page, /suggestions? (is|are) waiting/);
  await review(page);
  expect(await reviewRows(page)).toHaveProperty(['a.example']);
});
