import { describe, expect, test } from 'vitest';
import { DIALECTS, refusal, useMock } from './harness.ts';
import { accts, FRIEND, TROLL } from './relating.ts';

const STATUSES = '/api/v1/statuses';
const HOME = '/api/v1/timelines/home';
const STRANGER = 'stranger@far.example';
const ids = (statuses) => statuses.map(({ id }) => Number(id));
const post = (id, author, rest = {}) => ({ id: String(id), author, ...rest });
const reply = (id, author, parent) => post(id, author, { replyTo: String(parent) });
const range = (first, length) => Array.from({ length }, (_, n) => first + n);

describe.each(DIALECTS)('statuses, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, anyone } = mock;
  const resolve = async (address) =>
    (await user.get(`/api/v2/search?resolve=true&type=statuses&q=${encodeURIComponent(address)}`)).body.statuses;

  test('a post is found by its address, local or remote, and only then by its id if it was unknown', async () => {
    await mock.extend({ posts: [post(500, 'admin')] });
    expect(await user.get(`${STATUSES}/102`)).toMatchObject(refusal(404, 'Not Found'));
    for (const [address, id] of [
      ['https://far.example/@stranger/102', 102],
      [`${mock.url}/@admin/500`, 500],
    ]) {
      expect(await resolve(address)).toEqual([(await user.get(`${STATUSES}/${id}`)).body]);
    }
  });

  test('links and mentions have Mastodon’s markup, and the rest stays text', async () => {
    const text = `<b> (https://www.rag.example/2030/a-rather-long-headline?a&b), @${FRIEND} javascript:x`;
    await mock.extend({ posts: [post(500, TROLL, { text })] });
    const { content, mentions } = (await anyone.get(`${STATUSES}/500`)).body;
    expect(content.replace(/<a [^>]+>/g, '<a>')).toBe(
      '<p>&#60;b&#62; (<a><span class="invisible">https://www.</span>' +
        '<span class="ellipsis">rag.example/2030/a-rather-long</span><span class="invisible">-headline?a&#38;b</span></a>), ' +
        '<span class="h-card" translate="no"><a>@<span>friend</span></a></span> javascript:x</p>',
    );
    expect(content).toContain('href="https://www.rag.example/2030/a-rather-long-headline?a&#38;b"');
    expect(mentions).toMatchObject([{ acct: FRIEND, url: 'https://friendly.example/@friend' }]);
  });

  test('a batch has at most 20 ids, in its own order, and drops those that are missing', async () => {
    await mock.extend({ posts: [post(500, 'admin')] });
    const batch = (wanted) => user.get(`${STATUSES}?${wanted.map((id) => `id[]=${id}`).join('&')}`);
    expect(ids((await batch([500, ...range(100, 19), 500])).body)).toEqual([101, 500]);
    expect((await batch(range(100, 21))).status).toBe(422);
    expect((await user.get(`${STATUSES}?id=101`)).body).toEqual([]);
  });

  test('a thread is depth first, with self-replies at the front and no unknown author', async () => {
    const replies = [
      reply(502, TROLL, 501),
      reply(503, 'admin', 501),
      reply(504, FRIEND, 502),
      reply(505, 'admin', 503),
    ];
    await mock.extend({
      posts: [reply(500, 'admin', 101), reply(501, FRIEND, 500), ...replies, reply(506, STRANGER, 501)],
    });
    const { ancestors, descendants } = (await user.get(`${STATUSES}/501/context`)).body;
    expect([ids(ancestors), ids(descendants)]).toEqual([
      [101, 500],
      [505, 502, 504, 503],
    ]);
    expect((await user.get(`${STATUSES}/501`)).body.replies_count).toBe(2);
  });

  test('without a token, a thread stops at 40 ancestors, 60 replies and a depth of 20', async () => {
    const chain = range(501, 50).map((id) => reply(id, 'admin', id - 1));
    await mock.extend({ posts: [post(500, 'admin'), ...chain, ...range(600, 70).map((id) => reply(id, FRIEND, 101))] });
    const sizes = async (client) => [
      (await client.get(`${STATUSES}/550/context`)).body.ancestors.length,
      (await client.get(`${STATUSES}/101/context`)).body.descendants.length,
      (await client.get(`${STATUSES}/500/context`)).body.descendants.length,
    ];
    expect(await sizes(anyone)).toEqual([40, 60, 20]);
    expect(await sizes(user)).toEqual([50, 70, 50]);
  });

  test.each([
    ['nothing', {}, [true, true, true]],
    ['a block', { accountBlocks: [{ by: 'member', target: TROLL }] }, [true, false, false]],
    ['a mute', { mutes: [{ by: 'member', target: TROLL }] }, [true, false, false]],
    ['their block', { accountBlocks: [{ by: TROLL, target: 'member' }] }, [false, false, false]],
    ['a domain block', { domainBlocks: [{ by: 'member', domain: 'noisy.example' }] }, [true, false, true]],
    ['a limit', { serverDomainBlocks: [{ domain: 'noisy.example' }] }, [true, false, true]],
    ['a suspension', { serverDomainBlocks: [{ domain: 'noisy.example', severity: 'suspend' }] }, [false, false, false]],
  ])('what the user gets of an account after %s', async (_, state, [byId, listed, named]) => {
    const reactions = { favouritedBy: [TROLL], boostedBy: TROLL };
    await mock.extend({
      ...state,
      posts: [post(500, 'member', reactions), reply(600, TROLL, 500), reply(601, FRIEND, 600)],
    });
    expect((await user.get(`${STATUSES}/600`)).status).toBe(byId ? 200 : 404);
    expect(ids((await user.get(`${STATUSES}/500/context`)).body.descendants)).toEqual(listed ? [600, 601] : [601]);
    expect(ids((await user.get(`${STATUSES}?id[]=600`)).body)).toEqual(listed ? [600] : []);
    for (const list of ['favourited_by', 'reblogged_by']) {
      expect(accts(await user.get(`${STATUSES}/500/${list}`))).toEqual(named ? [TROLL] : []);
    }
  });

  test.each(['favourited_by', 'reblogged_by'])('%s is paged newest first, 40 or at most 80', async (list) => {
    const crowd = range(0, 85).map((n) => `n${n}@crowd.example`);
    const reactions = {
      favouritedBy: [...crowd, STRANGER],
      boostedBy: crowd[0],
      alsoBoostedBy: [...crowd.slice(1), STRANGER],
    };
    await mock.extend({
      accounts: crowd.map((acct) => ({ acct })),
      posts: [post('114000000000000001', TROLL, reactions)],
    });
    const path = `${STATUSES}/114000000000000001`;
    expect((await anyone.get(path)).body).toMatchObject({ favourites_count: 85, reblogs_count: 85 });
    expect((await anyone.get(`${path}/${list}`)).body).toHaveLength(40);
    const first = await user.get(`${path}/${list}?limit=200`);
    const last = await user.get(first.links.next);
    expect([first.body.length, last.links.next]).toEqual([80, undefined]);
    expect([...accts(first), ...accts(last)]).toEqual(crowd.toReversed());
  });

  const posts = [
    post(500, 'member'),
    post(510, FRIEND, { boostedBy: 'member' }),
    post(520, TROLL, { boostedBy: FRIEND }),
    reply(530, FRIEND, 520),
    reply(540, FRIEND, 500),
    post(550, FRIEND, { text: `Oh, @${TROLL}` }),
    post(560, 'admin', { alsoBoostedBy: ['moderator'] }),
  ];
  const following = (options) => ({ follows: [{ from: 'member', to: 'moderator', ...options }] });

  test.each([
    [{}, [550, 540, 521, 510, 500]],
    [{ mutes: [{ by: 'member', target: FRIEND }] }, [511, 500]],
    [{ accountBlocks: [{ by: 'member', target: TROLL }] }, [540, 510, 500]],
    [{ domainBlocks: [{ by: 'member', domain: 'noisy.example' }] }, [550, 540, 510, 500]],
    [{ lists: [{ owner: 'member', title: 'a', exclusive: true, accounts: [FRIEND] }] }, [511, 500]],
    [following({}), [561, 550, 540, 521, 510, 500]],
    [following({ reblogs: false }), [550, 540, 521, 510, 500]],
    [{ follows: [{ from: 'member', to: 'admin', languages: ['fr'] }] }, [550, 540, 521, 510, 500]],
  ])('the home timeline with %j', async (state, expected) => {
    await mock.extend({ ...state, posts });
    expect(ids((await user.get(HOME)).body)).toEqual(expected);
  });

  test('the home timeline wraps a boost, and links onwards until a page is empty', async () => {
    await mock.extend({ posts });
    const first = await user.get(`${HOME}?limit=3`);
    expect(first.body[2]).toMatchObject({ account: { acct: FRIEND }, content: '', reblog: { id: '520' } });
    const second = await user.get(first.links.next);
    expect(ids(second.body)).toEqual([510, 500]);
    const end = await user.get(second.links.next);
    expect([end.body, end.links]).toEqual([[], {}]);
    expect(ids((await user.get(second.links.prev.replace('limit=3', 'limit=2'))).body)).toEqual([540, 521]);
  });
});
