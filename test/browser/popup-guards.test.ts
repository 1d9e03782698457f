import { expect, test } from 'vitest';
import { click, DIALECT, fill, find, inspected, launchChromium, textOf, waitForText } from './support/index.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const { popupOn } = stage;
const inspect = async (popup, name) => expect(await inspected(popup, `popup-${name}`)).toEqual([]);
const TROLL = 'troll@noisy.localhost';
const FRIEND = 'friend@friendly.localhost';

async function reachQuestion(popup, button, question = `${button}?`) {
  await click(popup, button);
  await waitForText(popup, question);
}

test('a server with friends asks with both counts, and Undo offers to follow again', async () => {
  await stage.connect();
  const before = await stage.demo.following();
  const popup = await popupOn('friendly.localhost/@grump');
  await waitForText(popup, 'You follow 2 there; 3 follow you');
  await inspect(popup, 'friends');
  await reachQuestion(popup, 'Block friendly.localhost');
  await waitForText(popup, 'You follow 2 accounts there, and 3 accounts there follow you');
  await inspect(popup, 'question');
  await click(popup, 'Leave as it is');
  await waitForText(popup, 'nothing changed for friendly.localhost');
  await inspect(popup, 'declined');
  expect(await stage.demo.blocks()).toEqual([]);

  await reachQuestion(popup, 'Block friendly.localhost');
  await click(popup, 'Block friendly.localhost');
  await waitForText(popup, 'Blocked friendly.localhost');
  expect(await stage.demo.blocks()).toEqual(['friendly.localhost']);
  expect((await stage.demo.following()).includes(FRIEND)).toBe(DIALECT === 'documented');
  await click(popup, 'Undo');
  await waitForText(popup, /you followed 2 accounts there.*Followers cannot be brought back/);
  await inspect(popup, 'follow-again');
  await click(popup, 'Follow again');
  // As documented, a domain block leaves the user's own follows, so there is nothing to redo.
  await waitForText(popup, DIALECT === 'current' ? 'Asked to follow 2 accounts' : '2 left as they were');
  expect(await stage.demo.blocks()).toEqual([]);
  expect(await stage.demo.following()).toEqual(before);
});

test('a followed account asks first', async () => {
  await stage.connect();
  const popup = await popupOn('friendly.localhost/@friend');
  await waitForText(popup, 'You follow each other, so it asks first');
  await reachQuestion(popup, `Block ${FRIEND}`);
  expect(await stage.demo.blocks()).toEqual([]);
  await click(popup, `Block ${FRIEND}`);
  await waitForText(popup, 'You no longer follow each other');
  await inspect(popup, 'friend-blocked');
  expect(await stage.demo.following()).not.toContain(FRIEND);
  await click(popup, 'Undo');
  await click(popup, 'Follow again');
  await expect.poll(stage.demo.following).toContain(FRIEND);
});

test('an unknown count is not taken for zero, and an unanswered question waits in the next popup', async () => {
  await stage.connect();
  await stage.demo.fault({ type: 'missing', path: '/api/v1/domain_blocks/preview' });
  const popup = await popupOn('noisy.localhost/@troll');
  await waitForText(popup, 'Follows may end');
  await reachQuestion(popup, 'Block noisy.localhost');
  await expect.poll(stage.badge).toBe('!');

  const next = await popupOn('friendly.localhost/@grump');
  await waitForText(next, /Earlier changes Block noisy\.localhost\? Your server did not say/);
  await inspect(next, 'earlier');
  expect(await stage.demo.blocks()).toEqual([]);
  await click(next, 'Block noisy.localhost');
  await expect.poll(stage.demo.blocks).toEqual(['noisy.localhost']);
  await expect.poll(stage.badge).toBe('');
});

test('the user’s own account and server have no button, and the bridge asks', async () => {
  await stage.connect();
  const popup = await popupOn('home.localhost/@member/201');
  await waitForText(popup, /That is your own account.*That is your own server/);
  expect(await textOf(popup)).not.toMatch(/Block (member@)?home\.localhost/);
  await inspect(popup, 'own');
  await click(popup, 'Someone else');
  await fill(popup, 'Block someone else', 'bsky.brid.gy');
  await reachQuestion(popup, 'Block bsky.brid.gy');
  expect((await textOf(popup)).match(/hides every bridged Bluesky account/g)).toHaveLength(1);
  await inspect(popup, 'bridge');
  expect(await stage.demo.blocks()).toEqual([]);
});

test('a read-only sign-in says why there is no button', async () => {
  await stage.connect('readonly-token');
  const popup = await popupOn('noisy.localhost/@troll');
  await waitForText(popup, 'does not allow blocking accounts');
  expect(await textOf(popup)).not.toContain(`Block ${TROLL}`);
});

test('a click made offline waits, can be cancelled, and is carried out later', async () => {
  await stage.connect();
  await stage.demo.fault({ type: 'drop-before', path: '/api/*' });
  const popup = await popupOn('noisy.localhost/@troll');
  await click(popup, 'Block noisy.localhost');
  await waitForText(popup, 'Waiting to block noisy.localhost Your server cannot be reached.');
  await click(popup, 'Cancel');
  await waitForText(popup, 'nothing changed for noisy.localhost');
  await click(popup, `Block ${TROLL}`);
  await waitForText(popup, 'Your server cannot be reached.');
  await inspect(popup, 'waiting');
  await expect.poll(stage.badge).toBe('1');

  const later = await popupOn('noisy.localhost/@troll');
  await waitForText(later, `Waiting to block ${TROLL}`);
  expect(await textOf(later)).not.toContain('Earlier changes');
  await stage.demo.control('DELETE', 'faults');
  await waitForText(later, `Blocked ${TROLL}`, 40_000);
  expect(await stage.demo.blocks()).toEqual([TROLL]);
});

test('a click made just before the worker is stopped is carried out by the next one', async () => {
  await stage.connect();
  const popup = await popupOn('noisy.localhost/@troll');
  await stage.demo.fault({
    type: 'latency-after',
    ms: 30_000,
    method: 'POST',
    path: '/api/v1/domain_blocks',
    count: 1,
  });
  await click(popup, 'Block noisy.localhost');
  await expect.poll(stage.demo.blocks).toEqual(['noisy.localhost']);
  await stage.session.stopWorker();
  await waitForText(popup, 'Waiting to block noisy.localhost');
  expect(await stage.stored('blocks')).toEqual([]);

  await waitForText(await popupOn('noisy.localhost/@troll'), /(Blocked|Unblock) noisy\.localhost/);
  expect(await stage.stored('actions')).toMatchObject([{ state: 'done' }]);
  expect((await stage.demo.requests()).filter(({ method }) => method === 'POST')).toHaveLength(1);
});

test('a revoked token asks for a new sign-in and keeps the click', async () => {
  await stage.extend({ tokens: [{ token: 'old-token', user: 'member', scopes: ['read', 'write'] }] });
  await stage.connect('old-token');
  await stage.demo.control('POST', 'revoke', { token: 'old-token' });
  const popup = await popupOn('noisy.localhost/@troll');
  await find(popup, 'Sign in again');
  await click(popup, `Block ${TROLL}`);
  await waitForText(popup, `Waiting to block ${TROLL}`);
  await inspect(popup, 'signed-out');
  await expect.poll(stage.badge).toBe('!');
  await stage.connect('user-token');
  await expect.poll(stage.demo.blocks).toEqual([TROLL]);
});

test('an admin limits in one click, and a suspension always asks, with counts', async () => {
  await stage.connect('admin-token');
  const severityOf = async (domain) => (await stage.demo.serverBlock(domain))?.severity;
  const noisy = await popupOn('noisy.localhost/@troll');
  await click(noisy, 'For your whole server');
  await reachQuestion(noisy, 'Suspend noisy.localhost', 'for your whole server?');
  await click(noisy, 'Leave as it is');
  await waitForText(noisy, 'nothing changed');
  expect(await severityOf('noisy.localhost')).toBeUndefined();

  const popup = await popupOn('friendly.localhost/@grump');
  await click(popup, 'For your whole server');
  await find(popup, 'Limit friendly.localhost');
  await inspect(popup, 'admin');
  await click(popup, 'Limit friendly.localhost');
  await waitForText(popup, 'Now: Limit');
  await inspect(popup, 'limited');
  await reachQuestion(popup, 'Suspend friendly.localhost', /accounts there: 2\. Their followers from there: 3/);
  await inspect(popup, 'suspend');
  expect(await severityOf('friendly.localhost')).toBe('silence');
  await click(popup, 'Suspend friendly.localhost');
  await waitForText(popup, 'held for ten seconds');
  await inspect(popup, 'held');
  await click(popup, 'Cancel');
  await waitForText(popup, 'Cancelled: nothing changed');
  expect(await severityOf('friendly.localhost')).toBe('silence');

  await reachQuestion(popup, 'Suspend friendly.localhost', 'for your whole server?');
  await click(popup, 'Suspend friendly.localhost');
  await waitForText(popup, 'held for ten seconds');
  expect(await severityOf('friendly.localhost')).toBe('silence');
  await waitForText(popup, 'Suspended friendly.localhost', 25_000);
  expect(await severityOf('friendly.localhost')).toBe('suspend');
  await click(popup, 'Undo');
  await expect.poll(() => severityOf('friendly.localhost')).toBe('silence');
});
