import { expect, test } from 'vitest';
import { click, find, textOf, waitForText } from './support/index.ts';
import {
  chooseFile,
  download,
  finished,
  inspectWidths,
  numbered,
  onServer,
  openReview,
  pressSend,
  reviewFile,
  reviewRows,
  scenarioWith,
} from './support/lists.ts';
import { choose, dialogOf, useManager } from './support/manager.ts';

const world = useManager();
const HEADER = 'Account address,Hide notifications';
const DAY = 86_400_000;

const kindsOffered = async (page) =>
  (await find(page, 'Kind of block', 'combobox')).evaluate(({ options }) => Array.from(options, ({ text }) => text));

test('a mutes file makes mutes only, changes none that is there, and is exported again', async () => {
  const page = await world.start('#/import', ['user-token'], {
    scenario: scenarioWith({
      accounts: [{ acct: 'loud@noisy.example' }, { acct: 'old@noisy.example' }],
      mutes: [{ by: 'member', target: 'old@noisy.example', notifications: false }],
    }),
  });
  const rows = [
    'friend@friendly.example,false',
    'troll@noisy.example,true',
    'loud@noisy.example,',
    'old@noisy.example,true',
  ];
  await chooseFile(page, 'Choose a file', 'export.csv', [HEADER, ...rows].join('\n'));
  expect(await kindsOffered(page)).toEqual(['Mutes']);
  await waitForText(page, 'Muting notifications deletes those you have from them');
  await waitForText(page, 'The file says for 3 accounts whether');
  await choose(page, 'How long', 'A day');
  await click(page, 'Mute their notifications too');
  await inspectWidths(page, 'mutes-choices');
  await openReview(page);
  expect(await reviewRows(page)).toMatchObject({
    'friend@friendly.example': expect.stringMatching(/^\[x] New: Notifications still arrive, Until /),
    'old@noisy.example': expect.stringMatching(/^\[ ] Unchanged: .*For good/),
  });
  await inspectWidths(page, 'mutes-review');
  await pressSend(page, 'Mute 3 accounts');
  await finished(page, 1);

  const days = (time) => time && Math.round((Date.parse(time) - Date.now()) / DAY);
  const mutes = await onServer(world, 'mutes');
  expect(mutes.map((mute) => `${mute.target} ${mute.notifications} ${days(mute.expiresAt) ?? 'ever'}`).sort()).toEqual([
    'friend@friendly.example false 1',
    'loud@noisy.example false 1',
    'old@noisy.example false ever',
    'troll@noisy.example true 1',
  ]);
  expect([await onServer(world, 'accountBlocks'), (await onServer(world, 'follows')).length]).toEqual([[], 2]);

  await choose(page, 'List', 'Mutes');
  expect(await download(page, 'Export')).toEqual({
    name: 'muted_accounts.csv',
    text: `${HEADER}\nfriend@friendly.example,false\nloud@noisy.example,false\nold@noisy.example,false\ntroll@noisy.example,true\n`,
  });
  await waitForText(page, 'your 3 timed mutes would come back for good');
  await inspectWidths(page, 'mutes-export');
});

test('handles are blocks by default, and where that would end a follow, mutes are mentioned', async () => {
  const page = await world.start('#/import', ['user-token']);
  await reviewFile(page, 'friend@friendly.example\ntroll@noisy.example');
  await waitForText(page, 'Importing these as mutes ends no follows');
  await click(page, 'Back', 'button');
  await openReview(page, 'Mutes');
  await find(page, 'Mute 2 accounts', 'button');
  expect(await textOf(page)).not.toMatch(/follow/i);
});

test('domains are imported as links, past a bad row, and a ticked caution is not asked again', async () => {
  const page = await world.start('#/import', ['user-token']);
  await chooseFile(page, 'Choose a file', 'sites.txt', 'rag.example\nwww.rag.example\n.tk\nyoutube.com\nsubstack.com');
  expect((await kindsOffered(page)).slice(0, 2)).toEqual(['Domains', 'Links']);
  await choose(page, 'Kind of block', 'Links');
  await inspectWidths(page, 'links-choices');
  await openReview(page);
  expect(await reviewRows(page)).toEqual({
    'rag.example': '[x] New: Hidden',
    'www.rag.example': '[ ] Already covered: Covered by rag.example',
    tk: expect.stringMatching(/^\[ ] New: .*Cannot be sent/),
    'youtube.com': '[ ] New: Hidden | A great many people link to it',
    'substack.com': '[ ] New: Hidden | Many unrelated authors publish on it',
  });
  await click(page, 'Send youtube.com');
  await inspectWidths(page, 'links-review');
  await pressSend(page, 'Hide links to 2 sites');
  await waitForText(page, /Hide links to 2 sites as member@/);
  await inspectWidths(page, 'links-confirm');
  await click(await dialogOf(page), 'Hide links to 2 sites', 'button');
  expect((await finished(page, 1)).counts).toMatchObject({ done: 2, asking: 0 });

  await chooseFile(page, 'Choose a file', 'hidden_links.txt', 'rag.example\ngossip.example');
  await choose(page, 'Posts with such a link', 'Behind a warning');
  await openReview(page);
  await pressSend(page, 'Warn of links to 1 site');
  await finished(page, 2);
  const sitesOf = ({ keywords }) => keywords.flatMap(({ keyword }) => /^:\/\/(.+)\//.exec(keyword)?.[1] ?? []).sort();
  expect(Object.fromEntries((await onServer(world, 'filters')).map((one) => [one.action, sitesOf(one)]))).toEqual({
    hide: ['rag.example', 'youtube.com'],
    warn: ['gossip.example'],
  });

  await reviewFile(page, numbered(5000).join('\n'), { kind: 'Links' });
  await waitForText(page, '3 rows are left out: this list may hold 5,000 at most');
  await find(page, 'Hide links to 4,997 sites', 'button');
});

test('a token without the scopes for mutes is offered a new sign-in, and not blocks', async () => {
  const tokens = [{ token: 'old-token', user: 'member', scopes: ['read:accounts', 'read:blocks', 'write:blocks'] }];
  const page = await world.start('#/import', ['old-token'], { scenario: scenarioWith({ tokens }) });
  await chooseFile(page, 'Choose a file', 'export.csv', `${HEADER}\ntroll@noisy.example,true`);
  await waitForText(page, 'This needs a token with read:mutes, write:mutes');
  expect(await kindsOffered(page)).toEqual(['Mutes']);
  expect(await page.$eval('form button[type="submit"]', ({ disabled }) => disabled)).toBe(true);
  await inspectWidths(page, 'mutes-sign-in');
});
