import { expect, test } from 'vitest';
import { click, find, launchChromium, numbered, scenarioWith, until, waitForText } from './support/index.ts';
import { counted, finished, inspect, reviewFile, reviewRows, sendChanges } from './support/lists.ts';
import { dialogOf, stored } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const ADMIN = '/api/v1/admin/domain_blocks';
const LONG = 100_000;
const ROWS = 200;

const csv = (rows) => ['#domain,#severity,#public_comment', ...rows].join('\n');
const limits = (count) => csv(numbered(count).map((domain) => `${domain},silence,`));
const count = async () => (await stage.demo.rows()).length;
const reaches = (rows) => until(`${rows} rows on the server`, async () => (await count()) >= rows, LONG);
const answered = async (status, method?) =>
  (await stage.demo.log()).filter((entry) => entry.status === status && (method ?? entry.method) === entry.method);
const badge = (page) => page.evaluate(() => Promise.all([chrome.action.getBadgeText({}), chrome.action.getTitle({})]));

/** The alarm would take half a minute to start the worker again. Any message does so at once. */
async function interruptWorker(page) {
  await stage.session.stopWorker();
  await page.evaluate(() => chrome.runtime.sendMessage({ type: 'wake' }));
}

test('an import arrives exactly once through stops and drops, and undo restores the server', async () => {
  const page = await stage.start('#/import', ['admin-token'], {
    scenario: scenarioWith({
      serverDomainBlocks: [
        { domain: 'ours.example', severity: 'suspend', privateComment: 'by hand' },
        { domain: 'spam0.example', severity: 'noop', publicComment: 'watching' },
      ],
    }),
  });
  const settingsOnServer = async () =>
    (await stage.demo.rows()).map((row) => ({
      ...row,
      privateComment: row.privateComment || null,
      publicComment: row.publicComment || null,
    }));
  const before = await settingsOnServer();
  const domains = numbered(ROWS);
  const severityOf = (at) => (at % 2 ? 'suspend' : 'silence');
  await reviewFile(page, csv(domains.map((domain, at) => `${domain},${severityOf(at)},wave ${at}`)));
  await click(page, 'Send spam0.example');
  await counted(page, LONG);
  const method = ['POST', 'DELETE'];
  await stage.demo.fault({ type: 'drop-after', method, path: `${ADMIN}*`, every: 13 });
  await stage.demo.fault({ type: 'drop-before', method, path: `${ADMIN}*`, every: 17 });
  await sendChanges(page, ROWS, { accepts: true });
  for (const rows of [20, 70, 130]) {
    await reaches(rows);
    await interruptWorker(page);
  }

  expect((await finished(page, 1, LONG)).counts).toMatchObject({ done: ROWS, failed: 0, skipped: 0 });
  const imported = (await stage.demo.rows()).filter(({ domain }) => domain !== 'ours.example');
  expect(imported.map(({ domain, severity }) => `${domain} ${severity}`).sort()).toEqual(
    domains.map((domain, at) => `${domain} ${severityOf(at)}`).sort(),
  );
  expect((await answered(0, 'POST')).length).toBeGreaterThan(ROWS / 13);

  await click(page, 'Undo', 'button');
  await until('the undo to be stored', async () => (await stored(page, 'batches')).length === 2, LONG);
  await until('half of the undo', async () => (await count()) < ROWS / 2, LONG);
  await interruptWorker(page);
  expect((await finished(page, 2, LONG)).counts).toMatchObject({ done: ROWS, failed: 0, skipped: 0 });
  expect(await settingsOnServer()).toEqual(before);
});

test('an import goes on with its tab closed, and after the browser restarts', async () => {
  const page = await stage.start('#/import', ['admin-token']);
  await reviewFile(page, limits(120));
  const writes = { method: 'POST', path: ADMIN };
  await stage.demo.fault({ type: 'status', status: 503, ...writes });
  await sendChanges(page, 120);
  await until('the first write', async () => (await answered(503, 'POST')).length > 0);
  await page.close();
  // All four requests that can be out at once get no answer, so only the restart can move the import on.
  await stage.demo.replaceFaults({ type: 'latency-after', ms: 600_000, ...writes, skip: 20, count: 4 });
  await reaches(24);
  expect(await count()).toBe(24);
  await stage.restart();
  await reaches(120);

  const reopened = await stage.session.openManager('#/import');
  await waitForText(reopened, /Recent imports.*120 server domains.*list\.csv/);
  expect((await finished(reopened, 1)).counts.done).toBe(120);
  expect(await stage.demo.domains()).toEqual(numbered(120).sort());
});

test('progress shows on the page and the badge; pause, resume and cancel hold', async () => {
  const page = await stage.start('#/import', ['admin-token']);
  await reviewFile(page, limits(400));
  await stage.demo.control('POST', 'latency', { ms: 200 });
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

const MEASURES = { method: 'POST', path: '/api/v1/admin/measures' };
const suspensions = (names) => ['#domain,#severity', ...names.map((name) => `${name},suspend`)].join('\n');
const counts = async () =>
  (await stage.demo.log()).filter(({ method, path }) => method === MEASURES.method && path === MEASURES.path);
const dialogText = async (page) => (await dialogOf(page)).evaluate(({ textContent }) => textContent);

test('counting waits out the rate limit, outlives the worker, and is not repeated for the writes', async () => {
  const page = await stage.start('#/import', ['admin-token'], { rateLimit: { limitScale: 0.1, windowScale: 0.01 } });
  await reviewFile(page, suspensions(['friendly.example', ...numbered(60)]));
  await waitForText(page, /The rate limit is used up\. Counting goes on at \d.* of 61 counted\. Time left/);
  await stage.session.stopWorker();
  await counted(page, 60_000);
  expect((await reviewRows(page))['friendly.example']).toBe(
    '[ ] New: Suspend | Ends members’ follows: they follow 1, followed by 1',
  );
  await sendChanges(page, 60);
  expect(await dialogText(page)).toContain('no member had a follow there');
  await click(page, 'Accept and send');
  expect((await finished(page, 1, 60_000)).counts.done).toBe(60);
  expect(await counts()).toHaveLength(61);
  expect((await stage.demo.log()).filter(({ status }) => status === 429)).toEqual([]);
});

test('a count that the stopped worker never answered is asked for again', async () => {
  const page = await stage.start('#/import', ['admin-token']);
  await stage.demo.fault({ type: 'latency-after', ms: 600_000, ...MEASURES, count: 1 });
  await reviewFile(page, suspensions(numbered(3)));
  await until('the first count to leave', async () => (await stage.demo.control('GET', 'faults'))[0].hits === 1);
  await stage.session.stopWorker();
  await find(page, 'Send 3 changes');
});
