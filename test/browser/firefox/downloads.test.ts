import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { giveFile } from '../support/firefox-files.ts';
import { click, launchFirefox, until, waitForText } from '../support/index.ts';
import { choose } from '../support/manager.ts';
import { useStage } from '../support/stage.ts';

const folder = mkdtempSync(join(tmpdir(), 'palisade-downloads-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const stage = useStage(() =>
  launchFirefox({
    preferences: {
      'browser.download.folderList': 2,
      'browser.download.dir': folder,
      'browser.download.alwaysOpenPanel': false,
    },
  }),
);

/** The file that Firefox saves when a button is pressed. */
async function download(page, button) {
  const before = readdirSync(folder);
  await click(page, button, 'button');
  // The file has its name before it has its contents, so only Firefox knows when it is whole.
  await until('the download', () =>
    stage.session.inFirefox(`
      const all = await (await Downloads.getList(Downloads.ALL)).getAll();
      return all.filter(({ succeeded }) => succeeded).length > ${before.length};`),
  );
  const [name] = readdirSync(folder).filter((file) => !before.includes(file));
  return { name, text: readFileSync(join(folder, name), 'utf8') };
}

test('lists are exported under their own names, without private comments', async () => {
  await stage.demo.control('PUT', 'state', {
    version: 1,
    extends: 'basic',
    mastodon: {
      accountBlocks: [{ by: 'admin', target: 'troll@noisy.example' }],
      serverDomainBlocks: [{ domain: 'bad.example', publicComment: 'Belästigung, 迷惑', privateComment: 'hush' }],
      emailDomainBlocks: [{ domain: 'trash.example' }],
    },
  });
  await stage.connect('admin-token');
  const page = await stage.session.openManager('#/import');
  const files = [];
  for (const list of ['Accounts', 'Server domains', 'Email domains']) {
    await choose(page, 'List', list);
    files.push(await download(page, 'Export'));
    await waitForText(page, files.at(-1).name);
  }
  expect(files).toEqual([
    { name: 'blocked_accounts.csv', text: 'troll@noisy.example\n' },
    {
      name: 'domain_blocks.csv',
      text: '#domain,#severity,#reject_media,#reject_reports,#public_comment,#obfuscate\nbad.example,silence,false,false,"Belästigung, 迷惑",false\n',
    },
    { name: 'email_domain_blocks.txt', text: 'trash.example\n' },
  ]);
});

test('a backup is saved without the token, and brings back a note after signing out', async () => {
  await stage.extend({ domainBlocks: [{ by: 'member', domain: 'old.example' }] });
  const connectionId = await stage.connect();
  await stage.send('notes.save', { connectionId, kind: 'domain', targets: ['old.example'], reason: 'the first wave' });
  const page = await stage.session.openManager('#/import');
  const { name, text } = await download(page, 'Save a backup');
  expect(name).toMatch(/^palisade-backup.*\.json$/);
  expect(text).not.toContain('user-token');

  await stage.send('connection.signOut', { connectionId });
  expect(await stage.stored('notes')).toEqual([]);
  await giveFile(page, 'backup', text);
  await click(page, 'Restore', 'button');
  await waitForText(page, 'The backup is restored.');
  await click(page, 'Domains', 'link');
  await waitForText(page, /old\.example.*the first wave/);
});
