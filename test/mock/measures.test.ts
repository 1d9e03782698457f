import { describe, expect, test } from 'vitest';
import { DIALECTS, useMock } from './harness.ts';
import { FRIEND, relating } from './relating.ts';

describe.each(DIALECTS)('measures, %s', (dialect) => {
  const mock = useMock({ dialect });
  const isCurrent = dialect === 'current';
  const day = '2025-03-01';

  async function measure({ end_at = day, client = mock.admin, ...options } = {}) {
    const instance_follows = { domain: 'friendly.example', ...options };
    const json = { keys: ['instance_follows'], start_at: day, end_at, instance_follows };
    return (await client.post('/api/v1/admin/measures', json)).body[0];
  }

  test('are kept for five minutes in current, for all staff, under their parameters to the second', async () => {
    const stale = isCurrent ? '1' : '0';
    expect((await measure()).total).toBe('1');
    await relating(mock).act('unfollow', FRIEND);
    await mock.control('clock', { offsetMs: 280_000 });
    for (const same of [{}, { client: mock.as('moderator-token') }, { end_at: `${day}T00:00:00.500Z` }]) {
      expect((await measure(same)).total).toBe(stale);
    }
    for (const other of [{ end_at: `${day}T00:00:01Z` }, { include_subdomains: true }]) {
      expect((await measure(other)).total).toBe('0');
    }
    await mock.control('clock', { offsetMs: 300_000 });
    expect((await measure()).total).toBe('0');
  });

  test('count subdomains in the total, but in current not by day', async () => {
    const acct = 'kin@sub.friendly.example';
    await mock.extend({ accounts: [{ acct }], follows: [{ from: 'member', to: acct, createdAt: day }] });
    expect(await measure({ include_subdomains: true })).toMatchObject({
      total: '2',
      data: [isCurrent ? { date: day, value: '0' } : { date: `${day}T00:00:00.000Z`, value: '1' }],
    });
  });
});
