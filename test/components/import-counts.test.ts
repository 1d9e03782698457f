import { expect, test } from 'vitest';
import {
  chrome,
  click,
  counted,
  dialogOf,
  find,
  finished,
  holdRequests,
  inspect,
  numbered,
  reviewFile,
  reviewRows,
  scenarioWith,
  sendChanges,
  server,
  start,
  textOf,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const MEASURES = { method: 'POST', path: '/api/v1/admin/measures' };
const suspensions = (names) => ['#domain,#severity', ...names.map((name) => `${name},suspend`)].join('\n');
const counts = async () =>
  (await server.log()).filter(({ method, path }) => method === MEASURES.method && path === MEASURES.path);
const dialogText = async () => (await dialogOf()).textContent;
const withToken = (scopes, role = 'owner') => ({
  scenario: scenarioWith({
    accounts: [{ acct: 'staff', role }],
    tokens: [{ token: 'staff-token', user: 'staff', scopes }],
  }),
});

test('what the confirmation showed is what is sent, though counts go on arriving', async () => {
  await start('#/import', ['admin-token']);
  const held = holdRequests(MEASURES.path, 1);
  await reviewFile(suspensions(numbered(13)));
  await waitForText('1 of 13 counted');
  await expect.poll(held.count).toBe(4);
  await click('Stop counting');
  held.release(4);
  await waitForText(/Counting has stopped\. 5 of 13 counted.*8 rows are not counted, and are left out/);
  expect(reviewRows()['spam12.example']).toBe('[ ] New: Suspend | Members’ follows unknown: not counted yet');
  await click('Send spam12.example');
  await find('Send 6 changes');
  inspect('counting-stopped');
  expect(await counts()).toHaveLength(5);

  await click('Count the rest');
  await sendChanges(6);
  await dialogOf();
  held.release();
  await counted();
  expect(await dialogText()).toMatch(
    /Send 6 changes.*7 rows are left out.*Members’ follows unknown: not counted yet\. 1 server domain: spam12\.example/,
  );
  inspect('confirm-uncounted');
  await click('Accept and send');
  await finished(1);
  expect(await server.domains()).toEqual([...numbered(5), 'spam12.example'].sort());
});

test('counting ends with the review, and the next one keeps its counts', async () => {
  await start('#/import', ['admin-token']);
  const held = holdRequests(MEASURES.path, 1);
  await reviewFile(suspensions(numbered(40)));
  await waitForText('1 of 40 counted');
  await expect.poll(held.count).toBe(4);
  await click('Back');
  held.release(4);
  await expect.poll(async () => (await counts()).filter(({ status }) => status).length).toBe(5);
  inspect('left');
  expect([(await counts()).length, held.count()]).toEqual([5, 0]);
  held.release();
  await click('Review', { role: 'button' });
  await find('Send 40 changes');
  expect(await counts()).toHaveLength(5 + 39);
});

test('a failed count is not zero, and a server that fails them all is not asked for each', async () => {
  await start('#/import', ['admin-token']);
  await server.fault({ type: 'status', status: 500, ...MEASURES });
  await reviewFile(suspensions(numbered(30)));
  await waitForText(/Counting has stopped\..*Nothing to send\. 30 rows are not counted/);
  await expect
    .poll(async () => reviewRows()['spam7.example'])
    .toBe('[ ] New: Suspend | Members’ follows unknown: the count failed');
  expect(await counts()).toHaveLength(8);
  await click('Not counted 30');
  await click('Tick all of these');
  await find('Send 30 changes');
  await server.control('DELETE', 'faults');
  await click('Count the rest');
  await waitForText('30 of 30 counted');
});

test('a refusal in the middle of counting stops it, and ticks nothing', async () => {
  await start('#/import', ['admin-token']);
  await server.fault({ type: 'status', status: 403, ...MEASURES, skip: 5 });
  await reviewFile(suspensions(numbered(30)));
  await waitForText(/Counting has stopped\. Your server does not allow this.*5 to block.*25 rows are not counted/);
  expect(await counts()).toHaveLength(9);
});

test('a role that may not count is asked once, and the review and the confirmation say so', async () => {
  const role = { name: 'Federation', permissions: 0x20 };
  await start('#/import', ['staff-token'], withToken(['read', 'write', 'admin:read', 'admin:write'], role));
  await reviewFile(suspensions(numbered(20)));
  await sendChanges(20);
  await dialogOf();
  expect(textOf().match(/Other members’ follows are unknown.*?View Dashboard/g)).toHaveLength(2);
  await click('Accept and send');
  expect((await finished(1)).counts.done).toBe(20);
  expect(await counts()).toHaveLength(1);
});

test('without the scope nothing is counted, until a new sign-in grants it', async () => {
  const scopes = ['read', 'write', 'admin:read:domain_blocks', 'admin:write:domain_blocks'];
  await start('#/import', ['staff-token'], withToken(scopes));
  await reviewFile(suspensions(['friendly.example', ...numbered(20)]));
  await find('Send 21 changes');
  await waitForText(/Other members’ follows are unknown.*admin:read/);
  inspect('no-scope');
  expect(await counts()).toEqual([]);

  chrome.consent.user = 'staff';
  await click('Sign in to count them');
  await waitForNoText('Other members’ follows are unknown');
  await counted();
  await find('Send 20 changes');
});
