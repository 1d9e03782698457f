import { beforeEach, describe, expect, test } from 'vitest';
import { DIALECTS, DOMAINS, EMPTY, NOT_FOUND, SERVER_DOMAINS, useMock } from './harness.ts';
import { direct, fateOf, ids, inboxOf, PEST, POLICY, NOTIFICATION_REQUESTS as REQUESTS } from './inbox.ts';
import { relating, TROLL } from './relating.ts';

/** Request 1 is the troll's, and 2 the pest's. */
const FILTERED = {
  accounts: [{ acct: PEST }],
  posts: [{ id: '200', author: 'member' }, direct('201', TROLL), direct('202', PEST), direct('203', TROLL)],
  notifications: [
    { from: TROLL, type: 'mention', post: '201', filtered: true, createdAt: '2025-01-01T00:00:00.000Z' },
    { from: PEST, type: 'mention', post: '202', filtered: true },
    { from: TROLL, type: 'mention', post: '203', filtered: true, createdAt: '2025-01-02T00:00:00.000Z' },
    { from: TROLL, type: 'favourite', post: '200', filtered: true },
    { from: TROLL, type: 'reblog', post: '200' },
  ].map((row) => ({ ...row, to: 'member' })),
};
const PRIVATE = { visibility: 'direct' };

describe.each(DIALECTS)('notification requests, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, control } = mock;
  const { act } = relating(mock);
  const pending = async () => ids(await user.get(REQUESTS));
  const summary = async () => Object.values((await user.get(POLICY)).body.summary);
  beforeEach(() => mock.extend(FILTERED));

  test('there is one for each sender, which counts their filtered mentions', async () => {
    expect([await pending(), await summary()]).toEqual([
      ['2', '1'],
      [2, 3],
    ]);
    expect((await user.get(`${REQUESTS}/1`)).body).toMatchObject({
      account: { acct: TROLL },
      notifications_count: '2',
      last_status: { id: '203' },
      created_at: '2025-01-01T00:00:00.000Z',
      updated_at: '2025-01-02T00:00:00.000Z',
    });
    const { id } = await control('posts', { author: TROLL, text: '', mentions: ['member'], ...PRIVATE });
    expect((await user.get(`${REQUESTS}/1`)).body).toMatchObject({ notifications_count: '3', last_status: { id } });
  });

  test('they are paged, are the user’s own, and leave out suspended senders', async () => {
    const { links } = await user.get(`${REQUESTS}?limit=1`);
    expect([ids(await user.get(links.next)), links.prev]).toEqual([['1'], expect.stringContaining('min_id=2')]);
    expect(await mock.admin.get(`${REQUESTS}/1`)).toMatchObject(NOT_FOUND);
    expect(await mock.admin.post(`${REQUESTS}/1/dismiss`)).toMatchObject(NOT_FOUND);
    await mock.admin.post(SERVER_DOMAINS, { domain: 'noisy.example', severity: 'suspend' });
    expect([await pending(), await summary()]).toEqual([[], [0, 0]]);
  });

  test.each([
    ['1/accept', undefined],
    ['accept', { id: ['1', '1', '99'] }],
  ])('%s exempts the sender at once, and releases what they sent in a job', async (path, json) => {
    const seen = async () => [
      (await user.get(`${REQUESTS}/merged`)).body.merged,
      ids(await user.get('/api/v1/notifications')),
      (await inboxOf(mock)).conversations,
    ];
    await control('jobs', { hold: true });
    expect(await user.post(`${REQUESTS}/${path}`, json)).toMatchObject(EMPTY);
    expect([await pending(), await seen()]).toEqual([['2'], [false, ['5'], []]]);
    await control('jobs', { hold: false });
    expect(await seen()).toEqual([true, ['5', '4', '3', '1'], ['203', '201']]);
    expect(await fateOf(mock, TROLL, PRIVATE)).toBe('accept');
  });

  test.each([
    ['1/dismiss', undefined, ['5', '2'], '1'],
    ['dismiss', { id: ['1', '99'] }, ['5', '4', '3', '2', '1'], '3'],
  ])('%s with %j leaves %j, after a save too, and the sender can ask again', async (path, json, left, count) => {
    expect(await user.post(`${REQUESTS}/${path}`, json)).toMatchObject(EMPTY);
    await control('state', await control('state'), 'PUT');
    expect([await pending(), (await inboxOf(mock)).notifications]).toEqual([['2'], left]);
    await fateOf(mock, TROLL, PRIVATE);
    expect((await user.get(REQUESTS)).body[0]).toMatchObject({ id: '3', notifications_count: count });
  });

  const ACTS = {
    block: () => act('block', TROLL),
    mute: () => act('mute', TROLL),
    'mute without notifications': () => act('mute', TROLL, { notifications: false }),
    'domain block': () => user.post(DOMAINS, { domain: 'noisy.example' }),
  };

  test.each([
    ['block', false, false],
    ['mute', false, true],
    ['mute without notifications', true, true],
    ['domain block', true, false],
  ])('after a %s, the request stays: %s; the exemption stays: %s', async (name, request, exemption) => {
    await mock.extend({ ...FILTERED, notificationExemptions: [{ to: 'member', from: TROLL }] });
    await ACTS[name]();
    const { notificationExemptions } = (await control('state')).mastodon;
    expect([(await pending()).includes('1'), notificationExemptions.length === 1]).toEqual([request, exemption]);
  });

  test('a request shrinks as its posts are deleted, and goes with the last', async () => {
    await control('posts/203', undefined, 'DELETE');
    expect((await user.get(`${REQUESTS}/1`)).body).toMatchObject({ notifications_count: '1', last_status: null });
    await control('posts/201', undefined, 'DELETE');
    expect(await pending()).toEqual(['2']);
  });

  test('counts stop at 100', async () => {
    await control('generate', { kind: 'notification', count: 2000, accounts: 1 });
    expect((await user.get(REQUESTS)).body[0].notifications_count).toBe('100');
    await control('generate', { kind: 'notification', count: 2000, accounts: 2000 });
    expect((await summary())[0]).toBe(100);
  });
});
