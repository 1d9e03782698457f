import { expect, test } from 'vitest';
import { click, find, textOf, until, waitForNoText, waitForText } from './support/index.ts';
import {
  counted,
  domainsOn,
  finished,
  inspect,
  numbered,
  reviewFile,
  reviewRows,
  scenarioWith,
  sendChanges,
} from './support/lists.ts';
import { dialogOf, useManager } from './support/manager.ts';

const world = useManager();
const MEASURES = { method: 'POST', path: '/api/v1/admin/measures' };
const suspensions = (names) => ['#domain,#severity', ...names.map((name) => `${name},suspend`)].join('\n');
const counts = async () =>
  (await world.control('log')).filter(({ method, path }) => method === MEASURES.method && path === MEASURES.path);
const dialogText = async (page) => (await dialogOf(page)).evaluate(({ textContent }) => textContent);
const withToken = (scopes, role = 'owner') => ({
  scenario: scenarioWith({
    accounts: [{ acct: 'staff', role }],
    tokens: [{ token: 'staff-token', user: 'staff', scopes }],
  }),
});

test('counting waits out the rate limit, outlives the worker, and is not repeated for the writes', async () => {
  const page = await world.start('#/import', ['admin-token'], { rateLimit: { limitScale: 0.2, windowScale: 0.015 } });
  await reviewFile(page, suspensions(['friendly.example', ...numbered(130)]));
  await waitForText(page, /The rate limit is used up\. Counting goes on at \d.* of 131 counted\. Time left/);
  await world.chromium.stopWorker();
  await counted(page, 60_000);
  expect((await reviewRows(page))['friendly.example']).toBe(
    '[ ] New: Suspend | Ends members’ follows: they follow 1, followed by 1',
  );
  await sendChanges(page, 130);
  expect(await dialogText(page)).toContain('no member had a follow there');
  await click(page, 'Accept and send');
  expect((await finished(page, 1, 60_000)).counts.done).toBe(130);
  expect(await counts()).toHaveLength(131);
  expect((await world.control('log')).filter(({ status }) => status === 429)).toEqual([]);
});

test('a count that the stopped worker never answered is asked for again', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await world.control('faults', { type: 'latency-after', ms: 60_000, ...MEASURES, count: 1 });
  await reviewFile(page, suspensions(numbered(3)));
  await until('the first count to leave', async () => (await world.control('faults'))[0].hits === 1);
  await world.chromium.stopWorker();
  await find(page, 'Send 3 changes');
});

test('what the confirmation showed is what is sent, though counts go on arriving', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await world.control('faults', { type: 'latency', ms: 3000, ...MEASURES, skip: 1 });
  await reviewFile(page, suspensions(numbered(13)));
  await waitForText(page, '1 of 13 counted');
  await click(page, 'Stop counting');
  await waitForText(page, /Counting has stopped\. 5 of 13 counted.*8 rows are not counted, and are left out/);
  expect((await reviewRows(page))['spam12.example']).toBe(
    '[ ] New: Suspend | Members’ follows unknown: not counted yet',
  );
  await click(page, 'Send spam12.example');
  await find(page, 'Send 6 changes');
  await inspect(page, 'counting-stopped');
  expect(await counts()).toHaveLength(5);

  await click(page, 'Count the rest');
  await sendChanges(page, 6);
  await counted(page);
  expect(await dialogText(page)).toMatch(
    /Send 6 changes.*7 rows are left out.*Members’ follows unknown: not counted yet\. 1 server domain: spam12\.example/,
  );
  await inspect(page, 'confirm-uncounted');
  await click(page, 'Accept and send');
  await finished(page, 1);
  expect(await domainsOn(world)).toEqual([...numbered(5), 'spam12.example'].sort());
});

test('counting ends with the review, and the next one keeps its counts', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await world.control('faults', { type: 'latency', ms: 3000, ...MEASURES, skip: 1 });
  await reviewFile(page, suspensions(numbered(40)));
  await waitForText(page, '1 of 40 counted');
  await click(page, 'Back');
  await until('the counts that had left', async () => (await counts()).filter(({ status }) => status).length >= 5);
  await inspect(page, 'left');
  expect(await counts()).toHaveLength(5);
  await world.api('none', 'DELETE', '/__mock/faults');
  await click(page, 'Review', 'button');
  await find(page, 'Send 40 changes');
  expect(await counts()).toHaveLength(5 + 39);
});

test('a failed count is not zero, and a server that fails them all is not asked for each', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await world.control('faults', { type: 'status', status: 500, ...MEASURES });
  await reviewFile(page, suspensions(numbered(30)));
  await waitForText(page, /Counting has stopped\..*Nothing to send\. 30 rows are not counted/);
  await expect
    .poll(async () => (await reviewRows(page))['spam7.example'])
    .toBe('[ ] New: Suspend | Members’ follows unknown: the count failed');
  expect(await counts()).toHaveLength(8);
  await click(page, 'Not counted 30');
  await click(page, 'Tick all of these');
  await find(page, 'Send 30 changes');
  await world.api('none', 'DELETE', '/__mock/faults');
  await click(page, 'Count the rest');
  await waitForText(page, '30 of 30 counted');
});

test('a refusal in the middle of counting stops it, and ticks nothing', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await world.control('faults', { type: 'status', status: 403, ...MEASURES, skip: 5 });
  await reviewFile(page, suspensions(numbered(30)));
  await waitForText(
    page,
    /Counting has stopped\. Your server does not allow this.*5 to block.*25 rows are not counted/,
  );
  expect(await counts()).toHaveLength(9);
});

test('a role that may not count is asked once, and the review and the confirmation say so', async () => {
  const role = { name: 'Federation', permissions: 0x20 };
  const page = await world.start(
    '#/import',
    ['staff-token'],
    withToken(['read', 'write', 'admin:read', 'admin:write'], role),
  );
  await reviewFile(page, suspensions(numbered(20)));
  await sendChanges(page, 20);
  await dialogOf(page);
  expect((await textOf(page)).match(/Other members’ follows are unknown.*?View Dashboard/g)).toHaveLength(2);
  await click(page, 'Accept and send');
  expect((await finished(page, 1)).counts.done).toBe(20);
  expect(await counts()).toHaveLength(1);
});

test('without the scope nothing is counted, until a new sign-in grants it', async () => {
  const scopes = ['read', 'write', 'admin:read:domain_blocks', 'admin:write:domain_blocks'];
  const page = await world.start('#/import', ['staff-token'], withToken(scopes));
  await reviewFile(page, suspensions(['friendly.example', ...numbered(20)]));
  await find(page, 'Send 21 changes');
  await waitForText(page, /Other members’ follows are unknown.*admin:read/);
  await inspect(page, 'no-scope');
  expect(await counts()).toEqual([]);

  await click(page, 'Sign in to count them');
  const consent = await world.chromium.waitForPage('/oauth/authorize');
  await consent.click('input[type=radio][value=staff]');
  // The window closes in the middle of the click.
  await click(consent, 'Authorize').catch(() => expect(consent.isClosed()).toBe(true));
  await waitForNoText(page, 'Other members’ follows are unknown');
  await counted(page);
  await find(page, 'Send 20 changes');
});
