import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { click, find, inspected, launchChromium, until, waitForText } from './support/index.ts';
import { finished, inspectWidths, reviewRows, sendChanges } from './support/lists.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const PLAIN = ['ad-board', 'bot-farm', 'edgelords', 'far', 'hot-takes', 'noisy', 'scrapers'].map(
  (name) => `${name}.example`,
);
const addressOf = (name) => `${stage.demo.url}/lists/${name}`;
const nameOf = (name) => addressOf(name).replace('http://', '');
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

test('a background that has slept loads the list reader and the suffix list when it needs them', async () => {
  const connectionId = await stage.connect();
  await stage.demo.control('PUT', 'lists/mine.txt', { text: 'a.example\nco.uk\n' });
  await stage.sleep();
  await subscribe(connectionId, 'mine.txt', { kind: 'link' });
  await badgeIs('2');

  await stage.sleep();
  const popup = await stage.session.openPopup(await stage.visit('tabloid.localhost/outrage'));
  await click(popup, 'Block tabloid.localhost');
  await waitForText(popup, 'Hid links to tabloid.localhost');
});
