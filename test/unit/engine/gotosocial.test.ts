import { domainToUnicode } from 'node:url';
import { expect, test } from 'vitest';
import { json, on, refusal, seen } from '../api/network.ts';
import { add, HOUR, Rig, remove, update, writes } from './support.ts';

const offersOf = async (rig: Rig) => rig.db.get('connections', rig.connectionId);

const PATH = '/api/v1/admin/domain_blocks';
const INSTANCE = { version: '0.20.0', domain: 'home.example', account_domain: 'handles.example' };
const agreed = (target: string) => ({
  ...add(target, { severity: 'suspend' }),
  consent: { warnings: ['suspend' as const] },
});

/** Its blocks have no severity: whatever is posted is suspended. */
async function goToSocial(existing: string[] = [], instance: object = INSTANCE, skew = 0) {
  const rig = await Rig.start({ skew });
  const made = (domain: unknown, at: number) => ({ id: `01J${String(domain)[0]}`, domain, created_at: new Date(at) });
  const blocks = existing.map((domain) => made(domain, rig.time - HOUR));
  const limits = { 'X-RateLimit-Limit': '300', 'X-RateLimit-Remaining': '200' };
  const answer = (body: object) =>
    json(body, 200, { ...limits, 'X-RateLimit-Reset': new Date(rig.time + 9000).toISOString() });
  on('GET /api/v2/instance', instance);
  on('ALL /api/v1/domain_blocks', refusal(404));
  on('ALL /api/v1/admin/*', refusal(404));
  on(`GET ${PATH}`, () => answer(blocks));
  on(`POST ${PATH}`, ({ body }) => {
    const name = domainToUnicode(String(body?.domain));
    const private_comment = String(body?.private_comment ?? '').replace(/<.*?>/g, '');
    if (!blocks.some(({ domain }) => domain === name)) blocks.push({ ...made(name, rig.time), private_comment });
    return answer(blocks.find(({ domain }) => domain === name) as object);
  });
  on(`ALL ${PATH}/*`, ({ method, url, body }) => {
    const index = blocks.findIndex(({ id }) => url.pathname.endsWith(id));
    return index < 0
      ? refusal(500)
      : method === 'DELETE'
        ? blocks.splice(index, 1)[0]
        : Object.assign(blocks[index], body);
  });
  await rig.connect();
  return { rig, blocks, made };
}

test('offers what it has routes for, under its handle domain', async () => {
  expect(await offersOf((await goToSocial()).rig)).toMatchObject({
    handle: 'me@handles.example',
    suspendOnly: true,
    offers: {
      account: 'full',
      domain: 'noRoute',
      serverDomain: 'full',
      emailDomain: 'noRoute',
      canonicalEmail: 'noRoute',
    },
  });
});

test.each([
  ['its instance', [], INSTANCE],
  ['its version', [], { version: '0.17.3+git-6f4cb2f', domain: 'home.example' }],
  ['its blocks alone', ['old.example'], { version: '4.3.0', domain: 'home.example' }],
])('known by %s, it never turns a Limit into a suspension', async (_how, existing, instance) => {
  const { rig } = await goToSocial(existing, instance);
  const mild = [add('a.example', { severity: 'silence' }), add('b.example', { severity: 'noop' }), add('c.example')];
  const consenting = mild.map((request) => ({ ...request, consent: agreed('').consent }));
  for (const batchId of [await rig.submit('serverDomain', mild), await rig.import('serverDomain', consenting)]) {
    expect(await rig.outcomes(batchId)).toEqual(Array(3).fill('failed suspendOnly'));
  }
  const edit = await rig.submit('serverDomain', [update('old.example', { severity: 'silence' })]);
  expect(await rig.outcomes(edit)).toEqual([expect.stringMatching(/^failed (suspendOnly|notOffered)$/)]);
  expect(writes()).toEqual([]);
});

test.each([0, HOUR, -HOUR])('with the clock out by %i ms, undo lifts our block and not an older one', async (skew) => {
  const { rig, blocks, made } = await goToSocial([], INSTANCE, skew);
  blocks.push(made('old.example', rig.time - HOUR / 2));
  const batchId = await rig.import('serverDomain', [agreed('new.example'), agreed('old.example')]);
  expect(await rig.outcomes(batchId)).toEqual(['done', 'skipped already']);
  await rig.undo(batchId);
  expect(blocks.map(({ domain }) => domain)).toEqual(['old.example']);
});

test('a 409 is waited out', async () => {
  const { rig, blocks } = await goToSocial(['old.example']);
  on(`DELETE ${PATH}/*`, refusal(409), 2);
  await rig.finish(await rig.submit('serverDomain', [remove('old.example')]));
  expect(blocks).toEqual([]);
});

test('is not asked for scopes that it lacks', async () => {
  const { rig } = await goToSocial();
  await rig.engine.beginSignIn(
    { server: 'home.example', moderation: true, followCounts: false },
    'https://back.example/',
  );
  expect(seen.at(-1)?.body?.scopes).toMatch(/admin:write:domain_blocks$/);
  expect(seen.at(-1)?.body?.scopes).not.toContain('email');
});

test('a block that comes back in Unicode, with its comment reworded, is ours and can be undone', async () => {
  const { rig, blocks } = await goToSocial();
  const request = {
    ...agreed('bücher.example'),
    fields: { severity: 'suspend' as const, privateComment: '<b>spam</b>' },
  };
  const batchId = await rig.submit('serverDomain', [request]);
  await rig.finish(batchId);
  expect([await rig.outcomes(batchId), await rig.cached('serverDomain')]).toEqual([
    ['done'],
    ['xn--bcher-kva.example'],
  ]);
  expect(blocks).toMatchObject([{ domain: 'bücher.example', private_comment: 'spam' }]);
  await rig.undo(batchId);
  expect(blocks).toEqual([]);
});

test('its 500 for a block that is gone means gone', async () => {
  const { rig, blocks } = await goToSocial(['old.example']);
  blocks.length = 0;
  const batchId = await rig.submit('serverDomain', [remove('old.example')]);
  expect([await rig.outcomes(batchId), await rig.cached('serverDomain')]).toEqual([['skipped notBlocked'], []]);
});

test('a comment can be edited', async () => {
  const { rig, blocks } = await goToSocial(['old.example']);
  const batchId = await rig.submit('serverDomain', [update('old.example', { privateComment: 'spam' })]);
  expect([await rig.outcomes(batchId), blocks]).toMatchObject([['done'], [{ private_comment: 'spam' }]]);
});

test('a site whose name is too long for a keyword is refused alone, before it is sent', async () => {
  const rig = await Rig.start();
  on('GET /api/v2/instance', INSTANCE);
  await rig.connect();
  const [longest, tooLong] = [28, 29].map((length) => `${'a'.repeat(length)}.example`);
  const batchId = await rig.import('link', [add('a.example'), add(tooLong), add(longest)]);
  expect(await rig.outcomes(batchId)).toEqual(['done', 'failed nameTooLong', 'done']);
  expect((await rig.actions(batchId))[1].problem.detail).toBe('36');
  expect(JSON.stringify(writes())).not.toContain(tooLong);
});
