import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { giveFile } from '../support/firefox-files.ts';
import { click, fill, launchFirefox, numbered, until, waitForNoText, waitForText } from '../support/index.ts';
import { counted, openReview, sendChanges } from '../support/lists.ts';
import { choose, goTo } from '../support/manager.ts';
import { countOf } from '../support/page.ts';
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
  await goTo(page, 'Domains');
  await waitForText(page, /old\.example.*the first wave/);
});

test('a list is subscribed to and reviewed, is checked conditionally, and has a row withdrawn', async () => {
  await stage.serve({ scenario: 'basic', rateLimit: true });
  const domains = stage.demo.blocks;
  const statuses = async () =>
    (await stage.demo.log()).filter(({ path }) => path === '/lists/one.txt').map(({ status }) => status);
  const publish = (text) => stage.demo.control('PUT', 'lists/one.txt', { text });
  async function review(count) {
    await waitForText(page, new RegExp(`${count} suggestions? (is|are) waiting`));
    await click(page, 'Review', 'button');
    await waitForText(page, `All ${count} Needs a look`);
    await sendChanges(page, count);
    await waitForText(page, 'No suggestions are waiting.');
  }

  await publish('a.example\nb.example\nc.example');
  await stage.connect('user-token');
  const page = await stage.session.openManager('#/subscriptions');
  await fill(page, 'Address of the list', `${stage.demo.url}/lists/one.txt`);
  await click(page, 'Subscribe', 'button');
  await review(3);
  await expect.poll(domains).toEqual(['a.example', 'b.example', 'c.example']);
  await click(page, 'Check now', 'button');
  await expect.poll(statuses).toEqual([200, 304]);
  await waitForText(page, '3 rows');
  await waitForNoText(page, 'Checking');

  await publish('a.example\nb.example');
  await click(page, 'Check now', 'button');
  await review(1);
  await expect.poll(domains).toEqual(['a.example', 'b.example']);
});

test('a list is reviewed, imported within the limits and undone, and a backup is restored', async () => {
  await stage.serve({ scenario: 'basic', rateLimit: { limitScale: 0.1, windowScale: 0.005 } });
  const domains = () => stage.demo.domains();

  await stage.connect('admin-token');
  const page = await stage.session.openManager('#/import');
  await giveFile(
    page,
    'list',
    ['domain,severity', ...[...numbered(40), 'home.example'].map((name) => `${name},suspend`)].join('\n'),
  );
  await openReview(page);
  await counted(page);
  await sendChanges(page, 40, { accepts: true });
  await expect.poll(domains).toEqual(numbered(40).sort());
  await waitForText(page, '40 done');
  await click(page, 'Undo', 'button');
  await expect.poll(domains).toEqual([]);
  expect((await stage.demo.log()).filter(({ status }) => status === 429)).toEqual([]);

  await giveFile(page, 'backup', readFileSync(new URL('../../fixtures/backup-v1.json', import.meta.url), 'utf8'));
  await click(page, 'Restore', 'button');
  await waitForText(page, 'The backup is restored.');
});

test('a large import is stored whole, though its tab closes and the background is stopped', async () => {
  const rows = 8000;
  await stage.serve({ scenario: 'basic', rateLimit: true });
  await stage.connect('admin-token');
  const page = await stage.session.openManager('#/import');
  await giveFile(page, 'list', ['domain,severity', ...numbered(rows).map((name) => `${name},silence`)].join('\n'));
  await openReview(page, undefined, 60_000);
  await sendChanges(page, rows);
  await until('the import to be accepted', async () => (await countOf(page, 'batches')) === 1, 60_000);
  await page.close();
  await stage.session.stopBackground();

  const history = await stage.session.openManager('#/history');
  expect(await countOf(history, 'actions'), 'it was stopped part of the way').toBeLessThan(rows);
  await until('every row', async () => (await countOf(history, 'bulkJobs')) === 0, 90_000);
  expect([await countOf(history, 'actions'), await countOf(history, 'sources')]).toEqual([rows, 1]);
});
