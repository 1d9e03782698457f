import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { click, fill, launchChromium, numbered, waitForText } from './support/index.ts';
import { chooseFile, inspect, openReview, reviewRows } from './support/lists.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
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
  const page = await stage.start('#/import', ['user-token']);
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

test('YAML is read in the worker, and an export with accounts and domains gives each to its kind', async () => {
  const page = await stage.start('#/import', ['user-token']);
  await chooseFile(page, 'Choose a file', 'list.yaml', '- hostname: a.example\n  severity: suspend');
  await waitForText(page, 'Read as: YAML · 1 entry');
  await click(page, 'Choose another list');
  const settings = { blocked_users: ['https://noisy.example/u/troll'], blocked_instances: ['a.example'] };
  await chooseFile(page, 'Choose a file', 'lemmy.json', JSON.stringify(settings));
  await waitForText(page, 'both accounts (1) and domains (1)');
  await inspect(page, 'mixed');
  await openReview(page, 'Accounts');
  expect(Object.keys(await reviewRows(page))).toEqual(['troll@noisy.example']);
  await click(page, 'Back');
  await openReview(page, 'Domains');
  expect(Object.keys(await reviewRows(page))).toEqual(['a.example']);
});

test('a download stops at the size limit, can be cancelled, and names a bad status', async () => {
  const page = await stage.start('#/import', ['user-token']);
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
  const page = await stage.start('#/import', ['user-token']);
  const heard = [];
  const origin = await serve(({ url, headers }, response) => {
    if (url === '/list.txt') heard.push([headers.cookie, headers.authorization, headers.referer]);
    response.writeHead(200, { 'Set-Cookie': 'member=1', 'Content-Type': 'text/plain' }).end('a.example');
  });
  await (await stage.session.openPage(origin)).close();
  await stage.session.allowHost('http://lists.localhost/*');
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

test('a list of 200,000 rows is reviewed and searched, and one more is refused', async () => {
  const page = await stage.start('#/import', ['user-token']);
  await chooseFile(page, 'Choose a file', 'over.txt', numbered(200_001).join('\n'));
  await waitForText(page, 'more than 200,000 rows');
  await chooseFile(page, 'Choose a file', 'most.txt', numbered(200_000).join('\n'));
  await waitForText(page, '200,000 entries', 60_000);
  await openReview(page, undefined, 60_000);
  await fill(page, 'Search', 'spam199999');
  await click(page, 'Send spam199999.example');
  await waitForText(page, /199,999 to block \(takes about [\d.]+ hours\)/);
});
