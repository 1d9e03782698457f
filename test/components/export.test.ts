import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/programs.ts';
import {
  choose,
  chooseFile,
  click,
  counted,
  download,
  finished,
  inspect,
  one,
  reviewFile,
  scenarioWith,
  sendChanges,
  server,
  start,
  stored,
  until,
  waitForText,
} from './support/index.ts';

async function exported(list) {
  await choose('List', list);
  return download('Export');
}

test('each kind is exported without private notes, and imports as it was', async () => {
  const publicComment = '=HYPERLINK("x"), and\nmore';
  await start('#/import', ['admin-token'], {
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
  for (const kind of kinds) files.push(await exported(kind));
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

  await server.control('PUT', 'state', scenarioWith({}));
  for (const [at, { name, text }] of files.entries()) {
    await reviewFile(text, { name, kind: kinds[at] });
    await sendChanges(1);
    // The sync ahead of each review tells in History of the block that has gone.
    await finished(2 * (at + 1));
  }
  expect(await server.rows()).toMatchObject([{ publicComment }]);
  for (const [at, kind] of kinds.entries()) expect(await exported(kind)).toEqual(files[at]);
});

test('an export says when it is the stored copy, or too long for Mastodon', async () => {
  await start('#/import', ['user-token'], {
    prepare: () => server.control('POST', 'generate', { kind: 'domain', count: 20_001 }),
  });
  expect((await exported('Domains')).text.trimEnd().split('\n')).toHaveLength(20_001);
  await waitForText('takes at most 20,000 rows');
  await server.fault({ type: 'status', status: 503 });
  await exported('Domains');
  await waitForText('This is the copy kept on this device.');
  inspect('export');
});

test('a bad backup is refused by its cause, and a cancelled one changes nothing', async () => {
  await start('#/import', []);
  const good = await readFile(join(ROOT, 'test/fixtures/backup-v1.json'), 'utf8');
  for (const [text, cause] of [
    ['a.example', 'not a Palisade backup'],
    [good.slice(0, -200), 'cut short'],
    [good.replace('"version":1', '"version":99'), 'newer Palisade (format 99)'],
    [good.replace('"state":"done"', '"state":"lost"'), /damaged at actions\.\d+\.state/],
  ]) {
    await chooseFile('Restore a backup', 'backup.json', text);
    await waitForText(cause);
  }
  await chooseFile('Restore a backup', 'backup.json', good);
  await click('Cancel', { role: 'button' });
  await until('the dialog to close', () => !one('dialog'));
  expect(await stored('connections')).toEqual([]);
});

test('approval, and a limit under a suspended parent, come back from an export as they were', async () => {
  const blocks = {
    serverDomainBlocks: [
      { domain: 'mild.bad.example', severity: 'silence' },
      { domain: 'same.bad.example', severity: 'suspend' },
      { domain: 'bad.example', severity: 'suspend', privateComment: 'hush' },
    ],
    emailDomainBlocks: [{ domain: 'trash.example' }, { domain: 'maybe.example', allowWithApproval: true }],
  };
  await start('#/import', ['admin-token'], { dialect: 'current', scenario: scenarioWith(blocks) });
  const emailDomains = await exported('Email domains');
  const serverDomains = await exported('Server domains');
  await waitForText(/private comment of 1 row is left out.*An import would skip 1 subdomain/);
  inspect('export-losses');

  await server.control('PUT', 'state', scenarioWith({}));
  await reviewFile(emailDomains.text, { name: emailDomains.name });
  await sendChanges(2);
  await finished(2);
  expect(await exported('Email domains')).toMatchObject({ text: expect.stringContaining('maybe.example,true') });
  await reviewFile(serverDomains.text, { name: serverDomains.name });
  await counted();
  await sendChanges(2, { accepts: true });
  await finished(4);
  expect(await server.rows()).toMatchObject([
    blocks.serverDomainBlocks[0],
    { domain: 'bad.example', severity: 'suspend' },
  ]);
});
