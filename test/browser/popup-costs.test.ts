import { expect, test } from 'vitest';
import { click, DIALECT, fill, inspected, launchChromium, textOf, waitForText } from './support/index.ts';
import { inspect as inspectManager } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const { popupOn } = stage;
const NEWCOMER = 'newcomer@polite.localhost';
const POTTER = 'potter@crafts.localhost';

async function inspect(popup, name) {
  expect(await inspected(popup, `popup-${name}`)).toEqual([]);
  expect(await popup.evaluate(() => document.documentElement.scrollHeight)).toBeLessThanOrEqual(600);
}

async function blockTyped(popup, target) {
  await click(popup, 'Someone else');
  await fill(popup, 'Block someone else', target);
  await click(popup, `Block ${target}`);
}

async function potterAsFollowed() {
  const { follows, lists } = await stage.demo.state();
  const follow = follows.find(({ from, to }) => from === 'member' && to === POTTER);
  return follow && { reblogs: follow.reblogs, isListed: JSON.stringify(lists).includes(POTTER) };
}

test('the popup says what a block deletes, and who is told, before the click', async () => {
  await stage.connect();
  const popup = await popupOn('noisy.localhost/@troll');
  await waitForText(popup, 'deletes their notifications and your conversations with them, and tells their server');
  await inspect(popup, 'effects');
});

test.each([NEWCOMER, 'polite.localhost'])('a pending follow request makes a block of %s ask', async (target) => {
  await stage.connect();
  const pending = async () => (await stage.demo.state()).followRequests.filter(({ from }) => from === NEWCOMER).length;
  const popup = await popupOn('polite.localhost/@newcomer');
  await waitForText(popup, /(1 follow request would end, so it asks first.*){2}/);
  await click(popup, `Block ${target}`);
  await waitForText(popup, 'asked to follow you. Blocking rejects that request.');
  await inspect(popup, `request-${target === NEWCOMER ? 'account' : 'domain'}`);
  expect([await pending(), await stage.demo.blocks()]).toEqual([1, []]);

  await click(popup, `Block ${target}`);
  await waitForText(popup, '1 request to follow you was rejected.');
  await click(popup, 'Undo');
  await waitForText(popup, 'they have to ask again');
});

test('Follow again stays on offer when the server ends the follow late, and restores its list and options', async () => {
  await stage.connect();
  const before = await potterAsFollowed();
  expect(before).toEqual({ reblogs: false, isListed: true });
  await stage.demo.control('POST', 'jobs', { hold: true });
  const popup = await popupOn('crafts.localhost/@potter');
  await click(popup, 'Block crafts.localhost');
  await waitForText(popup, 'Block crafts.localhost?');
  await click(popup, 'Block crafts.localhost');
  await click(popup, 'Undo');
  await click(popup, 'Follow again');
  await waitForText(popup, 'You follow them for now.');
  await inspect(popup, 'follow-stands');

  await stage.demo.control('POST', 'jobs', { hold: false });
  // As documented, a domain block leaves the user's own follows.
  expect(await potterAsFollowed()).toEqual(DIALECT === 'current' ? undefined : before);
  const history = await stage.session.openManager('#/history');
  await waitForText(history, 'You follow them for now.');
  await inspectManager(history, 'follow-stands');
  await click(history, 'Follow again', 'button');
  await expect.poll(potterAsFollowed).toEqual(before);
});

test('a handle on a dead server fails soon, and the domain is named', async () => {
  await stage.extend({ unreachableDomains: ['gone.example'] });
  await stage.connect();
  const popup = await popupOn('noisy.localhost/@troll');
  await blockTyped(popup, 'someone@gone.example');
  await waitForText(popup, 'Your server could not reach gone.example, so nobody was blocked.');
  await inspect(popup, 'dead-server');
  const tries = (await stage.demo.requests()).filter(({ status }) => status === 503);
  expect([1, 2]).toContain(tries.length);
  expect(await textOf(popup)).not.toContain('Waiting');
});

test('the successor of an account that has moved is named, and not blocked', async () => {
  await stage.extend({
    accounts: [{ acct: 'new@away.example' }, { acct: 'old@away.example', moved: 'new@away.example' }],
  });
  await stage.connect();
  const popup = await popupOn('noisy.localhost/@troll');
  await blockTyped(popup, 'old@away.example');
  await waitForText(popup, 'They have moved to new@away.example, which this does not cover.');
  await inspect(popup, 'moved');
  expect(await stage.demo.blocks()).toEqual(['old@away.example']);
});
