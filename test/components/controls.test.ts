// A control keeps its meaning while work goes on. That it keeps its place is in test/browser/hold-still.test.ts.
import { expect, test } from 'vitest';
import {
  all,
  cardSaying,
  click,
  connect,
  controlsNamed,
  find,
  holdRequests,
  idle,
  inspect,
  inspectWidths,
  numbered,
  one,
  openManager,
  popupOn,
  reviewFile,
  reviewRows,
  scenarioWith,
  send,
  serve,
  serveDemo,
  server,
  start,
  stored,
  textOf,
  textsOf,
  until,
  user,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const submit = async (kind, targets, { op = 'add', fields = undefined, ...more } = {}) =>
  send('queue.submit', {
    connectionId: (await stored('connections'))[0].id,
    kind,
    origin: 'manager',
    requests: targets.map((target) => ({ op, target, fields })),
    ...more,
  });
const drawnNames = () => textsOf('tbody .name');
const placesIn = (row) => [...row.children].map(({ textContent }) => textContent || 'vacant');

test('a running import offers Pause and Cancel, then Undo too, and Resume in none of their places', async () => {
  await start('#/import', ['admin-token']);
  const held = holdRequests('/admin/domain_blocks');
  await submit('serverDomain', numbered(30), { origin: 'import', source: 'list.csv' });
  const pause = await find('Pause');
  expect(textsOf('.stops > *')).toEqual(['Pause', 'Cancel']);
  held.release(10);
  await find('Undo');
  expect([textsOf('.stops > *'), pause.isConnected]).toEqual([['Pause', 'Cancel', 'Undo'], true]);
  await inspectWidths('import-running');
  await click('Pause');
  await find('Resume');
  expect(textsOf('.stops > *')).toEqual(['Cancel', 'Undo']);
  await inspectWidths('import-paused');
  held.release();
  await click('Resume');
  await waitForText('Blocked 30 server domains 30 done');
  expect(textsOf('.stops > *')).toEqual(['Undo']);
});

test('under the pointer a list’s rows keep their order, and sort themselves once it has left', async () => {
  await start('#/domains', ['user-token']);
  await submit('domain', ['b.example', 'c.example']);
  await user().hover(await find('Unblock c.example'));
  await submit('domain', ['a.example']);
  await submit('domain', ['b.example'], { op: 'remove' });
  await find('Unblock a.example');
  await waitForText('b.example No longer in this list');
  expect([drawnNames(), controlsNamed('Unblock b.example')]).toEqual([['b.example', 'c.example', 'a.example'], []]);
  await inspectWidths('held-rows');
  await user().unhover(one('.table-frame'));
  await expect.poll(drawnNames).toEqual(['a.example', 'c.example']);
});

test('under the pointer a review’s rows stay in a filter that their counts have taken them out of', async () => {
  await start('#/import', ['admin-token']);
  const held = holdRequests('/measures');
  await reviewFile(['domain,severity', ...numbered(3).map((name) => `${name},suspend`)].join('\n'));
  await click('Not counted 3');
  await find('Tick all of these');
  await user().hover(await find('Send spam1.example'));
  held.release();
  await find('Not counted 0');
  expect(Object.entries(reviewRows())).toEqual(numbered(3).map((name) => [name, '[x] New: Suspend']));
  await user().unhover(one('.table-frame'));
  await waitForText('No rows here');
});

test('an answered question keeps its row, and Yes to all takes in no question that comes under the pointer', async () => {
  await start('#/history', ['admin-token']);
  const held = holdRequests('/measures', 3);
  await submit('serverDomain', numbered(4), { fields: { severity: 'suspend' } });
  await user().hover(await find('Yes to all 3'));
  held.release();
  await until('the fourth question', () => all('.batch-row').length === 4);
  await click('Yes to all 3');
  await waitForText('1 to answer · 3 done');
  expect(await server.domains()).toHaveLength(3);

  await until('only the open question', () => all('.batch-row').length === 1);
  await click('Leave as it is');
  await waitForText('Cancelled: nothing changed');
  expect(all('.batch-row')).toHaveLength(1);
});

test('finished work keeps its card while that has the focus', async () => {
  await start('#/domains', ['user-token']);
  const held = holdRequests('/domain_blocks');
  await submit('domain', ['a.example']);
  await submit('domain', ['b.example']);
  await cardSaying('Waiting to block b.example');
  const within = await cardSaying('Waiting to block a.example');
  const cancel = await find('Cancel', { within });
  cancel.focus();
  held.release();
  await waitForText('Blocked a.example');
  await waitForNoText('Waiting to block b.example');
  expect([document.activeElement, cancel.textContent]).toEqual([cancel, 'Undo']);
  expect(textOf()).not.toContain('Blocked b.example');
});

test('a sign-in that ends moves none of its connection’s buttons into another’s place', async () => {
  await serve({ scenario: scenarioWith({}) });
  const connectionId = await connect();
  await openManager();
  const row = (await find('Sign out')).parentElement;
  expect(placesIn(row)).toEqual(['Sync now', 'Sign out']);
  await server.control('POST', 'revoke', { token: 'user-token' });
  await send('connection.sync', { connectionId, depth: 'quick' });
  await find('Sign in again');
  expect(placesIn(row)).toEqual(['vacant', 'Sign out', 'Sign in again']);
});

test('in the popup, Block does not turn into Unblock under the pointer', async () => {
  await serveDemo();
  const connectionId = await connect();
  await popupOn('noisy.localhost/@troll');
  const button = await find('Block noisy.localhost');
  await user().hover(button);
  await server.api('user-token', 'POST', '/api/v1/domain_blocks', { domain: 'noisy.localhost' });
  await send('connection.sync', { connectionId, depth: 'full' });
  await waitForText('Domain Blocked Block noisy.localhost');
  inspect('blocked-meanwhile');
  await click('Block noisy.localhost');
  await idle();
  expect([await server.blocks(), await stored('batches')]).toEqual([['noisy.localhost'], []]);
  await user().click(await find('Someone else'));
  await find('Unblock noisy.localhost');
});

test('in the popup, suggestions get a link of their own, and Manage stays', async () => {
  await serveDemo();
  const connectionId = await connect();
  await popupOn('noisy.localhost/@troll');
  const manage = await find('Manage');
  await send('subscription.add', {
    connectionId,
    kind: 'domain',
    url: `${server.url}/lists/community.csv`,
    apply: 'review',
  });
  await find('8 suggestions');
  expect(await find('Manage')).toBe(manage);
  inspect('with-suggestions');
});
