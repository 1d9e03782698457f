import { expect, test } from 'vitest';
import {
  click,
  connect,
  DIALECTS,
  fill,
  inspect,
  openManager,
  popupOn,
  serveDemo,
  server,
  textOf,
  waitForText,
} from './support/index.ts';

const NEWCOMER = 'newcomer@polite.localhost';
const POTTER = 'potter@crafts.localhost';

async function blockTyped(target) {
  await click('Someone else');
  await fill('Block someone else', target);
  await click(`Block ${target}`);
}

async function potterAsFollowed() {
  const { follows, lists } = await server.state();
  const follow = follows.find(({ from, to }) => from === 'member' && to === POTTER);
  return follow && { reblogs: follow.reblogs, isListed: JSON.stringify(lists).includes(POTTER) };
}

test('the popup says what a block deletes, and who is told, before the click', async () => {
  await serveDemo();
  await connect();
  await popupOn('noisy.localhost/@troll');
  await waitForText('deletes their notifications and your conversations with them, and tells their server');
  inspect('effects');
});

test('with nothing left to block, it does not say what a block deletes', async () => {
  await serveDemo();
  await server.extendDemo({
    accountBlocks: [{ by: 'member', target: 'troll@noisy.localhost' }],
    domainBlocks: [{ by: 'member', domain: 'noisy.localhost' }],
  });
  await connect();
  await popupOn('noisy.localhost/@troll');
  await waitForText(/Unblock troll@noisy\.localhost.*Unblock noisy\.localhost/);
  expect(textOf()).not.toContain('deletes');
});

test.each([NEWCOMER, 'polite.localhost'])('a pending follow request makes a block of %s ask', async (target) => {
  await serveDemo();
  await connect();
  const pending = async () => (await server.state()).followRequests.filter(({ from }) => from === NEWCOMER).length;
  await popupOn('polite.localhost/@newcomer');
  await waitForText(/(1 follow request would end, so it asks first.*){2}/);
  await click(`Block ${target}`);
  await waitForText('asked to follow you. Blocking rejects that request.');
  inspect(`request-${target === NEWCOMER ? 'account' : 'domain'}`);
  expect([await pending(), await server.blocks()]).toEqual([1, []]);

  await click(`Block ${target}`);
  await waitForText('1 request to follow you was rejected.');
  await click('Undo');
  await waitForText('they have to ask again');
});

test('a handle on a dead server fails soon, and the domain is named', async () => {
  await serveDemo();
  await server.extendDemo({ unreachableDomains: ['gone.example'] });
  await connect();
  await popupOn('noisy.localhost/@troll');
  await blockTyped('someone@gone.example');
  await waitForText('Your server could not reach gone.example, so nobody was blocked.');
  inspect('dead-server');
  const tries = (await server.requests()).filter(({ status }) => status === 503);
  expect([1, 2]).toContain(tries.length);
  expect(textOf()).not.toContain('Waiting');
});

test('the successor of an account that has moved is named, and not blocked', async () => {
  await serveDemo();
  await server.extendDemo({
    accounts: [{ acct: 'new@away.example' }, { acct: 'old@away.example', moved: 'new@away.example' }],
  });
  await connect();
  await popupOn('noisy.localhost/@troll');
  await blockTyped('old@away.example');
  await waitForText('They have moved to new@away.example. Undo Block new@away.example');
  inspect('moved');
  expect(await server.blocks()).toEqual(['old@away.example']);
});

test.each(DIALECTS)(
  'Follow again stays on offer when the server ends the follow late, and restores its list and options: %s',
  async (dialect) => {
    await serveDemo({ dialect });
    await connect();
    const before = await potterAsFollowed();
    expect(before).toEqual({ reblogs: false, isListed: true });
    await server.control('POST', 'jobs', { hold: true });
    await popupOn('crafts.localhost/@potter');
    await click('Block crafts.localhost');
    await waitForText('Block crafts.localhost?');
    await click('Block crafts.localhost');
    await waitForText('Blocked crafts.localhost');
    await click('Undo');
    await click('Follow again');
    await waitForText('You follow them for now.');
    inspect(`follow-stands-${dialect}`);

    await server.control('POST', 'jobs', { hold: false });
    // As documented, a domain block leaves the user's own follows.
    expect(await potterAsFollowed()).toEqual(dialect === 'current' ? undefined : before);
    await openManager('#/history');
    await waitForText('You follow them for now.');
    inspect(`follow-stands-${dialect}`);
    await click('Follow again', { role: 'button' });
    await expect.poll(potterAsFollowed).toEqual(before);
  },
);
