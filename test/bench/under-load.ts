import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { click, countOf, find, textOf, waitForText } from '../browser/support/page.ts';
import { until } from '../browser/support/until.ts';
import { timeClick } from './clicks.ts';
import { difference, median } from './figures.ts';
import { chooseFile, PATIENCE, refuseCounts, reviewFile } from './import.ts';
import { writeBlocklist } from './lists.ts';
import { command, openBrowser, scratchFolder, spawnMock, waitForSync } from './rig.ts';

const ROWS = 100_000;
const CLICKS = 11;
const TARGET = 'noisy.localhost';

async function beginImport({ manager, mock, folder }, rows) {
  await refuseCounts(mock);
  await reviewFile(manager, await writeBlocklist(folder, rows));
  await click(manager, `Send ${rows.toLocaleString('en')} changes`, 'button');
  await (await find(manager, 'Accept and send')).click();
}

// Each of these begins its work, and gives a way to tell that the work is still going on.

async function storing(setting) {
  await beginImport(setting, ROWS);
  return async () => (await countOf(setting.manager, 'bulkJobs')) > 0;
}

async function sending(setting) {
  const { manager, mock } = setting;
  await beginImport(setting, ROWS / 5);
  const isStored = async () =>
    (await countOf(manager, 'actions')) >= ROWS / 5 && (await countOf(manager, 'bulkJobs')) === 0;
  await until('the import to be stored', isStored, PATIENCE);
  // Each click clears the log.
  return async () => (await mock.control('log')).some(({ method, path }) => method === 'POST' && /admin/.test(path));
}

async function restoring({ manager, folder }) {
  const connectionId = 'https://old.example#1';
  const offers = { account: 'full', domain: 'full', serverDomain: 'full', emailDomain: 'full', canonicalEmail: 'full' };
  const connection = {
    id: connectionId,
    baseUrl: 'https://old.example',
    accountId: '1',
    handle: 'me@old.example',
    via: 'token',
    signedOut: false,
    service: 'mastodon',
    suspendOnly: false,
    offers,
  };
  const rows = Array.from({ length: ROWS }, (_, n) => ({ connectionId, kind: 'domain', target: `d${n}.example` }));
  const backup = {
    format: 'palisade-backup',
    version: 2,
    createdAt: Date.now(),
    connections: [connection],
    blocks: rows.map((row) => ({ ...row, fields: {} })),
    notes: rows.map((row) => ({ ...row, reason: 'spam' })),
    ...Object.fromEntries(['settings', 'sources', 'aliases', 'actions', 'batches'].map((name) => [name, []])),
  };
  await writeFile(join(folder, 'backup.json'), JSON.stringify(backup));
  await chooseFile(manager, 'Restore a backup', join(folder, 'backup.json'));
  await waitForText(manager, 'me@old.example', PATIENCE);
  await click(manager, 'Restore', 'button');
  return async () => !(await textOf(manager)).includes('The backup is restored.');
}

async function syncing({ manager, mock, connectionId }) {
  await mock.control('generate', { kind: 'server-domain', count: ROWS });
  let isSyncing = true;
  const ended = () => {
    isSyncing = false;
  };
  command(manager, 'connection.sync', { connectionId, depth: 'full' }).then(ended, ended);
  return async () => isSyncing;
}

/** Idle clicks first, and then clicks for as long as the work lasts, in the same browser. */
async function clicksUnder(work, begin) {
  await using folder = await scratchFolder();
  await using mock = await spawnMock('--scenario', 'demo', '--no-rate-limit');
  await using chromium = await openBrowser();
  const manager = await chromium.openManager();
  const connectionId = await command(manager, 'connection.addToken', { server: mock.url, token: 'admin-token' });
  await waitForSync(manager, 'serverDomain');
  const page = await chromium.openPage(`http://${TARGET}:${mock.port}/@troll`);
  const oneClick = () => timeClick({ chromium, mock, page }, TARGET);

  const idle = [];
  await oneClick();
  while (idle.length < CLICKS) idle.push(await oneClick());
  await manager.bringToFront();
  await click(manager, 'Import and export');
  const isGoingOn = await begin({ manager, mock, connectionId, folder: folder.path });
  const busy = [];
  while (busy.length < CLICKS) {
    const time = await oneClick();
    if (!(await isGoingOn())) break;
    busy.push(time);
  }
  assert(busy.length >= 5, `${work} ended after ${busy.length} clicks of ${median(busy)} ms`);
  return difference(`A click ${work}`, busy, { name: 'idle', values: idle }, 100);
}

export async function underLoad() {
  return [
    await clicksUnder('while an import of 100,000 rows is stored', storing),
    await clicksUnder('while an import is sent with no rate limit', sending),
    await clicksUnder('while 100,000 blocks and their notes are restored', restoring),
    await clicksUnder('during a first sync of 100,000 rows', syncing),
  ];
}
