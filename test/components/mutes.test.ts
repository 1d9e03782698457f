import { beforeEach, expect, test } from 'vitest';
import {
  choose,
  click,
  connect,
  fill,
  find,
  inspect,
  inspectWidths,
  one,
  openManager,
  popupOn,
  serveDemo,
  server,
  textOf,
  until,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const TROLL = 'troll@noisy.localhost';
const FRIEND = 'friend@friendly.localhost';
const mutes = () => server.rows('mutes');

beforeEach(() => serveDemo());

test('Mute is beside Block, says what it deletes, and is kept by the server', async () => {
  await connect('admin-token');
  await popupOn('noisy.localhost/@troll/202');
  await waitForText('Everyone on this page');
  inspect('post');
  await click('Mute…');
  await waitForText('Muting notifications deletes those you have');
  await choose('How long', 'A day');
  inspect('mute');
  await click(`Mute ${TROLL}`);
  await waitForText(`Muted ${TROLL}`);
  inspect('muted');
  const [{ notifications, expiresAt }] = await mutes();
  expect([notifications, Math.round((Date.parse(expiresAt) - Date.now()) / 3_600_000)]).toEqual([true, 24]);

  await popupOn('noisy.localhost/@troll');
  await click('Muted…');
  await find(`Unmute ${TROLL}`);
  inspect('mute-change');

  await openManager('#/mutes');
  await find(`Unmute ${TROLL}`);
  await click('Add mutes');
  await inspectWidths('mutes');
  await click(TROLL);
  await click('Mute their notifications too');
  await inspectWidths('mutes-edit');
  await click('Save');
  await waitForText('Changed the mute');
  expect(await mutes()).toMatchObject([{ notifications: false, expiresAt: expect.any(String) }]);
  await click(`Unmute ${TROLL}`);
  await expect.poll(mutes).toEqual([]);
});

test('a block that would end a follow offers a mute instead', async () => {
  await connect();
  const before = await server.following();
  await popupOn('friendly.localhost/@friend');
  await click('Block friendly.localhost');
  await find(`Only mute ${FRIEND}`);
  inspect('domain-or-mute');
  await click('Leave as it is');
  await waitForNoText('A mute ends no follow');
  await click(`Block ${FRIEND}`);
  await waitForText('A mute ends no follow');
  inspect('block-or-mute');
  await click('Mute instead');
  await waitForText(`Muted ${FRIEND}`);
  expect([await mutes(), await server.following()]).toMatchObject([[{ target: FRIEND }], before]);
  await click('Undo');
  await expect.poll(mutes).toEqual([]);
});

test('no mute is offered in place of a domain for someone who is blocked', async () => {
  await server.extendDemo({
    accountBlocks: [{ by: 'member', target: 'rude@friendly.localhost' }],
    accounts: [{ acct: 'rude@friendly.localhost' }],
  });
  await connect();
  await popupOn('friendly.localhost/@rude');
  await find('Unblock rude@friendly.localhost');
  await click('Block friendly.localhost');
  await find('Leave as it is');
  expect(textOf()).not.toContain('Only mute');
});

test('a mute and its question fit under Someone else and Everyone on this page too', async () => {
  await connect();
  await popupOn('noisy.localhost/@troll/202');
  await click('Someone else');
  await fill('Block someone else', FRIEND);
  const within = await until('the typed name’s card', () => one('.typed:has(.card)'));
  await click('Mute…', { within });
  await find(`Mute ${FRIEND}`, { within });
  inspect('typed-mute');
  await click('Back to Block', { within });
  await click(`Block ${FRIEND}`, { within });
  await find('Mute instead', { within });
  inspect('typed-question');
  await click('Leave as it is', { within });
  await find(`Block ${TROLL}`);

  await click('Everyone on this page (7)');
  await click('Select all');
  await click('Block 6 accounts');
  await waitForText(`Block ${FRIEND}?`);
  await expect.poll(async () => (await server.blocks()).length).toBe(5);
  inspect('people-or-mute');
  await click('Mute instead');
  await waitForText(new RegExp(`Blocked 5 of 6 accounts.*Muted ${FRIEND}`));
  expect(await mutes()).toMatchObject([{ target: FRIEND }]);
});
