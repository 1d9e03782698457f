import { beforeEach, expect, test } from 'vitest';
import {
  all,
  chrome,
  click,
  connect,
  destinations,
  fill,
  find,
  idle,
  inspect,
  one,
  openManager,
  popupOn,
  serveDemo,
  server,
  stored,
  until,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const NO_LISTS = 'This sign-in cannot read or change your lists';
const MODERATION = ['Server domains', 'Email domains', 'Email addresses'];
const moderationLinks = () => destinations().filter((title) => [...MODERATION, 'Add moderation tools'].includes(title));

beforeEach(() => serveDemo());

test('signing in again asks for all that the last sign-in had', async () => {
  await openManager('#/connections');
  await fill('Server', server.url);
  await click('I moderate this server: ask for the moderation tools too');
  await click('Also count the follows that a suspension would end');
  chrome.consent.user = 'admin';
  await click('Sign in', { role: 'button' });
  await waitForText('admin@home.localhost');
  const scopesAsked = () => chrome.consentPages.map(({ searchParams }) => searchParams.get('scope').split(' '));
  const [first] = scopesAsked();
  expect(first).toContain('admin:read');
  await idle();

  const [{ token }] = (await server.rows('tokens')).filter(({ issued }) => issued);
  await server.control('POST', 'revoke', { token });
  await click('Sync now');
  await waitForText('no longer accepts');
  chrome.consent.decision = 'deny';
  await until('the sync’s own problem', () => one('.connection [role=alert]'));
  await click('Sign in again');
  await waitForText('nothing was connected');
  expect(scopesAsked()).toEqual([first, first]);
});

test('a token from before lists were asked for goes on blocking, and a new sign-in adds them', async () => {
  const scopes = ['read:accounts', 'read:blocks', 'read:follows', 'read:search', 'write:blocks', 'write:follows'];
  await server.extendDemo({ tokens: [{ token: 'old-token', user: 'member', scopes }] });
  const connectionId = await connect('old-token');
  await popupOn('crafts.localhost/@potter');
  await click('Block potter@crafts.localhost');
  await waitForText('Block potter@crafts.localhost?');
  await click('Block potter@crafts.localhost');
  await click('Undo');
  await click('Follow again');
  await waitForText('Any lists of yours that it was on could not be put back.');
  await expect.poll(server.following).toContain('potter@crafts.localhost');

  await openManager('#/connections');
  await waitForText(NO_LISTS);
  inspect('older-token');
  await click('Sign in again');
  await waitForNoText(NO_LISTS);
  expect(await stored('connections')).toMatchObject([{ id: connectionId, via: 'oauth' }]);
  expect(await stored('batches')).toHaveLength(3);
});

test('someone with no role is shown no moderation, and its routes say why', async () => {
  await connect();
  await openManager('#/connections');
  await waitForText('Moderation Your role on this server does not allow it');
  expect(moderationLinks()).toEqual([]);
  for (const [route, role] of [
    ['email-domains', 'Blocks'],
    ['server-domains', 'Federation'],
    ['emails', 'Blocks'],
  ]) {
    location.assign(`#/${route}`);
    await waitForText(`a role with Manage ${role}. Not available on member@home.localhost. Your role`);
  }
  expect(all('main button')).toEqual([]);
  inspect('no-role');

  await connect('admin-token');
  await expect.poll(() => moderationLinks()).toEqual(MODERATION);
});

test('a moderator who signed in without the tools is one link and one button from them', async () => {
  await server.extendDemo({ tokens: [{ token: 'plain-token', user: 'admin', scopes: ['read', 'write'] }] });
  await connect('plain-token');
  await openManager('#/connections');
  await find('Sign in with moderation tools');
  expect(moderationLinks()).toEqual(['Add moderation tools']);
  inspect('unasked-connection');
  await click('Add moderation tools');
  await waitForText('Manage Federation');
  inspect('unasked-moderation');
  chrome.consent.user = 'admin';
  await click('Sign in with moderation tools');
  await expect.poll(() => moderationLinks()).toEqual(MODERATION);
  await find('Add blocks', { role: 'button' });
});
