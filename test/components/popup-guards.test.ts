import { expect, test } from 'vitest';
import {
  chrome,
  click,
  connect,
  DIALECTS,
  fill,
  find,
  inspect,
  passTime,
  popupOn,
  serveDemo,
  server,
  textOf,
  waitForText,
} from './support/index.ts';

const TROLL = 'troll@noisy.localhost';
const FRIEND = 'friend@friendly.localhost';

async function reachQuestion(button, question = `${button}?`) {
  await click(button);
  await waitForText(question);
}

test.each(DIALECTS)(
  'a server with friends asks with both counts, and Undo offers to follow again: %s',
  async (dialect) => {
    await serveDemo({ dialect });
    await connect();
    const before = await server.following();
    await popupOn('friendly.localhost/@grump');
    await waitForText('You follow 2 there; 3 follow you');
    inspect(`friends-${dialect}`);
    await reachQuestion('Block friendly.localhost');
    await waitForText('You follow 2 accounts there, and 3 accounts there follow you');
    inspect(`question-${dialect}`);
    await click('Leave as it is');
    await waitForText('nothing changed for friendly.localhost');
    inspect(`declined-${dialect}`);
    expect(await server.blocks()).toEqual([]);

    await reachQuestion('Block friendly.localhost');
    await click('Block friendly.localhost');
    await waitForText('Blocked friendly.localhost');
    expect(await server.blocks()).toEqual(['friendly.localhost']);
    expect((await server.following()).includes(FRIEND)).toBe(dialect === 'documented');
    await click('Undo');
    await waitForText(/you followed 2 accounts there.*Followers cannot be brought back/);
    inspect(`follow-again-${dialect}`);
    await click('Follow again');
    // As documented, a domain block leaves the user's own follows, so there is nothing to redo.
    await waitForText(dialect === 'current' ? 'Asked to follow 2 accounts' : '2 left as they were');
    expect(await server.blocks()).toEqual([]);
    expect(await server.following()).toEqual(before);
  },
);

test('a followed account asks first', async () => {
  await serveDemo();
  await connect();
  await popupOn('friendly.localhost/@friend');
  await waitForText('You follow each other, so it asks first');
  await reachQuestion(`Block ${FRIEND}`);
  expect(await server.blocks()).toEqual([]);
  await click(`Block ${FRIEND}`);
  await waitForText('You no longer follow each other');
  inspect('friend-blocked');
  expect(await server.following()).not.toContain(FRIEND);
  await click('Undo');
  await click('Follow again');
  await expect.poll(server.following).toContain(FRIEND);
});

test('an unknown count is not taken for zero, and an unanswered question waits in the next popup', async () => {
  await serveDemo();
  await connect();
  await server.fault({ type: 'missing', path: '/api/v1/domain_blocks/preview' });
  await popupOn('noisy.localhost/@troll');
  await waitForText('Follows may end');
  await reachQuestion('Block noisy.localhost');
  await expect.poll(() => chrome.badge).toBe('!');

  await popupOn('friendly.localhost/@grump');
  await waitForText(/Earlier changes Block noisy\.localhost\? Your server did not say/);
  inspect('earlier');
  expect(await server.blocks()).toEqual([]);
  await click('Block noisy.localhost');
  await expect.poll(server.blocks).toEqual(['noisy.localhost']);
  await expect.poll(() => chrome.badge).toBe('');
});

test('the user’s own account and server have no button, and the bridge asks', async () => {
  await serveDemo();
  await connect();
  await popupOn('home.localhost/@member/201');
  await waitForText(/That is your own account.*That is your own server/);
  expect(textOf()).not.toMatch(/Block (member@)?home\.localhost/);
  inspect('own');
  await click('Someone else');
  await fill('Block someone else', 'bsky.brid.gy');
  await reachQuestion('Block bsky.brid.gy');
  expect(textOf().match(/hides every bridged Bluesky account/g)).toHaveLength(1);
  inspect('bridge');
  expect(await server.blocks()).toEqual([]);
});

test('a read-only sign-in says why there is no button', async () => {
  await serveDemo();
  await connect('readonly-token');
  await popupOn('noisy.localhost/@troll');
  await waitForText('does not allow blocking accounts');
  expect(textOf()).not.toContain(`Block ${TROLL}`);
});

test('a click made offline waits, can be cancelled, and is carried out later', async () => {
  await serveDemo();
  await connect();
  await server.fault({ type: 'drop-before', path: '/api/*' });
  await popupOn('noisy.localhost/@troll');
  await click('Block noisy.localhost');
  await waitForText('Waiting to block noisy.localhost Your server cannot be reached.');
  await click('Cancel');
  await waitForText('nothing changed for noisy.localhost');
  await click(`Block ${TROLL}`);
  await waitForText(`Waiting to block ${TROLL} Your server cannot be reached.`);
  inspect('waiting');
  await expect.poll(() => chrome.badge).toBe('1');

  await popupOn('noisy.localhost/@troll');
  await waitForText(`Waiting to block ${TROLL}`);
  expect(textOf()).not.toContain('Earlier changes');
  await server.control('DELETE', 'faults');
  await passTime(60_000);
  await waitForText(`Blocked ${TROLL}`);
  expect(await server.blocks()).toEqual([TROLL]);
});

test('a revoked token asks for a new sign-in and keeps the click', async () => {
  await serveDemo();
  await server.extendDemo({ tokens: [{ token: 'old-token', user: 'member', scopes: ['read', 'write'] }] });
  await connect('old-token');
  await server.control('POST', 'revoke', { token: 'old-token' });
  await popupOn('noisy.localhost/@troll');
  await find('Sign in again');
  await click(`Block ${TROLL}`);
  await waitForText(`Waiting to block ${TROLL}`);
  inspect('signed-out');
  await expect.poll(() => chrome.badge).toBe('!');
  await connect('user-token');
  await expect.poll(server.blocks).toEqual([TROLL]);
});

test('an admin limits in one click, and a suspension always asks, with counts', async () => {
  await serveDemo();
  await connect('admin-token');
  const severityOf = async (domain) => (await server.serverBlock(domain))?.severity;
  await popupOn('noisy.localhost/@troll');
  await click('For your whole server');
  await reachQuestion('Suspend noisy.localhost', 'for your whole server?');
  await click('Leave as it is');
  await waitForText('nothing changed');
  expect(await severityOf('noisy.localhost')).toBeUndefined();

  await popupOn('friendly.localhost/@grump');
  await click('For your whole server');
  await find('Limit friendly.localhost');
  inspect('admin');
  await click('Limit friendly.localhost');
  await waitForText(/Limited friendly\.localhost.*Now: Limit/);
  inspect('limited');
  await reachQuestion('Suspend friendly.localhost', /accounts there: 2\. Their followers from there: 3/);
  inspect('suspend');
  expect(await severityOf('friendly.localhost')).toBe('silence');
  await click('Suspend friendly.localhost');
  await waitForText('held for ten seconds');
  inspect('held');
  await click('Cancel');
  await waitForText('Cancelled: nothing changed');
  expect(await severityOf('friendly.localhost')).toBe('silence');

  await reachQuestion('Suspend friendly.localhost', 'for your whole server?');
  await click('Suspend friendly.localhost');
  await waitForText('held for ten seconds');
  expect(await severityOf('friendly.localhost')).toBe('silence');
  await passTime(10_000);
  await waitForText('Suspended friendly.localhost');
  expect(await severityOf('friendly.localhost')).toBe('suspend');
  await click('Undo');
  await expect.poll(() => severityOf('friendly.localhost')).toBe('silence');
});
