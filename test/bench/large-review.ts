import { click, find, waitForText } from '../browser/support/page.ts';
import { until } from '../browser/support/until.ts';
import { ceiling, interleave, LONGEST_FREEZE, ratio } from './figures.ts';
import { PATIENCE, refuseCounts, review } from './import.ts';
import { writeBlocklist } from './lists.ts';
import { openBrowser, pause, scratchFolder, spawnMock } from './rig.ts';

const ROWS = 200_000;

export async function largeReview() {
  await using folder = await scratchFolder();
  const file = await writeBlocklist(folder.path, ROWS);
  const once = async () => {
    await using mock = await spawnMock('--dialect', 'current');
    await using chromium = await openBrowser();
    const page = await review(chromium, mock, file);
    // Members' follows are counted until the rate limit is spent, and the rows that they tick are drawn.
    await waitForText(page, /Counting goes on at .* [1-9]\d\d to block/, PATIENCE);
    return await page.evaluate(() => Math.max(0, ...window.longTasks));
  };
  const [longest] = await interleave(3, [once], { warmUp: 0 });
  return [
    ceiling(
      'Reading and reviewing 200,000 rows: longest page task (0 is none over 50 ms)',
      longest,
      'ms',
      LONGEST_FREEZE,
    ),
  ];
}

export async function acceptImport() {
  await using folder = await scratchFolder();
  async function once(rows) {
    await using mock = await spawnMock('--dialect', 'current');
    await using chromium = await openBrowser();
    await refuseCounts(mock);
    const page = await review(chromium, mock, await writeBlocklist(folder.path, rows));
    await click(page, `Send ${rows.toLocaleString('en')} changes`, 'button');
    const accept = await find(page, 'Accept and send');
    await mock.control('log', undefined, 'DELETE');
    await page.evaluate(() => addEventListener('click', () => (window.clickedAt = Date.now()), true));
    await accept.click();
    // Asking the mock costs time of its own, and its log says when.
    await pause(2000);
    const isWrite = ({ method, path }) => method === 'POST' && path.endsWith('/domain_blocks');
    const { at } = await until('the first write', async () => (await mock.control('log')).find(isWrite), PATIENCE);
    return at - (await page.evaluate(() => window.clickedAt));
  }
  const [large, small] = await interleave(3, [() => once(ROWS), () => once(ROWS / 10)], { warmUp: 0 });
  const work = 'Accepting an import of 200,000 rows, until its first write';
  return [ratio(work, large, { name: '20,000 rows', values: small }, 'ms', { most: 12 })];
}
