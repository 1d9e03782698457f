import { describe, expect, test } from 'vitest';
import { DIALECTS, NOT_FOUND, SERVER_DOMAINS, useMock } from './harness.ts';
import { direct, ids } from './inbox.ts';
import { ACCOUNTS, FRIEND, relating, TROLL } from './relating.ts';

const STATUSES = '/api/v1/statuses';
const REPLIES = [
  { id: '2', visibility: 'unlisted' },
  { id: '3', visibility: 'private' },
  { id: '4', visibility: 'private', mentions: ['admin'] },
  { id: '5', visibility: 'direct', mentions: ['member'] },
  { id: '6', visibility: 'direct', mentions: ['admin'] },
];
const THREAD = [{ id: '1', author: FRIEND }, ...REPLIES.map((post) => ({ ...post, author: FRIEND, replyTo: '1' }))];

describe.each(DIALECTS)('who reads a post, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, admin, anyone } = mock;
  const { act } = relating(mock);
  const postsOf = async (acct, query = '', reader = user) =>
    reader.get(`${ACCOUNTS}/${await mock.idOf(acct)}/statuses?${query}`);

  test.each([
    ['a follower', 'user-token', ['2', '3', '4', '5']],
    ['someone who is only mentioned', 'admin-token', ['2', '4', '6']],
    ['another user', 'moderator-token', ['2']],
    ['a visitor', undefined, ['2']],
  ])('every route gives %s the same posts', async (_, token, readable) => {
    await mock.extend({ posts: THREAD });
    const reader = mock.as(token);
    const shown = await Promise.all(REPLIES.map(({ id }) => reader.get(`${STATUSES}/${id}`)));
    expect(shown.flatMap(({ body }) => body.id ?? [])).toEqual(readable);
    expect(ids(await reader.get(`${STATUSES}?${REPLIES.map(({ id }) => `id[]=${id}`).join('&')}`))).toEqual(readable);
    expect(ids({ body: (await reader.get(`${STATUSES}/1/context`)).body.descendants })).toEqual(readable);
    expect(ids(await postsOf(FRIEND, '', reader)).reverse()).toEqual(['1', ...readable]);
  });

  test('the home feed and reports agree, and followers-only posts end with the follow', async () => {
    await mock.extend({ posts: THREAD });
    const report = async (id) =>
      (await user.post('/api/v1/reports', { account_id: await mock.idOf(FRIEND), status_ids: [id] })).status;
    expect(ids(await user.get('/api/v1/timelines/home'))).toEqual(['5', '4', '3', '2', '1']);
    expect([await report('3'), await report('5'), await report('6')]).toEqual([200, 200, 404]);
    await act('block', FRIEND);
    expect([ids(await postsOf(FRIEND)), await report('3')]).toEqual([['5', '2', '1'], 404]);
  });

  test('counts leave out direct posts, and replies that are not for anyone', async () => {
    await mock.extend({ posts: THREAD });
    expect((await user.get(`${STATUSES}/1`)).body).toMatchObject({ replies_count: 1, account: { statuses_count: 4 } });
  });

  test('an address resolves only for the post’s audience', async () => {
    await mock.extend({ posts: THREAD });
    const resolve = (address) => user.get(`/api/v2/search?resolve=true&q=${encodeURIComponent(address)}`);
    expect((await resolve('https://friendly.example/@friend/5')).body.statuses).toMatchObject([{ id: '5' }]);
    expect((await resolve(`${mock.url}/@${FRIEND}/6`)).body.statuses).toEqual([]);
    expect(await resolve('https://friendly.example/@friend/6')).toMatchObject(
      dialect === 'current' ? { status: 403 } : { body: { statuses: [] } },
    );
  });

  test('a post has its warning, edit, mentions and media, and filters read them', async () => {
    const media = [
      { url: 'https://files.example/a.png', description: 'A marrow' },
      { type: 'audio', url: 'https://files.example/b.mp3' },
    ];
    await mock.extend({
      posts: [
        direct('1', TROLL, ['member'], { contentWarning: 'Rude', editedAt: '2030-01-01T00:00:00Z', media }),
        { id: '2', author: 'member', media },
      ],
      filters: ['rude', 'marrow'].map((keyword) => ({ owner: 'member', title: keyword, keywords: [{ keyword }] })),
    });
    const [remote, local] = (await user.get(`${STATUSES}?id[]=1&id[]=2`)).body;
    expect(remote).toMatchObject({
      sensitive: true,
      spoiler_text: 'Rude',
      edited_at: '2030-01-01T00:00:00.000Z',
      mentions: [{ acct: 'member' }],
      filtered: [{ keyword_matches: ['Rude'] }, { keyword_matches: ['marrow'] }],
      media_attachments: [
        {
          type: 'image',
          url: `${mock.url}/media_proxy/10/original`,
          remote_url: media[0].url,
          description: 'A marrow',
        },
        { type: 'audio', preview_url: null, description: null },
      ],
    });
    expect(local.media_attachments[0]).toMatchObject({ url: media[0].url, remote_url: null });
    expect((await anyone.get(remote.media_attachments[0].preview_url)).headers['content-type']).toContain('image/svg');
  });

  describe('an account’s posts', () => {
    const posts = [
      { id: '200', author: 'admin', boostedBy: FRIEND },
      { id: '210', author: FRIEND, replyTo: '200', media: [{ url: 'https://files.example/a.png' }] },
      { id: '211', author: FRIEND, replyTo: '210' },
      direct('212', FRIEND),
    ];

    test.each([
      ['', '212 211 210 201'],
      ['exclude_reblogs=true', '212 211 210'],
      ['exclude_replies=true', '212 211 201'],
      ['exclude_direct=true', '211 210 201'],
      ['only_media=true', '210'],
      ['pinned=true', ''],
      ['min_id=201&limit=1', '210'],
    ])('?%s gives "%s"', async (query, expected) => {
      await mock.extend({ posts });
      expect(ids(await postsOf(FRIEND, query)).join(' ')).toBe(expected);
    });

    test('links keep the selection, and only a full page has a next one', async () => {
      await mock.extend({ posts });
      const first = await postsOf(FRIEND, 'limit=2&exclude_reblogs=true');
      const second = await user.get(first.links.next);
      expect([ids(first), ids(second), Object.keys(second.links)]).toEqual([['212', '211'], ['210'], ['prev']]);
    });

    test('a boost of a muted account is left out', async () => {
      await mock.extend({ posts, mutes: [{ by: 'member', target: 'admin' }] });
      expect(ids(await postsOf(FRIEND))).toEqual(['212', '211', '210']);
    });

    test('a suspended account has none, and an unknown one is not found', async () => {
      const id = await mock.idOf(TROLL);
      await admin.post(SERVER_DOMAINS, { domain: 'noisy.example', severity: 'suspend' });
      expect((await user.get(`${ACCOUNTS}/${id}/statuses`)).body).toEqual([]);
      expect(await user.get(`${ACCOUNTS}/9/statuses`)).toMatchObject(NOT_FOUND);
    });
  });
});
