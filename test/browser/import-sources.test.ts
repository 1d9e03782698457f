import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { click, fill, startMock, waitForText } from './support/index.ts';
import { chooseFile, inspect, numbered, openReview, reviewRows, scenarioWith } from './support/lists.ts';
import { useManager } from './support/manager.ts';

const world = useManager();
const OPEN = { 'Access-Control-Allow-Origin': '*' };

async function serve(answer) {
  const server = createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://lists.localhost:${server.address().port}`;
}

async function readAddress(page, address) {
  await click(page, 'A web address');
  await fill(page, 'Address of the list', address);
  await click(page, 'Read the list');
}

test('a dropped file is read, and one that is no blocklist is refused by name', async () => {
  const page = await world.start('#/import', ['user-token']);
  await chooseFile(page, 'Choose a file', 'following.csv', 'Account address,Show boosts\nfriend@friendly.example,true');
  await waitForText(page, 'This is an export of follows');
  await inspect(page, 'refused');
  await chooseFile(page, 'Choose a file', 'huge.txt', Buffer.alloc(21 * 1024 * 1024, 'a'));
  await waitForText(page, 'larger than 20 MB');

  await page.$eval('.drop-zone', (zone) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['a.example\nb.example'], 'dropped.txt'));
    zone.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  });
  await waitForText(page, 'Plain text · 2 entries');
});

test('a list’s problems are in the browser’s language, though the worker that finds them has none', async () => {
  const page = await world.start('#/import', ['user-token']);
  await page.evaluate(() => {
    const english = chrome.i18n.getMessage;
    const german = { listRefused_notAList: 'Keine Sperrliste.', rowOneWord: '„{text}“ ist nur ein Wort.' };
    chrome.i18n.getMessage = (key) => german[key] ?? english(key);
  });
  await chooseFile(page, 'Choose a file', 'words.txt', 'hallo');
  await waitForText(page, 'Keine Sperrliste. Line 1: „hallo“ ist nur ein Wort.');
});

test('a download stops at the size limit, can be cancelled, and names a bad status', async () => {
  const page = await world.start('#/import', ['user-token']);
  let hasHungUp = false;
  const origin = await serve(({ url }, response) => {
    if (url === '/missing') return response.writeHead(404, OPEN).end();
    response.writeHead(200, OPEN).write('a.example\n');
    if (url === '/stalled') return;
    const pour = () => response.write(Buffer.alloc(1 << 20, 'a'));
    response.on('drain', pour).on('close', () => {
      hasHungUp = true;
    });
    pour();
  });
  await readAddress(page, `${origin}/endless`);
  await waitForText(page, 'larger than 20 MB');
  await expect.poll(() => hasHungUp).toBe(true);
  await readAddress(page, `${origin}/missing`);
  await waitForText(page, 'answered with status 404');
  await readAddress(page, `${origin}/stalled`);
  await click(page, 'Cancel');
  await waitForText(page, 'stopped before its end');
  await readAddress(page, 'http://plain.example/list.txt');
  await waitForText(page, 'must begin with https://');
});

test('a host without CORS is asked for by name, and gets no cookie or token', async () => {
  const page = await world.start('#/import', ['user-token']);
  const heard = [];
  const origin = await serve(({ url, headers }, response) => {
    if (url === '/list.txt') heard.push([headers.cookie, headers.authorization, headers.referer]);
    response.writeHead(200, { 'Set-Cookie': 'member=1', 'Content-Type': 'text/plain' }).end('a.example');
  });
  await (await world.chromium.openPage(origin)).close();
  await world.chromium.allowHost('http://lists.localhost/*');
  await page.bringToFront();
  await readAddress(page, `${origin}/list.txt`);
  await waitForText(page, 'Allow Palisade to reach lists.localhost');
  await inspect(page, 'permission');
  await click(page, 'Allow Palisade to reach lists.localhost');
  await waitForText(page, 'Plain text · 1 entry');
  expect(await page.evaluate(async () => (await chrome.permissions.getAll()).origins)).toEqual([
    'http://lists.localhost/*',
  ]);
  expect(heard).toEqual(Array(2).fill([undefined, undefined, undefined]));
});

test('another server’s public list is read, and a starred name only if it is known here', async () => {
  const page = await world.start('#/import', ['admin-token'], {
    scenario: scenarioWith({ domainBlocks: [{ by: 'admin', domain: 'known.example' }] }),
  });
  const serverDomainBlocks = ['open', 'known', 'secret'].map((name) => ({
    domain: `${name}.example`,
    obfuscate: name !== 'open',
  }));
  const other = await startMock({ scenario: scenarioWith({ showDomainBlocksTo: 'everyone', serverDomainBlocks }) });
  onTestFinished(() => other.close());

  await click(page, 'Another server’s public list');
  await fill(page, 'Server that publishes the list', world.mock.url);
  await click(page, 'Read the list');
  await waitForText(page, 'does not show its list of blocked servers');
  await fill(page, 'Server that publishes the list', other.url);
  await click(page, 'Read the list');
  await openReview(page);
  expect(await reviewRows(page)).toEqual({ 'known.example': '[x] New: Limit', 'open.example': '[x] New: Limit' });
  await waitForText(page, 'Problems 1');
});

test('a list of 200,000 rows is reviewed and searched, and one more is refused', async () => {
  const page = await world.start('#/import', ['user-token']);
  await chooseFile(page, 'Choose a file', 'over.txt', numbered(200_001).join('\n'));
  await waitForText(page, 'more than 200,000 rows');
  await chooseFile(page, 'Choose a file', 'most.txt', numbered(200_000).join('\n'));
  await waitForText(page, '200,000 entries', 60_000);
  await openReview(page, undefined, 60_000);
  await fill(page, 'Search', 'spam199999');
  await click(page, 'Send spam199999.example');
  await waitForText(page, /199,999 to block \(takes about [\d.]+ hours\)/);
});
