import { describe, expect, test } from 'vitest';
import { keywordsFor, siteOf } from '../../../lib/api/mastodon/link-keywords.ts';
import { KIND_RULES } from '../../../lib/kinds/index.ts';
import { json, on, refusal, seen } from '../api/network.ts';
import { add, domains, Rig, remove, update, writes } from './support.ts';

const SITE = 'spam.example';
const PAIR = [`://${SITE}/`, `.${SITE}/`];
const ALSO = { kind: 'link' };
const OWN = { owner: 'me', title: 'Links', keywords: PAIR.map((keyword) => ({ keyword })) };

const filtersOf = async (rig) => (await rig.elsewhere('GET /api/v2/filters')).json();
const keywordsIn = ({ keywords }) => keywords.map(({ keyword }) => keyword).filter((word) => word.includes('/'));
const allKeywords = async (rig) => (await filtersOf(rig)).flatMap(keywordsIn);
async function synced(rig) {
  await rig.engine.sync(rig.connectionId, 'quick', 'link');
  return (await rig.db.getAll('blocks')).filter(({ kind }) => kind === 'link').map((row) => [row.target, row.fields]);
}

test('only addresses on the site or under it are matched', async () => {
  const caught = [
    'https://spam.example/a',
    'http://WWW.Spam.Example/',
    'https://bücher.example/a',
    'https://xn--bcher-kva.example/a',
  ];
  const spared = [
    'https://my-spam.example/a',
    'https://spam.example.au/a',
    'https://www.spam.example-evil.net/',
    'https://spam.examples/',
    'bob@spam.example',
    'I read spam.example once',
  ];
  const posts = [...caught, ...spared].map((text, n) => ({ id: `${900 + n}`, author: 'troll@noisy.example', text }));
  const rig = await Rig.connected({ mastodon: { posts } });
  await rig.submit('link', [add(SITE), add('bücher.example')]);
  const shown = await (
    await rig.elsewhere(`GET /api/v1/statuses?${posts.map(({ id }) => `id[]=${id}`).join('&')}`)
  ).json();
  const filtered = posts.filter(({ id }) => shown.find((status) => status.id === id).filtered.length > 0);
  expect(filtered.map(({ text }) => text)).toEqual(caught);
});

test('a keyword is read back only if Palisade would write it', () => {
  for (const site of [SITE, 'xn--bcher-kva.example'])
    expect(new Set(keywordsFor(site).map(siteOf))).toEqual(new Set([site]));
  for (const other of [SITE, `://${SITE}`, `://${SITE}/a/`, '.com/', `:// ${SITE}/`, `://${SITE}./`])
    expect(siteOf(other), other).toBeNull();
});

test('the user’s own filter is neither listed nor touched, whatever it holds', async () => {
  const rig = await Rig.connected({ mastodon: { filters: [OWN] } });
  const [own] = await filtersOf(rig);
  expect(await synced(rig)).toEqual([]);
  await rig.undo(await rig.submit('link', [add(SITE)]));
  const after = await filtersOf(rig);
  expect(after.filter(({ id }) => id === own.id)).toEqual([own]);
  expect(after.flatMap(keywordsIn)).toEqual(PAIR);
});

test('a site moves between hiding and a warning, and undo moves it back', async () => {
  const rig = await Rig.connected();
  const actions = async () => (await filtersOf(rig)).flatMap((one) => keywordsIn(one).map(() => one.filter_action));
  await rig.submit('link', [add(SITE)]);
  const batchId = await rig.submit('link', [update(SITE, { warns: true })]);
  expect(await actions()).toEqual(['warn', 'warn']);
  await rig.undo(batchId);
  expect(await actions()).toEqual(['hide', 'hide']);
});

describe('when another app', () => {
  const whole = { warns: false, isPartial: false };
  const edit =
    (body) =>
    (rig, { id }) =>
      rig.elsewhere(`PUT /api/v2/filters/${id}`, body);
  const drop =
    (pattern) =>
    (rig, { keywords }) =>
      rig.elsewhere(`DELETE /api/v2/filters/keywords/${keywords.find(({ keyword }) => pattern.test(keyword)).id}`);

  test.each([
    ['renames the filter', edit({ title: 'Mine now' }), whole, 1],
    ['deletes its mark', drop(/palisade/), whole, 1],
    ['deletes a keyword', drop(/^\./), { ...whole, isPartial: true }, 1],
    ['makes it warn', edit({ filter_action: 'warn' }), { ...whole, warns: true }, 2],
    ['narrows it', edit({ context: ['public'] }), { ...whole, isPartial: true }, 2],
    ['lets it expire', edit({ expires_in: 1 }), null, 2],
    ['deletes it', (rig, { id }) => rig.elsewhere(`DELETE /api/v2/filters/${id}`), null, 1],
  ])('%s, the list says so and a click makes it whole', async (_name, change, fields, filters) => {
    const rig = await Rig.connected();
    await rig.submit('link', [add(SITE)], { reason: 'Outrage' });
    await change(rig, (await filtersOf(rig))[0]);
    rig.time += 5000;
    expect(await synced(rig)).toEqual(fields ? [[SITE, fields]] : []);
    await rig.submit('link', [add(SITE)]);
    expect(await synced(rig)).toEqual([[SITE, whole]]);
    expect([(await allKeywords(rig)).sort(), (await filtersOf(rig)).length]).toEqual([PAIR.toSorted(), filters]);
    // A filter that has gone takes its reason along to the closed record.
    const reasons = [await rig.note('link', SITE), await rig.ended('link', SITE)].map((note) => note?.reason);
    expect(reasons).toEqual(fields ? ['Outrage', undefined] : [undefined, 'Outrage']);
  });

  test('deletes the filter between the read and the write, a new one is made', async () => {
    const rig = await Rig.connected();
    await rig.submit('link', [add('old.example')]);
    const [{ id }] = await filtersOf(rig);
    on(
      'PUT /api/v2/filters/*',
      (_seen, request) => rig.elsewhere(`DELETE /api/v2/filters/${id}`).then(() => rig.serve(request)),
      1,
    );
    expect(await rig.outcomes(await rig.submit('link', [add(SITE)]))).toEqual(['done']);
    expect(await allKeywords(rig)).toEqual(PAIR);
  });

  test('makes the filter its own between the read and the write, the site goes in a new one, and undo works', async () => {
    const rig = await Rig.connected();
    await rig.submit('link', [add('old.example')]);
    const [filter] = await filtersOf(rig);
    await edit({ title: 'Mine now' })(rig, filter);
    on('PUT /api/v2/filters/*', (_seen, request) => drop(/palisade/)(rig, filter).then(() => rig.serve(request)), 1);
    const batchId = await rig.submit('link', [add(SITE)]);
    expect([await rig.outcomes(batchId), await synced(rig)]).toEqual([['done'], [[SITE, whole]]]);
    await rig.undo(batchId);
    expect(await allKeywords(rig)).toEqual(keywordsIn(filter));
  });
});

test('a server that drops the keywords is not said to have hidden anything', async () => {
  const rig = await Rig.connected();
  on('POST /api/v2/filters', json({ id: '1', title: 'x', context: ['home'], filter_action: 'hide' }));
  expect(await rig.outcomes(await rig.submit('link', [add(SITE)]))).toEqual(['failed rejected']);
});

test('an import of 250 sites takes four reads and four writes at most, as does its undo', async () => {
  const rig = await Rig.connected();
  const batchId = await rig.import(
    'link',
    domains(250).map((site) => add(site)),
  );
  expect([(await rig.batch(batchId)).counts.done, (await allKeywords(rig)).length]).toEqual([250, 500]);
  // The first leaves while the later rows are still being stored.
  expect(writes().length).toBeLessThanOrEqual(4);
  expect(seen.splice(0).length).toBeLessThanOrEqual(8);
  await rig.undo(batchId);
  // One more request deletes the empty filter.
  expect(seen.length).toBeLessThanOrEqual(9);
  expect(await filtersOf(rig)).toEqual([]);
});

test('an import whose answer was lost doubles no keyword', async () => {
  const rig = await Rig.connected();
  rig.loseAnswer('POST /api/v2/filters');
  const batchId = await rig.import(
    'link',
    domains(30).map((site) => add(site)),
  );
  await rig.finish(batchId);
  expect([(await rig.batch(batchId)).counts.done, (await allKeywords(rig)).length, writes().length]).toEqual([
    30, 60, 1,
  ]);
});

test('more sites than the list may hold are refused before anything is stored', async () => {
  const rig = await Rig.connected();
  await expect(
    rig.import(
      'link',
      domains(KIND_RULES.link.most + 1).map((site) => add(site)),
    ),
  ).rejects.toThrow('listFull');
  expect([await rig.db.count('batches'), await rig.db.count('chunks')]).toEqual([0, 0]);
});

describe('the limit', () => {
  const { most } = KIND_RULES.link;
  const adding = (sites) => sites.map((site) => add(site));
  const sizes = async (rig) => (await filtersOf(rig)).map(({ keywords }) => keywords.length);
  /** As release 0.2.0 left it, whose limit was higher. */
  function holding(sites) {
    const keywords = ['palisade:link-filter', ...sites.flatMap(keywordsFor)].map((keyword) => ({
      keyword,
      wholeWord: false,
    }));
    const context = ['home', 'notifications', 'public', 'thread', 'account'];
    const filters = [{ owner: 'me', title: 'Links hidden by Palisade', action: 'hide', context, keywords }];
    return Rig.connected({ mastodon: { filters } });
  }

  test('sites that are sent together fill the list and go no further', async () => {
    const rig = await holding(domains(most - 20));
    const batchId = await rig.import('link', adding(domains(60, 'new')));
    expect((await rig.batch(batchId)).counts).toMatchObject({ done: 20, failed: 40 });
    expect((await rig.outcomes(batchId)).at(-1)).toBe('failed listFull');
    expect((await sizes(rig)).sort()).toEqual([2 * 20 + 1, 2 * (most - 20) + 1]);
  });

  test('a longer list is kept, takes no more, and can be edited, emptied and put back', async () => {
    const sites = domains(most + 30);
    const rig = await holding(sites);
    expect(await synced(rig)).toHaveLength(most + 30);
    expect(await rig.outcomes(await rig.submit('link', [add(SITE)]))).toEqual(['failed listFull']);
    expect(await rig.outcomes(await rig.submit('link', [update(sites[0], { warns: true })]))).toEqual(['done']);

    const batchId = await rig.submit('link', sites.map(remove), { origin: 'manager' });
    expect(await filtersOf(rig)).toEqual([]);
    await rig.undo(batchId);
    expect(await synced(rig)).toHaveLength(most + 30);
    expect(Math.max(...(await sizes(rig)))).toBeLessThanOrEqual(801);
  });

  test('international names, which take four keywords each, go on into a second filter', async () => {
    const rig = await holding(domains(398));
    await rig.submit('link', adding(['bücher.example', 'müll.example']));
    expect(await sizes(rig)).toEqual(expect.arrayContaining([801, 5]));
    expect(await synced(rig)).toHaveLength(400);
  });
});

test('the last site takes its filter along, unless the user has made something of that', async () => {
  const rig = await Rig.connected();
  await rig.undo(await rig.submit('link', [add(SITE)]));
  expect(await filtersOf(rig)).toEqual([]);

  const batchId = await rig.submit('link', [add(SITE)]);
  await rig.elsewhere(`POST /api/v2/filters/${(await filtersOf(rig))[0].id}/keywords`, { keyword: 'spoilers' });
  await rig.undo(batchId);
  expect((await filtersOf(rig))[0].keywords.map(({ keyword }) => keyword)).toContain('spoilers');
});

test('a site that the server refuses fails alone', async () => {
  const rig = await Rig.connected();
  on('ALL /api/v2/filters*', ({ body }) =>
    JSON.stringify(body ?? '').includes('d7.example') ? refusal(422) : undefined,
  );
  const outcomes = await rig.outcomes(
    await rig.import(
      'link',
      domains(20).map((site) => add(site)),
    ),
  );
  expect(outcomes).toEqual(Array(20).fill('done').with(7, 'failed rejected'));
});

describe('a click on a site', () => {
  const state = async (rig) => [rig.onServer('domain'), await allKeywords(rig)];

  test('blocks the domain and hides its links, and one undo takes both back', async () => {
    const rig = await Rig.connected();
    const batchId = await rig.submit('domain', [{ ...add(SITE), also: ALSO }]);
    expect(await state(rig)).toEqual([[SITE], PAIR]);
    await rig.undo(batchId);
    expect(await state(rig)).toEqual([[], []]);
    await rig.submit('domain', [{ ...add(SITE), also: ALSO }]);
    await rig.submit('domain', [{ ...remove(SITE), also: ALSO }]);
    expect(await state(rig)).toEqual([[], []]);
  });

  test.each([
    ['domain', [[SITE], []]],
    ['link', [[], PAIR]],
  ])('undoes only its own half when the %s was there before', async (kind, left) => {
    const rig = await Rig.connected();
    await rig.submit(kind, [add(SITE)]);
    const batchId = await rig.submit('domain', [{ ...add(SITE), also: ALSO }]);
    expect(await state(rig)).toEqual([[SITE], PAIR]);
    await rig.undo(batchId);
    expect(await state(rig)).toEqual(left);
  });

  test.each([
    ['youtube.com', 'popularSite'],
    ['en.wikipedia.org', 'popularSite'],
    ['medium.com', 'sharedSite'],
    ['substack.com', 'sharedSite'],
    ['github.io', 'publicSuffix'],
  ])('asks once, before either write, for %s', async (site, warning) => {
    const rig = await Rig.connected();
    const batchId = await rig.submit('domain', [{ ...add(site), also: ALSO }]);
    expect([(await rig.action(batchId)).question.warnings, writes()]).toEqual([[warning], []]);
    await rig.control('confirm', batchId);
    expect(await state(rig)).toEqual([[site], [`://${site}/`, `.${site}/`]]);
  });

  test.each(['someone.substack.com', 'someone.github.io', 'notyoutube.com'])('asks nothing for %s', async (site) => {
    const rig = await Rig.connected();
    expect(await rig.outcomes(await rig.submit('domain', [{ ...add(site), also: ALSO }]))).toEqual(['done']);
  });

  test.each([
    ['decline', []],
    ['instead', ['://friendly.example/', '.friendly.example/']],
  ])('that would end follows blocks nothing on %s', async (control, keywords) => {
    const rig = await Rig.connected();
    await rig.control(control, await rig.submit('domain', [{ ...add('friendly.example'), also: ALSO }]));
    expect(await state(rig)).toEqual([[], keywords]);
  });

  test('hides no links if the domain block fails, or if the site turns out to be a server', async () => {
    const rig = await Rig.connected();
    await rig.submit('domain', [
      { ...add('noisy.example'), viaAuthor: 'https://noisy.example/@troll/101', also: ALSO },
    ]);
    on('POST /api/v1/domain_blocks', refusal(422));
    await rig.submit('domain', [{ ...add(SITE), also: ALSO }]);
    expect(await state(rig)).toEqual([['noisy.example'], []]);
  });
});
