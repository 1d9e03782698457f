import { beforeEach, describe, expect, test } from 'vitest';
import { DIALECTS, DOMAINS, NOT_FOUND, refusal, useMock } from './harness.ts';
import { direct, INBOX, ids, inboxOf } from './inbox.ts';
import { ACCOUNTS, FRIEND, relating, TROLL } from './relating.ts';

const STATUSES = '/api/v1/statuses';
const WHOLE = { notifications: ['7', '6', '5', '4', '3', '2', '1'], conversations: ['205', '204', '203', '202'] };
/** The friend's 203 had the troll in its conversation. */
const WITHOUT_TROLL = { notifications: ['5', '4', '3'], conversations: ['205', '204'] };

describe.each(DIALECTS)('what is lost, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, admin, anyone, control } = mock;
  const { act, relationship } = relating(mock);
  const report = async (...posts) =>
    user.post('/api/v1/reports', { account_id: await mock.idOf(TROLL), status_ids: posts });
  const remove = (id) => control(`posts/${id}`, undefined, 'DELETE');
  beforeEach(() => mock.extend(INBOX));

  /** What each route gives of the troll's public reply and private mention. */
  async function reach() {
    return {
      profile: ids(await user.get(`${ACCOUNTS}/${await mock.idOf(TROLL)}/statuses`)),
      shown: [(await user.get(`${STATUSES}/201`)).status, (await user.get(`${STATUSES}/202`)).status],
      batch: ids(await user.get(`${STATUSES}?id[]=201&id[]=202`)),
      replies: (await user.get(`${STATUSES}/200/context`)).body.descendants.length,
      reported: [(await report('201')).status, (await report('202')).status],
    };
  }

  async function expectStateToLoadBack() {
    const [state, inbox] = [await control('state'), await inboxOf(mock)];
    await control('state', state, 'PUT');
    expect([await control('state'), await inboxOf(mock)]).toEqual([state, inbox]);
  }

  test.each(['block', 'mute'])(
    'a %s deletes notifications and conversations, and undoing it restores none',
    async (action) => {
      await act(action, TROLL);
      expect(await inboxOf(mock)).toEqual(WITHOUT_TROLL);
      await act(`un${action}`, TROLL);
      expect(await inboxOf(mock)).toEqual(WITHOUT_TROLL);
      await expectStateToLoadBack();
    },
  );

  test('a mute deletes nothing until it takes in notifications', async () => {
    await act('mute', TROLL, { notifications: false });
    expect(await inboxOf(mock)).toEqual(WHOLE);
    await act('mute', TROLL);
    expect(await inboxOf(mock)).toEqual(WITHOUT_TROLL);
  });

  test('another user’s block deletes nothing of this one’s', async () => {
    await admin.post(`${ACCOUNTS}/${await mock.idOf(TROLL)}/block`);
    expect(await inboxOf(mock)).toEqual(WHOLE);
  });

  test('a held job deletes them although the block was lifted meanwhile', async () => {
    await control('jobs', { hold: true });
    await act('block', TROLL);
    await act('unblock', TROLL);
    expect(await inboxOf(mock)).toEqual(WHOLE);
    await control('jobs', { hold: false });
    expect(await inboxOf(mock)).toEqual(WITHOUT_TROLL);
  });

  test('a domain block deletes notifications, and leaves conversations', async () => {
    await user.post(DOMAINS, { domain: 'noisy.example' });
    expect(await inboxOf(mock)).toEqual({ ...WHOLE, notifications: ['4', '3'] });
  });

  test('after the user’s block, posts can be read and reported, but are not in threads or batches', async () => {
    const before = await reach();
    expect(before).toEqual({
      profile: ['206', '202', '201', '101'],
      shown: [200, 200],
      batch: ['201', '202'],
      replies: 1,
      reported: [200, 200],
    });
    await act('block', TROLL);
    expect(await reach()).toEqual({ ...before, batch: [], replies: 0 });
  });

  test('after the author’s block, only a private mention can be read, and nothing reported', async () => {
    await control('blocks', { by: TROLL, target: 'member' });
    expect(await reach()).toEqual({ profile: [], shown: [404, 200], batch: ['202'], replies: 0, reported: [404, 404] });
    expect(await inboxOf(mock)).toEqual(WHOLE);
  });

  test('a follower’s block ends both follows, and the notification of theirs', async () => {
    await control('blocks', { by: FRIEND, target: 'member' });
    expect(await relationship(FRIEND)).toMatchObject({ blocked_by: true, following: false, followed_by: false });
    expect((await inboxOf(mock)).notifications).toEqual(['7', '6', '5', '3', '2', '1']);
  });

  test('a deleted post takes its notification and conversation, and fails a report', async () => {
    expect((await report('201', '202')).body.status_ids).toEqual(['202', '201']);
    await remove('202');
    expect(await inboxOf(mock)).toEqual({
      notifications: ['7', '6', '5', '4', '3', '1'],
      conversations: ['205', '204', '203'],
    });
    expect((await user.get(`${STATUSES}/202`)).status).toBe(404);
    expect(await report('201', '202')).toMatchObject(NOT_FOUND);
    await expectStateToLoadBack();
  });

  test('a conversation falls back to the post before, and survives the loss of its first', async () => {
    const reply = (id, replyTo) => direct(id, TROLL, ['member'], { replyTo });
    await mock.extend({ posts: [direct('1', TROLL), reply('2', '1'), reply('3', '1'), reply('4', '3')] });
    await remove('4');
    await remove('1');
    expect((await inboxOf(mock)).conversations).toEqual(['3']);
    await expectStateToLoadBack();
  });

  test('a deleted post’s boosts go and its replies stay, and other boosts keep their ids', async () => {
    await mock.extend({
      posts: [
        { id: '1', author: TROLL, boostedBy: FRIEND },
        { id: '2', author: FRIEND, replyTo: '1', quotes: '1', boostedBy: TROLL },
      ],
    });
    await remove('1');
    await expectStateToLoadBack();
    expect((await user.get(`${STATUSES}?id[]=1&id[]=2&id[]=3&id[]=4`)).body).toMatchObject([
      { id: '2', in_reply_to_id: null, account: { statuses_count: 1 } },
      { id: '4', reblog: { id: '2' } },
    ]);
  });

  test('a direct post added to a saved state gets its conversation', async () => {
    const state = await control('state');
    state.mastodon.posts.push(direct('300', FRIEND));
    await control('state', state, 'PUT');
    expect((await inboxOf(mock)).conversations).toEqual(['300', ...WHOLE.conversations]);
  });

  test('the control routes refuse what does not exist, and a block of oneself', async () => {
    const block = (by, target) => anyone.post('/__mock/blocks', { by, target });
    expect(await anyone.delete('/__mock/posts/9')).toMatchObject(refusal(404, 'No such post'));
    expect(await block('nobody', 'member')).toMatchObject(refusal(400, 'by: "nobody" is not defined'));
    expect(await block(TROLL, TROLL)).toMatchObject(refusal(400, 'target: an account cannot block itself'));
  });
});
