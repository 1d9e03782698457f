import { expect, test } from 'vitest';
import { useMock } from './harness.ts';
import { NOTIFICATIONS } from './inbox.ts';

const HOUR_MS = 3_600_000;
const mock = useMock();
const { user, control } = mock;
const generate = (order) => control('generate', { kind: 'notification', ...order });
const distinct = (rows, pick) => new Set(rows.map(pick));

test('ten thousand come from 200 accounts on 20 domains, in time order over six hours', async () => {
  expect(await generate({ count: 10_000 })).toEqual({ created: 10_000, total: 10_000 });
  const { notifications, posts, follows } = (await control('state')).mastodon;
  const senders = distinct(notifications, ({ from }) => from);
  const domains = distinct([...senders], (acct) => acct.split('@')[1]);
  expect([senders.size, domains.size, senders.has('sender1@crowd-1.example'), follows.length]).toEqual([
    200,
    20,
    true,
    2,
  ]);

  const times = notifications.map(({ createdAt }) => Date.parse(createdAt));
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect([times[0], times.at(-1)].map((time) => Math.round((Date.now() - time) / HOUR_MS))).toEqual([6, 0]);
  expect(distinct(notifications, ({ type, filtered }) => `${type} ${filtered}`).size).toBe(4);
  expect(distinct(posts, ({ replyTo }) => replyTo)).toEqual(new Set([null, '103', '104']));
  expect(distinct(posts, ({ visibility }) => visibility)).toEqual(new Set(['public', 'direct']));
});

test('every page, newest first, brings new senders', async () => {
  await generate({ count: 400, accounts: 50 });
  const met = new Set();
  const sizes = [];
  let page = await user.get(`${NOTIFICATIONS}?limit=80&include_filtered=true`);
  expect(page.body[0].id).toBe('400');
  for (; page.body.length > 0; page = await user.get(page.links.next)) {
    for (const { account } of page.body) met.add(account.acct);
    sizes.push(met.size);
  }
  expect(sizes).toEqual([10, 20, 30, 40, 50]);
});

test('another crowd has new accounts, no more than it has posts, and the state loads back', async () => {
  await generate({ count: 30, accounts: 2 });
  expect(await generate({ count: 3, by: 'admin' })).toEqual({ created: 3, total: 3 });
  expect((await mock.admin.get(NOTIFICATIONS)).body.map(({ account }) => account.username)).toEqual([
    'sender3',
    'sender4',
    'sender5',
  ]);
  const state = await control('state');
  expect(state.mastodon.accounts.at(-1).acct).toBe('sender5@crowd-5.example');
  await control('state', state, 'PUT');
  expect(await control('state')).toEqual(state);
});
