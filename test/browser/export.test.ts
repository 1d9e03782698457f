import { readFile } from 'node:fs/promises';
import { expect, onTestFinished, test } from 'vitest';
import { click, fill, launchChromium, until, waitForNoText, waitForText } from './support/index.ts';
import {
  chooseFile,
  domainsOn,
  download,
  finished,
  inspect,
  numbered,
  onServer,
  reviewFile,
  scenarioWith,
  sendChanges,
} from './support/lists.ts';
import { choose, stored, useManager } from './support/manager.ts';

const FIXTURE = new URL('../fixtures/backup-v1.json', import.meta.url);
const world = useManager();
const command = (page, type, payload) =>
  page.evaluate((message) => chrome.runtime.sendMessage(message), { type, payload });

async function exported(page, list) {
  await choose(page, 'List', list);
  return download(page, 'Export', 60_000);
}

test('each kind is exported without private notes, and imports as it was', async () => {
  const publicComment = '=HYPERLINK("x"), and\nmore';
  const page = await world.start('#/import', ['admin-token'], {
    scenario: scenarioWith({
      accountBlocks: [{ by: 'admin', target: 'troll@noisy.example' }],
      domainBlocks: [{ by: 'admin', domain: 'mine.example' }],
      serverDomainBlocks: [
        { domain: 'bad.example', rejectMedia: true, obfuscate: true, publicComment, privateComment: 'hush' },
      ],
      emailDomainBlocks: [{ domain: 'trash.example' }],
      canonicalEmailBlocks: [{ hash: 'ab'.repeat(32) }],
    }),
  });
  const kinds = ['Accounts', 'Domains', 'Server domains', 'Email domains', 'Email addresses'];
  const files = [];
  for (const kind of kinds) files.push(await exported(page, kind));
  expect(files).toEqual([
    { name: 'blocked_accounts.csv', text: 'troll@noisy.example\n' },
    { name: 'blocked_domains.csv', text: 'mine.example\n' },
    {
      name: 'domain_blocks.csv',
      text: `#domain,#severity,#reject_media,#reject_reports,#public_comment,#obfuscate\nbad.example,silence,true,false,"'=HYPERLINK(""x""), and\nmore",true\n`,
    },
    { name: 'email_domain_blocks.txt', text: 'trash.example\n' },
    { name: 'canonical_email_blocks.txt', text: `${'ab'.repeat(32)}\n` },
  ]);

  await world.api('none', 'PUT', '/__mock/state', scenarioWith({}));
  for (const [at, { name, text }] of files.entries()) {
    await reviewFile(page, text, { name, kind: kinds[at] });
    await sendChanges(page, 1);
    await finished(page, at + 1);
  }
  expect(await onServer(world)).toMatchObject([{ publicComment }]);
  for (const [at, kind] of kinds.entries()) expect(await exported(page, kind)).toEqual(files[at]);
});

test('an export says when it is the stored copy, or too long for Mastodon', async () => {
  const page = await world.start('#/import', ['user-token'], {
    prepare: () => world.control('generate', { kind: 'domain', count: 20_001 }),
  });
  expect((await exported(page, 'Domains')).text.trimEnd().split('\n')).toHaveLength(20_001);
  await waitForText(page, 'takes at most 20,000 rows');
  await world.control('faults', { type: 'status', status: 503 });
  await exported(page, 'Domains');
  await waitForText(page, 'This is the copy kept on this device.');
  await inspect(page, 'export');
});

test('a backup restores on a new profile, without tokens and without starting what was waiting', async () => {
  const page = await world.start('#/import', ['admin-token']);
  await reviewFile(page, numbered(3).join('\n'), { kind: 'Server domains' });
  await sendChanges(page, 3);
  const { connectionId, kind } = await finished(page, 1);
  await command(page, 'notes.save', { connectionId, kind, targets: ['spam1.example'], reason: 'the first wave' });
  await command(page, 'settings.save', { neverBlock: ['pal.example'] });
  await world.control('faults', { type: 'status', status: 503, method: 'POST' });
  await command(page, 'queue.submit', {
    connectionId,
    kind,
    origin: 'popup',
    requests: [{ op: 'add', target: 'stale.example' }],
  });
  const { name, text } = await download(page, 'Save a backup');
  expect(text).not.toContain('admin-token');
  await command(page, 'connection.signOut', { connectionId });
  await world.api('none', 'DELETE', '/__mock/faults');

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
  await click(fresh, 'Server domains', 'link');
  await waitForText(fresh, 'the first wave');

  await click(fresh, 'Connections', 'link');
  await fill(fresh, 'Server', world.mock.url);
  await fill(fresh, 'Access token', 'admin-token');
  await click(fresh, 'Connect with token');
  await waitForNoText(fresh, 'no longer accepts the sign-in');
  await click(fresh, 'Import and export', 'link');
  await click(fresh, 'Undo', 'button');
  await expect.poll(() => domainsOn(world)).toEqual([]);
  await click(fresh, 'History', 'link');
  await waitForText(fresh, /Waiting to limit stale\.example.*Paused/);
  await click(fresh, 'Resume', 'button');
  await expect.poll(() => domainsOn(world)).toEqual(['stale.example']);
  expect(other.errors).toEqual([]);
});

test('a bad backup is refused by its cause, and a cancelled one changes nothing', async () => {
  const page = await world.start('#/import', []);
  const good = await readFile(FIXTURE, 'utf8');
  for (const [text, cause] of [
    ['a.example', 'not a Palisade backup'],
    [good.slice(0, -200), 'cut short'],
    [good.replace('"version":1', '"version":99'), 'newer Palisade (format 99)'],
    [good.replace('"state":"done"', '"state":"lost"'), /damaged at actions\.\d+\.state/],
  ]) {
    await chooseFile(page, 'Restore a backup', 'backup.json', text);
    await waitForText(page, cause);
  }
  await chooseFile(page, 'Restore a backup', 'backup.json', good);
  await click(page, 'Cancel', 'button');
  await until('the dialog to close', async () => !(await page.$('dialog')));
  expect(await stored(page, 'connections')).toEqual([]);
});

test('restored always-on sites stay off until the user allows them again', async () => {
  const page = await world.start('#/import', []);
  const sites = async () => (await stored(page, 'settings'))[0].alwaysOn;
  await world.chromium.allowHost('http://noisy.localhost/*');
  await page.bringToFront();
  await chooseFile(page, 'Restore a backup', 'backup.json', await readFile(FIXTURE));
  await click(page, 'Restore', 'button');
  await waitForText(page, /Sign in again to use .* unfinished work are paused.* needs your permission again/);
  // What was restored is drawn above the button, and moves it.
  await until('both restored imports', async () => (await page.$$('article.batch')).length === 2);
  expect(await sites()).toEqual([]);
  await click(page, 'Switch it on again');
  await expect.poll(sites).toEqual(['http://noisy.localhost/*']);
});
