import { describe, expect, test } from 'vitest';
import { codeFrom, json, on, refusal, seen, webPage } from '../api/network.ts';
import { add, HOUR, Rig, remove, update, writes } from './support.ts';

const offersOf = async (rig: Rig) => rig.db.get('connections', rig.connectionId);

describe('GoToSocial', () => {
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
      if (!blocks.some(({ domain }) => domain === body?.domain)) blocks.push(made(body?.domain, rig.time));
      return answer(blocks.find(({ domain }) => domain === body?.domain) as object);
    });
    on(`ALL ${PATH}/*`, ({ method, url }) => {
      const index = blocks.findIndex(({ id }) => url.pathname.endsWith(id));
      return index < 0 ? refusal(404) : method === 'DELETE' ? blocks.splice(index, 1)[0] : blocks[index];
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
    expect(await rig.outcomes(edit)).toEqual(['failed notOffered']);
    expect(writes()).toEqual([]);
  });

  test.each([0, HOUR, -HOUR])(
    'with the clock out by %i ms, undo lifts our block and not an older one',
    async (skew) => {
      const { rig, blocks, made } = await goToSocial([], INSTANCE, skew);
      blocks.push(made('old.example', rig.time - HOUR / 2));
      const batchId = await rig.import('serverDomain', [agreed('new.example'), agreed('old.example')]);
      expect(await rig.outcomes(batchId)).toEqual(['done', 'skipped already']);
      await rig.undo(batchId);
      expect(blocks.map(({ domain }) => domain)).toEqual(['old.example']);
    },
  );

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
});

describe('Akkoma', () => {
  async function akkoma() {
    const rig = await Rig.start();
    on('GET /api/v2/instance', refusal(404));
    on('GET /api/v1/instance', { version: '2.7.2 (compatible; Akkoma 3.13.2)', uri: 'https://home.example' });
    on('GET /api/v1/accounts/verify_credentials', {
      id: 'AbC1',
      username: 'me',
      following_count: 0,
      followers_count: 0,
    });
    on('GET /api/v1/accounts/AbC1/*', []);
    on('GET /api/v1/domain_blocks/preview', refusal(404));
    on('ALL /api/v1/admin/*', webPage(200));
    await rig.connect();
    return rig;
  }

  test("offers a user's blocks only", async () => {
    const rig = await akkoma();
    expect(await offersOf(rig)).toMatchObject({
      handle: 'me@home.example',
      offers: { account: 'full', domain: 'full', serverDomain: 'noRoute', emailDomain: 'noRoute' },
    });
    expect(await codeFrom(rig.submit('serverDomain', [add('a.example')]))).toBe('notOffered');
  });

  test('with no preview, a domain block asks', async () => {
    const rig = await akkoma();
    const batchId = await rig.submit('domain', [add('a.example')]);
    expect(await rig.action(batchId)).toMatchObject({ state: 'asking', question: { loss: 'unknown' } });
    await rig.control('confirm', batchId);
    expect(rig.onServer('domain')).toEqual(['a.example']);
  });
});
