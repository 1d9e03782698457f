import { expect, test } from 'vitest';
import { OLD_SCOPES } from '../support/scopes.ts';
import {
  choose,
  click,
  controlsNamed,
  db,
  dialogOf,
  find,
  inspect,
  inspectWidths,
  mentionsRead,
  openManager,
  passTime,
  popupOn,
  scenarioWith,
  senderNames,
  server,
  start,
  stored,
  textOf,
  waitForText,
} from './support/index.ts';

const PATH = '/api/v2/notifications/policy';
const HOUR = 3_600_000;
const strangers = async () => (await server.api('user-token', 'GET', PATH)).for_not_following;

async function shielded() {
  await start('#/mentions', ['user-token'], { scenario: 'demo' });
  await click('Turn on Shield');
  await waitForText(/Shield is on until .* only while your browser runs/);
}

test('is on in one press, shows in the popup, and is off in one press there', async () => {
  await shielded();
  expect(await strangers()).toBe('filter');
  await mentionsRead();
  await inspectWidths('shield-on');
  await popupOn('noisy.localhost/@troll/202');
  await waitForText('Shield is on until');
  inspect('shield');
  await click(document.querySelector('summary[data-state]').textContent);
  await waitForText('only while your browser runs');
  inspect('shield-open');
  await click('Turn off Shield');
  await waitForText('Shield is off');
  expect(await strangers()).toBe('accept');
});

test('ends after the span that was chosen, and a longer one widens what is listed', async () => {
  await shielded();
  await choose('For', '1 week');
  await click('Renew Shield');
  await expect.poll(async () => (await stored('shields'))[0].endsAt - Date.now()).toBeGreaterThan(167 * HOUR);
  await passTime(48 * HOUR);
  await openManager('#/mentions');
  expect((await find('Show')).selectedOptions[0].text).toBe('The last 3 days');
  await passTime(121 * HOUR);
  await find('Turn on Shield');
  expect(await strangers()).toBe('accept');
});

test('says what another app has changed, while it is on and afterwards', async () => {
  await shielded();
  await server.api('user-token', 'PATCH', PATH, { for_not_following: 'accept', for_new_accounts: 'drop' });
  await openManager('#/mentions');
  await waitForText(/Another app has changed Shield.*Your server no longer filters: people you do not follow\./);
  await inspectWidths('shield-changed');
  await click('Renew Shield');
  await waitForText(/Shield is on until.*still discard these, so Palisade cannot list them: new accounts/);
  await click('Turn off Shield');
  await waitForText(/Shield is off.*Left as another app had set it: new accounts\./);
});

test('says that it waits, while the server does not answer', async () => {
  await start('#/mentions', ['user-token']);
  await server.fault({ type: 'status', status: 503, method: 'PATCH' });
  await click('Turn on Shield');
  await waitForText(/Waiting to turn on Shield.*will keep trying/);
  await inspectWidths('shield-waiting');
  await server.control('DELETE', 'faults');
  await passTime(10_000);
  await waitForText('Shield is on until');
});

test('from an old backup it asks, and signing out says what becomes of it', async () => {
  await shielded();
  await click('Connections', { role: 'link' });
  await click('Sign out');
  expect(textOf(await dialogOf())).toContain('Shield is turned off first.');
  inspect('shield-sign-out');
  await db.put('shields', { ...(await stored('shields'))[0], state: 'overdue' });
  await openManager('#/mentions');
  await waitForText('Shield may still be on');
  await inspectWidths('shield-overdue');
  await click('Keep the filters');
  await waitForText('Shield is off');
  expect(await strangers()).toBe('filter');
});

test('a server without it says so, and still lists the rest', async () => {
  await start('#/mentions', ['user-token'], {
    scenario: 'demo',
    prepare: () => server.fault({ type: 'status', status: 404, path: PATH }),
  });
  await waitForText('Your server cannot filter notifications, so there is no Shield');
  await mentionsRead();
  expect([controlsNamed('Turn on Shield'), senderNames()]).toEqual([[], expect.arrayContaining(['ringleader'])]);
  await inspectWidths('shield-missing');
});

test.each([
  ['read', OLD_SCOPES, false],
  ['write', [...OLD_SCOPES, 'read:notifications'], true],
])(
  'a token that cannot %s notifications is offered a new sign-in, and the screen then goes on',
  async (verb, scopes, lists) => {
    const tokens = [{ token: 'old-token', user: 'member', scopes }];
    await start('#/mentions', ['old-token'], { scenario: scenarioWith({ tokens }) });
    await waitForText('This needs a token with read:notifications, write:notifications');
    expect([controlsNamed('Turn on Shield').length, controlsNamed('Look again').length]).toEqual([0, Number(lists)]);
    await inspectWidths(`shield-cannot-${verb}`);
    await click('Sign in again');
    await click('Turn on Shield');
    await waitForText(/Shield is on until.*Nobody has contacted you/);
  },
);

test.each([
  ['sharkey', 'marks all of them as seen', 0],
  ['gotosocial', 'does not tell you when you are quoted', 1],
])('on %s the screen says “%s”', async (program, words, reads) => {
  await start('#/connections', ['user-token']);
  await db.put('connections', { ...(await stored('connections'))[0], program });
  await openManager('#/mentions');
  await waitForText(words);
  await inspectWidths(`mentions-${program}`);
  expect(controlsNamed('Look again')).toHaveLength(reads);
  if (!reads) await click('Read them anyway');
  await waitForText('Nobody has contacted you');
});
