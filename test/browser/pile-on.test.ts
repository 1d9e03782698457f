import { expect, test } from 'vitest';
import { click, DIALECT, fill, find, waitForNoText, waitForText } from './support/index.ts';
import { finished, inspectWidths, onServer, pressSend, scenarioWith } from './support/lists.ts';
import { choose, dialogOf, stored, useManager } from './support/manager.ts';

const world = useManager();
const TROLL = 'troll@noisy.example';
const FRIEND = 'friend@friendly.example';
const [ANN, BOB, FAN, GONE] = ['ann', 'bob', 'fan', 'gone'].map((name) => `${name}@noisy.example`);
const CROWD = {
  accounts: [ANN, BOB, FAN, GONE].map((acct) => ({ acct })),
  follows: [{ from: FAN, to: 'member' }],
  accountBlocks: [{ by: 'member', target: GONE }],
  posts: [
    {
      id: '200',
      author: TROLL,
      text: 'Look at this fool, everyone. Go and tell them what you think.',
      alsoBoostedBy: [ANN, BOB],
      favouritedBy: [ANN, FAN, GONE],
    },
    ...[ANN, FRIEND, 'member'].map((author, at) => ({ id: `20${at + 1}`, author, text: 'Well.', replyTo: '200' })),
    { id: '300', author: 'member', text: 'Good morning.', favouritedBy: [BOB, FRIEND] },
    { id: '301', author: TROLL, text: 'Is it?', replyTo: '300' },
  ],
};
const post = (id) => `https://noisy.example/@troll/${id}`;
const routeTo = (address) => `#/pile-on?post=${encodeURIComponent(address)}`;
const start = (route, more = {}, tokens = ['user-token']) =>
  world.start(route, tokens, { scenario: scenarioWith({ ...CROWD, ...more }) });
const targetsOn = async (list) => (await onServer(world, list)).map(({ target }) => target).sort();

async function gather(page, address) {
  await fill(page, 'Address of the post', address);
  await click(page, 'Find who took part');
}

async function review(page) {
  await click(page, 'Choose the people');
  await waitForText(page, /All [\d,]+ Needs a look/);
}

/** Each row as its tick and its words, by name. */
function people(page) {
  return page.$$eval('.review tbody tr[aria-rowindex]', (rows) =>
    Object.fromEntries(
      rows.map(({ cells: [box, name, ...words] }) => [
        name.textContent.split('@')[0],
        [box.firstChild.checked, ...words.map(({ textContent }) => textContent).filter(Boolean)],
      ]),
    ),
  );
}

test('another’s post is gathered at once, spares every tie, and is blocked and undone as one', async () => {
  const page = await start(routeTo(post(200)));
  await waitForText(page, '5 people took part');
  await waitForText(page, `Post by ${TROLL} Look at this fool, everyone.`);
  await inspectWidths(page, 'pile-on-found');
  await review(page);
  const expected = {
    ann: [true, 'Replied · Boosted · Favourited'],
    bob: [true, 'Boosted'],
    friend: [false, 'Replied', 'Left alone: you follow them, or have asked to'],
    member: [false, 'Replied', 'Left alone: this is you'],
    fan: [false, 'Favourited', 'Left alone: they follow you'],
  };
  expect(await people(page)).toEqual(expected);
  await inspectWidths(page, 'pile-on-review');
  await click(page, `Send ${FRIEND}`);
  await click(page, 'Needs a look 3');
  await click(page, 'Tick all of these');
  await click(page, 'All 5');
  await expect.poll(() => people(page)).toEqual(expected);

  await pressSend(page, 'Block 2 accounts');
  await waitForText(page, /Block 2 accounts as member@/);
  await inspectWidths(page, 'pile-on-confirm');
  expect(await targetsOn('accountBlocks')).toEqual([GONE]);
  await click(await dialogOf(page), 'Block 2 accounts', 'button');
  expect(await finished(page, 1)).toMatchObject({
    origin: 'pileOn',
    reason: `Pile-on at a post by ${TROLL}`,
    sourceUrl: post(200),
  });
  expect(await targetsOn('accountBlocks')).toEqual([ANN, BOB, GONE]);
  await waitForText(page, 'Blocked 2 accounts Undo');
  await inspectWidths(page, 'pile-on-done');

  await click(page, 'Find who took part');
  await waitForText(page, '3 people took part');
  await review(page);
  await waitForText(page, 'Nobody is ticked.');
  expect([Object.keys(await people(page)).sort(), await stored(page, 'sources')]).toEqual([
    ['fan', 'friend', 'member'],
    [],
  ]);
  await click(page, 'Back', 'button');
  await click(page, 'Undo', 'button');
  await finished(page, 2);
  expect([await targetsOn('accountBlocks'), (await onServer(world, 'follows')).length]).toEqual([[GONE], 3]);
});

test('on the user’s own post nobody starts ticked, and a mute has the chosen settings', async () => {
  const page = await start('#/pile-on');
  await inspectWidths(page, 'pile-on-empty');
  await gather(page, `${world.mock.url}/@member/300`);
  await waitForText(page, 'Your post Good morning.');
  await click(page, 'Mute', 'radio');
  await choose(page, 'How long', 'A week');
  await click(page, 'Mute their notifications too');
  await inspectWidths(page, 'pile-on-mute');
  await review(page);
  expect(Object.values(await people(page)).map(([ticked]) => ticked)).toEqual([false, false, false]);
  await inspectWidths(page, 'pile-on-own');
  await click(page, `Send ${TROLL}`);
  await pressSend(page, 'Mute 1 account', { accepts: true });
  await finished(page, 1);
  expect(await onServer(world, 'mutes')).toMatchObject([
    { target: TROLL, notifications: false, expiresAt: expect.any(String) },
  ]);
});

test('nobody can be ticked whose tie the server will not tell', async () => {
  const page = await start('#/pile-on');
  await world.control('faults', { type: 'status', status: 500, path: '/api/v1/accounts/relationships' });
  await gather(page, post(200));
  await review(page);
  await click(page, 'Tick rows that have no warning');
  expect((await people(page)).bob).toEqual([false, 'Boosted', expect.stringContaining('did not say')]);
  await waitForText(page, 'Nobody is ticked.');
});

test('a list that is cut short says so', async () => {
  const crowd = Array.from({ length: 2001 }, (_, at) => `u${at}@noisy.example`);
  const page = await start(routeTo(post(400)), {
    accounts: [...CROWD.accounts, ...crowd.map((acct) => ({ acct }))],
    posts: [{ id: '400', author: TROLL, text: 'Go.', favouritedBy: crowd }],
  });
  await waitForText(page, /2,000 people took part.*The list is cut short/);
  await review(page);
  await find(page, 'Block 2,000 accounts', 'button');
});

test('it says what is no post, and when nobody took part', async () => {
  const page = await start(routeTo(TROLL));
  await waitForText(page, 'That is not the address of a post.');
  await inspectWidths(page, 'pile-on-bad-address');
  await gather(page, 'noisy.example/@troll');
  await waitForText(page, 'Your server found no post at that address.');
  await waitForNoText(page, 'That is not the address of a post.');
  await gather(page, post(101));
  await waitForText(page, 'Nobody was found');
  await inspectWidths(page, 'pile-on-nobody');
  expect(await stored(page, 'batches')).toEqual([]);
});

test('a token that cannot read posts is offered a new sign-in', async () => {
  const tokens = [{ token: 'old-token', user: 'member', scopes: ['read:accounts', 'read:search', 'follow'] }];
  const page = await start(routeTo(post(200)), { tokens }, ['old-token']);
  await waitForText(page, 'This needs a token with read:statuses');
  await find(page, 'Sign in again', 'button');
  await inspectWidths(page, 'pile-on-sign-in');
});

test.runIf(DIALECT === 'current')('a refusal may mean that the author blocks the user', async () => {
  const page = await start(routeTo(post(200)), { accountBlocks: [{ by: TROLL, target: 'member' }] });
  await waitForText(page, 'Its author may block you, and then a new sign-in will not help.');
  await inspectWidths(page, 'pile-on-refused');
});

test('from a private window, neither the address nor its author is kept', async () => {
  const page = await start('#/pile-on');
  // Chromium shows a spanning extension's pages in ordinary windows only.
  await page.evaluate(() => {
    chrome.tabs.getCurrent = async (reply) => reply?.({ incognito: true }) ?? { incognito: true };
  });
  await gather(page, post(200));
  await review(page);
  await pressSend(page, 'Block 2 accounts', { accepts: true });
  expect(await finished(page, 1)).toMatchObject({ reason: 'Pile-on', isPrivate: true });
  expect(JSON.stringify(await stored(page))).not.toMatch(/troll/);
});
