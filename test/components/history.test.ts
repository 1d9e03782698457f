import { expect, test } from 'vitest';
import {
  click,
  DIALECTS,
  fill,
  finished,
  inspect,
  numbered,
  passTime,
  reviewFile,
  send,
  sendChanges,
  server,
  start,
  stored,
  textsOf,
  typeEntries,
  waitForText,
} from './support/index.ts';

const answered = async (status, method?) =>
  (await server.log()).filter((entry) => entry.status === status && (method ?? entry.method) === entry.method);

test.each(DIALECTS)(
  'history undoes a block that ended follows, follows again, and says that followers stay lost: %s',
  async (dialect) => {
    await start('#/domains', ['user-token'], { dialect });
    const friend = await server.api('user-token', 'GET', '/api/v1/accounts/lookup?acct=friend@friendly.example');
    const relationship = async () =>
      (await server.api('user-token', 'GET', `/api/v1/accounts/relationships?id[]=${friend.id}`))[0];
    await typeEntries('Domains or links', 'friendly.example');
    await click('Block friendly.example');
    await waitForText('You follow 1 account there, and 1 account there follows you.');
    expect(await server.blocks()).toEqual([]);
    inspect(`question-${dialect}`);
    await click('Block friendly.example');
    await waitForText('Blocked friendly.example');
    expect(await relationship()).toMatchObject({ following: dialect === 'documented', followed_by: false });

    await click('History');
    await fill('Search', 'friendly');
    await click('Undo');
    await waitForText('Before the block you followed friend@friendly.example');
    await waitForText('Followers cannot be brought back');
    await click('Follow again');
    // As documented, a domain block leaves the user's own follows, so there is nothing to redo.
    await waitForText(dialect === 'current' ? 'Asked to follow friend@' : 'Nothing changed for friend@');
    expect(await relationship()).toMatchObject({ following: true, followed_by: false, domain_blocking: false });
    inspect(`history-follows-${dialect}`);

    await click('Clear history');
    await click('Clear history');
    await waitForText('Nothing in the history matches');
    expect(await stored('actions')).toEqual([]);
  },
);

test('a 429 caused by another app is waited out', async () => {
  await start('#/import', ['admin-token']);
  await reviewFile(['#domain,#severity', ...numbered(30).map((domain) => `${domain},silence`)].join('\n'));
  await server.fault({
    type: 'status',
    status: 429,
    method: 'POST',
    path: '/api/v1/admin/domain_blocks',
    skip: 10,
    count: 1,
    resetMs: 60_000,
  });
  await sendChanges(30);
  await waitForText('rate limit is used up');
  await passTime(50_000);
  await passTime(15_000);
  expect((await finished(1)).counts.done).toBe(30);
  const [refusal] = await answered(429);
  const during = (await answered(200, 'POST')).filter(({ at }) => at > refusal.at && at < refusal.at + 59_000);
  // Only those that had already left.
  expect(during.length).toBeLessThanOrEqual(4);
});

test('an import’s title tells adding from lifting, and counts a mixture', async () => {
  await start('#/import', ['user-token']);
  await reviewFile(numbered(3).join('\n'), { kind: 'Domains' });
  await sendChanges(3);
  await finished(1);
  await waitForText('Blocked 3 domains');
  await click('Undo');
  await finished(2);
  await click('History');
  await expect.poll(() => textsOf('.batch .notice-title')).toEqual(['Unblocked 3 domains', 'Blocked 3 domains']);

  const [{ id: connectionId }] = await stored('connections');
  const requests = [
    { op: 'add', target: 'a.example' },
    { op: 'add', target: 'b.example' },
    { op: 'remove', target: 'c.example' },
  ];
  await send('queue.submit', { connectionId, kind: 'domain', origin: 'import', source: 'list.csv', requests });
  await waitForText('Changes to 3 domains: 2 additions, 1 removal');
});
