import { expect, test } from 'vitest';
import {
  cardSaying,
  choose,
  click,
  DIALECTS,
  dialogOf,
  fill,
  inspect,
  one,
  rowNames,
  server,
  start,
  stored,
  textOf,
  typeEntries,
  waitForText,
} from './support/index.ts';

const serverBlocks = async () =>
  Object.fromEntries((await server.admin('GET', 'domain_blocks')).map((block) => [block.domain, block]));
const blockElsewhere =
  (...blocks) =>
  async () => {
    for (const block of blocks) await server.admin('POST', 'domain_blocks', block);
  };
const HASH = '973dfe463ec85785f5f95af5ba3906eedb2d931c24e69824a89ea65dba4e813b';

test('creates a server block with every field, edits it, and undoes the edit to its earlier values', async () => {
  await start('#/server-domains', ['admin-token']);
  await typeEntries('Domains or links', 'spam.example');
  for (const flag of ['Reject media', 'Reject reports', 'Obfuscate in public']) await click(flag);
  await fill('Public comment', '<img src=x> spam');
  await fill('Private comment', 'see ticket');
  inspect('add-server-domain');
  await click('Limit spam.example');
  await waitForText('Limited spam.example');
  const created = (await serverBlocks())['spam.example'];
  expect(created).toMatchObject({
    severity: 'silence',
    reject_media: true,
    reject_reports: true,
    obfuscate: true,
    public_comment: '<img src=x> spam',
    private_comment: 'see ticket',
  });
  await fill('Search', 'ticket');
  await waitForText('<img src=x> spam · see ticket');
  expect(one('table img')).toBeNull();

  await click('spam.example');
  await dialogOf();
  await choose('Severity', 'None');
  await click('Reject media');
  await fill('Public comment', '');
  inspect('edit-server-domain');
  await click('Save');
  await waitForText('Changed the block on spam.example');
  expect((await serverBlocks())['spam.example']).toEqual({
    ...created,
    severity: 'noop',
    reject_media: false,
    public_comment: '',
  });

  await click('History');
  await click('Undo', { within: await cardSaying('Before: Limit') });
  await expect.poll(async () => (await serverBlocks())['spam.example']).toEqual(created);
  await waitForText('Undone');
  await waitForText(/Undid the change to spam\.example.*Reject media: off/);
  inspect('history');
});

test('a bulk edit changes only what was chosen, and asks before each suspension with the counts', async () => {
  const prepare = blockElsewhere(
    { domain: 'friendly.example', public_comment: 'one' },
    { domain: 'other.example', reject_media: true },
  );
  await start('#/server-domains', ['admin-token'], { prepare });
  await waitForText('2 of 2');
  await click('Select all shown');
  await click('Edit selected');
  await dialogOf();
  await choose('Severity', 'Suspend');
  await choose('Reject reports', 'Yes');
  inspect('bulk-edit');
  await click('Save');
  await waitForText('2 to answer');
  await waitForText(
    /Suspend friendly\.example for your whole server\?.*accounts there: 1\. Their followers from there: 1/,
  );
  expect((await serverBlocks())['friendly.example'].severity).toBe('silence');
  inspect('bulk-questions');

  await click('Yes to all 2');
  await waitForText('Suspended 2 server domains');
  expect(await serverBlocks()).toMatchObject({
    'friendly.example': { severity: 'suspend', reject_reports: true, reject_media: false, public_comment: 'one' },
    'other.example': { severity: 'suspend', reject_reports: true, reject_media: true },
  });
});

test('a conflict shows the existing block and offers to change it, but never a parent’s', async () => {
  await start('#/server-domains', ['admin-token']);
  await waitForText('Nothing is blocked here yet');
  await blockElsewhere(
    { domain: 'taken.example', severity: 'noop', public_comment: 'keep me' },
    { domain: 'parent.example', severity: 'suspend' },
  )();

  await typeEntries('Domains or links', 'sub.parent.example');
  await click('Limit sub.parent.example');
  await waitForText('The block on parent.example (Suspend) already covers it.');
  expect(textOf()).not.toContain('Change the existing block');

  await typeEntries('Domains or links', 'taken.example');
  await click('Limit taken.example');
  await waitForText('taken.example already has a block (None, Public comment: “keep me”)');
  inspect('conflict');
  await click('Change the existing block');
  await waitForText('Changed the block on taken.example');
  const blocks = await serverBlocks();
  expect(Object.keys(blocks).sort()).toEqual(['parent.example', 'taken.example']);
  expect(blocks).toMatchObject({
    'taken.example': { severity: 'silence', public_comment: 'keep me' },
    'parent.example': { severity: 'suspend' },
  });
});

test('shows what a parent covers, offers a subdomain’s parent, and warns on a public suffix', async () => {
  const prepare = blockElsewhere({ domain: 'a.wide.example' }, { domain: 'wide.example' });
  await start('#/server-domains', ['admin-token'], { prepare });
  await waitForText('Covered by wide.example');
  await choose('Show', 'Covered by a parent');
  await expect.poll(rowNames).toEqual(['a.wide.example']);

  await typeEntries('Domains or links', 'b.wide.example wide.example x.spam.example co.uk');
  await waitForText('The block on wide.example (Limit) already covers it.');
  await waitForText('Already has a block (Limit).');
  await waitForText('co.uk is a public suffix');
  inspect('hints');
  await fill('Domains or links', 'x.spam.example');
  await click('Use spam.example instead, which covers all its subdomains');
  await click('Limit spam.example');
  await waitForText('Limited spam.example');

  await typeEntries('Domains or links', 'co.uk');
  await click('Limit co.uk');
  await waitForText('Limit co.uk?');
  await click('Leave as it is');
  await waitForText('Cancelled');
  await click('Unblock a.wide.example');
  await expect.poll(async () => Object.keys(await serverBlocks()).sort()).toEqual(['spam.example', 'wide.example']);
});

test('canonical emails: form, hash, test, add by address and by hash, remove, and no address kept', async () => {
  const hashes = async () =>
    (await server.admin('GET', 'canonical_email_blocks')).map((block) => block.canonical_email_hash).sort();
  await start('#/emails', ['admin-token']);
  await fill('Email address', 'Te.st+x@Example.com');
  await waitForText(`test@example.com Hash ${HASH}`);
  await click('Test on the server');
  await waitForText('no block on this address');

  await typeEntries('Addresses or hashes', `t.e.s.t@example.com ${'AB'.repeat(32)}`);
  await click('Block 2 email addresses');
  await waitForText('Blocked 2 email addresses');
  expect(await hashes()).toEqual([HASH, 'ab'.repeat(32)]);
  await waitForText('Your server blocks this address.');
  inspect('emails');
  expect(JSON.stringify(await stored()).toLowerCase()).not.toContain('example.com');

  await fill('Search', 'TEST+other@example.com');
  await expect.poll(rowNames).toEqual([HASH]);
  await click(`Unblock ${HASH}`);
  await expect.poll(hashes).toEqual(['ab'.repeat(32)]);
  await waitForText('no block on this address');
});

test('a block with no severity shows as unknown among the others, and can be given one', async () => {
  const serverDomainBlocks = [
    { domain: 'odd.example', severity: null },
    { domain: 'plain.example', severity: 'suspend' },
  ];
  const scenario = { version: 1, extends: 'basic', mastodon: { serverDomainBlocks } };
  await start('#/server-domains', ['admin-token'], { scenario });
  await waitForText(/odd\.example Unknown/);
  expect(rowNames().sort()).toEqual(['odd.example', 'plain.example']);
  inspect('unknown-severity');
  await click('odd.example');
  await choose('Severity', 'Limit');
  await click('Save');
  await expect.poll(async () => (await serverBlocks())['odd.example'].severity).toBe('silence');
});

test('an email domain that hosts the mail of others asks first', async () => {
  await start('#/email-domains', ['admin-token']);
  await typeEntries('Domains or addresses', 'google.com');
  await click('Block sign-ups from google.com');
  await waitForText('google.com receives mail for many other domains.');
  inspect('mail-host');
  expect(await server.admin('GET', 'email_domain_blocks')).toEqual([]);
});

test.each(DIALECTS)(
  'email domains: from an address, with approval, a chart, sorted by attempts, and a provider warning: %s',
  async (dialect) => {
    await start('#/email-domains', ['admin-token'], { dialect });
    await typeEntries('Domains or addresses', 'Bot+1@zz-mail.example quiet.example');
    await click('Block 2 email domains');
    await waitForText('Blocked 2 email domains');

    await typeEntries('Domains or addresses', 'gmail.com');
    await waitForText('gmail.com is a large mail provider');
    await click('Allow sign-ups with approval');
    await click('Require approval for sign-ups from gmail.com');
    await waitForText('Require approval for sign-ups from gmail.com?');
    await click('Require approval for sign-ups from gmail.com');
    // Only Mastodon's source has the option. Where a server drops it, the screen must say so.
    await waitForText(
      dialect === 'current'
        ? 'Set sign-ups from gmail.com to need a moderator’s approval'
        : /Blocked sign-ups from gmail\.com.*It refuses these sign-ups/,
    );
    const { outcome } = await server.control('POST', 'sign-up', { email: 'someone@gmail.com' });
    expect(outcome).toBe(dialect === 'current' ? 'needs-approval' : 'refused');
    await waitForText(dialect === 'current' ? 'With approval' : 'Your server did not keep');

    for (const name of ['a', 'b', 'c']) await server.control('POST', 'sign-up', { email: `${name}@zz-mail.example` });
    await click('Sync now');
    await click('Attempts, 7 days');
    await expect.poll(rowNames).toEqual(['zz-mail.example', 'gmail.com', 'quiet.example']);
    expect(one('svg.attempts title').textContent).toMatch(/: 0, 0, 0, 0, 0, 0, 3$/);
    inspect(`email-domains-${dialect}`);

    await click('Unblock quiet.example');
    await waitForText('Unblocked sign-ups from quiet.example');
    expect((await server.admin('GET', 'email_domain_blocks')).map(({ domain }) => domain).sort()).toEqual([
      'gmail.com',
      'zz-mail.example',
    ]);
    await click('Unblock gmail.com');
    const lifted = dialect === 'current' ? 'Stopped requiring approval for' : 'Unblocked';
    await waitForText(`${lifted} sign-ups from gmail.com`);
  },
);
