import { beforeEach, describe, expect, test } from 'vitest';
import { DIALECTS, useMock } from './harness.ts';
import { fateOf, INBOX, inboxOf } from './inbox.ts';
import { FRIEND, TROLL } from './relating.ts';

const STATUSES = '/api/v1/statuses';

describe.each(DIALECTS)('thread mutes, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, admin, control } = mock;
  const isMuted = async (id, reader = user) => (await reader.get(`${STATUSES}/${id}`)).body.muted;
  beforeEach(() => mock.extend(INBOX));

  test('muting any post covers its whole thread, for that user, and deletes nothing', async () => {
    const before = await inboxOf(mock);
    expect((await user.post(`${STATUSES}/201/mute`)).body).toMatchObject({ id: '201', muted: true });
    expect([await isMuted('200'), await isMuted('101'), await isMuted('200', admin)]).toEqual([true, false, false]);
    expect(await inboxOf(mock)).toEqual(before);
    expect((await user.post(`${STATUSES}/200/unmute`)).body).toMatchObject({ id: '200', muted: false });
    expect(await isMuted('201')).toBe(false);
  });

  test('replies are never stored while it lasts, though a quote begins a thread of its own', async () => {
    await user.post(`${STATUSES}/200/mute`);
    expect(await fateOf(mock, FRIEND, { replyTo: '201' })).toBe('drop');
    expect(await fateOf(mock, TROLL, { text: '', quotes: '200' })).toBe('accept');
    await user.post(`${STATUSES}/200/unmute`);
    expect((await inboxOf(mock)).notifications).toHaveLength(INBOX.notifications.length + 1);
    expect(await fateOf(mock, FRIEND, { replyTo: '201' })).toBe('accept');
  });

  test('it outlasts the thread’s first post, and a save', async () => {
    await user.post(`${STATUSES}/200/mute`);
    await control('posts/200', undefined, 'DELETE');
    await control('state', await control('state'), 'PUT');
    expect([await isMuted('201'), await fateOf(mock, FRIEND, { replyTo: '201' })]).toEqual([true, 'drop']);
  });

  test.each(['202/mute', '202/unmute', '999/mute'])('%s is 404 for one who cannot read the post', async (path) => {
    expect((await admin.post(`${STATUSES}/${path}`)).status).toBe(404);
  });
});
