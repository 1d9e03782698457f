import { expect, test } from 'vitest';
import { click, until, waitForText } from './support/index.ts';
import {
  counted,
  domainsOn,
  finished,
  inspect,
  numbered,
  onServer,
  reviewFile,
  scenarioWith,
  sendChanges,
} from './support/lists.ts';
import { stored, useManager } from './support/manager.ts';

const world = useManager();
const ADMIN = '/api/v1/admin/domain_blocks';
const LONG = 150_000;

const csv = (rows) => ['#domain,#severity,#public_comment', ...rows].join('\n');
const limits = (count) => csv(numbered(count).map((domain) => `${domain},silence,`));
const count = async () => (await onServer(world)).length;
const reaches = (rows) => until(`${rows} rows on the server`, async () => (await count()) >= rows, LONG);
const answered = async (status, method?) =>
  (await world.control('log')).filter((entry) => entry.status === status && (method ?? entry.method) === entry.method);
const badge = (page) => page.evaluate(() => Promise.all([chrome.action.getBadgeText({}), chrome.action.getTitle({})]));

/** The alarm would take half a minute to start the worker again. Any message does so at once. */
async function interruptWorker(page) {
  await world.chromium.stopWorker();
  await page.evaluate(() => chrome.runtime.sendMessage({ type: 'wake' }));
}

test('1,000 rows arrive exactly once through limits, stops and drops, and undo restores the server', {
  timeout: 400_000,
}, async () => {
  const page = await world.start('#/import', ['admin-token'], {
    rateLimit: { limitScale: 0.4, windowScale: 0.01 },
    scenario: scenarioWith({
      serverDomainBlocks: [
        { domain: 'ours.example', severity: 'suspend', privateComment: 'by hand' },
        { domain: 'spam0.example', severity: 'noop', publicComment: 'watching' },
      ],
    }),
  });
  const settingsOnServer = async () =>
    (await onServer(world)).map((row) => ({
      ...row,
      privateComment: row.privateComment || null,
      publicComment: row.publicComment || null,
    }));
  const before = await settingsOnServer();
  const domains = numbered(1000);
  const severityOf = (at) => (at % 2 ? 'suspend' : 'silence');
  await reviewFile(page, csv(domains.map((domain, at) => `${domain},${severityOf(at)},wave ${at}`)));
  await click(page, 'Send spam0.example');
  await counted(page, LONG);
  const method = ['POST', 'DELETE'];
  await world.control('faults', { type: 'drop-after', method, path: `${ADMIN}*`, every: 53 });
  await world.control('faults', { type: 'drop-before', method, path: `${ADMIN}*`, every: 71 });
  await sendChanges(page, 1000, { accepts: true });
  for (const rows of [100, 380, 720]) {
    await reaches(rows);
    await interruptWorker(page);
  }

  expect((await finished(page, 1, LONG)).counts).toMatchObject({ done: 1000, failed: 0, skipped: 0 });
  const imported = (await onServer(world)).filter(({ domain }) => domain !== 'ours.example');
  expect(imported.map(({ domain, severity }) => `${domain} ${severity}`).sort()).toEqual(
    domains.map((domain, at) => `${domain} ${severityOf(at)}`).sort(),
  );
  expect((await answered(0, 'POST')).length).toBeGreaterThan(25);
  expect(await answered(429)).toEqual([]);

  // Until the card has caught up, Cancel is still on it, and Undo can move from under the pointer.
  await page.waitForSelector('progress', { hidden: true });
  await click(page, 'Undo', 'button');
  await until('the undo to be stored', async () => (await stored(page, 'batches')).length === 2, LONG);
  await until('half of the undo', async () => (await count()) < 500, LONG);
  await interruptWorker(page);
  expect((await finished(page, 2, LONG)).counts).toMatchObject({ done: 1000, failed: 0, skipped: 0 });
  expect(await settingsOnServer()).toEqual(before);
  // The limit, 120 requests in 3 seconds, really was what held it back.
  const spent = (await world.control('log')).filter((entry) => entry.method !== 'OPTIONS');
  const windows = Map.groupBy(spent, ({ at }) => Math.floor(at / 3000));
  expect(Math.max(...Array.from(windows.values(), ({ length }) => length))).toBeGreaterThan(110);
  expect(await answered(429)).toEqual([]);
});

test('an import goes on with its tab closed, and after the browser restarts', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await reviewFile(page, limits(120));
  await world.control('latency', { ms: 150 });
  await sendChanges(page, 120);
  await reaches(1);
  await page.close();
  await reaches((await count()) + 8);
  await world.chromium.restart();
  expect(await count()).toBeLessThan(120);
  await world.control('latency', { ms: 0 });
  await reaches(120);

  const reopened = await world.chromium.openManager('#/import');
  await waitForText(reopened, /Recent imports.*120 server domains.*list\.csv/);
  expect((await finished(reopened, 1)).counts.done).toBe(120);
  expect(await domainsOn(world)).toEqual(numbered(120).sort());
});

test('a 429 caused by another app is waited out', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await reviewFile(page, limits(30));
  await world.control('faults', {
    type: 'status',
    status: 429,
    method: 'POST',
    path: ADMIN,
    skip: 10,
    count: 1,
    resetMs: 2500,
  });
  await sendChanges(page, 30);
  await waitForText(page, 'rate limit is used up');
  expect((await finished(page, 1)).counts.done).toBe(30);
  const [refusal] = await answered(429);
  const during = (await answered(200, 'POST')).filter(({ at }) => at > refusal.at && at < refusal.at + 2400);
  // Only those that had already left.
  expect(during.length).toBeLessThanOrEqual(4);
});

test('progress shows on the page and the badge; pause, resume and cancel hold', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await reviewFile(page, limits(400));
  await world.control('latency', { ms: 200 });
  await sendChanges(page, 400);
  await waitForText(page, /\d+ waiting · \d+ done.*minutes? left/);
  await expect.poll(async () => (await badge(page)).join(' ')).toMatch(/^\d+ Palisade: \d+ to go, .* left$/);

  await click(page, 'Pause', 'button');
  await waitForText(page, 'Paused.');
  await until(
    'the last answers',
    async () => !(await stored(page, 'actions')).some(({ state, sentAt }) => state === 'waiting' && sentAt),
  );
  const atPause = await count();
  await interruptWorker(page);
  await inspect(page, 'paused');
  expect(await count()).toBe(atPause);
  await expect.poll(async () => (await badge(page))[0]).toBe(String(400 - atPause));

  await click(page, 'Resume', 'button');
  await reaches(atPause + 5);
  await click(page, 'Cancel', 'button');
  const { counts } = await finished(page, 1);
  expect(counts.cancelled).toBeGreaterThan(100);
  expect(counts.done + counts.cancelled).toBe(400);
  expect(await count()).toBe(counts.done);
  await expect.poll(() => badge(page)).toEqual(['', 'Palisade']);
});
