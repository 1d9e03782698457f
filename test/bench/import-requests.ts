import assert from 'node:assert/strict';
import { reserveOf } from '../../lib/blocks/pace.ts';
import { click, waitForText } from '../browser/support/page.ts';
import { interleave, median, number, spread } from './figures.ts';
import { chooseFile, PATIENCE, refuseCounts, review } from './import.ts';
import { writeBlocklist } from './lists.ts';
import { openBrowser, scratchFolder, spawnMock, waitForSync } from './rig.ts';

const LIMIT = 300;
const LATENCY = 20;

/** A browser's preflights spend no limit. */
const requestsTo = async (mock) => (await mock.control('log')).filter(({ method }) => method !== 'OPTIONS');

async function sendAll(page, rows) {
  await click(page, `Send ${number(rows)} changes`, 'button');
  await click(page, 'Accept and send');
  await waitForText(page, `${number(rows)} done`, PATIENCE);
}

/** From Review until the screen says that all are done, with a count of members' follows and a write for each row. */
export async function countedImport() {
  const rows = 147;
  await using folder = await scratchFolder();
  const file = await writeBlocklist(folder.path, rows);
  async function once() {
    await using mock = await spawnMock('--dialect', 'current', '--no-rate-limit');
    await using chromium = await openBrowser();
    const page = await chromium.connect(mock.url, 'admin-token');
    await waitForSync(page, 'serverDomain');
    await click(page, 'Import and export');
    await chooseFile(page, 'Choose a file', file);
    await waitForText(page, 'Kind of block');
    await mock.control('latency', { ms: LATENCY });
    await mock.control('log', undefined, 'DELETE');
    const start = performance.now();
    await click(page, 'Review', 'button');
    await waitForText(page, `${rows} of ${rows} counted`);
    await sendAll(page, rows);
    const seconds = (performance.now() - start) / 1000;
    const log = await requestsTo(mock);
    assert.equal(log.filter(({ method }) => method === 'POST').length, 2 * rows);
    return { seconds, requests: log.length };
  }
  const [runs] = await interleave(5, [once], { warmUp: 0 });
  const seconds = runs.map((run) => run.seconds);
  const times = (2 * rows) / median(seconds);
  const [requests, room] = [Math.max(...runs.map((run) => run.requests)), LIMIT - reserveOf(LIMIT)];
  return [
    {
      work: '147 suspensions at 20 ms, members’ follows counted, no rate limit',
      measured: `${spread(seconds, 's')}: **${number(times)}× faster**`,
      baseline: 'one request a second, as FediBlockHole paces itself: 294 s (stated, not run)',
      target: '≥ 30× faster',
      isMet: times >= 30,
    },
    {
      work: 'Requests for that import, which under Mastodon’s limit must fit one window',
      measured: number(requests),
      baseline: `${LIMIT} in five minutes, less ${LIMIT - room} kept for clicks`,
      target: `≤ ${room}`,
      isMet: requests <= room,
    },
  ];
}

export async function undoImport() {
  const [rows, pageSize] = [1200, 500];
  await using folder = await scratchFolder();
  await using mock = await spawnMock('--dialect', 'current', '--no-rate-limit');
  await using chromium = await openBrowser();
  await refuseCounts(mock);
  const page = await review(chromium, mock, await writeBlocklist(folder.path, rows));
  await sendAll(page, rows);
  await mock.control('log', undefined, 'DELETE');
  await click(page, 'Undo', 'button');
  await waitForText(page, new RegExp(`(${number(rows)} done.*){2}`), PATIENCE);
  assert.equal((await mock.control('state')).mastodon.serverDomainBlocks.length, 0);
  const [requests, most] = [(await requestsTo(mock)).length, rows + Math.ceil(rows / pageSize)];
  return [
    {
      work: 'Requests to undo an import of 1,200 rows',
      measured: number(requests),
      baseline: 'one a row, and the list’s pages',
      target: `≤ ${number(most)}`,
      isMet: requests <= most,
    },
  ];
}
