// What the user has chosen on a screen lasts until they change it.
import { beforeEach, expect, test } from 'vitest';
import {
  choose,
  chooseFile,
  chrome,
  click,
  connect,
  counted,
  db,
  download,
  fill,
  find,
  finished,
  idle,
  inspectWidths,
  one,
  openManager,
  pressSend,
  reviewFile,
  reviewRows,
  send,
  sendChanges,
  serveDemo,
  server,
  stored,
  textOf,
  typeEntries,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const NEVER = 'Domains and handles that an import leaves unticked';
const LIST = '#domain,#severity\na.example,suspend\nb.example,suspend\nc.example,silence\n';
const addressOf = (name) => `${server.url}/lists/${name}`;
const publish = (name, text) => server.control('PUT', `lists/${name}`, { text });
const severities = async () =>
  Object.fromEntries((await server.rows()).map(({ domain, severity }) => [domain, severity]));
const settings = async () => (await stored('settings'))[0];

/** Limits a.example and unticks b.example. */
async function makeChoices() {
  await counted();
  await click('a.example', { role: 'button' });
  await choose('Send as', 'Limit');
  await click('Apply');
  await click('Send b.example');
  await expectChoices();
}

const expectChoices = () =>
  expect.poll(reviewRows).toMatchObject({
    'a.example': expect.stringMatching(/^\[x\].*You chose Limit/),
    'b.example': expect.stringMatching(/^\[ \]/),
  });

async function signIn(user, typed = server.url) {
  chrome.consent.user = user;
  await fill('Server', typed);
  await click('Sign in', { role: 'button' });
}

beforeEach(() => serveDemo());

test('a review of suggestions keeps its ticks and severities through Back and Dismiss', async () => {
  const connectionId = await connect('admin-token');
  const before = await severities();
  await publish('mine.csv', LIST);
  await send('subscription.add', { connectionId, kind: 'serverDomain', url: addressOf('mine.csv'), apply: 'review' });
  await openManager('#/subscriptions');
  await click('Review', { role: 'button' });
  await makeChoices();
  await click('Back', { role: 'button' });
  await click('Review', { role: 'button' });
  await expectChoices();

  await click('Dismiss 1 unticked');
  await expect.poll(() => Object.keys(reviewRows())).toEqual(['a.example', 'c.example']);
  await sendChanges(2);
  await finished(1);
  expect(await severities()).toEqual({ ...before, 'a.example': 'silence', 'c.example': 'silence' });
  expect(await stored('reviews')).toEqual([]);
});

test('an import’s review outlasts Back, History and its tab, until it is given up', async () => {
  await connect('admin-token');
  await openManager('#/import');
  await reviewFile(LIST);
  await makeChoices();
  await click('Back', { role: 'button' });
  await click('Review', { role: 'button' });
  await expectChoices();
  await click('History', { role: 'link' });
  await click('Import and export', { role: 'link' });
  await expectChoices();

  sessionStorage.clear();
  await openManager('#/import');
  await find('Continue');
  await inspectWidths('import-unfinished');
  await click('Continue');
  await expectChoices();

  sessionStorage.clear();
  await openManager('#/import');
  await click('Give up');
  await waitForNoText('Unfinished imports');
  for (const store of ['reviews', 'openImports', 'importFiles']) expect(await stored(store)).toEqual([]);
});

test('a tick that was given to a limit is no yes once the list suspends', async () => {
  const connectionId = await connect('admin-token');
  await publish('mine.csv', '#domain,#severity\nbsky.brid.gy,silence\nb.example,silence');
  const list = { connectionId, kind: 'serverDomain' };
  const id = await send('subscription.add', { ...list, url: addressOf('mine.csv'), apply: 'review' });
  await openManager('#/subscriptions');
  await click('Review', { role: 'button' });
  await click('Send bsky.brid.gy');
  await find('Send 2 changes');
  await click('Back', { role: 'button' });
  await publish('mine.csv', '#domain,#severity\nbsky.brid.gy,suspend\nb.example,silence');
  await send('subscription.check', { id });
  await click('Review', { role: 'button' });
  await expect.poll(() => reviewRows()['bsky.brid.gy']).toMatch(/^\[ \].*Suspend/);
});

test('agreement is set in the form, before two automatic lists send anything', async () => {
  await connect('admin-token');
  const before = Object.keys(await severities());
  await openManager('#/subscriptions');
  await choose('Use it for', 'Server domains');
  await choose('Named by at least', '2 lists');
  await click('Make plain changes automatically');
  await fill('Address of the list', addressOf('community.csv'));
  await waitForText('Nothing is suggested or sent until you subscribe to that many lists.');
  await inspectWidths('subscribe-agreement');
  await click('Subscribe', { role: 'button' });
  await waitForText('You require more lists than you subscribe to');
  expect(await stored('batches')).toEqual([]);

  await fill('Address of the list', addressOf('neighbours.csv'));
  await pressSend('Subscribe');
  await finished(1);
  expect(Object.keys(await severities())).toHaveLength(before.length + 3);
});

test('an address that is none is refused, and one that cannot be read can be corrected', async () => {
  await connect();
  await openManager('#/subscriptions');
  await fill('Address of the list', 'not a url');
  await click('Subscribe', { role: 'button' });
  await waitForText('name a host');
  expect(await stored('subscriptions')).toEqual([]);

  await fill('Address of the list', addressOf('comunity.csv'));
  await click('Subscribe', { role: 'button' });
  await find('Correct the address');
  await inspectWidths('subscription-correct');
  await click('Correct the address');
  await expect.poll(async () => (await find('Address of the list')).value).toBe(addressOf('comunity.csv'));
  await fill('Address of the list', addressOf('community.csv'));
  await click('Subscribe', { role: 'button' });
  await waitForText('suggestions are waiting');
  expect(await stored('subscriptions')).toMatchObject([{ url: addressOf('community.csv') }]);
});

test('a list says how many rows an undo keeps from it, and unsubscribing names what stays', async () => {
  const list = { connectionId: await connect(), kind: 'domain' };
  const requests = [{ op: 'add', target: 'a.example' }];
  const batchId = await send('queue.submit', { ...list, origin: 'import', source: 'old.txt', requests });
  await idle();
  await send('queue.control', { control: 'undo', selections: [{ batchId }] });
  await idle();
  await publish('mine.txt', 'a.example\nb.example\nc.example');
  await send('subscription.add', { ...list, url: addressOf('mine.txt'), apply: 'automatic' });
  await idle();
  await send('notes.save', { ...list, targets: ['b.example'], reason: 'why' });
  await openManager('#/subscriptions');
  await waitForText('No suggestions are waiting. 1 row is under Dismissed and lifted.');
  await click('Unsubscribe', { role: 'button' });
  await waitForText('Staying, because of an edit (1 domain): b.example');
  await inspectWidths('unsubscribe-staying');
});

test('Never block keeps what another tab has added or taken away meanwhile', async () => {
  await send('neverBlock.edit', { add: ['old.example', 'gone.example'], remove: [] });
  await openManager('#/import');
  await fill(NEVER, 'old.example\ngone.example\nmine.example');
  await send('neverBlock.edit', { add: ['theirs.example'], remove: ['gone.example'] });
  await click('Save', { role: 'button' });
  await waitForText('Saved 3 names.');
  expect((await settings()).neverBlock).toEqual(['old.example', 'theirs.example', 'mine.example']);
});

test('a restore after connecting brings back the settings, and says what is left to do', async () => {
  const [member, admin] = [await connect(), await connect('admin-token')];
  await send('settings.save', { defaultConnectionId: admin, useAllConnections: true });
  await send('subscription.add', {
    connectionId: member,
    kind: 'domain',
    url: addressOf('community.csv'),
    apply: 'review',
  });
  const requests = [{ op: 'add', target: 'a.example' }];
  const expiresAt = Date.now() + 3_600_000;
  await send('queue.submit', { connectionId: member, kind: 'domain', origin: 'manager', requests, expiresAt });
  await idle();
  await openManager('#/import');
  const { text } = await download('Save a backup');
  for (const connectionId of [member, admin]) await send('connection.signOut', { connectionId });
  await db.clear('settings');

  await connect();
  await chooseFile('Restore a backup', 'backup.json', text);
  await click('Restore', { role: 'button' });
  await waitForText(/Sign in again to use admin@home.localhost.*1 subscription is paused.*1 block has an expiry/);
  await inspectWidths('restore-left-to-do');
  expect(await settings()).toMatchObject({ defaultConnectionId: admin, useAllConnections: true });
  await openManager('#/connections');
  await waitForText('This account came from a backup');
  expect(textOf()).not.toContain('no longer accepts');

  await openManager('#/domains');
  await choose('Connection', 'member@home.localhost');
  await waitForText('Asks to lift it on');
  await click('a.example', { role: 'button' });
  await waitForText('Palisade asks before it lifts the block');
  await inspectWidths('expiry-in-doubt');
});

test('the chosen connection holds across lists and a reload, and Add names it', async () => {
  await connect();
  await connect('admin-token');
  await openManager('#/domains');
  await choose('Connection', 'admin@home.localhost');
  await click('Accounts', { role: 'link' });
  await waitForText('admin@home.localhost');
  await openManager('#/domains');
  await typeEntries('Domains or links', 'a.example');
  expect(textOf(one('form[aria-label="Add blocks"]'))).toContain('On admin@home.localhost.');
  await find('Block a.example');
  await inspectWidths('add-names-connection');
  await click('Block a.example');
  await expect.poll(() => server.blocksOf('admin')).toEqual(['a.example']);

  await choose('Connection', 'member@home.localhost');
  await click('Server domains', { role: 'link' });
  await waitForText('member@home.localhost has no such list, so you are seeing the one for admin@home.localhost.');
});

test('a second account on the same server can sign in', async () => {
  await openManager('#/connections');
  await signIn('member');
  await waitForText('You are signed in as member@home.localhost.');
  await signIn('admin');
  await waitForText('You are signed in as admin@home.localhost.');
  await inspectWidths('second-account');
  expect(await stored('connections')).toHaveLength(2);
  await signIn('admin');
  await waitForText('admin@home.localhost was connected already.');
});

test('signing in again as someone else is refused by name, and leaves no token behind', async () => {
  await openManager('#/connections');
  await signIn('member');
  await waitForText('You are signed in as member@home.localhost.');
  await idle();
  const issued = async () => (await server.rows('tokens')).filter(({ issued, state }) => issued && state !== 'revoked');
  await server.control('POST', 'revoke', { token: (await issued())[0].token });
  await click('Sync now');
  chrome.consent.user = 'admin';
  await click('Sign in again');
  await waitForText('The server signed you in as admin@home.localhost, which is another account');
  expect(await stored('connections')).toMatchObject([{ handle: 'member@home.localhost' }]);
  expect(await issued()).toEqual([]);
});
