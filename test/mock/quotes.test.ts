import { beforeEach, describe, expect, test } from 'vitest';
import { DIALECTS, DOMAINS, useMock } from './harness.ts';
import { direct, ids, NOTIFICATIONS } from './inbox.ts';
import { FRIEND, relating, TROLL } from './relating.ts';

const STATUSES = '/api/v1/statuses';
const POSTS = [
  { id: '200', author: 'member' },
  { id: '201', author: FRIEND, quotes: '200' },
  { id: '202', author: TROLL, quotes: '200' },
  { id: '203', author: 'stranger@far.example', quotes: '200' },
  { id: '204', author: FRIEND, quotes: '202' },
  direct('205', 'member', [FRIEND]),
];

describe.each(DIALECTS)('quotes, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, admin, control } = mock;
  const { act } = relating(mock);
  const show = async (id) => (await user.get(`${STATUSES}/${id}`)).body;
  beforeEach(() => mock.extend({ posts: POSTS }));

  test('a post counts and lists the quotes that the server has, until they are deleted', async () => {
    const seen = async () => [(await show('200')).quotes_count, ids(await user.get(`${STATUSES}/200/quotes`))];
    expect(await seen()).toEqual([2, ['202', '201']]);
    await control('posts/202', undefined, 'DELETE');
    expect([await seen(), (await show('204')).quote]).toEqual([[1, ['201']], null]);
    expect((await admin.get(`${STATUSES}/205/quotes`)).status).toBe(404);
  });

  test('a quote holds the quoted post, which names its own quote by id', async () => {
    expect((await show('204')).quote).toMatchObject({
      state: 'accepted',
      quoted_status: { id: '202', quote: { state: 'accepted', quoted_status_id: '200' } },
    });
  });

  test.each([
    ['blocked_account', ['201'], () => act('block', TROLL)],
    ['muted_account', ['201'], () => act('mute', TROLL)],
    ['unauthorized', ['201'], () => control('blocks', { by: TROLL, target: 'member' })],
    ['blocked_domain', ['202', '201'], () => user.post(DOMAINS, { domain: 'noisy.example' })],
  ])('where a quote of the troll is %s, the user’s post lists %j', async (state, listed, change) => {
    await change();
    expect([(await show('204')).quote.state, ids(await user.get(`${STATUSES}/200/quotes`))]).toEqual([state, listed]);
    expect((await show('200')).quotes_count).toBe(2);
  });

  test('on someone else’s post, a page can be empty and still lead on', async () => {
    await admin.post(DOMAINS, { domain: 'noisy.example' });
    const { body, links } = await admin.get(`${STATUSES}/200/quotes?limit=1`);
    expect([body, ids(await admin.get(links.next))]).toEqual([[], ['201']]);
  });

  test('a page has 20, or at most 40', async () => {
    const quotes = Array.from({ length: 41 }, (_, at) => ({ id: String(300 + at), author: TROLL, quotes: '101' }));
    await mock.extend({ posts: quotes });
    const sizeOf = async (query) => (await user.get(`${STATUSES}/101/quotes${query}`)).body.length;
    expect([await sizeOf(''), await sizeOf('?limit=99')]).toEqual([20, 40]);
  });

  test('a new quote notifies the quoted user, who may read it even if it is direct', async () => {
    const { id } = await control('posts', { author: TROLL, text: 'Look', quotes: '200', visibility: 'direct' });
    expect((await user.get(NOTIFICATIONS)).body).toMatchObject([{ type: 'quote', status: { id } }]);
    expect([(await show(id)).id, (await admin.get(`${STATUSES}/${id}`)).status]).toEqual([id, 404]);
  });

  test('a blocked account’s new post quotes nothing, and a private post cannot be quoted', async () => {
    await act('block', TROLL);
    const { id } = await control('posts', { author: TROLL, text: 'Look', quotes: '200' });
    expect([(await show(id)).quote, (await show('200')).quotes_count]).toEqual([null, 2]);
    await expect(control('posts', { author: FRIEND, text: '', quotes: '205' })).rejects.toThrow('cannot be quoted');
  });
});
