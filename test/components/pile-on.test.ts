import { expect, test } from 'vitest';
import {
  choose,
  chrome,
  click,
  connect,
  dialogOf,
  factsOf,
  fill,
  find,
  finished,
  followTab,
  inspectWidths,
  popupOn,
  respond,
  scenarioWith,
  senderNames,
  senderRow,
  serveDemo,
  server,
  start,
  stored,
  textOf,
  tickedNames,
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
    { id: '210', author: BOB, text: 'What a clown.', quotes: '200' },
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

async function selectAll() {
  await waitForText('people took part');
  await click('Select all');
}

test('another’s post is gathered at once, with its author and quotes, and is blocked and undone as one', async () => {
  await open(routeTo(post(200)));
  await waitForText(`5 people took part Post by ${TROLL} Show text`);
  expect(Object.fromEntries(senderNames().map((name) => [name, factsOf(name)]))).toEqual({
    troll: ['', 'Wrote the post'],
    ann: ['', '1 reply · 1 boost · 1 favourite'],
    friend: ['You follow each other', '1 reply'],
    bob: ['', '1 quote · 1 boost'],
    fan: ['Follows you', '1 favourite'],
  });
  expect([tickedNames(), textOf()]).toEqual([[], expect.not.stringMatching(/fool|clown/)]);
  await inspectWidths('pile-on-found');
  await click('Show text', { within: senderRow('bob') });
  await waitForText('What a clown.');

  await selectAll();
  await click('Block…');
  expect(textOf(await dialogOf())).toMatch(
    /Block 4 accounts as member@.*1 of them follows you, and blocking ends that: fan@/,
  );
  await inspectWidths('pile-on-confirm');
  expect(await targetsOn('accountBlocks')).toEqual([GONE]);
  await click('Block 4 accounts');
  expect(await finished(1)).toMatchObject({
    origin: 'pileOn',
    reason: `Pile-on at a post by ${TROLL}`,
    sourceUrl: post(200),
  });
  expect(await targetsOn('accountBlocks')).toEqual([ANN, BOB, FAN, GONE, TROLL]);
  expect(JSON.stringify(await stored('evidenceItems'))).toMatch(/(?=.*What a clown)(?=.*Look at this fool)/);
  await waitForText('Blocked 4 accounts');
  await inspectWidths('pile-on-done');
  await click('Undo', { role: 'button' });
  await finished(2);
  expect([await targetsOn('accountBlocks'), await server.following()]).toEqual([[GONE], [FRIEND]]);
});

test('on the user’s own post the thread can be muted, and a mute has the chosen settings', async () => {
  await open('#/pile-on');
  await inspectWidths('pile-on-empty');
  await gather(`${server.url}/@member/300`);
  await waitForText('Your post Good morning.');
  await click('Mute this thread');
  await find('Unmute this thread');
  expect(await server.rows('threadMutes')).toHaveLength(1);
  await inspectWidths('pile-on-own');
  await click(TROLL);
  await click('Mute…');
  await choose('How long', 'A week');
  await click('Mute their notifications too');
  await inspectWidths('pile-on-mute');
  await click('Mute 1 account');
  await finished(1);
  expect(await server.rows('mutes')).toMatchObject([
    { target: TROLL, notifications: false, expiresAt: expect.any(String) },
  ]);
  await click('Find who took part');
  await click('Unmute this thread');
  await expect.poll(() => server.rows('threadMutes')).toEqual([]);
});

test('Select all takes nobody whose follows the server will not tell, and missing quotes are told of', async () => {
  await open('#/pile-on');
  await server.fault({ type: 'status', status: 500, path: '/api/v1/accounts/relationships' });
  await server.fault({ type: 'status', status: 404, path: '/api/v1/statuses/200/quotes' });
  await gather(post(200));
  await selectAll();
  await waitForText(/those who quoted it are missing.*0 selected.*leaves out 5 whom you may follow/);
  expect(factsOf('bob')).toEqual(['Follows unknown', '1 boost']);
});

test('a list that is cut short says so', async () => {
  const crowd = Array.from({ length: 2001 }, (_, at) => `u${at}@noisy.example`);
  await open(routeTo(post(400)), {
    accounts: [...CROWD.accounts, ...crowd.map((acct) => ({ acct }))],
    posts: [{ id: '400', author: TROLL, text: 'Go.', favouritedBy: crowd }],
  });
  await waitForText(/2,001 people took part.*The list is cut short/);
  await selectAll();
  await waitForText('2,001 selected');
});

test('it says what is no post, and when nobody took part', async () => {
  await open(routeTo(TROLL));
  await waitForText('That is not the address of a post.');
  await inspectWidths('pile-on-bad-address');
  await gather('noisy.example/@troll');
  await waitForText('Your server found no post at that address.');
  await waitForNoText('That is not the address of a post.');
  await gather(`${server.url}/@member/203`);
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
  await click(ANN);
  await respond('Block…', 'Block 1 account');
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

test('someone who was unticked stays so after a visit to History', async () => {
  await open(routeTo(post(200)));
  await selectAll();
  await click(BOB);
  await click('History', { role: 'link' });
  await click('Pile-on', { role: 'link' });
  await expect.poll(tickedNames).toEqual(['troll', 'ann', 'fan']);
});

test('an Undo that fails is explained on this screen', async () => {
  await open(routeTo(post(200)));
  await selectAll();
  await respond('Block…', 'Block 4 accounts');
  await finished(1);
  await server.fault({ type: 'status', status: 403, method: 'POST' });
  await click('Undo', { role: 'button' });
  await waitForText(/4 failed.*Your server does not allow this/);
  await find('Try the failed ones again');
  await inspectWidths('pile-on-undo-failed');
});
