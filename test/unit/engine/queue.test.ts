import { describe, expect, test } from 'vitest';
import { codeFrom, noAnswer, on, refusal, seen, webPage } from '../api/network.ts';
import { add, domains, gate, HOUR, MINUTE, Rig, remove, update, writes } from './support.ts';

const ADMIN = '/api/v1/admin/domain_blocks';
const HASH = 'a'.repeat(64);
const many = (count: number) => domains(count).map((domain) => add(domain));

describe('order', () => {
  test('a click goes ahead of bulk work that fills its lane', async () => {
    const rig = await Rig.connected();
    const { pass, reached, open } = gate();
    on(`POST ${ADMIN}`, ({ body }) => (body?.domain === 'click.example' ? undefined : pass()));
    await rig.engine.submit({ ...rig.list('serverDomain'), origin: 'import', requests: many(20) });
    await reached;
    const click = await rig.engine.submit({
      ...rig.list('serverDomain'),
      origin: 'popup',
      requests: [add('click.example')],
    });
    await expect.poll(() => rig.outcomes(click)).toEqual(['done']);
    expect(rig.onServer('serverDomain')).toEqual(['click.example']);
    open();
    await rig.settled();
    expect(rig.onServer('serverDomain')).toHaveLength(21);
  });

  test('older bulk work does not reverse a click that overtook it', async () => {
    const rig = await Rig.connected();
    await rig.import('serverDomain', many(2));
    on('ALL /*', noAnswer(), 2);
    const bulk = await rig.import('serverDomain', [remove('d0.example'), update('d1.example', { severity: 'noop' })]);
    await rig.submit('serverDomain', [
      add('d0.example'),
      update('d1.example', { severity: 'silence', obfuscate: true }),
    ]);
    await rig.finish(bulk);
    expect(await rig.outcomes(bulk)).toEqual(['cancelled superseded', 'cancelled superseded']);
    expect([...rig.rows('serverDomain').values()].map(({ fields }) => fields.severity)).toEqual(['silence', 'silence']);
  });

  test('one account blocked by address and by handle at once is written once', async () => {
    const rig = await Rig.connected();
    const batchId = await rig.submit('account', [add('https://noisy.example/@troll/101'), add('troll@noisy.example')]);
    expect([(await rig.outcomes(batchId)).sort(), writes().length]).toEqual([['done', 'skipped already'], 1]);
  });

  test('pause holds a batch, resume goes on, and cancel ends it', async () => {
    const rig = await Rig.connected();
    on(`POST ${ADMIN}`, webPage(502), 1);
    const paused = await rig.import('serverDomain', [add('a.example')]);
    await rig.control('pause', paused);
    await rig.pass(5 * MINUTE);
    expect(rig.onServer('serverDomain')).toEqual([]);
    await rig.control('resume', paused);
    on(`POST ${ADMIN}`, webPage(502), 1);
    const cancelled = await rig.import('serverDomain', [add('b.example')]);
    await rig.control('cancel', cancelled);
    await rig.finish(cancelled);
    expect([await rig.outcomes(cancelled), rig.onServer('serverDomain')]).toEqual([['cancelled'], ['a.example']]);
  });
});

describe('a lost answer', () => {
  test.each([
    ['account', add('troll@noisy.example'), 'POST /api/v1/accounts/*'],
    ['domain', add('a.example'), 'POST /api/v1/domain_blocks'],
    ['serverDomain', add('a.example'), `POST ${ADMIN}`],
    // This dialect drops the setting, as servers before 4.3 do.
    ['emailDomain', add('a.example', { allowWithApproval: true }), 'POST /api/v1/admin/*'],
    ['canonicalEmail', add(HASH), 'POST /api/v1/admin/*'],
  ] as const)('to a new %s block is reconciled by the next worker, not doubled', async (kind, request, route) => {
    const rig = await Rig.connected({ dialect: 'documented', rateLimit: true, skew: HOUR });
    rig.loseAnswer(route);
    const batchId = await rig.submit(kind, [request], { reason: 'why' });
    expect(await rig.outcomes(batchId)).toEqual(['waiting offline']);
    await rig.restart();
    await rig.finish(batchId);
    expect([await rig.outcomes(batchId), writes().length]).toEqual([['done'], 1]);
    expect(await rig.note(kind, request.target)).toMatchObject({ reason: 'why' });
  });

  test.each(['serverDomain', 'emailDomain'] as const)(
    '%s: a write that the browser repeated is still ours',
    async (kind) => {
      const rig = await Rig.connected();
      on('POST /api/v1/admin/*', (_seen, request) => rig.serve(request).then(() => undefined), 1);
      expect(await rig.outcomes(await rig.submit(kind, [add('a.example')]))).toEqual(['done']);
      expect(rig.statuses).toContain(422);
    },
  );

  test("does not make someone's older block ours", async () => {
    const rig = await Rig.connected({ rateLimit: true, skew: -HOUR });
    await rig.elsewhere(`POST ${ADMIN}`, { domain: 'a.example' });
    rig.time += 10 * MINUTE;
    rig.loseAnswer(`POST ${ADMIN}`);
    const batchId = await rig.submit('serverDomain', [add('a.example')]);
    await rig.finish(batchId);
    expect(await rig.outcomes(batchId)).toEqual(['skipped already']);
  });

  test('to a removal does not remove a block made anew since', async () => {
    const rig = await Rig.connected();
    await rig.submit('serverDomain', [add('a.example')]);
    rig.loseAnswer(`DELETE ${ADMIN}/*`);
    const batchId = await rig.submit('serverDomain', [remove('a.example')]);
    await rig.elsewhere(`POST ${ADMIN}`, { domain: 'a.example' });
    await rig.finish(batchId);
    expect([await rig.outcomes(batchId), rig.onServer('serverDomain')]).toEqual([
      ['skipped editedSince'],
      ['a.example'],
    ]);
  });

  test('to unblocking a suspended account is not settled by a list that leaves it out', async () => {
    const rig = await Rig.connected();
    const batchId = await rig.submit('account', [add('troll@noisy.example')]);
    await rig.elsewhere(`POST ${ADMIN}`, { domain: 'noisy.example', severity: 'suspend' });
    await rig.engine.sync(rig.connectionId, 'full');
    on('POST /api/v1/accounts/*', noAnswer(), 1);
    await rig.finish(await rig.undo(batchId));
    expect(rig.onServer('account')).toEqual([]);
  });

  test('is looked into before another write on its target, so that only one claims the block', async () => {
    const rig = await Rig.connected();
    on('POST /api/v1/domain_blocks', noAnswer(), 1);
    const bulk = await rig.import('domain', [add('a.example')]);
    await rig.control('pause', bulk);
    const click = await rig.submit('domain', [add('a.example')]);
    expect([await rig.outcomes(bulk), await rig.outcomes(click)]).toEqual([['cancelled'], ['done']]);
  });
});

describe('trouble', () => {
  test.each([500, 502])('an outage with status %i is waited out for hours, gently', async (status) => {
    const rig = await Rig.connected();
    let isDown = true;
    on('ALL /*', () => (isDown ? webPage(status) : undefined));
    const batchId = await rig.submit('serverDomain', [add('a.example')]);
    await rig.pass(HOUR / 3);
    expect(writes()).toHaveLength(1);
    expect(seen.length).toBeLessThan(120);
    isDown = false;
    await rig.finish(batchId);
    expect(await rig.outcomes(batchId)).toEqual(['done']);
  });

  test('a row that breaks a healthy server is given up, and can be tried again', async () => {
    const rig = await Rig.connected();
    on(`POST ${ADMIN}`, refusal(500), 8);
    const batchId = await rig.submit('serverDomain', [add('a.example')]);
    await rig.finish(batchId);
    expect(await rig.outcomes(batchId)).toEqual(['failed serverError']);
    await rig.control('retry', batchId);
    expect(await rig.outcomes(batchId)).toEqual(['done']);
  });

  test('accounts on dead servers do not hold an import up for ever', async () => {
    const dead = domains(14).map((domain) => ({ acct: `gone@${domain}`, known: false, unreachable: true }));
    const rig = await Rig.connected({ mastodon: { accounts: dead } });
    const batchId = await rig.import('account', [...dead.map(({ acct }) => add(acct)), add('troll@noisy.example')]);
    await rig.finish(batchId);
    expect((await rig.batch(batchId)).counts).toMatchObject({ failed: 14, done: 1 });
  });

  test('a lost role pauses an import instead of failing every row', async () => {
    const rig = await Rig.connected();
    on(`POST ${ADMIN}`, refusal(403));
    const batch = await rig.batch(await rig.import('serverDomain', many(50)));
    expect(batch).toMatchObject({ paused: true, hold: { code: 'forbidden' } });
    expect(batch.counts.waiting).toBeGreaterThan(40);
  });

  test('on a full disk a click is refused, and nothing is sent', async () => {
    const rig = await Rig.connected();
    rig.disk.isFull = true;
    expect([await codeFrom(rig.submit('domain', [add('a.example')])), seen]).toEqual(['storageFull', []]);
  });
});

describe('conflicts', () => {
  const theirs = { domain: 'a.example', severity: 'silence' as const, privateComment: 'theirs', rejectMedia: true };
  const EXISTING = { mastodon: { serverDomainBlocks: [theirs] } };

  test('one on the same domain is shown, and can be turned into an edit of the stated fields', async () => {
    const rig = await Rig.connected(EXISTING);
    const batchId = await rig.submit('serverDomain', [add('a.example', { obfuscate: true })]);
    expect((await rig.action(batchId)).problem).toMatchObject({ code: 'conflict', existing: { target: 'a.example' } });
    await rig.control('editExisting', batchId);
    expect(rig.rows('serverDomain').get('a.example')?.fields).toMatchObject({
      obfuscate: true,
      privateComment: 'theirs',
    });
  });

  test.each(['documented', 'current'] as const)("%s: a parent's block is never edited instead", async (dialect) => {
    const rig = await Rig.connected({ ...EXISTING, dialect });
    const before = rig.rows('serverDomain');
    const request = add('sub.a.example', { severity: 'noop' });
    const click = await rig.submit('serverDomain', [request]);
    await rig.control('editExisting', click);
    expect((await rig.action(click)).problem).toMatchObject({ code: 'conflict', existing: { target: 'a.example' } });
    const bulk = await rig.import('serverDomain', [request, update('sub.a.example', { severity: 'noop' })]);
    expect(await rig.outcomes(bulk)).toEqual(['skipped covered', 'skipped notBlocked']);
    expect(rig.rows('serverDomain')).toEqual(before);
  });

  test('a bare 422 is a duplicate only if the block is there', async () => {
    const rig = await Rig.connected();
    await rig.elsewhere('POST /api/v1/admin/canonical_email_blocks', { canonical_email_hash: HASH });
    expect(await rig.outcomes(await rig.submit('canonicalEmail', [add(HASH)]))).toEqual(['skipped already']);
    on('POST /api/v1/admin/*', refusal(422, 'Domain has already been taken'));
    expect(await rig.outcomes(await rig.submit('emailDomain', [add('a.example')]))).toEqual(['failed rejected']);
  });

  test('a block that only asks for approval is not the refusal that was wanted', async () => {
    const rig = await Rig.connected({
      mastodon: { emailDomainBlocks: [{ domain: 'a.example', allowWithApproval: true }] },
    });
    expect(await rig.outcomes(await rig.submit('emailDomain', [add('a.example')]))).toEqual(['failed conflict']);
  });
});
