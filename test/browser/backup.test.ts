import { readFile } from 'node:fs/promises';
import { expect, onTestFinished, test } from 'vitest';
import { click, fill, launchChromium, numbered, until, waitForNoText, waitForText } from './support/index.ts';
import { chooseFile, download, finished, inspect, reviewFile, sendChanges } from './support/lists.ts';
import { goTo, stored } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const FIXTURE = new URL('../fixtures/backup-v1.json', import.meta.url);
const stage = useStage(() => launchChromium());
const command = (page, type, payload) =>
  page.evaluate((message) => chrome.runtime.sendMessage(message), { type, payload });

test('a backup restores on a new profile, without tokens and without starting what was waiting', async () => {
  const page = await stage.start('#/import', ['admin-token']);
  await reviewFile(page, numbered(3).join('\n'), { kind: 'Server domains' });
  await sendChanges(page, 3);
  const { connectionId, kind } = await finished(page, 1);
  await command(page, 'notes.save', { connectionId, kind, targets: ['spam1.example'], reason: 'the first wave' });
  await command(page, 'settings.save', { neverBlock: ['pal.example'] });
  await stage.demo.fault({ type: 'status', status: 503, method: 'POST' });
  await command(page, 'queue.submit', {
    connectionId,
    kind,
    origin: 'popup',
    requests: [{ op: 'add', target: 'stale.example' }],
  });
  const { name, text } = await download(page, 'Save a backup');
  expect(text).not.toContain('admin-token');
  await command(page, 'connection.signOut', { connectionId });
  await stage.demo.control('DELETE', 'faults');

  const other = await launchChromium();
  onTestFinished(() => other.close());
  const fresh = await other.openManager('#/import');
  await chooseFile(fresh, 'Restore a backup', name, text);
  await waitForText(fresh, 'Restore the backup of');
  await inspect(fresh, 'restore');
  await click(fresh, 'Restore', 'button');
  await waitForText(fresh, /restored\. Sign in again to use admin@home\.example.*1 piece of unfinished work is paused/);
  await inspect(fresh, 'restored');
  expect(await fresh.$eval('textarea', ({ value }) => value)).toBe('pal.example');
  await goTo(fresh, 'Server domains');
  await waitForText(fresh, 'the first wave');

  await goTo(fresh, 'Connections');
  await waitForText(fresh, 'came from a backup');
  await fill(fresh, 'Server', stage.demo.url);
  await fill(fresh, 'Access token', 'admin-token');
  await click(fresh, 'Connect with token');
  await waitForNoText(fresh, 'came from a backup');
  await goTo(fresh, 'Import and export');
  await click(fresh, 'Undo', 'button');
  // Its reason has made that one the user's own.
  await expect.poll(() => stage.demo.domains()).toEqual(['spam1.example']);
  await goTo(fresh, 'History');
  await waitForText(fresh, /Waiting to limit stale\.example.*Paused/);
  await click(fresh, 'Resume', 'button');
  await expect.poll(() => stage.demo.domains()).toEqual(['spam1.example', 'stale.example']);
  expect(other.errors).toEqual([]);
});

test('restored always-on sites stay off until the user allows them again', async () => {
  const page = await stage.start('#/import', []);
  const sites = async () => (await stored(page, 'settings'))[0].alwaysOn;
  await stage.session.allowHost('http://noisy.localhost/*');
  await page.bringToFront();
  await chooseFile(page, 'Restore a backup', 'backup.json', await readFile(FIXTURE));
  await click(page, 'Restore', 'button');
  await waitForText(page, /Sign in again to use .* unfinished work are paused.* needs your permission again/);
  await until('both restored imports', async () => (await page.$$('article.batch')).length === 2);
  expect(await sites()).toEqual([]);
  await click(page, 'Switch it on again');
  await expect.poll(sites).toEqual(['http://noisy.localhost/*']);
});
