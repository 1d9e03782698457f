// A block's note begins and ends with the block, and changes only with an action.
import { describe, expect, test } from 'vitest';
import { on, seen } from '../api/network.ts';
import { add, HOUR, MINUTE, Rig, remove, update, writes } from './support.ts';

const TROLL = 'troll@noisy.example';
const FRIEND = 'friend@friendly.example';
const HASH = 'ab'.repeat(32);
const edit = (target, fields, noteChange) => ({ ...update(target, fields), noteChange });
const byHand = (rig, kind, requests, about = {}) => rig.submit(kind, requests, { origin: 'manager', ...about });
const sync = (rig, kind) => rig.engine.sync(rig.connectionId, 'full', kind).then(() => rig.settled());
const accountOf = (rig, handle) => rig.server.mock.world.mastodon.accountAt(handle);
const saveNote = (rig, kind, target, change) =>
  rig.engine.saveNotes({ ...rig.list(kind), targets: [target], ...change }).finally(() => rig.settled());
const batchesFrom = async (rig, from) => (await rig.db.getAll('batches')).filter(({ origin }) => origin === from);

const ofAccount = (verb) => ({
  target: TROLL,
  make: (rig) => rig.elsewhere(`POST /api/v1/accounts/${accountOf(rig, TROLL).id}/${verb}`),
  lift: (rig) => rig.elsewhere(`POST /api/v1/accounts/${accountOf(rig, TROLL).id}/un${verb}`),
});
const ofAdmin = (kind, path, target, body) => ({
  target,
  make: (rig) => rig.elsewhere(`POST /api/v1/admin/${path}`, body),
  lift: (rig) => rig.elsewhere(`DELETE /api/v1/admin/${path}/${rig.rows(kind).get(target).id}`),
});
/** How another app makes and lifts a block of each kind. */
const ELSEWHERE = {
  account: ofAccount('block'),
  mute: ofAccount('mute'),
  domain: {
    target: 'a.example',
    make: (rig) => rig.elsewhere('POST /api/v1/domain_blocks', { domain: 'a.example' }),
    lift: (rig) => rig.elsewhere('DELETE /api/v1/domain_blocks', { domain: 'a.example' }),
  },
  serverDomain: ofAdmin('serverDomain', 'domain_blocks', 'a.example', { domain: 'a.example', severity: 'silence' }),
  emailDomain: ofAdmin('emailDomain', 'email_domain_blocks', 'a.example', { domain: 'a.example' }),
  canonicalEmail: ofAdmin('canonicalEmail', 'canonical_email_blocks', HASH, { canonical_email_hash: HASH }),
};

describe('an edit', () => {
  const EDITS = [
    ['serverDomain', 'a.example', { rejectMedia: true }],
    ['link', 'a.example', { warns: true }],
    ['mute', TROLL, { hideNotifications: false }],
    ['domain', 'a.example', {}],
    ['account', TROLL, {}],
  ];

  test.each(EDITS)('of the kind %s is undone whole, and its expiry lifts nothing', async (kind, target, fields) => {
    const rig = await Rig.connected();
    await byHand(rig, kind, [add(target)], { reason: 'first' });
    const before = structuredClone(rig.rows(kind).get(target).fields);
    const change = { reason: 'second', expiresAt: rig.now() + HOUR };
    const edited = await byHand(rig, kind, [edit(target, fields, change)]);
    expect(await rig.note(kind, target)).toMatchObject(change);
    expect(rig.rows(kind).get(target).fields).toMatchObject(fields);

    await rig.restart();
    expect(await rig.outcomes(await rig.undo(edited))).toEqual(['done']);
    expect(await rig.note(kind, target)).toMatchObject({ reason: 'first', expiresAt: undefined });
    await rig.pass(2 * HOUR);
    expect(rig.rows(kind).get(target)?.fields).toEqual(before);
  });

  test.each(['decline', 'cancel'])('that is stopped by %s changes no part of the note', async (control) => {
    const rig = await Rig.connected();
    await byHand(rig, 'serverDomain', [add('a.example')], { reason: 'first' });
    const before = await rig.note('serverDomain', 'a.example');
    const change = { reason: 'second', expiresAt: rig.now() + HOUR };
    const raised = await byHand(rig, 'serverDomain', [edit('a.example', { severity: 'suspend' }, change)]);
    if (control === 'cancel') await rig.control('confirm', raised);
    await rig.control(control, raised);
    await rig.pass(2 * HOUR);
    expect(await rig.note('serverDomain', 'a.example')).toEqual(before);
    expect(rig.rows('serverDomain').get('a.example').fields.severity).toBe('silence');
  });

  test('that the server refuses changes no part of the note', async () => {
    const rig = await Rig.connected();
    await byHand(rig, 'serverDomain', [add('a.example')]);
    on('PUT /api/v1/admin/domain_blocks/*', () => Response.json({ error: 'No' }, { status: 422 }));
    const change = { expiresAt: rig.now() + HOUR };
    const edited = await byHand(rig, 'serverDomain', [edit('a.example', { rejectMedia: true }, change)]);
    expect(await rig.outcomes(edited)).toEqual(['failed rejected']);
    await rig.pass(2 * HOUR);
    expect(rig.onServer('serverDomain')).toEqual(['a.example']);
  });

  test('of the note alone is in the history, sends nothing and needs no sign-in', async () => {
    const rig = await Rig.connected();
    await byHand(rig, 'domain', [add('a.example')], { expiresAt: rig.now() + HOUR });
    await rig.db.put('connections', { ...(await rig.db.get('connections', rig.connectionId)), signedOut: true });
    seen.length = 0;
    const edited = await saveNote(rig, 'domain', 'a.example', { reason: 'why', expiresAt: null });
    expect(await rig.action(edited)).toMatchObject({ state: 'done', noteChange: { reason: 'why', expiresAt: null } });
    await rig.undo(edited);
    expect(await rig.note('domain', 'a.example')).toMatchObject({ reason: undefined, expiresAt: expect.any(Number) });
    expect(seen).toEqual([]);
  });

  test('whose undo brings back an expiry that has passed asks before it lifts', async () => {
    const rig = await Rig.connected();
    await byHand(rig, 'domain', [add('a.example')], { expiresAt: rig.now() + HOUR });
    const edited = await saveNote(rig, 'domain', 'a.example', { expiresAt: null });
    await rig.pass(2 * HOUR);
    await rig.undo(edited);
    await rig.pass(MINUTE);
    const [lifting] = await batchesFrom(rig, 'expiry');
    expect(await rig.action(lifting.id)).toMatchObject({ state: 'asking', question: { warnings: ['oldExpiry'] } });
    expect(rig.onServer('domain')).toEqual(['a.example']);
  });

  test('leaves the block’s own undo to be tried again', async () => {
    const rig = await Rig.connected();
    const made = await byHand(rig, 'serverDomain', [add('a.example')]);
    const edited = await byHand(rig, 'serverDomain', [update('a.example', { rejectMedia: true })]);
    expect(await rig.outcomes(await rig.undo(made))).toEqual(['skipped editedSince']);
    await rig.undo(edited);
    expect(await rig.outcomes(await rig.undo(made))).toEqual(['done']);
    expect(rig.onServer('serverDomain')).toEqual([]);
  });
});

describe.each(Object.entries(ELSEWHERE))('a block of the kind %s', (kind, { target, make, lift }) => {
  test('that ends in another app leaves its reason to be found, and nothing to the next block', async () => {
    const rig = await Rig.connected();
    const made = await byHand(rig, kind, [add(target)], { reason: 'why', expiresAt: rig.now() + HOUR });
    await lift(rig);
    await sync(rig, kind);
    expect(await rig.ended(kind, target)).toMatchObject({ reason: 'why', endedBy: 'elsewhere' });
    const [told] = await batchesFrom(rig, 'elsewhere');
    expect(await rig.actions(told.id)).toMatchObject([{ op: 'remove', target, note: { reason: 'why' } }]);

    await make(rig);
    await sync(rig, kind);
    expect(await rig.note(kind, target)).toBeUndefined();
    await rig.undo(made);
    await rig.pass(2 * HOUR);
    expect(rig.onServer(kind)).toEqual([target]);
  });

  test('can be made again with its reason, and without its expiry', async () => {
    const rig = await Rig.connected();
    await byHand(rig, kind, [add(target)], { reason: 'why', expiresAt: rig.now() + HOUR });
    const before = structuredClone(rig.rows(kind).get(target).fields);
    await lift(rig);
    await rig.engine.checkBlock(rig.list(kind), target);
    expect(await rig.cached(kind)).toEqual([]);

    await rig.engine.blockAgain(rig.list(kind), [target]);
    await rig.settled();
    await rig.pass(2 * HOUR);
    expect(rig.rows(kind).get(target)?.fields).toEqual(before);
    expect(await rig.note(kind, target)).toMatchObject({ reason: 'why' });
    await expect(rig.engine.blockAgain(rig.list(kind), [target])).rejects.toThrow('already');
  });

  test('that the cache lacks takes an add’s reason and expiry, and outlasts that add’s undo', async () => {
    const rig = await Rig.connected();
    await make(rig);
    rig.time += MINUTE;
    const details = { reason: 'why', expiresAt: rig.now() + HOUR };
    const added = await byHand(rig, kind, [add(target)], details);
    expect(await rig.action(added)).toMatchObject({ state: 'done', op: 'update', wasBlocked: true });
    expect(await rig.note(kind, target)).toMatchObject(details);
    await rig.undo(added);
    await rig.pass(2 * HOUR);
    expect(rig.onServer(kind)).toEqual([target]);
  });

  test('that the cache lacks is already there for a plain add, whose undo leaves it', async () => {
    const rig = await Rig.connected();
    await make(rig);
    rig.time += MINUTE;
    const added = await rig.submit(kind, [add(target)]);
    expect(await rig.outcomes(added)).toEqual(['skipped already']);
    await rig.undo(added);
    expect(rig.onServer(kind)).toEqual([target]);
  });

  test('that was made anew is not lifted by a removal that had been waiting', async () => {
    const rig = await Rig.connected();
    await byHand(rig, kind, [add(target)]);
    const lifting = await rig.submitPaused(kind, [remove(target)]);
    await lift(rig);
    await sync(rig, kind);
    await make(rig);
    await sync(rig, kind);
    await rig.control('resume', lifting);
    expect([await rig.outcomes(lifting), rig.onServer(kind)]).toEqual([['skipped editedSince'], [target]]);
  });
});

test('an add whose answer was lost does not claim a block that was made after its own had ended', async () => {
  const rig = await Rig.connected();
  const { make, lift } = ELSEWHERE.domain;
  rig.loseAnswer('POST /api/v1/domain_blocks');
  const added = await rig.import('domain', [add('a.example')]);
  await rig.control('pause', added);
  for (const step of [() => undefined, lift, make]) {
    await step(rig);
    await sync(rig, 'domain');
  }
  await rig.control('resume', added);
  await rig.finish(added);
  await rig.undo(added);
  expect([await rig.outcomes(added), rig.onServer('domain')]).toEqual([['skipped already'], ['a.example']]);
});

test('changing the existing block gives it the add’s reason and expiry', async () => {
  const rig = await Rig.connected();
  await ELSEWHERE.serverDomain.make(rig);
  rig.time += MINUTE;
  const details = { reason: 'why', expiresAt: rig.now() + HOUR };
  const added = await byHand(rig, 'serverDomain', [add('a.example', { rejectMedia: true })], details);
  expect(await rig.outcomes(added)).toEqual(['failed conflict']);
  await rig.control('editExisting', added);
  expect(rig.rows('serverDomain').get('a.example').fields.rejectMedia).toBe(true);
  expect(await rig.note('serverDomain', 'a.example')).toMatchObject(details);
});

describe.each([
  ['domain', 'friendly.example'],
  ['account', FRIEND],
])('the follows that a block of the kind %s ended', (kind, target) => {
  const WAYS = {
    'an unblock': (rig) => rig.submit(kind, [remove(target)], { origin: 'popup' }),
    'its expiry': (rig) => rig.pass(2 * HOUR),
    'another app': async (rig) => {
      if (kind === 'domain') await rig.elsewhere('DELETE /api/v1/domain_blocks', { domain: target });
      else await rig.elsewhere(`POST /api/v1/accounts/${accountOf(rig, FRIEND).id}/unblock`);
      await sync(rig, kind);
    },
  };

  test.each(Object.keys(WAYS))('are offered back after %s', async (way) => {
    const rig = await Rig.connected();
    await rig.agree(await rig.submit(kind, [add(target)], { expiresAt: rig.now() + HOUR }));
    expect(rig.follows()).toEqual([]);
    await rig.engine.clearHistory();
    await rig.restart();
    await WAYS[way](rig);
    const [lifting] = await rig.db.getAll('batches');
    expect(lifting.canFollowAgain).toBe(true);
    await rig.control('followAgain', lifting.id);
    expect(rig.follows()).toEqual([`following ${FRIEND}`]);
    expect(await rig.ended(kind, target)).toMatchObject({ isFollowedAgain: true });
  });
});

test.each(['account', 'mute'])('the %s of a suspended account stands, and can be lifted', async (kind) => {
  const rig = await Rig.connected();
  await byHand(rig, kind, [add(TROLL)], { reason: 'why' });
  const row = () => rig.db.get('blocks', [rig.connectionId, kind, TROLL]);
  accountOf(rig, TROLL).suspended = true;
  await sync(rig, kind);
  await rig.engine.checkBlock(rig.list(kind), TROLL);
  expect(await row()).toMatchObject({ isSuspended: true });
  expect(await rig.note(kind, TROLL)).toMatchObject({ reason: 'why' });
  expect(await rig.db.getAll('overrides')).toEqual([]);

  accountOf(rig, TROLL).suspended = false;
  await sync(rig, kind);
  expect((await row()).isSuspended).toBeUndefined();

  accountOf(rig, TROLL).suspended = true;
  await sync(rig, kind);
  expect(await rig.outcomes(await byHand(rig, kind, [remove(TROLL)]))).toEqual(['done']);
  expect(rig.onServer(kind)).toEqual([]);
});

test('an account that is renamed keeps its note, and has not ended', async () => {
  const rig = await Rig.connected();
  await byHand(rig, 'account', [add(TROLL)], { reason: 'why' });
  accountOf(rig, TROLL).username = 'ogre';
  await sync(rig, 'account');
  expect(await rig.note('account', 'ogre@noisy.example')).toMatchObject({ reason: 'why' });
  expect([await rig.cached('account'), await rig.db.count('endedBlocks')]).toEqual([['ogre@noisy.example'], 0]);
});

test.each(['account', 'mute'])('a click by address overtakes a paused removal of that %s', async (kind) => {
  const rig = await Rig.connected();
  await byHand(rig, kind, [add(TROLL)]);
  const lifting = await rig.submitPaused(kind, [remove(TROLL)]);
  await rig.submit(kind, [add('https://noisy.example/@troll')]);
  await rig.control('resume', lifting);
  expect([await rig.outcomes(lifting), rig.onServer(kind)]).toEqual([['cancelled superseded'], [TROLL]]);
});

test('an expiry that the server refuses is told of on the note, until the block is kept or lifted', async () => {
  const rig = await Rig.connected();
  await byHand(rig, 'domain', [add('a.example'), add('b.example')], { expiresAt: rig.now() + HOUR });
  on('DELETE /api/v1/domain_blocks', () => Response.json({ error: 'No' }, { status: 422 }), 2);
  await rig.pass(2 * HOUR);
  expect(await rig.note('domain', 'a.example')).toMatchObject({ expiryProblem: { code: 'rejected' } });
  await saveNote(rig, 'domain', 'a.example', { expiresAt: null });
  expect((await rig.note('domain', 'a.example')).expiryProblem).toBeUndefined();

  seen.length = 0;
  await rig.control('retry', (await batchesFrom(rig, 'expiry'))[0].id);
  expect([writes().length, rig.onServer('domain')]).toEqual([1, ['a.example']]);
});

test('clearing the history forgets the blocks that have ended', async () => {
  const rig = await Rig.connected();
  await rig.undo(await byHand(rig, 'domain', [add('a.example')], { reason: 'a private reason' }));
  await rig.engine.clearHistory();
  await rig.settled();
  expect(await rig.dump()).not.toContain('a private reason');
  await expect(rig.engine.blockAgain(rig.list('domain'), ['a.example'])).rejects.toThrow('forgotten');
});
