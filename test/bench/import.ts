import assert from 'node:assert/strict';
import { click, find, waitForText } from '../browser/support/page.ts';
import { exactly, number, spread } from './figures.ts';
import { writeBlocklist } from './lists.ts';
import { openBrowser, scratchFolder, spawnMock, waitForSync } from './rig.ts';

export const PATIENCE = 300_000;

export async function chooseFile(page, button, file) {
  const [chooser] = await Promise.all([page.waitForFileChooser(), click(page, button, 'button')]);
  await chooser.accept([file]);
}

/** Then suspensions start ticked, and only their writes spend the rate limit. */
export function refuseCounts(mock) {
  return mock.control('faults', { type: 'status', status: 403, method: 'POST', path: '/api/v1/admin/measures' });
}

export async function reviewFile(page, file) {
  await chooseFile(page, 'Choose a file', file);
  await waitForText(page, 'Kind of block', PATIENCE);
  await click(page, 'Review', 'button');
  await waitForText(page, /All [\d,]+ Needs a look/, PATIENCE);
}

export async function review(chromium, mock, file) {
  const page = await chromium.connect(mock.url, 'admin-token');
  await waitForSync(page, 'serverDomain');
  await click(page, 'Import and export');
  await page.evaluate(() => {
    window.longTasks = [];
    new PerformanceObserver((list) => longTasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: 'longtask',
    });
  });
  await reviewFile(page, file);
  return page;
}

/** Imports suspensions through the screen. Gives the requests from the last click on. */
async function runImport(mock, file, rows) {
  await using chromium = await openBrowser();
  await refuseCounts(mock);
  const page = await review(chromium, mock, file);
  await click(page, `Send ${number(rows)} changes`, 'button');
  const accept = await find(page, 'Accept and send');
  await mock.control('log', undefined, 'DELETE');
  await accept.click();
  await waitForText(page, `${number(rows)} done`, PATIENCE);
  assert.equal((await mock.control('state')).mastodon.serverDomainBlocks.length, rows);
  return await mock.control('log');
}

export async function largeImport() {
  const [rows, perWindow, window] = [3000, 300, 6000];
  await using folder = await scratchFolder();
  await using mock = await spawnMock('--dialect', 'current', '--rate-window-scale', String(window / 300_000));
  const log = await runImport(mock, await writeBlocklist(folder.path, rows), rows);
  const written = log
    .filter(({ method, status }) => method === 'POST' && status === 200)
    .map(({ at }) => Math.floor(at / window));
  // The first and last windows are partial. Every one between counts, even if nothing was sent in it.
  const shares = Array.from(
    { length: written.at(-1) - written[0] - 1 },
    (_, index) => (100 * written.filter((each) => each === written[0] + 1 + index).length) / perWindow,
  );
  const mean = shares.reduce((sum, share) => sum + share) / shares.length;
  return [
    {
      work: 'Import of 3,000 rows: share of the rate limit spent on rows',
      measured: `${number(mean)}% over ${shares.length} windows; by window ${spread(shares, '%')}`,
      baseline: '300 requests in 6 s',
      target: '≥ 95%',
      isMet: mean >= 95,
    },
    exactly('429s in that import', log.filter(({ status }) => status === 429).length, 0),
  ];
}
