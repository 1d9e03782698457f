// What the screens say of a block while it stands, and after it has ended.
import { beforeEach, expect, test, vi } from 'vitest';
import {
  cardSaying,
  choose,
  chrome,
  click,
  connect,
  controlsNamed,
  download,
  fill,
  find,
  idle,
  inspect,
  inspectWidths,
  openManager,
  passTime,
  popupOn,
  send,
  serveDemo,
  server,
  stored,
  textOf,
  typeEntries,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const HOUR = 3_600_000;
const TROLL = 'troll@noisy.localhost';
const REASON = 'Reason (only on this device)';
const elsewhere = (method, path, body?) => server.api('user-token', method, `/api/v1/${path}`, body);
const idOf = async (handle) => (await elsewhere('GET', `accounts/lookup?acct=${handle}`)).id;
const sync = (connectionId) => send('connection.sync', { connectionId, depth: 'full' });

async function block(connectionId, kind, target, { fields = undefined, ...details } = {}) {
  const requests = [{ op: 'add', target, fields }];
  await send('queue.submit', { connectionId, kind, origin: 'manager', requests, ...details });
  await idle();
}

async function search(words) {
  await openManager('#/find');
  await fill('Who or what', words);
}

beforeEach(() => serveDemo());

test('one Save is one entry in History, and its Undo takes back fields, reason and expiry', async () => {
  await block(await connect('admin-token'), 'serverDomain', 'a.example', { reason: 'first' });
  await openManager('#/server-domains');
  await click('a.example', { role: 'button' });
  await click('Reject media');
  await fill(REASON, 'second');
  await choose('Lift the block', 'After an hour');
  await click('Save');
  await waitForText('Changed the block on a.example');

  await openManager('#/history');
  const card = await cardSaying('Reason: “second”');
  expect(textOf(card)).toMatch(/Before: .*Reason: “first”, No expiry/);
  await inspectWidths('history-edit');
  await click('Undo', { within: card });
  await waitForText('Undone');
  await passTime(2 * HOUR);
  await idle();
  expect(await server.serverBlock('a.example')).toMatchObject({ rejectMedia: false });
  expect(await stored('notes')).toMatchObject([{ reason: 'first', expiresAt: undefined }]);
});

test('a block’s Undo that was refused is offered again', async () => {
  const connectionId = await connect('admin-token');
  await block(connectionId, 'serverDomain', 'a.example');
  const requests = [{ op: 'update', target: 'a.example', fields: { rejectMedia: true } }];
  await send('queue.submit', { connectionId, kind: 'serverDomain', origin: 'manager', requests });
  await idle();
  await openManager('#/history');
  await click('Undo', { within: await cardSaying('Limited a.example') });
  await cardSaying('Nothing changed');
  await click('Undo', { within: await cardSaying('Changed the block on a.example') });
  await expect.poll(() => server.serverBlock('a.example')).toMatchObject({ rejectMedia: false });
  await click('Undo', { within: await cardSaying('Limited a.example') });
  await expect.poll(() => server.serverBlock('a.example')).toBeUndefined();
});

test('cards promise no date once the expiry is Never, and a refused expiry can be tried again', async () => {
  const connectionId = await connect();
  for (const name of ['a.example', 'b.example'])
    await block(connectionId, 'domain', name, { expiresAt: Date.now() + HOUR });
  await openManager('#/domains');
  await click('a.example', { role: 'button' });
  await choose('Lift the block', 'Never');
  await click('Save');
  await waitForText('No expiry');
  await server.fault({ type: 'status', status: 422, method: 'DELETE' });
  await passTime(2 * HOUR);
  await waitForText('Expired, but not lifted');
  await waitForNoText('Waiting to unblock');
  await inspectWidths('expiry-refused');

  await openManager('#/history');
  expect(textOf(await cardSaying('Blocked a.example'))).toContain('Its expiry has been removed since, so it stays.');
  expect(textOf(await cardSaying('Blocked b.example'))).toContain('it could not be lifted and still stands');
  await server.control('DELETE', 'faults');
  await openManager('#/domains');
  await click('Retry lifting b.example');
  await expect.poll(server.blocks).toEqual(['a.example']);
});

test('Add blocks gives a block that is there its reason, and says so', async () => {
  await elsewhere('POST', 'domain_blocks', { domain: 'a.example' });
  await connect();
  await openManager('#/domains');
  await typeEntries('Domains or links', 'a.example');
  await fill(REASON, 'why');
  await waitForText('Your reason and expiry go on that block.');
  await inspectWidths('add-existing');
  await click('Block a.example');
  await waitForText('only your note on it was changed');
  expect(await stored('notes')).toMatchObject([{ reason: 'why' }]);
});

test('Add blocks with no expiry makes an expiring block last, and says so', async () => {
  await block(await connect(), 'domain', 'a.example', { expiresAt: Date.now() + HOUR });
  await openManager('#/domains');
  await typeEntries('Domains or links', 'a.example');
  await waitForText('It will no longer expire.');
  await click('Block a.example');
  await waitForText('No expiry');
  await passTime(2 * HOUR);
  await idle();
  expect(await server.blocks()).toEqual(['a.example']);
});

test('Unblock in a popup that was opened again offers the lost follows back', async () => {
  await connect();
  await popupOn('crafts.localhost/@potter');
  await click('Block potter@crafts.localhost');
  await waitForText('Block potter@crafts.localhost?');
  await click('Block potter@crafts.localhost');
  await waitForText('Blocked potter@crafts.localhost');
  await popupOn('crafts.localhost/@potter');
  await click('Unblock potter@crafts.localhost');
  await find('Follow again');
  inspect('unblock-follow-again');

  await search('potter@crafts.localhost');
  await waitForText('No longer blocked. You lifted it in Palisade.');
  await inspectWidths('find-ended-follows');
  await click('Follow again');
  await expect.poll(server.following).toContain('potter@crafts.localhost');
  await openManager('#/history');
  expect(controlsNamed('Undo', { within: await cardSaying('(since lifted)') })).toEqual([]);
});

test('the popup corrects itself after an unblock in another app, and the block can be found and made again', async () => {
  await block(await connect(), 'account', TROLL, { reason: 'slurs in replies' });
  await elsewhere('POST', `accounts/${await idOf(TROLL)}/unblock`);
  await popupOn('noisy.localhost/@troll');
  await find(`Block ${TROLL}`);
  expect(textOf()).not.toContain('no longer reach you');

  await openManager('#/history');
  await cardSaying(`Blocked ${TROLL} (since lifted)`);
  expect(textOf(await cardSaying('has ended'))).toMatch(/another app.*slurs in replies.*Block again/);
  await inspectWidths('history-ended');
  await search('slurs');
  await waitForText('No longer blocked. It was lifted in another app');
  await inspectWidths('find-ended');
  await click('Block again');
  await expect.poll(server.blocks).toEqual([TROLL]);
  await waitForNoText('No longer blocked');
  await waitForText('slurs in replies');
});

test('the popup checks a domain’s block once, though both of its cards show it', async () => {
  await block(await connect(), 'domain', 'noisy.localhost');
  await elsewhere('DELETE', 'domain_blocks', { domain: 'noisy.localhost' });
  const asked = vi.spyOn(chrome, 'onMessage');
  await popupOn('noisy.localhost/@troll');
  await find('Block noisy.localhost');
  await waitForNoText('Already hidden by your block on their domain');
  expect(asked.mock.calls.filter(([{ type }]) => type === 'block.check')).toHaveLength(1);
  asked.mockRestore();
});

test('a follow that is waiting does not take the place of Block', async () => {
  const connectionId = await connect();
  const requests = [{ op: 'add', target: 'potter@crafts.localhost' }];
  const batchId = await send('queue.submit', { connectionId, kind: 'account', origin: 'popup', requests });
  for (const control of ['confirm', 'undo']) {
    await idle();
    await send('queue.control', { control, selections: [{ batchId }] });
  }
  await idle();
  await server.fault({ type: 'status', status: 503, method: 'POST' });
  await send('ended.followAgain', { connectionId, kind: 'account', target: 'potter@crafts.localhost' });
  await popupOn('crafts.localhost/@potter');
  await waitForText('Waiting to follow potter@crafts.localhost');
  await find('Block potter@crafts.localhost');
});

test('a block on a suspended account is shown so, found and exported', async () => {
  const connectionId = await connect();
  await block(connectionId, 'account', TROLL, { reason: 'slurs in replies' });
  const state = await server.control('GET', 'state');
  state.mastodon.accounts.find(({ acct }) => acct === TROLL).suspended = true;
  await server.control('PUT', 'state', state);
  expect(await elsewhere('GET', 'blocks')).toEqual([]);
  await sync(connectionId);

  await popupOn('noisy.localhost/@troll');
  await waitForText('Blocked, suspended');
  inspect('popup-suspended');
  await openManager('#/accounts');
  await waitForText('Blocked, suspended');
  await inspectWidths('accounts-suspended');
  await search(TROLL);
  await waitForText(/Blocked, suspended.*slurs in replies/);
  await openManager('#/import');
  expect((await download('Export')).text).toBe(`${TROLL}\n`);
});

test('a mute’s span counts from the press, and its end is kept unless it is changed', async () => {
  await connect();
  const endOf = async () => Date.parse((await server.rows('mutes'))[0].expiresAt);
  await popupOn('noisy.localhost/@troll');
  await click('Mute…');
  await choose('How long', 'A day');
  await passTime(HOUR);
  await click(`Mute ${TROLL}`);
  await waitForText(`Muted ${TROLL}`);
  const end = await endOf();
  expect(Math.round((end - Date.now()) / HOUR)).toBe(24);

  await popupOn('noisy.localhost/@troll');
  await click('Muted…');
  await click('Mute their notifications too');
  inspect('mute-kept-end');
  await click(`Change the mute on ${TROLL}`);
  await expect.poll(() => server.rows('mutes')).toMatchObject([{ notifications: false }]);
  expect(Math.round((await endOf()) - end) / HOUR).toBeCloseTo(0);

  await openManager('#/mutes');
  await click(TROLL);
  await choose('How long', 'An hour');
  await passTime(2 * HOUR);
  await click('Save');
  await waitForText('Changed the mute');
  expect(Math.round(((await endOf()) - Date.now()) / HOUR)).toBe(1);
});
