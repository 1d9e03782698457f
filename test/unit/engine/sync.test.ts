import { expect, test } from 'vitest';
import { json, lines, on, refusal, seen, webPage } from '../api/network.ts';
import { add, domains, gate, HOUR, MINUTE, Rig, remove } from './support.ts';

const LIST = 'GET /api/v1/domain_blocks';
/** Three pages, with d0 on the last. */
const LONG = { mastodon: { domainBlocks: domains(450).map((domain) => ({ by: 'me', domain })) } };
const sync = (rig: Rig, depth: 'quick' | 'full' = 'full') => rig.engine.sync(rig.connectionId, depth, 'domain');
const rewritten = (rig: Rig) => rig.stored.filter(({ store }) => store === 'blocks');
const unblock = (rig: Rig, domain: string) => rig.elsewhere(`DELETE /api/v1/domain_blocks?domain=${domain}`);

/** Fails the request for the nth page, once. */
function failPage(nth: number, answer: Response) {
  let pages = 0;
  on(LIST, () => (++pages === nth ? answer : undefined), nth);
}

test('the frequent check is one request a list, and no sync rewrites an unchanged row', async () => {
  const mastodon = {
    ...LONG.mastodon,
    accountBlocks: [{ by: 'me', target: 'troll@noisy.example' }],
    serverDomainBlocks: [{ domain: 'a.example' }],
    emailDomainBlocks: [{ domain: 'a.example' }],
    canonicalEmailBlocks: [{ hash: 'a'.repeat(64) }],
  };
  const rig = await Rig.connected({ mastodon });
  expect(await rig.db.count('blocks')).toBe(454);
  await rig.submit('account', [add('stranger@far.example')]);
  await rig.submit('emailDomain', [add('b.example')]);
  seen.length = 0;
  rig.stored.length = 0;
  await rig.pass(16 * MINUTE);
  expect(lines()).toHaveLength(7);
  rig.time += 24 * HOUR;
  await rig.engine.sync(rig.connectionId, 'full');
  expect(rewritten(rig)).toEqual([]);
});

test('the frequent check finds new blocks, and the rarer pass finds removals', async () => {
  const rig = await Rig.connected(LONG);
  await rig.elsewhere('POST /api/v1/domain_blocks', { domain: 'new.example' });
  await unblock(rig, 'd0.example');
  await rig.pass(16 * MINUTE);
  expect(await rig.cached('domain')).toEqual(expect.arrayContaining(['new.example', 'd0.example']));
  rig.time += 6 * HOUR;
  await rig.wake();
  expect([await rig.cached('domain'), rewritten(rig).length]).toEqual([rig.onServer('domain'), 2]);
});

test('a check that meets more than a page of news, and then fails, still ends with all of it', async () => {
  const rig = await Rig.connected();
  for (const domain of domains(450)) await rig.elsewhere('POST /api/v1/domain_blocks', { domain });
  failPage(2, webPage(502));
  expect(await sync(rig, 'quick')).toMatchObject({ code: 'unavailable' });
  await rig.pass(3 * MINUTE);
  expect(await rig.cached('domain')).toHaveLength(450);
});

test('a pass that fails part way deletes nothing, and the next worker resumes it', async () => {
  const rig = await Rig.connected(LONG);
  await unblock(rig, 'd449.example');
  failPage(3, refusal(503));
  expect(await sync(rig)).toMatchObject({ code: 'unavailable' });
  expect(await rig.cached('domain')).toHaveLength(450);
  const failed = lines().at(-1);

  await rig.submit('domain', [add('meanwhile.example')]);
  await rig.restart();
  seen.length = 0;
  await rig.pass(3 * MINUTE);
  expect(lines()).toEqual([failed, `${LIST}?limit=200`]);
  expect([await rig.cached('domain'), await rig.db.count('seenPages')]).toEqual([rig.onServer('domain'), 0]);
  expect(rewritten(rig).filter(({ deleted }) => deleted)).toHaveLength(1);
});

test('a looping link ends and deletes nothing, and its cursor is not kept', async () => {
  const rig = await Rig.connected(LONG);
  on(LIST, json(['d449.example'], 200, { Link: '<?max_id=1>; rel="next"' }), 2);
  expect(await sync(rig)).toMatchObject({ code: 'badAnswer' });
  expect([lines().length, rewritten(rig)]).toEqual([2, []]);
  await unblock(rig, 'd449.example');
  await rig.pass(3 * MINUTE);
  expect(await rig.cached('domain')).toEqual(rig.onServer('domain'));
  expect(rewritten(rig)).toHaveLength(1);
});

test.each([
  ['a web page', webPage(200)],
  ['an object', json({})],
  ['a missing route', refusal(404)],
])('%s is not an empty list', async (_name, answer) => {
  const rig = await Rig.connected(LONG);
  on(LIST, answer);
  expect([await sync(rig), rewritten(rig)]).toEqual([expect.objectContaining({ code: expect.any(String) }), []]);
});

test.each(['quick', 'full'] as const)(
  'a %s sync does not overrule writes made while its page was out',
  async (depth) => {
    const rig = await Rig.connected({ mastodon: { domainBlocks: [{ by: 'me', domain: 'old.example' }] } });
    await rig.submit('domain', [add('gone.example')]);
    const { pass, reached, open } = gate();
    on(LIST, async (_seen, request) => (await Promise.all([rig.serve(request), pass()]))[0], 1);
    const syncing = sync(rig, depth);
    await reached;
    const requests = [add('new.example'), remove('gone.example')];
    const batchId = await rig.engine.submit({ ...rig.list('domain'), origin: 'manager', requests });
    await expect.poll(() => rig.outcomes(batchId)).toEqual(['done', 'done']);
    open();
    await syncing;
    expect(await rig.cached('domain')).toEqual(['new.example', 'old.example']);
  },
);

test('a note is closed with its block, and kept whole', async () => {
  const rig = await Rig.connected();
  await rig.submit('domain', [add('a.example')], { reason: 'why' });
  const note = await rig.note('domain', 'a.example');
  await unblock(rig, 'a.example');
  await sync(rig);
  expect([await rig.cached('domain'), await rig.note('domain', 'a.example')]).toEqual([[], undefined]);
  expect(await rig.ended('domain', 'a.example')).toMatchObject({ ...note, endedBy: 'elsewhere' });
});

test('a role taken away is noticed, and its list is kept', async () => {
  const rig = await Rig.connected({ mastodon: { serverDomainBlocks: [{ domain: 'a.example' }] } });
  Object.assign(rig.server.mock.world.mastodon.accountAt('me') as object, { role: 'user' });
  await rig.pass(16 * MINUTE);
  expect(await rig.db.get('connections', rig.connectionId)).toMatchObject({
    signedOut: false,
    offers: { serverDomain: 'noRole' },
  });
  expect(await rig.cached('serverDomain')).toEqual(['a.example']);
});
