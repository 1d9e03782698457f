import { describe, expect, test } from 'vitest';
import { DIALECTS, invalid, NOT_FOUND, useMock } from './harness.ts';
import { ACCOUNTS, accts, FRIEND, relating, TROLL } from './relating.ts';

const MUTES = '/api/v1/mutes';
const HOUR_MS = 3_600_000;

describe.each(DIALECTS)('mutes, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, admin, control } = mock;
  const { act, relationship } = relating(mock);

  test('take in notifications by default, end no follow, and are their owner’s alone', async () => {
    const muted = { muting: true, muting_notifications: true, muting_expires_at: null };
    expect((await act('mute', FRIEND)).body).toMatchObject({ ...muted, following: true, followed_by: true });
    expect((await user.get(MUTES)).body).toMatchObject([{ acct: FRIEND, mute_expires_at: null }]);
    expect((await admin.get(MUTES)).body).toEqual([]);
    for (const _ of ['once', 'again']) {
      expect((await act('unmute', FRIEND)).body).toMatchObject({ muting: false, muting_notifications: false });
    }
    expect((await user.get(MUTES)).body).toEqual([]);
  });

  test('a timed mute ends by the mock’s clock, and for good', async () => {
    const { body } = await act('mute', TROLL, { duration: 7200 });
    const [{ mute_expires_at: expiry }] = (await user.get(MUTES)).body;
    expect(Math.abs(Date.parse(expiry) - Date.now() - 2 * HOUR_MS)).toBeLessThan(10_000);
    expect(body.muting_expires_at).toBe(`${expiry.slice(0, 19)}Z`);
    await control('clock', { offsetMs: HOUR_MS });
    expect((await relationship(TROLL)).muting).toBe(true);
    await control('clock', { offsetMs: 3 * HOUR_MS });
    expect((await control('state')).mastodon.mutes).toEqual([]);
    await control('clock', { offsetMs: 0 });
    expect((await relationship(TROLL)).muting).toBe(false);
  });

  test('muting again overwrites both options, and keeps the place in the list', async () => {
    expect((await act('mute', TROLL, { duration: 60, notifications: false })).body.muting_notifications).toBe(false);
    await act('mute', FRIEND);
    expect((await act('mute', TROLL)).body).toMatchObject({ muting_notifications: true, muting_expires_at: null });
    await control('clock', { offsetMs: HOUR_MS });
    expect(accts(await user.get(MUTES))).toEqual([FRIEND, TROLL]);
  });

  test.each([
    [0, true],
    ['a while', true],
    [-30, false],
  ])('a duration of %j is accepted, and lasts: %s', async (duration, lasts) => {
    expect((await act('mute', TROLL, { duration })).body.muting).toBe(true);
    expect((await relationship(TROLL)).muting).toBe(lasts);
  });

  test('oneself, nobody and an impossible duration mute no one', async () => {
    expect(await act('mute', 'member')).toMatchObject({ status: 200, body: { muting: false } });
    expect(await user.post(`${ACCOUNTS}/7/mute`)).toMatchObject(NOT_FOUND);
    expect(await act('mute', TROLL, { duration: 1e15 })).toMatchObject(invalid('Expires at is out of range'));
    expect((await control('state')).mastodon.mutes).toEqual([]);
  });

  test('are paged by the mute’s id, 40 or at most 80, without suspended accounts', async () => {
    const accounts = Array.from({ length: 91 }, (_, n) => ({ acct: `n${n}@crowd.example`, suspended: n === 90 }));
    await mock.extend({ accounts, mutes: accounts.map(({ acct }) => ({ by: 'member', target: acct })) });
    expect((await user.get(MUTES)).body).toHaveLength(40);
    const first = await user.get(`${MUTES}?limit=500`);
    expect([first.body[0].acct, first.links.next]).toEqual([
      'n89@crowd.example',
      `${mock.url}${MUTES}?limit=500&max_id=11`,
    ]);
    const last = await user.get(first.links.next);
    expect([last.body.length, last.links.next]).toEqual([10, undefined]);
    const ids = [...first.body, ...last.body].map(({ id }) => `id[]=${id}`).join('&');
    expect((await user.get(`${ACCOUNTS}/relationships?${ids}`)).body).toMatchObject(Array(90).fill({ muting: true }));
  });
});
