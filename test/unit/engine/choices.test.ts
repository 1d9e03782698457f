// What the user has chosen holds until they change it.
import { expect, test } from 'vitest';
import { on } from '../api/network.ts';
import { csv, following, HOST } from './followed-lists.ts';
import { add, MINUTE, Rig } from './support.ts';

const TROLL = 'troll@noisy.example';
const protect = (rig, ...names) => rig.engine.editNeverBlock({ add: names, remove: [] });
const limitOnce = (route) => on(route, () => new Response('', { status: 429, headers: { 'Retry-After': '60' } }), 1);

test('an agreement given with the first list holds before anything is sent, and goes with the last', async () => {
  const lists = await following('serverDomain');
  await lists.subscribe('one', csv('a.example', 'b.example'), { agreement: { needed: 2, takes: 'mildest' } });
  expect(lists.blocked()).toEqual([]);
  await lists.subscribe('two', csv('b.example', 'c.example'));
  expect(lists.blocked()).toEqual(['b.example']);

  await lists.unsubscribe('one', false);
  expect(await lists.group()).toMatchObject({ needed: 2 });
  await lists.unsubscribe('two', false);
  expect(await lists.group()).toMatchObject({ needed: 1 });
});

test('two tabs that each change a part of the agreement keep both', async () => {
  const { rig, group, settled } = await following('serverDomain');
  const agree = (part) => rig.engine.subscriptions.agree(rig.list('serverDomain'), part);
  await settled(Promise.all([agree({ needed: 2 }), agree({ takes: 'strictest' })]));
  expect(await group()).toMatchObject({ needed: 2, takes: 'strictest' });
});

test('a name that is protected while its automatic row waits is spared', async () => {
  const lists = await following();
  limitOnce('POST /api/v1/domain_blocks');
  await lists.subscribe('one', ['a.example', 'b.example']);
  expect(lists.blocked()).not.toContain('a.example');
  await protect(lists.rig, 'a.example');
  await lists.rig.pass(10 * MINUTE);
  expect(lists.blocked()).toEqual(['b.example']);
});

test.each([
  ['import', 'domain', 'noisy.example', TROLL],
  ['import', 'account', TROLL, 'noisy.example'],
  ['pileOn', 'mute', TROLL, TROLL],
])('a waiting %s row for the %s %s is spared by %s, unless it was ticked in spite of that', async (...row) => {
  const [origin, kind, target, name] = row;
  const rig = await Rig.connected();
  const waiting = await rig.submitPaused(kind, [add(target)], origin);
  await protect(rig, name);
  await rig.control('resume', waiting);
  expect([await rig.outcomes(waiting), rig.onServer(kind)]).toEqual([['skipped neverBlock'], []]);
  await rig.submit(kind, [{ ...add(target), ignoresNeverBlock: true }], { origin });
  expect(rig.onServer(kind)).toEqual([target]);
});

test('a click is not stopped by Never block', async () => {
  const rig = await Rig.connected();
  await protect(rig, 'a.example');
  expect(await rig.outcomes(await rig.submit('domain', [add('a.example')]))).toEqual(['done']);
});

test('a list’s block that the user adds too is their own, with their note', async () => {
  const lists = await following();
  await lists.subscribe('one', ['a.example', 'b.example', 'c.example']);
  await lists.settled(lists.rig.submit('domain', [add('a.example')], { origin: 'manager', reason: 'why' }));
  await lists.settled(lists.rig.submit('domain', [add('b.example')], { origin: 'manager' }));
  await lists.unsubscribe('one', true);
  expect(lists.blocked()).toEqual(['a.example', 'b.example']);
  expect(await lists.rig.note('domain', 'a.example')).toMatchObject({ reason: 'why' });
});

test('a list still withdraws its block of an account that has been suspended', async () => {
  const others = ['ann', 'bo', 'cy'].map((name) => `${name}@far.example`);
  const lists = await following('account', { mastodon: { accounts: others.map((acct) => ({ acct })) } });
  await lists.subscribe('one', [TROLL, ...others]);
  lists.rig.server.mock.world.mastodon.accountAt(TROLL).suspended = true;
  await lists.settled(lists.rig.engine.sync(lists.rig.connectionId, 'full', 'account'));
  expect(lists.blocked()).toContain(TROLL);
  await lists.change('one', others);
  expect(lists.blocked()).toEqual(others);
});

test('the blocks that unsubscribing will leave are named, each with its reason', async () => {
  const lists = await following();
  const { rig } = lists;
  const rest = ['b.example', 'c.example', 'd.example', 'e.example'];
  await lists.subscribe('one', ['a.example', ...rest]);
  await lists.change('one', rest);
  await lists.settled(rig.undo((await lists.batches()).at(-1).id));
  await lists.settled(rig.engine.saveNotes({ ...rig.list('domain'), targets: ['b.example'], reason: 'why' }));
  await lists.subscribe('two', ['c.example']);

  expect(await rig.engine.subscriptions.findStaying(lists.id('one'))).toEqual([
    { reason: 'undone', count: 1, first: ['a.example'] },
    { reason: 'edited', count: 1, first: ['b.example'] },
    { reason: 'listed', count: 1, first: ['c.example'] },
  ]);
  await lists.unsubscribe('one', true);
  expect(lists.blocked()).toEqual(['a.example', 'b.example', 'c.example']);
});

test('rows that an undone import keeps from being suggested are counted', async () => {
  const lists = await following();
  const names = ['a.example', 'b.example'];
  await lists.rig.undo(
    await lists.rig.import(
      'domain',
      names.map((name) => add(name)),
    ),
  );
  await lists.subscribe('one', names);
  expect(await lists.group()).toMatchObject({ suggestions: 0, setAside: 2 });
});

test.each(['not a url', 'blocklist', 'https://', 'https://a b.example/list'])(
  '“%s” is no list’s address',
  async (url) => {
    const { rig } = await following();
    const subscribe = (address) =>
      rig.engine.subscriptions.add({ ...rig.list('domain'), url: address, apply: 'review' });
    await expect(subscribe(url)).rejects.toMatchObject({ problem: { detail: expect.stringContaining('name a host') } });
    await subscribe(`${HOST}/one`);
    expect(await rig.db.count('subscriptions')).toBe(1);
  },
);

test.each([
  ['domain', 'social.other.example', true],
  ['serverDomain', 'other.example', true],
  ['account', 'me@social.other.example', true],
  ['domain', 'other.example', false],
  ['emailDomain', 'other.example', false],
])('a click on the %s %s, where the user has a second account, asks: %s', async (kind, target, asks) => {
  const handle = 'me@social.other.example';
  const rig = await Rig.connected({ mastodon: { accounts: [{ acct: handle }] } });
  const own = await rig.db.get('connections', rig.connectionId);
  const baseUrl = 'https://social.other.example';
  const domain = 'social.other.example';
  await rig.db.put('connections', { ...own, id: `${baseUrl}#1`, baseUrl, domain, handle, signedOut: true });
  const { question } = await rig.action(await rig.submit(kind, [add(target)]));
  expect(question?.warnings).toEqual(asks ? ['otherConnection'] : undefined);
});
