import assert from 'node:assert/strict';
import { exactly, interleave, ratio } from './figures.ts';
import { blocklist } from './lists.ts';
import { bundle, command, openBrowser, pause, spawnMock, waitForSync } from './rig.ts';

const [LISTS, ROWS, OWN_ROWS] = [10, 10_000, 1000];
const BLOCKED = ROWS + (LISTS - 1) * OWN_ROWS;
/** Past the evaluation that follows a batch. */
const REST = 1500;

/** Ten overlapping lists whose rows are all blocked already. The first gains a row, and then loses it again. */
export async function subscriptions() {
  await using mock = await spawnMock('--dialect', 'current', '--no-rate-limit');
  await using chromium = await openBrowser();
  const domainBlocks = Array.from({ length: BLOCKED }, (_, n) => ({ by: 'member', domain: `spam-${n}.example` }));
  await mock.control('state', { version: 1, extends: 'basic', mastodon: { domainBlocks } }, 'PUT');
  const publish = (n, text) => mock.control(`lists/${n}.csv`, { text }, 'PUT');
  const page = await chromium.connect(mock.url, 'user-token');
  const { connectionId } = (await waitForSync(page, 'domain')).record;
  for (let n = 0; n < LISTS; n += 1) {
    await publish(n, blocklist(ROWS, n * OWN_ROWS));
    await command(page, 'subscription.add', {
      connectionId,
      kind: 'domain',
      url: `${mock.url}/lists/${n}.csv`,
      apply: 'automatic',
    });
  }
  const reader = await chromium.browser.newPage();
  await reader.evaluate(await bundle('baselines/parse-list.ts', 'reader'));

  const logs = [];
  const unchanged = blocklist(ROWS);
  const longer = () => `${unchanged}\nnew-${logs.length}.example,suspend,false,false,spam,false`;
  async function check(text) {
    await publish(0, text);
    await mock.control('log', undefined, 'DELETE');
    const start = await page.evaluate(async () => {
      const now = performance.timeOrigin + performance.now();
      await chrome.runtime.sendMessage({ type: 'subscription.checkAll' });
      return now;
    });
    await pause(REST);
    const log = await mock.control('log');
    logs.push(log);
    return log.find(({ method }) => method === 'POST' || method === 'DELETE').at - start;
  }
  async function parse() {
    const [time, rows] = await reader.evaluate((text) => window.reader.time(text), longer());
    assert.equal(rows, ROWS + 1);
    await pause(REST);
    return time;
  }

  const [added, withdrawn, parsed] = await interleave(21, [() => check(longer()), () => check(unchanged), parse]);
  const baseline = { name: 'parsing the changed list', values: parsed };
  const most = (isCounted) => Math.max(...logs.map((log) => log.filter(isCounted).length));
  return [
    ratio('Check of ten lists of 10,000 rows, until the write for one new row', added, baseline, 'ms', { most: 2 }),
    ratio('The same, for one withdrawn row', withdrawn, baseline, 'ms', { most: 2 }),
    exactly(
      'Writes in such a check',
      most(({ method }) => !['GET', 'OPTIONS'].includes(method)),
      1,
    ),
    exactly(
      'Requests for its lists',
      most(({ path }) => path.startsWith('/lists/')),
      LISTS,
    ),
    exactly(
      'Lists downloaded',
      most(({ path, status }) => path.startsWith('/lists/') && status !== 304),
      1,
    ),
  ];
}
