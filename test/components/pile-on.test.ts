import { expect, test } from 'vitest';
import {
  all,
  choose,
  chrome,
  click,
  connect,
  fill,
  find,
  finished,
  followTab,
  inspectWidths,
  popupOn,
  pressSend,
  scenarioWith,
  serveDemo,
  server,
  start,
  stored,
  waitForNoText,
  waitForText,
} from './support/index.ts';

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
const open = (route, more = {}, { tokens = ['user-token'], ...options } = {}) =>
  start(route, tokens, { scenario: scenarioWith({ ...CROWD, ...more }), ...options });
const targetsOn = async (list) => (await server.rows(list)).map(({ target }) => target).sort();

async function gather(address) {
  await fill('Address of the post', address);
  await click('Find who took part');
}

async function review() {
  await click('Choose the people');
  await waitForText(/All [\d,]+ Needs a look/);
}

/** Each row as its tick and its words, by name. */
function people() {
  return Object.fromEntries(
    all('.review tbody tr[aria-rowindex]').map(({ cells: [box, name, ...words] }) => [
      name.textContent.split('@')[0],
      [box.firstChild.checked, ...words.map(({ textContent }) => textContent).filter(Boolean)],
    ]),
  );
}

test('another’s post is gathered at once, spares every tie, and is blocked and undone as one', async () => {
  await open(routeTo(post(200)));
  await waitForText('5 people took part');
  await waitForText(`Post by ${TROLL} Look at this fool, everyone.`);
  await inspectWidths('pile-on-found');
  await review();
  const expected = {
    ann: [true, 'Replied · Boosted · Favourited'],
    bob: [true, 'Boosted'],
    friend: [false, 'Replied', 'Left alone: you follow them, or have asked to'],
    member: [false, 'Replied', 'Left alone: this is you'],
    fan: [false, 'Favourited', 'Left alone: they follow you'],
  };
  expect(people()).toEqual(expected);
  await inspectWidths('pile-on-review');
  await click(`Send ${FRIEND}`);
  await click('Needs a look 3');
  await click('Tick all of these');
  await click('All 5');
  await expect.poll(() => people()).toEqual(expected);

  await pressSend('Block 2 accounts');
  await waitForText(/Block 2 accounts as member@/);
  await inspectWidths('pile-on-confirm');
  expect(await targetsOn('accountBlocks')).toEqual([GONE]);
  await click('Block 2 accounts', { role: 'button' });
  expect(await finished(1)).toMatchObject({
    origin: 'pileOn',
    reason: `Pile-on at a post by ${TROLL}`,
    sourceUrl: post(200),
  });
  expect(await targetsOn('accountBlocks')).toEqual([ANN, BOB, GONE]);
  await waitForText('Blocked 2 accounts Undo');
  await inspectWidths('pile-on-done');

  await click('Find who took part');
  await waitForText('3 people took part');
  await review();
  await waitForText('Nobody is ticked.');
  expect([Object.keys(people()).sort(), await stored('sources')]).toEqual([['fan', 'friend', 'member'], []]);
  await click('Back', { role: 'button' });
  await click('Undo', { role: 'button' });
  await finished(2);
  expect([await targetsOn('accountBlocks'), (await server.rows('follows')).length]).toEqual([[GONE], 3]);
});

test('on the user’s own post nobody starts ticked, and a mute has the chosen settings', async () => {
  await open('#/pile-on');
  await inspectWidths('pile-on-empty');
  await gather(`${server.url}/@member/300`);
  await waitForText('Your post Good morning.');
  await click('Mute', { role: 'radio' });
  await choose('How long', 'A week');
  await click('Mute their notifications too');
  await inspectWidths('pile-on-mute');
  await review();
  expect(Object.values(people()).map(([ticked]) => ticked)).toEqual([false, false, false]);
  await inspectWidths('pile-on-own');
  await click(`Send ${TROLL}`);
  await pressSend('Mute 1 account', { accepts: true });
  await finished(1);
  expect(await server.rows('mutes')).toMatchObject([
    { target: TROLL, notifications: false, expiresAt: expect.any(String) },
  ]);
});

test('nobody can be ticked whose tie the server will not tell', async () => {
  await open('#/pile-on');
  await server.fault({ type: 'status', status: 500, path: '/api/v1/accounts/relationships' });
  await gather(post(200));
  await review();
  await click('Tick rows that have no warning');
  expect(people().bob).toEqual([false, 'Boosted', expect.stringContaining('did not say')]);
  await waitForText('Nobody is ticked.');
});

test('a list that is cut short says so', async () => {
  const crowd = Array.from({ length: 2001 }, (_, at) => `u${at}@noisy.example`);
  await open(routeTo(post(400)), {
    accounts: [...CROWD.accounts, ...crowd.map((acct) => ({ acct }))],
    posts: [{ id: '400', author: TROLL, text: 'Go.', favouritedBy: crowd }],
  });
  await waitForText(/2,000 people took part.*The list is cut short/);
  await review();
  await find('Block 2,000 accounts', { role: 'button' });
});

test('it says what is no post, and when nobody took part', async () => {
  await open(routeTo(TROLL));
  await waitForText('That is not the address of a post.');
  await inspectWidths('pile-on-bad-address');
  await gather('noisy.example/@troll');
  await waitForText('Your server found no post at that address.');
  await waitForNoText('That is not the address of a post.');
  await gather(post(101));
  await waitForText('Nobody was found');
  await inspectWidths('pile-on-nobody');
  expect(await stored('batches')).toEqual([]);
});

test('a token that cannot read posts is offered a new sign-in', async () => {
  const tokens = [{ token: 'old-token', user: 'member', scopes: ['read:accounts', 'read:search', 'follow'] }];
  await open(routeTo(post(200)), { tokens }, { tokens: ['old-token'] });
  await waitForText('This needs a token with read:statuses');
  await find('Sign in again', { role: 'button' });
  await inspectWidths('pile-on-sign-in');
});

test('a refusal may mean that the author blocks the user', async () => {
  await open(routeTo(post(200)), { accountBlocks: [{ by: TROLL, target: 'member' }] }, { dialect: 'current' });
  await waitForText('Its author may block you, and then a new sign-in will not help.');
  await inspectWidths('pile-on-refused');
});

test('from a private window, neither the address nor its author is kept', async () => {
  await open('#/pile-on');
  chrome.isPrivate = true;
  await gather(post(200));
  await review();
  await pressSend('Block 2 accounts', { accepts: true });
  expect(await finished(1)).toMatchObject({ reason: 'Pile-on', isPrivate: true });
  expect(JSON.stringify(await stored())).not.toMatch(/troll/);
});

test('a post’s popup leads to its pile-on', async () => {
  await serveDemo();
  await connect();
  await popupOn('noisy.localhost/@troll/202');
  await click('Review a pile-on…');
  await followTab('#/pile-on');
  await waitForText(/people took part Post by troll@noisy\.localhost/);
});

test('someone who was unticked stays so after a visit to History, and for a mute', async () => {
  await open(routeTo(post(200)));
  await review();
  await click(`Send ${BOB}`);
  await find('Block 1 account');
  await click('History', { role: 'link' });
  await click('Pile-on', { role: 'link' });
  await click('Mute', { role: 'radio' });
  await review();
  expect([people().ann[0], people().bob[0]]).toEqual([true, false]);
});

test('an Undo that fails is explained on this screen', async () => {
  await open(routeTo(post(200)));
  await review();
  await pressSend('Block 2 accounts', { accepts: true });
  await finished(1);
  await server.fault({ type: 'status', status: 403, method: 'POST' });
  await click('Undo', { role: 'button' });
  await waitForText(/2 failed.*Your server does not allow this/);
  await find('Try the failed ones again');
  await inspectWidths('pile-on-undo-failed');
});
