import { expect, test } from 'vitest';
import {
  all,
  choose,
  click,
  connect,
  controlsNamed,
  dialogOf,
  factsOf,
  fill,
  find,
  finished,
  followTab,
  holdRequests,
  inspect,
  inspectWidths,
  mentionsRead,
  one,
  popupOn,
  popupOver,
  respond,
  scenarioWith,
  senderNames,
  senderRow,
  serveDemo,
  server,
  start,
  textOf,
  textsOf,
  tickedNames,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const HOSTILE = /shrivelled|fraud|laughable/i;
const demo = async (options = {}) => {
  await start('#/mentions', ['user-token'], { scenario: 'demo', ...options });
  await mentionsRead();
};
const crowd = (count, accounts, options = {}) =>
  start('#/mentions', ['user-token'], {
    prepare: () => server.control('POST', 'generate', { kind: 'notification', count, accounts }),
    ...options,
  });
const shownNames = () => senderNames().sort();

test('gives facts about everyone who has been in touch, and none of their words until asked', async () => {
  await demo();
  expect([senderNames().length, tickedNames()]).toEqual([45, []]);
  expect(['defender', 'friend', 'ivy_stakes', 'hattie_hoe', 'weighmaster', 'vic_thorne'].map(factsOf)).toEqual([
    ['', '1 reply to someone else · 1 favourite'],
    ['You follow each other', '1 reply · 1 reply to someone else'],
    ['', '1 private mention · 1 filtered'],
    ['Wants to follow you', '1 mention · Asked to follow you'],
    ['Follows you', '1 reply · Followed you'],
    ['Has moved', '1 reply'],
  ]);
  expect(textOf(senderRow('defender'))).toMatch(/Says it joined \d+ years ago/);
  expect(document.body.innerHTML).not.toMatch(HOSTILE);
  await inspectWidths('mentions');
  await click('Show text', { within: senderRow('truthtrowel') });
  expect(textOf(senderRow('truthtrowel'))).toMatch(HOSTILE);
  await fill('Search', '@TruthTrowel');
  await inspectWidths('mentions-unfolded');
  expect((await server.requests()).filter(({ method }) => method !== 'GET')).toEqual([]);
});

test('narrows and sorts by each fact, by thread and by a word', async () => {
  await demo();
  async function namesWith(label, option) {
    await choose(label, option);
    const names = shownNames();
    await choose(label, 'Any');
    return names;
  }
  expect(await namesWith('Follows', 'They want to follow you')).toEqual([
    'hattie_hoe',
    'newcomer',
    'rhubarb_rex',
    'secateurs',
  ]);
  expect(await namesWith('Follows', 'You follow them')).toEqual(['friend']);
  expect(await namesWith('Status', 'Has moved')).toEqual(['vic_thorne']);
  expect(await namesWith('What they sent', 'Anything that was filtered')).toContain('sid_slugg');
  expect(await namesWith('Their server', 'brigade.localhost (18)')).toHaveLength(18);
  expect(await namesWith('Account age', 'A year or more')).toContain('defender');
  expect(await namesWith('Account age', 'Under a week')).not.toContain('defender');
  const threads = textsOf('option', await find('Thread'));
  expect(threads[1]).toBe('Your post “First prize at the village show for my m…” (26 people)');
  expect(await namesWith('Thread', threads[1])).toEqual(expect.arrayContaining(['ringleader', 'defender', 'friend']));
  expect(await namesWith('Thread', threads[2])).not.toContain('defender');
  await choose('Sort by', 'Follows');
  expect(senderNames()[0]).toBe('friend');
  await fill('Used the word', 'MarrowGate');
  expect(senderNames()).toHaveLength(40);
  await fill('Used the word', 'marrowgat');
  await waitForText('Nobody matches these filters.');
  await fill('Used the word', '');
  await choose('Show', 'The last hour');
  expect(senderNames()).not.toContain('troll');
  expect(senderNames()).toContain('newcomer');
});

test('Select all spares a friend, the question names the followers, and the rows follow the batch and its undo', async () => {
  await demo();
  await click('Select all');
  await waitForText('44 selected · 45 of 45 people shown. Select all leaves out 1 whom you follow.');
  expect(tickedNames()).not.toContain('friend');
  await click('friend@friendly.localhost');
  await click('defender@kind.localhost');
  await fill('Search', 'brigade');
  await click('Block…');
  expect(textOf(await dialogOf())).toMatch(
    /Block 44 accounts as member@.* 26 of them are hidden by your filters\. You follow 1 of them, and blocking ends that: friend@.* 5 of them follow you, .*weighmaster.* 4 of them have asked .* 1 of them wrote nothing.*: newcomer@.* Undo unblocks them\. It cannot bring back followers/,
  );
  await inspectWidths('mentions-question');
  await click('Cancel');
  await fill('Search', 'friend');
  await click('Select none');
  await fill('Search', '');
  await respond('Block…', 'Block 43 accounts');
  expect(await finished(1)).toMatchObject({ origin: 'mentions', counts: { done: 43 } });
  await waitForText(/Blocked 43 accounts Undo unblocks them.*Evidence kept about 43 people/);
  await expect.poll(() => [factsOf('weighmaster')[0], tickedNames()]).toEqual(['Blocked', []]);
  await inspectWidths('mentions-blocked');

  await click('Undo', { role: 'button' });
  await finished(2);
  await expect.poll(() => factsOf('weighmaster')[0]).toBe('');
  expect([await server.blocks(), await server.following()]).toEqual([
    [],
    expect.arrayContaining(['friend@friendly.localhost']),
  ]);
});

test('removes followers and rejects requests among the selected, and says that neither can be undone', async () => {
  await demo();
  await fill('Used the word', 'marrowgate');
  for (const [count, button, action] of [
    [1, 'Remove as followers…', 'Remove 4 accounts from your followers'],
    [2, 'Reject follow requests…', 'Reject the follow request from 3 accounts'],
  ]) {
    await click('Select all');
    await click(button);
    expect(textOf(await dialogOf())).toContain('This cannot be undone.');
    inspect(`mentions-question-${count}`);
    await click(action);
    await finished(count);
  }
  await waitForText(/Rejected the follow request from 3 accounts.*Removed 4 accounts from your followers/);
  expect([controlsNamed('Undo'), factsOf('weighmaster')[0], factsOf('hattie_hoe')[0]]).toEqual([[], '', '']);
  const { follows, followRequests } = await server.state();
  expect(follows.filter(({ from }) => from.includes('brigade'))).toEqual([]);
  expect(followRequests.map(({ from }) => from)).toEqual(['newcomer@polite.localhost']);
  await inspectWidths('mentions-removed');
});

test('offers a server that many come from, with the follows that it would end', async () => {
  await demo();
  expect(textOf(one('.sender-servers'))).toBe('18 are on brigade.localhost. Block brigade.localhost…');
  await click('Block brigade.localhost…');
  expect(textOf(await dialogOf())).toMatch(
    /hides everyone on brigade\.localhost.*2 accounts there follow you.*2 accounts there have asked/,
  );
  await inspectWidths('mentions-server');
  await click('Block brigade.localhost');
  await waitForText(/Blocked brigade\.localhost.*Evidence kept about 18 people/);
  await expect.poll(() => factsOf('ringleader')[0]).toBe('Server blocked');
  expect(await server.blocks()).toEqual(['brigade.localhost']);
});

test('ticks outlast a visit to another screen, and a new look finds who has come since', async () => {
  await demo();
  await click('dibber_dan@brigade.localhost');
  await click('History', { role: 'link' });
  await click('Mentions', { role: 'link' });
  await mentionsRead();
  await server.control('POST', 'posts', { author: 'late@new.localhost', text: '@member@home.localhost Me too' });
  await click('Look again');
  await expect.poll(() => [senderNames()[0], tickedNames()]).toEqual(['late', ['dibber_dan']]);
});

test('1,000 notifications from 200 accounts take at most 30 requests, and the first page is shown at once', async () => {
  const held = holdRequests('/api/v1/notifications?', 1);
  await crowd(1000, 200);
  await waitForText('Reading… 80 notifications so far');
  await waitForNoText('Checking follows');
  expect(senderNames().length).toBeGreaterThan(10);
  held.release();
  await waitForText(/Read all 1,000 of your notifications.*200 of 200 people shown/);
  expect((await server.requests()).length).toBeLessThanOrEqual(30);
});

test('a long list is read only so far, says how far, and goes on when asked', async () => {
  await crowd(3300, 20);
  await waitForText(/Read 3,200 notifications, only back to .+\. Read further back/);
  await click('Select all');
  await click('Block…');
  expect(textOf(await dialogOf())).toMatch(/notifications since .+ as evidence\. It has not read older ones\./);
  await click('Cancel');
  await click('Read further back');
  await waitForText('Read all 3,300 of your notifications.');
});

test('a page that fails leaves the rows that were read, and can be tried again', async () => {
  const held = holdRequests('/api/v1/notifications?', 1);
  await crowd(100, 30);
  await waitForText('80 notifications so far');
  await server.fault({ type: 'status', status: 503, path: '/api/v1/notifications' });
  held.release();
  await waitForText(/only back to.*is not answering properly/);
  await inspectWidths('mentions-cut');
  await server.control('DELETE', 'faults');
  await click('Try again');
  await waitForText('Read all 100 of your notifications.');
});

test('with nobody, it says so', async () => {
  const notifications = [{ to: 'member', from: 'friend@friendly.example', type: 'follow', createdAt: '2 days ago' }];
  await start('#/mentions', ['user-token'], { scenario: scenarioWith({ notifications }) });
  await waitForText(/Read your 1 notification.*Nobody has contacted you in this time\./);
  await inspectWidths('mentions-empty');
});

test('the popup leads here from the user’s own notifications, and from nobody else’s', async () => {
  await serveDemo();
  await connect();
  for (const [address, leads] of [
    ['https://github.com/notifications', false],
    ['https://noisy.localhost/notifications', false],
    ['https://elk.zone/notifications/mention', true],
    ['https://phanpy.social/#/notifications', true],
    [server.at('home.localhost/deck/notifications/requests'), true],
  ]) {
    await popupOver(address);
    expect(controlsNamed('Open Mentions').length, address).toBe(Number(leads));
  }
  await popupOn('home.localhost/notifications');
  await find('Open Mentions');
  inspect('notifications');
  await click('Open Mentions');
  await followTab('#/mentions?connection=');
  await mentionsRead();
  expect(all('.sender')).toHaveLength(45);
});
