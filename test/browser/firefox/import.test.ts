import { readFile } from 'node:fs/promises';
import { expect, onTestFinished, test } from 'vitest';
import { giveFile } from '../support/firefox-files.ts';
import { click, launchFirefox, startMock, until, waitForText } from '../support/index.ts';
import { counted, numbered, openReview, sendChanges } from '../support/lists.ts';
import { countOf } from '../support/page.ts';

test('a list is reviewed, imported within the limits and undone, and a backup is restored', async () => {
  const mock = await startMock({ rateLimit: { limitScale: 0.2, windowScale: 0.005 } });
  onTestFinished(() => mock.close());
  const firefox = await launchFirefox();
  onTestFinished(() => firefox.close());
  const read = async (route) => (await fetch(`${mock.url}/__mock/${route}`)).json();
  const domains = async () => (await read('state')).mastodon.serverDomainBlocks.map(({ domain }) => domain).sort();

  const page = await firefox.connect(mock.url, 'admin-token');
  await click(page, 'Import and export', 'link');
  await giveFile(
    page,
    'list',
    ['domain,severity', ...[...numbered(100), 'home.example'].map((name) => `${name},suspend`)].join('\n'),
  );
  await openReview(page);
  await counted(page, 45_000);
  await sendChanges(page, 100, { accepts: true });
  await expect.poll(domains, { timeout: 45_000 }).toEqual(numbered(100).sort());
  // The card changes as the last answers arrive, and its buttons move.
  await waitForText(page, '100 done');
  await click(page, 'Undo', 'button');
  await expect.poll(domains, { timeout: 45_000 }).toEqual([]);
  expect((await read('log')).filter(({ status }) => status === 429)).toEqual([]);

  await giveFile(page, 'backup', await readFile(new URL('../../fixtures/backup-v1.json', import.meta.url), 'utf8'));
  await click(page, 'Restore', 'button');
  await waitForText(page, 'The backup is restored.');
  expect(firefox.errors).toEqual([]);
});

test('a large import is stored whole, though its tab closes and the background is stopped', async () => {
  const rows = 30_000;
  const mock = await startMock();
  onTestFinished(() => mock.close());
  const firefox = await launchFirefox();
  onTestFinished(() => firefox.close());
  const page = await firefox.connect(mock.url, 'admin-token');
  await click(page, 'Import and export', 'link');
  await giveFile(page, 'list', ['domain,severity', ...numbered(rows).map((name) => `${name},silence`)].join('\n'));
  await openReview(page, undefined, 60_000);
  await sendChanges(page, rows);
  await until('the import to be accepted', async () => (await countOf(page, 'batches')) === 1, 60_000);
  await page.close();
  await firefox.stopBackground();

  const history = await firefox.openManager('#/history');
  expect(await countOf(history, 'actions'), 'it was stopped part of the way').toBeLessThan(rows);
  await until('every row', async () => (await countOf(history, 'chores')) === 0, 90_000);
  expect([await countOf(history, 'actions'), await countOf(history, 'sources')]).toEqual([rows, 1]);
});
