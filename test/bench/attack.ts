import assert from 'node:assert/strict';
import { click, countOf } from '../browser/support/page.ts';
import { ceiling, exactly, interleave, LONGEST_FREEZE, ratio } from './figures.ts';
import { PATIENCE } from './import.ts';
import { openBrowser, spawnMock, waitForSync } from './rig.ts';

const PEOPLE = 200;
/** As from a server on another continent. */
const LATENCY = 100;
const ROUNDS = 3;

const requestsIn = (log) => log.filter(({ method, path }) => method !== 'OPTIONS' && path.startsWith('/api/'));

/** Mastodon's rate limits apply. */
async function underAttack(count, accounts, work) {
  await using mock = await spawnMock('--dialect', 'current');
  await using chromium = await openBrowser();
  await mock.control('generate', { kind: 'notification', count, accounts });
  const page = await chromium.connect(mock.url, 'user-token');
  await waitForSync(page, 'account');
  await mock.control('latency', { ms: LATENCY });
  await mock.control('log', undefined, 'DELETE');
  await page.evaluate(() => {
    window.longTasks = [0];
    new PerformanceObserver((list) => longTasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: 'longtask',
    });
  });
  return await work(mock, page);
}

/** The wording of a long page is slow to read from outside, so one element is watched from within. */
const waitIn = (page, selector, words) =>
  page.waitForFunction(
    (where, wanted) => document.querySelector(where)?.textContent.includes(wanted),
    { polling: 20, timeout: PATIENCE },
    selector,
    words,
  );

const press = (page, selector) => page.waitForSelector(selector).then((button) => button.click());

async function journey(mock, page) {
  const start = performance.now();
  await click(page, 'Mentions');
  await page.waitForSelector('.sender');
  const firstRows = performance.now() - start;
  await waitIn(page, '.mentions-span', 'Read all 1,000');
  const listing = requestsIn(await mock.control('log')).length;
  await press(page, '.notice .primary');
  await waitIn(page, '.notice', 'Shield is on');
  await press(page, '.sender-actions button');
  await press(page, '.sender-actions .primary');
  await press(page, 'dialog .danger');
  await waitIn(page, '.batch', `Blocked ${PEOPLE} accounts`);
  const seconds = (performance.now() - start) / 1000;
  const log = await mock.control('log');
  assert.equal((await mock.control('state')).mastodon.accountBlocks.length, PEOPLE);
  assert.equal(await countOf(page, 'evidenceItems'), 1000);
  return {
    seconds,
    firstRows,
    listing,
    requests: requestsIn(log).length,
    refused: log.filter(({ status }) => status === 429).length,
  };
}

/** The same pages and blocks from a script, four blocks at a time, with no guard, evidence or screen. */
async function bareJourney() {
  await using mock = await spawnMock('--dialect', 'current');
  await mock.control('generate', { kind: 'notification', count: 1000, accounts: PEOPLE });
  await mock.control('latency', { ms: LATENCY });
  const call = (url, method) => fetch(url, { method, headers: { Authorization: 'Bearer user-token' } });
  const start = performance.now();
  const ids = new Set();
  for (let url = `${mock.url}/api/v1/notifications?limit=80&include_filtered=true`; url; ) {
    const response = await call(url, 'GET');
    for (const { account } of await response.json()) ids.add(account.id);
    url = /<([^>]+)>; rel="next"/.exec(response.headers.get('Link'))?.[1];
  }
  const due = ids.values();
  const blockNext = async () => {
    for (const id of due) await (await call(`${mock.url}/api/v1/accounts/${id}/block`, 'POST')).text();
  };
  await Promise.all(Array.from({ length: 4 }, blockNext));
  assert.equal(ids.size, PEOPLE);
  return (performance.now() - start) / 1000;
}

async function longList(mock, page) {
  await click(page, 'Mentions');
  for (const count of ['3,200', '6,400', '9,600']) {
    await waitIn(page, '.mentions-span', `Read ${count} notifications, only back to`);
    await press(page, '.mentions-span .link');
  }
  // The last pages wait for the rate limit's next window, since half of it is kept for blocks.
  await waitIn(page, '.caution', 'stopped reading');
  await waitIn(page, '.mentions-span', 'only back to');
  const read = await page.$eval('.mentions-span', ({ textContent }) => /Read ([\d,]+)/.exec(textContent)[1]);
  await (await page.$('.sender-words input')).type('remark');
  await (await page.$('.sender-words input')).click({ count: 3 });
  await page.keyboard.press('Backspace');
  await press(page, '.sender-actions button');
  await press(page, '.sender-actions .primary');
  await page.waitForSelector('dialog .danger');
  const log = await mock.control('log');
  return { freezes: await page.evaluate(() => longTasks), log, read };
}

export async function attack() {
  const [runs, bare] = await interleave(ROUNDS, [() => underAttack(1000, PEOPLE, journey), bareJourney], { warmUp: 0 });
  const of = (name) => runs.map((run) => run[name]);
  const { freezes, log, read } = await underAttack(10_000, 1000, longList);
  const paged = requestsIn(log).filter(({ query }) => query.includes('max_id'));
  const whole = ratio(
    'From opening Mentions to the last of 200 blocks',
    of('seconds'),
    { name: 'A bare script', values: bare },
    's',
    { most: 1 },
  );
  return [
    { ...whole, target: 'none over 60 s', isMet: Math.max(...of('seconds')) <= 60 },
    ceiling('Requests in that journey', of('requests'), 'requests', 300),
    ceiling('Of those, to list 1,000 notifications', of('listing'), 'requests', 30),
    ceiling('Mentions’ first rows', of('firstRows'), 'ms', 1000),
    ceiling(
      `${read} of 10,000 notifications read, searched and selected: longest freeze`,
      [Math.max(...freezes)],
      'ms',
      LONGEST_FREEZE,
    ),
    ceiling('Paged requests for those', [paged.length], 'requests', 300),
    exactly(
      '429s in both',
      [...of('refused'), ...log.map(({ status }) => Number(status === 429))].reduce((sum, one) => sum + one),
      0,
    ),
  ];
}
