import { describe, expect, test } from 'vitest';
import { DIALECTS, EMPTY, invalid, NOT_FOUND, useMock } from './harness.ts';
import { FRIEND, TROLL } from './relating.ts';

const FILTERS = '/api/v2/filters';
const WEATHER = { title: 'Weather', context: ['home'], keywords_attributes: [{ keyword: 'rain' }, { keyword: 'fog' }] };
const words = ({ body }) => body.keywords.map(({ id, keyword, whole_word }) => `${id} ${keyword} ${whole_word}`);

describe.each(DIALECTS)('filters, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, admin, control } = mock;
  const filteredOf = async (id, client = user) => (await client.get(`/api/v1/statuses/${id}`)).body.filtered;

  test('are created with defaults, shown, changed and removed, by their owner alone', async () => {
    const { body } = await user.post(FILTERS, WEATHER);
    expect(body).toMatchObject({ id: '1', title: 'Weather', filter_action: 'warn', expires_at: null });
    expect(words({ body })).toEqual(['1 rain true', '2 fog true']);
    expect([(await user.get(FILTERS)).body, (await admin.get(FILTERS)).body]).toEqual([[body], []]);
    for (const path of ['/1', '/keywords/1']) {
      for (const method of ['GET', 'PUT', 'DELETE']) {
        expect(await admin.call(method, FILTERS + path)).toMatchObject(NOT_FOUND);
      }
    }
    await user.call('PATCH', `${FILTERS}/1`, { json: { filter_action: 'blur' } });
    expect((await user.get(`${FILTERS}/1`)).body).toEqual({ ...body, filter_action: 'blur' });
    expect(await user.delete(`${FILTERS}/1`)).toMatchObject(EMPTY);
    for (const path of ['/1', '/keywords/1']) expect(await user.get(FILTERS + path)).toMatchObject(NOT_FOUND);
  });

  test('keywords have routes of their own, and may repeat', async () => {
    await user.post(FILTERS, WEATHER);
    const added = { id: '3', keyword: 'fog', whole_word: true };
    expect((await user.post(`${FILTERS}/1/keywords`, { keyword: 'fog' })).body).toEqual(added);
    await user.put(`${FILTERS}/keywords/3`, { whole_word: false });
    expect((await user.get(`${FILTERS}/keywords/3`)).body).toEqual({ ...added, whole_word: false });
    expect(await user.put(`${FILTERS}/keywords/3`, { keyword: ' ' })).toMatchObject(invalid("Keyword can't be blank"));
    expect(await user.delete(`${FILTERS}/keywords/1`)).toMatchObject(EMPTY);
    expect((await user.get(`${FILTERS}/1/keywords`)).body).toMatchObject([{ id: '2' }, { id: '3', keyword: 'fog' }]);
  });

  const form = (...fields) => ({ body: fields.map((field) => `keywords_attributes${field}`).join('&') });
  const changes = [{ id: '1', _destroy: true }, { id: 2, whole_word: false }, { keyword: 'hail' }];
  const ignored = [
    { keyword: '', whole_word: false },
    { keyword: 'snow', _destroy: '1' },
  ];

  test.each([
    ['JSON', { json: { keywords_attributes: [...changes, ...ignored] } }],
    ['a numbered form', form('[0][id]=1', '[0][_destroy]=1', '[1][id]=2', '[1][whole_word]=0', '[2][keyword]=hail')],
    [
      'a form in which a repeated name begins the next keyword',
      form('[][id]=1', '[][_destroy]=1', '[][id]=2', '[][whole_word]=0', '[][whole_word]=1', '[][keyword]=hail'),
    ],
  ])('one request removes, changes and adds keywords, as %s', async (_, sent) => {
    await user.post(FILTERS, WEATHER);
    expect(words(await user.call('PUT', `${FILTERS}/1`, sent))).toEqual(['2 fog false', '3 hail true']);
  });

  test.each([
    [{ id: '99', _destroy: true }, NOT_FOUND],
    [{ id: '3', keyword: 'from another filter' }, NOT_FOUND],
    [{ id: '2', keyword: '' }, invalid("Keywords keyword can't be blank")],
    [{ keyword: 'k'.repeat(513) }, invalid('Keywords keyword is too long (maximum is 512 characters)')],
    [{ keyword: 'snow', whole_word: null }, invalid("whole_word can't be blank")],
    ['snow', { status: 400 }],
  ])('one bad keyword refuses the whole request (%#)', async (bad, expected) => {
    await user.post(FILTERS, WEATHER);
    await user.post(FILTERS, WEATHER);
    const before = await control('state');
    const sent = { title: 'Renamed', keywords_attributes: [...changes, bad] };
    expect(await user.put(`${FILTERS}/1`, sent)).toMatchObject(expected);
    expect(await control('state')).toEqual(before);
  });

  test.each([
    [{ title: ' ' }, "Title can't be blank"],
    [{ title: 't'.repeat(257) }, 'Title is too long (maximum is 256 characters)'],
    [{ context: 'home' }, "Context can't be blank, Context None or invalid context supplied"],
    [{ context: ['home', 'garden'] }, 'Context None or invalid context supplied'],
    [{ filter_action: 'burn' }, 'Action is not included in the list'],
  ])('a bad field is refused (%#)', async (change, message) => {
    expect(await user.post(FILTERS, { ...WEATHER, ...change })).toMatchObject(invalid(message));
    expect((await user.get(FILTERS)).body).toEqual([]);
  });

  test('tag a post for their owner, whatever the context and action, until they expire', async () => {
    const sent = { title: 'Gloom', context: ['thread'], filter_action: 'hide' };
    const { body } = await user.post(FILTERS, { ...sent, expires_in: 60, keywords_attributes: [{ keyword: 'wrong' }] });
    expect(await filteredOf(101)).toEqual([
      { filter: { id: '1', ...sent, expires_at: body.expires_at }, keyword_matches: ['wrong'], status_matches: null },
    ]);
    expect([await filteredOf(101, admin), await filteredOf(101, mock.anyone)]).toEqual([[], undefined]);
    await control('clock', { offsetMs: 61_000 });
    await user.put(`${FILTERS}/1`, { title: 'Gloom' });
    expect([await filteredOf(101), (await user.get(FILTERS)).body]).toEqual([[], [body]]);
    await user.put(`${FILTERS}/1`, { expires_in: '' });
    expect(await filteredOf(101)).toHaveLength(1);
    await user.put(`${FILTERS}/1`, { expires_in: 0 });
    expect(await filteredOf(101)).toEqual([]);
  });

  test.each([
    [['cat'], true, 'Concatenate the CAT.', 'CAT'],
    [['cat'], true, 'cats, cat_flap, écat and 猫cat', undefined],
    [['cat'], false, 'Concatenate', 'cat'],
    [['dog', 'cat'], true, 'A cat and a dog', 'cat'],
    [['c.t*'], false, 'cat', undefined],
    [['çay'], true, 'İki ÇAY', 'ÇAY'],
    [['://rag.example/'], true, 'https://rag.example/story', '://rag.example/'],
    [['://rag.example'], true, 'https://rag.example.net/', '://rag.example'],
    [['://rag.example/', '.rag.example/'], false, 'https://my-rag.example/ https://rag.example:81/', undefined],
    [['.rag.example/'], false, 'https://a-name-so-long-that-it-is-cut.rag.example/', '.rag.example/'],
    [['r&b <3'], false, 'R&B <3', 'R&B <3'],
    [['href', 'noisy'], false, 'https://rag.example/', undefined],
  ])('%j (whole words: %s) in %j matches %j', async (keywords, wholeWord, text, match) => {
    await mock.extend({
      posts: [{ id: '500', author: TROLL, text }],
      filters: [{ owner: 'member', title: 'a', keywords: keywords.map((keyword) => ({ keyword, wholeWord })) }],
    });
    expect((await filteredOf(500)).map(({ keyword_matches }) => keyword_matches)).toEqual(match ? [[match]] : []);
  });

  test('a mention has its domain only in a local post, and a boost matches as its post does', async () => {
    const text = `Hello @${FRIEND}`;
    await mock.extend({
      posts: [
        { id: '500', author: TROLL, text },
        { id: '600', author: 'admin', text, boostedBy: TROLL },
      ],
      filters: [{ owner: 'member', title: 'a', keywords: [{ keyword: 'friendly.example' }] }],
    });
    expect((await Promise.all([500, 600, 601].map((id) => filteredOf(id)))).map(({ length }) => length)).toEqual([
      0, 1, 1,
    ]);
  });
});
