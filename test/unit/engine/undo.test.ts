import { describe, expect, test } from 'vitest';
import { noAnswer, on } from '../api/network.ts';
import { add, domains, HOUR, MINUTE, Rig, remove, update, writes } from './support.ts';

const ADMIN = '/api/v1/admin/domain_blocks';
const EVERY_KIND = [
  ['account', add('troll@noisy.example')],
  ['domain', add('a.example')],
  ['serverDomain', add('a.example', { severity: 'noop', rejectReports: true, publicComment: 'spam' })],
  ['emailDomain', add('a.example', { allowWithApproval: true })],
  ['canonicalEmail', add('a'.repeat(64))],
] as const;

describe('undo', () => {
  test.each(EVERY_KIND)(
    '%s: a removal comes back with its fields and note, and then the add goes',
    async (kind, request) => {
      const rig = await Rig.connected();
      const details = { reason: 'why', sourceUrl: 'https://a.example/post' };
      const added = await rig.submit(kind, [request], details);
      const { fields } = rig.rows(kind).get(request.target) ?? {};
      const removed = await rig.submit(kind, [remove(request.target)]);
      expect([rig.onServer(kind), await rig.note(kind, request.target)]).toEqual([[], undefined]);

      await rig.undo(removed);
      expect(rig.rows(kind).get(request.target)?.fields).toEqual(fields);
      expect(await rig.note(kind, request.target)).toMatchObject(details);
      await rig.undo(added);
      expect([rig.onServer(kind), await rig.cached(kind)]).toEqual([[], []]);
    },
  );

  test('an edit goes back to the values that the server had, not those in a stale cache', async () => {
    const rig = await Rig.connected({ mastodon: { serverDomainBlocks: [{ domain: 'a.example' }] } });
    await rig.elsewhere(`PUT ${ADMIN}/1`, { public_comment: 'theirs' });
    const before = rig.rows('serverDomain');
    await rig.undo(await rig.submit('serverDomain', [update('a.example', { publicComment: '', severity: 'noop' })]));
    expect([rig.rows('serverDomain'), writes().length]).toEqual([before, 2]);
  });

  test('an import loses only what it added and nobody has touched since', async () => {
    const rig = await Rig.connected({ mastodon: { serverDomainBlocks: [{ domain: 'd0.example' }] } });
    const batchId = await rig.import(
      'serverDomain',
      domains(5).map((domain) => add(domain)),
    );
    const idOf = (domain: string) => rig.rows('serverDomain').get(domain)?.id;
    await rig.elsewhere(`PUT ${ADMIN}/${idOf('d1.example')}`, { obfuscate: true });
    await rig.elsewhere(`DELETE ${ADMIN}/${idOf('d2.example')}`);
    await rig.elsewhere(`POST ${ADMIN}`, { domain: 'd2.example' });
    await rig.elsewhere(`DELETE ${ADMIN}/${idOf('d3.example')}`);
    const outcomes = await rig.outcomes(await rig.undo(batchId));
    expect(outcomes).toEqual(['done', 'skipped notBlocked', 'skipped editedSince', 'skipped editedSince']);
    expect(rig.onServer('serverDomain')).toEqual(domains(3));
  });

  test('a subdomain goes back before the parent that would refuse it', async () => {
    const serverDomainBlocks = [{ domain: 'sub.a.example' }, { domain: 'a.example' }];
    const rig = await Rig.connected({ dialect: 'documented', mastodon: { serverDomainBlocks } });
    await rig.undo(await rig.import('serverDomain', [remove('sub.a.example'), remove('a.example')]));
    expect(rig.onServer('serverDomain')).toEqual(['a.example', 'sub.a.example']);
  });

  test.each([true, false])('a write with no answer is taken back only if it arrived (%s)', async (arrives) => {
    const rig = await Rig.connected();
    if (arrives) rig.loseAnswer('POST /api/v1/domain_blocks');
    else on('POST /api/v1/domain_blocks', noAnswer(), 1);
    const reversal = await rig.undo(await rig.submit('domain', [add('a.example')]));
    await rig.finish(reversal);
    expect([await rig.outcomes(reversal), rig.onServer('domain')]).toEqual([
      [arrives ? 'done' : 'skipped nothingToUndo'],
      [],
    ]);
  });

  test('a block edited by hand stays so through a later edit by its list', async () => {
    const rig = await Rig.connected();
    await rig.import('serverDomain', [add('a.example'), add('b.example')]);
    await rig.submit('serverDomain', [update('a.example', { privateComment: 'mine' })]);
    await rig.import(
      'serverDomain',
      ['a.example', 'b.example'].map((domain) => update(domain, { obfuscate: true })),
    );
    expect((await rig.note('serverDomain', 'a.example'))?.imported?.fields).toMatchObject({ privateComment: '' });
    expect((await rig.note('serverDomain', 'b.example'))?.imported?.fields).toMatchObject({ obfuscate: true });
  });
});

test.each([
  ['account', add('friend@friendly.example')],
  ['domain', add('friendly.example')],
  ['serverDomain', add('friendly.example', { severity: 'suspend' })],
] as const)('%s: undo offers to follow again, once, and cannot bring followers back', async (kind, request) => {
  const rig = await Rig.connected();
  const batchId = await rig.submit(kind, [request]);
  await rig.agree(batchId);
  const reversal = await rig.undo(batchId);
  expect(await rig.undo(batchId)).toBe(reversal);
  expect([(await rig.batch(reversal)).canFollowAgain, rig.follows()]).toEqual([true, []]);
  await rig.control('followAgain', reversal);
  await rig.control('followAgain', reversal);
  expect(rig.follows()).toEqual(['following friend@friendly.example']);
  expect(writes().filter(({ line }) => line.endsWith('/follow'))).toHaveLength(1);

  await rig.undo((await rig.batch(reversal)).followedAgainBy);
  expect(rig.follows()).toEqual([]);
});

test('undoing “follow again” spares a follow that the user had made by themselves', async () => {
  const rig = await Rig.connected();
  const batchId = await rig.submit('domain', [add('friendly.example')]);
  await rig.control('confirm', batchId);
  const reversal = await rig.undo(batchId);
  rig.follow('me', 'friend@friendly.example');
  await rig.control('followAgain', reversal);
  await rig.undo((await rig.batch(reversal)).followedAgainBy);
  expect(rig.follows()).toEqual(['following friend@friendly.example']);
});

describe('expiry', () => {
  test.each(EVERY_KIND)('%s: lifts the block on time, by a wake-up that it booked', async (kind, request) => {
    const rig = await Rig.connected();
    await rig.submit(kind, [request], { expiresAt: rig.now() + 7 * MINUTE });
    await rig.restart();
    await rig.pass(7 * MINUTE - 100);
    expect(rig.onServer(kind)).toHaveLength(1);
    await rig.pass(200);
    expect(rig.onServer(kind)).toEqual([]);
  });

  test('an undone expiry does not strike again', async () => {
    const rig = await Rig.connected();
    await rig.submit('domain', [add('a.example')], { expiresAt: rig.now() + MINUTE });
    await rig.pass(2 * MINUTE);
    await rig.undo((await rig.db.getAll('batches')).find(({ origin }) => origin === 'expiry')?.id ?? '');
    await rig.pass(HOUR);
    expect(rig.onServer('domain')).toEqual(['a.example']);
  });

  test('it is called off by a new date, and spares a block that someone made anew', async () => {
    const rig = await Rig.connected();
    await rig.submit('serverDomain', [add('a.example'), add('b.example')], { expiresAt: rig.now() + MINUTE });
    await rig.engine.saveNotes({ ...rig.list('serverDomain'), targets: ['a.example'], expiresAt: null });
    await rig.elsewhere(`DELETE ${ADMIN}/${rig.rows('serverDomain').get('b.example')?.id}`);
    await rig.elsewhere(`POST ${ADMIN}`, { domain: 'b.example' });
    await rig.pass(2 * MINUTE);
    expect(rig.onServer('serverDomain')).toEqual(['a.example', 'b.example']);
  });
});

describe('a private window', () => {
  const POST = 'https://noisy.example/@troll/101';
  const about = { sourceUrl: POST, isPrivate: true };

  test.each([
    ['a block by address', 'account', add(POST), 'done'],
    ['a guessed domain', 'domain', { ...add('noisy.example'), viaAuthor: POST }, 'done'],
    ['an address that leads nowhere', 'account', add('https://noisy.example/@troll/999'), 'failed unknownAccount'],
  ] as const)('%s leaves no address behind', async (_name, kind, request, outcome) => {
    const rig = await Rig.connected();
    expect(await rig.outcomes(await rig.submit(kind, [request], about))).toEqual([outcome]);
    expect(await rig.dump()).not.toContain('/@troll');
  });

  test('nor does a click that waited and was cancelled', async () => {
    const rig = await Rig.connected();
    on('GET /api/v2/search', noAnswer());
    await rig.control('cancel', await rig.submit('account', [add(POST)], about));
    expect(await rig.dump()).not.toContain('/@troll');
  });

  test('an ordinary window keeps its source', async () => {
    const rig = await Rig.connected();
    await rig.submit('account', [add(POST)], { sourceUrl: POST });
    expect(await rig.note('account', 'troll@noisy.example')).toMatchObject({ sourceUrl: POST });
  });
});
