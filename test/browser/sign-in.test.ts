import { expect, test } from 'vitest';
import { click, clickToClose, fill, launchChromium, waitForText } from './support/index.ts';
import { reachConsent } from './support/sign-in.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const issuedTokens = async () => (await stage.demo.state()).tokens.filter(({ issued }) => issued);

test('denying consent connects nothing', async () => {
  const { manager, consent } = await reachConsent(stage);
  await clickToClose(consent, 'Deny');
  await waitForText(manager, 'nothing was connected');
  expect(await stage.stored('connections')).toEqual([]);
  expect(await issuedTokens()).toEqual([]);
});

test('signing out revokes the token and forgets the account', async () => {
  await stage.extend({ domainBlocks: [{ by: 'member', domain: 'old.example' }] });
  const { manager, consent } = await reachConsent(stage);
  expect(new URL(consent.url()).searchParams.get('code_challenge_method')).toBe('S256');
  await clickToClose(consent, 'Authorize');
  await expect.poll(() => stage.stored('blocks')).toMatchObject([{ target: 'old.example' }]);
  const [{ token, scopes }] = await issuedTokens();
  expect(scopes.filter((scope) => !/^(read|write):/.test(scope))).toEqual([]);

  await waitForText(manager, 'Connected.');
  await click(manager, 'Sign out');
  await click(await manager.waitForSelector('dialog[open]'), 'Sign out');
  await expect.poll(issuedTokens).toMatchObject([{ token, state: 'revoked' }]);
  await expect.poll(() => stage.stored('connections')).toEqual([]);
  expect(JSON.stringify(await stage.stored())).not.toMatch(new RegExp(`${token}|old\\.example`));
});

test('a second account on the same server gets a consent page, and is named', async () => {
  const { manager, consent } = await reachConsent(stage);
  await clickToClose(consent, 'Authorize');
  await waitForText(manager, 'You are signed in as member@home.localhost.');

  await fill(manager, 'Server', stage.demo.url);
  await click(manager, 'Sign in', 'button');
  const second = await stage.session.waitForPage('force_login=true');
  await second.locator('input[value=admin]').click();
  await clickToClose(second, 'Authorize');
  await waitForText(manager, 'You are signed in as admin@home.localhost.');
  expect(await stage.stored('connections')).toHaveLength(2);
});
