import { expect, test } from 'vitest';
import { click, DIALECT, fill, textOf, waitForText } from './support/index.ts';
import { cardSaying, choose, dialogOf, inspect, rowNames, stored, typeEntries, useManager } from './support/manager.ts';

const world = useManager();
const serverBlocks = async () =>
  Object.fromEntries((await world.admin('GET', 'domain_blocks')).map((block) => [block.domain, block]));
const blockElsewhere =
  (...blocks) =>
  async () => {
    for (const block of blocks) await world.admin('POST', 'domain_blocks', block);
  };
const HASH = '973dfe463ec85785f5f95af5ba3906eedb2d931c24e69824a89ea65dba4e813b';

test('creates a server block with every field, edits it, and undoes the edit to its earlier values', async () => {
  const page = await world.start('#/server-domains', ['admin-token']);
  await typeEntries(page, 'Domains or links', 'spam.example');
  for (const flag of ['Reject media', 'Reject reports', 'Obfuscate in public']) await click(page, flag);
  await fill(page, 'Public comment', '<img src=x> spam');
  await fill(page, 'Private comment', 'see ticket');
  await inspect(page, 'add-server-domain');
  await click(page, 'Limit spam.example');
  await waitForText(page, 'Limited spam.example');
  const created = (await serverBlocks())['spam.example'];
  expect(created).toMatchObject({
    severity: 'silence',
    reject_media: true,
    reject_reports: true,
    obfuscate: true,
    public_comment: '<img src=x> spam',
    private_comment: 'see ticket',
  });
  await fill(page, 'Search', 'ticket');
  await waitForText(page, '<img src=x> spam · see ticket');
  expect(await page.$('table img')).toBeNull();

  await click(page, 'spam.example');
  const dialog = await dialogOf(page);
  await choose(dialog, 'Severity', 'None');
  await click(dialog, 'Reject media');
  await fill(dialog, 'Public comment', '');
  await inspect(page, 'edit-server-domain');
  await click(page, 'Save');
  await waitForText(page, 'Changed the block on spam.example');
  expect((await serverBlocks())['spam.example']).toEqual({
    ...created,
    severity: 'noop',
    reject_media: false,
    public_comment: '',
  });

  await click(page, 'History');
  await click(await cardSaying(page, 'Before: Limit'), 'Undo');
  await expect.poll(async () => (await serverBlocks())['spam.example']).toEqual(created);
  await waitForText(page, 'Undone');
  await inspect(page, 'history');
});

test('a bulk edit changes only what was chosen, and asks before each suspension with the counts', async () => {
  const prepare = blockElsewhere(
    { domain: 'friendly.example', public_comment: 'one' },
    { domain: 'other.example', reject_media: true },
  );
  const page = await world.start('#/server-domains', ['admin-token'], { prepare });
  await click(page, 'Select all shown');
  await click(page, 'Edit selected');
  const dialog = await dialogOf(page);
  await choose(dialog, 'Severity', 'Suspend');
  await choose(dialog, 'Reject reports', 'Yes');
  await inspect(page, 'bulk-edit');
  await click(page, 'Save');
  await waitForText(page, '2 to answer');
  await waitForText(
    page,
    /Suspend friendly\.example for your whole server\?.*accounts there: 1\. Their followers from there: 1/,
  );
  expect((await serverBlocks())['friendly.example'].severity).toBe('silence');
  await inspect(page, 'bulk-questions');

  await click(page, 'Yes to all 2');
  await waitForText(page, 'Suspended 2 server domains');
  expect(await serverBlocks()).toMatchObject({
    'friendly.example': { severity: 'suspend', reject_reports: true, reject_media: false, public_comment: 'one' },
    'other.example': { severity: 'suspend', reject_reports: true, reject_media: true },
  });
});

test('a conflict shows the existing block and offers to change it, but never a parent’s', async () => {
  const page = await world.start('#/server-domains', ['admin-token']);
  await waitForText(page, 'Nothing is blocked here yet');
  await blockElsewhere(
    { domain: 'taken.example', severity: 'noop', public_comment: 'keep me' },
    { domain: 'parent.example', severity: 'suspend' },
  )();

  await typeEntries(page, 'Domains or links', 'sub.parent.example');
  await click(page, 'Limit sub.parent.example');
  await waitForText(page, 'The block on parent.example (Suspend) already covers it.');
  expect(await textOf(page)).not.toContain('Change the existing block');

  await typeEntries(page, 'Domains or links', 'taken.example');
  await click(page, 'Limit taken.example');
  await waitForText(page, 'taken.example already has a block (None, Public comment: “keep me”)');
  await inspect(page, 'conflict');
  await click(page, 'Change the existing block');
  await waitForText(page, 'Changed the block on taken.example');
  const blocks = await serverBlocks();
  expect(Object.keys(blocks).sort()).toEqual(['parent.example', 'taken.example']);
  expect(blocks).toMatchObject({
    'taken.example': { severity: 'silence', public_comment: 'keep me' },
    'parent.example': { severity: 'suspend' },
  });
});

test('shows what a parent covers, offers a subdomain’s parent, and warns on a public suffix', async () => {
  const prepare = blockElsewhere({ domain: 'a.wide.example' }, { domain: 'wide.example' });
  const page = await world.start('#/server-domains', ['admin-token'], { prepare });
  await waitForText(page, 'Covered by wide.example');
  await choose(page, 'Show', 'Covered by a parent');
  await expect.poll(() => rowNames(page)).toEqual(['a.wide.example']);

  await typeEntries(page, 'Domains or links', 'b.wide.example wide.example x.spam.example co.uk');
  await waitForText(page, 'The block on wide.example (Limit) already covers it.');
  await waitForText(page, 'Already has a block (Limit).');
  await waitForText(page, 'co.uk is a public suffix');
  await inspect(page, 'hints');
  await fill(page, 'Domains or links', 'x.spam.example');
  await click(page, 'Use spam.example instead, which covers all its subdomains');
  await click(page, 'Limit spam.example');
  await waitForText(page, 'Limited spam.example');

  await typeEntries(page, 'Domains or links', 'co.uk');
  await click(page, 'Limit co.uk');
  await waitForText(page, 'Limit co.uk?');
  await click(page, 'Leave as it is');
  await waitForText(page, 'Cancelled');
  await click(page, 'Unblock a.wide.example');
  await expect.poll(async () => Object.keys(await serverBlocks()).sort()).toEqual(['spam.example', 'wide.example']);
});

test('email domains: from an address, with approval, a chart, sorted by attempts, and a provider warning', async () => {
  const page = await world.start('#/email-domains', ['admin-token']);
  await typeEntries(page, 'Domains or addresses', 'Bot+1@zz-mail.example quiet.example');
  await click(page, 'Block 2 email domains');
  await waitForText(page, 'Blocked 2 email domains');

  await typeEntries(page, 'Domains or addresses', 'gmail.com');
  await waitForText(page, 'gmail.com is a large mail provider');
  await click(page, 'Allow sign-ups with approval');
  await click(page, 'Require approval for sign-ups from gmail.com');
  await waitForText(page, 'Require approval for sign-ups from gmail.com?');
  await click(page, 'Require approval for sign-ups from gmail.com');
  // Only Mastodon's source has the option. Where a server drops it, the screen must say so.
  await waitForText(
    page,
    DIALECT === 'current'
      ? 'Set sign-ups from gmail.com to need a moderator’s approval'
      : /Blocked sign-ups from gmail\.com.*It refuses these sign-ups/,
  );
  const { outcome } = await world.control('sign-up', { email: 'someone@gmail.com' });
  expect(outcome).toBe(DIALECT === 'current' ? 'needs-approval' : 'refused');
  await waitForText(page, DIALECT === 'current' ? 'With approval' : 'Your server did not keep');

  for (const name of ['a', 'b', 'c']) await world.control('sign-up', { email: `${name}@zz-mail.example` });
  await click(page, 'Sync now');
  await click(page, 'Attempts, 7 days');
  await expect.poll(() => rowNames(page)).toEqual(['zz-mail.example', 'gmail.com', 'quiet.example']);
  expect(await page.$eval('svg.attempts title', ({ textContent }) => textContent)).toMatch(/: 0, 0, 0, 0, 0, 0, 3$/);
  await inspect(page, 'email-domains');

  await click(page, 'Unblock quiet.example');
  await waitForText(page, 'Unblocked sign-ups from quiet.example');
  expect((await world.admin('GET', 'email_domain_blocks')).map(({ domain }) => domain).sort()).toEqual([
    'gmail.com',
    'zz-mail.example',
  ]);
  await click(page, 'Unblock gmail.com');
  const lifted = DIALECT === 'current' ? 'Stopped requiring approval for' : 'Unblocked';
  await waitForText(page, `${lifted} sign-ups from gmail.com`);
});

test('canonical emails: form, hash, test, add by address and by hash, remove, and no address kept', async () => {
  const hashes = async () =>
    (await world.admin('GET', 'canonical_email_blocks')).map((block) => block.canonical_email_hash).sort();
  const page = await world.start('#/emails', ['admin-token']);
  await fill(page, 'Email address', 'Te.st+x@Example.com');
  await waitForText(page, `test@example.com Hash ${HASH}`);
  await click(page, 'Test on the server');
  await waitForText(page, 'no block on this address');

  await typeEntries(page, 'Addresses or hashes', `t.e.s.t@example.com ${'AB'.repeat(32)}`);
  await click(page, 'Block 2 email addresses');
  await waitForText(page, 'Blocked 2 email addresses');
  expect(await hashes()).toEqual([HASH, 'ab'.repeat(32)]);
  await click(page, 'Test on the server');
  await waitForText(page, 'Your server blocks this address.');
  await inspect(page, 'emails');
  expect(JSON.stringify(await stored(page)).toLowerCase()).not.toContain('example.com');

  await fill(page, 'Search', 'TEST+other@example.com');
  await expect.poll(() => rowNames(page)).toEqual([HASH]);
  await click(page, `Unblock ${HASH}`);
  await expect.poll(hashes).toEqual(['ab'.repeat(32)]);
});

test('a block with no severity shows as unknown among the others, and can be given one', async () => {
  const serverDomainBlocks = [
    { domain: 'odd.example', severity: null },
    { domain: 'plain.example', severity: 'suspend' },
  ];
  const scenario = { version: 1, extends: 'basic', mastodon: { serverDomainBlocks } };
  const page = await world.start('#/server-domains', ['admin-token'], { scenario });
  await waitForText(page, /odd\.example Unknown/);
  expect((await rowNames(page)).sort()).toEqual(['odd.example', 'plain.example']);
  await inspect(page, 'unknown-severity');
  await click(page, 'odd.example');
  await choose(await dialogOf(page), 'Severity', 'Limit');
  await click(page, 'Save');
  await expect.poll(async () => (await serverBlocks())['odd.example'].severity).toBe('silence');
});

test('an email domain that hosts the mail of others asks first', async () => {
  const page = await world.start('#/email-domains', ['admin-token']);
  await typeEntries(page, 'Domains or addresses', 'google.com');
  await click(page, 'Block sign-ups from google.com');
  await waitForText(page, 'google.com receives mail for many other domains.');
  await inspect(page, 'mail-host');
  expect(await world.admin('GET', 'email_domain_blocks')).toEqual([]);
});
