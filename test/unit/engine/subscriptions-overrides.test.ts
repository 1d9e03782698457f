import { describe, expect, test } from 'vitest';
import { writeBackup } from '../../../lib/features/backup/write.ts';
import { lines, on } from '../api/network.ts';
import { restore } from '../backup/support.ts';
import { csv, following, HOST } from './followed-lists.ts';
import { add, domains, HOUR, remove, update, writes } from './support.ts';

const [A, B, C, D] = ['a', 'b', 'c', 'd'].map((name) => `${name}.example`);
const REST = ['x.example', 'y.example'];

/** Holds back writes with a rate limit, until it is called. */
function holdWrites(route = 'POST /api/v1/domain_blocks') {
  let isHeld = true;
  on(route, () => (isHeld ? Response.json({}, { status: 429 }) : undefined));
  return () => {
    isHeld = false;
  };
}

describe('what the user blocked stays', () => {
  test.each([
    ['here, before the list', ({ rig }) => rig.submit('domain', [add(A)]), () => {}],
    [
      'in another app, since the last sync',
      ({ rig }) => rig.elsewhere('POST /api/v1/domain_blocks', { domain: A }),
      () => {},
    ],
    ['by importing a file', ({ rig }) => rig.import('domain', [add(A)]), () => {}],
    ['here, after the list had', () => {}, ({ rig }) => rig.submit('domain', [add(A)])],
    [
      'by giving it a reason',
      () => {},
      ({ rig }) => rig.engine.saveNotes({ ...rig.list('domain'), targets: [A], reason: 'mine' }),
    ],
    [
      'anew in another app',
      () => {},
      async ({ rig }) => {
        await rig.elsewhere('DELETE /api/v1/domain_blocks', { domain: A });
        await rig.engine.sync(rig.connectionId, 'full');
        await rig.elsewhere('POST /api/v1/domain_blocks', { domain: A });
      },
    ],
  ])('%s', async (_name, before, after) => {
    const lists = await following();
    await before(lists);
    await lists.subscribe('one.txt', [A, B, ...REST]);
    await after(lists);
    await lists.change('one.txt', REST);
    expect([lists.blocked(), await lists.count()]).toEqual([[A, ...REST], 0]);
  });

  test('an edited block is neither lifted nor weakened, until the edit is undone', async () => {
    const lists = await following('serverDomain');
    const { rig } = lists;
    await lists.subscribe('one.csv', csv(A, B, C, D, ...REST));
    await rig.submit('serverDomain', [update(A, { rejectMedia: true })]);
    await rig.submit('serverDomain', [update(A, { rejectMedia: false })]);
    await rig.undo(await rig.submit('serverDomain', [update(D, { rejectMedia: true })]));
    await rig.elsewhere(`PUT /api/v1/admin/domain_blocks/${rig.rows('serverDomain').get(B).id}`, {
      private_comment: 'x',
    });
    await rig.elsewhere(`PUT /api/v1/admin/domain_blocks/${rig.rows('serverDomain').get(C).id}`, {
      severity: 'suspend',
    });
    await lists.change('one.csv', csv(`${C} silence changed`, ...REST));
    expect(lists.severities()).toMatchObject({ [A]: 'silence', [B]: 'silence', [C]: 'suspend' });
    expect([lists.severities()[D], await lists.count()]).toEqual([undefined, 0]);
  });

  test('a block of the user’s is made stricter only in a review', async () => {
    const lists = await following('serverDomain');
    await lists.rig.submit('serverDomain', [add(A)]);
    await lists.subscribe('one.csv', csv(A, B));
    await lists.change('one.csv', csv(`${A} suspend`, B));
    expect([writes(), await lists.rows()]).toEqual([[], [`changed ${A} madeByHand notCounted`]]);
  });

  test('an undone withdrawal is not made again', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, ...REST]);
    await lists.change('one.txt', REST);
    await lists.settled(lists.rig.undo((await lists.batches()).at(-1).id));
    await lists.change('one.txt', [A, ...REST]);
    await lists.change('one.txt', REST);
    expect([lists.blocked(), await lists.count()]).toEqual([[A, ...REST], 0]);
  });

  test('a block that the user takes over while its withdrawal waits is left alone', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, ...REST]);
    const release = holdWrites('DELETE /api/v1/domain_blocks');
    await lists.change('one.txt', REST);
    await lists.rig.engine.saveNotes({ ...lists.rig.list('domain'), targets: [A], reason: 'mine' });
    release();
    await lists.rig.pass(HOUR);
    expect(lists.blocked()).toEqual([A, ...REST]);
  });
});

describe('what the user lifted stays lifted', () => {
  test.each([
    ['here', ({ rig }) => rig.submit('domain', [remove(A)])],
    ['in another app, unseen by any sync', ({ rig }) => rig.elsewhere('DELETE /api/v1/domain_blocks', { domain: A })],
    [
      'by undoing its row',
      async ({ rig, batches }) => {
        const [{ id }] = await batches();
        await rig.control(
          'undo',
          id,
          (await rig.actions(id)).filter(({ target }) => target === A).map((one) => one.id),
        );
      },
    ],
    [
      'here, with history cleared since',
      async ({ rig }) => {
        await rig.submit('domain', [remove(A)]);
        await rig.engine.clearHistory();
      },
    ],
  ])('%s', async (_name, lift) => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, ...REST]);
    await lists.settled(lift(lists));
    await lists.change('one.txt', REST);
    await lists.change('one.txt', [A, B, ...REST]);
    await lists.subscribe('two.txt', [A]);
    expect([lists.blocked(), await lists.count()]).toEqual([[B, ...REST], 0]);
    expect(await lists.rows('setAside')).toEqual([`new ${A}`]);
  });

  test('past 2,000 blocks, a withdrawal waits for one page of them and not for all', async () => {
    const domainBlocks = domains(2001).map((domain) => ({ by: 'me', domain }));
    const lists = await following('domain', { mastodon: { domainBlocks } });
    await lists.subscribe('one.txt', [A, ...REST]);
    await lists.change('one.txt', REST);
    expect(lines().map((line) => line.split('?')[0])).toEqual([
      'GET /one.txt',
      'GET /api/v1/domain_blocks',
      'DELETE /api/v1/domain_blocks',
    ]);
  });

  test('before any list was followed, even by a release that kept no override', async () => {
    const lists = await following();
    const { rig } = lists;
    await rig.submit('domain', [add(A), add(B), add(C)]);
    await rig.submit('domain', [remove(A)]);
    await rig.elsewhere('DELETE /api/v1/domain_blocks', { domain: B });
    await rig.engine.sync(rig.connectionId, 'full');
    await rig.db.clear('overrides');
    await lists.subscribe('one.txt', [A, B, D]);
    expect(lists.blocked()).toEqual([C, D]);
  });

  test('clearing history forgets it only where no list was ever followed', async () => {
    const { rig } = await following();
    await rig.undo(await rig.submit('domain', [add(A)]));
    await rig.engine.clearHistory();
    expect(await rig.dump()).not.toContain(A);
  });

  test('a parent that would cover it again waits for review', async () => {
    const lists = await following('serverDomain');
    await lists.subscribe('one.csv', csv(`sub.${A}`, B));
    await lists.settled(lists.rig.submit('serverDomain', [remove(`sub.${A}`)]));
    await lists.change('one.csv', csv(A, B));
    expect([lists.blocked(), await lists.rows()]).toEqual([[B], [`new ${A} coversSetAside`]]);
  });

  test('rows that the user cancelled are dismissed, though history is cleared at once', async () => {
    const lists = await following();
    const release = holdWrites();
    await lists.subscribe('one.txt', [A, B]);
    await lists.rig.control('cancel', (await lists.batches())[0].id);
    await lists.rig.engine.clearHistory();
    release();
    await lists.rig.pass(HOUR);
    await lists.subscribe('two.txt', [A, B, C]);
    expect([lists.blocked(), await lists.count()]).toEqual([[C], 0]);
  });

  test('what a list withdrew was not the user’s word, so it can be listed again', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, ...REST]);
    await lists.change('one.txt', REST);
    await lists.rig.engine.sync(lists.rig.connectionId, 'full');
    await lists.change('one.txt', [A, ...REST]);
    expect(lists.blocked()).toEqual([A, ...REST]);
  });
});

describe('agreement', () => {
  test('a block is lifted when the last list that names it drops it, whichever made it', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, ...REST]);
    await lists.subscribe('two.txt', [A, ...REST]);
    await lists.change('one.txt', REST);
    expect([writes(), await lists.count()]).toEqual([[], 0]);
    await lists.change('two.txt', REST);
    expect(lists.blocked()).toEqual(REST);
  });

  test('N lists must name a target, and one that falls short while still named waits for review', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', REST);
    await lists.subscribe('two.txt', REST);
    await lists.agree(2);
    await lists.change('one.txt', [A, B, ...REST]);
    expect([writes(), await lists.count()]).toEqual([[], 0]);
    await lists.change('two.txt', [A, ...REST]);
    expect(lists.blocked()).toEqual([A, ...REST]);
    await lists.change('two.txt', REST);
    expect([writes(), await lists.rows()]).toEqual([[], [`withdrawn ${A} fewerAgree`]]);
    await lists.change('one.txt', [B, ...REST]);
    expect([lists.blocked(), await lists.count()]).toEqual([REST, 0]);
  });

  test.each([
    ['mildest', 'silence', 'rude'],
    ['strictest', 'suspend', 'spam'],
  ])('the %s severity is taken, with its list’s reason', async (takes, severity, publicComment) => {
    const lists = await following('serverDomain');
    await lists.subscribe('one.csv', csv(B));
    await lists.subscribe('two.csv', csv(B));
    await lists.agree(1, takes);
    lists.publish('one.csv', csv(`${A} suspend spam`, B));
    lists.publish('two.csv', csv(`${A} silence rude`, B));
    await lists.settled(lists.rig.engine.subscriptions.checkAll());
    expect(lists.rig.rows('serverDomain').get(A).fields).toMatchObject({ severity, publicComment });
  });

  test('a list under review lends an automatic one neither its vote nor its severity, nor withdraws', async () => {
    const lists = await following('serverDomain');
    await lists.subscribe('careful.csv', csv(`${A} suspend`, B, C, ...REST), { apply: 'review' });
    await lists.agree(1, 'strictest');
    await lists.subscribe('auto.csv', csv(A, C, ...REST));
    expect(lists.blocked()).toEqual([C, ...REST]);
    await lists.change('auto.csv', csv(A, ...REST));
    await lists.change('careful.csv', csv(`${A} suspend`, B, ...REST));
    await lists.agree(2);
    await lists.change('auto.csv', csv(A, B, ...REST));
    expect([lists.blocked(), await lists.rows()]).toEqual([
      [C, ...REST],
      [`new ${A}`, `new ${B}`, `withdrawn ${C}`],
    ]);
  });
});

describe('unsubscribing', () => {
  async function twoLists() {
    const lists = await following();
    await lists.rig.submit('domain', [add(D)]);
    await lists.subscribe('one.txt', [A, B, D]);
    await lists.subscribe('two.txt', [B, C]);
    expect(await lists.rig.engine.subscriptions.countOwnBlocks(lists.id('one.txt'))).toBe(1);
    return lists;
  }

  test('lifts what rests on that list alone, which a later subscription may block again', async () => {
    const lists = await twoLists();
    await lists.unsubscribe('one.txt', true);
    expect([lists.blocked(), await lists.count()]).toEqual([[B, C, D], 0]);
    expect((await lists.rig.db.getAll('listShards')).map((one) => one.subscriptionId)).not.toContain(
      lists.id('one.txt'),
    );
    await lists.subscribe('one.txt', [A, B, D]);
    expect(lists.blocked()).toEqual([A, B, C, D]);
  });

  test('or keeps it as the user’s own', async () => {
    const lists = await twoLists();
    await lists.unsubscribe('one.txt', false);
    await lists.change('two.txt', [A, B, C]);
    await lists.change('two.txt', [B, C]);
    await lists.unsubscribe('two.txt', true);
    expect([lists.blocked(), await lists.count()]).toEqual([[A, D], 0]);
  });

  test('cancels its waiting work', async () => {
    const lists = await following();
    const release = holdWrites();
    await lists.subscribe('one.txt', [A, B]);
    await lists.unsubscribe('one.txt', false);
    release();
    await lists.rig.pass(HOUR);
    expect([lists.blocked(), await lists.count()]).toEqual([[], 0]);
  });
});

describe('after an import', () => {
  test('its blocks are looked after, its unticked rows stay out, and a chosen severity stays', async () => {
    const lists = await following('serverDomain');
    const about = {
      origin: 'import',
      source: `${HOST}/one.csv`,
      listed: [A, B, C, ...REST].join('\n'),
      severities: `${C} suspend silence`,
    };
    await lists.rig.submit(
      'serverDomain',
      [A, C, ...REST].map((target) => add(target)),
      about,
    );
    await lists.subscribe('one.csv', csv(A, B, `${C} suspend`, D, ...REST));
    expect([lists.blocked(), lists.severities()[C], await lists.count()]).toEqual([[A, C, D, ...REST], 'silence', 0]);
    await lists.change('one.csv', csv(B, `${C} suspend worse`, D, ...REST));
    expect([lists.blocked(), lists.severities()[C], await lists.count()]).toEqual([[C, D, ...REST], 'silence', 0]);
  });

  test('a first check that fails withdraws nothing of it', async () => {
    const lists = await following();
    await lists.rig.submit('domain', [add(A)], { origin: 'import', source: 'mine', listed: A });
    await lists.subscribe('one.txt', '', { importedAs: 'mine' });
    await lists.agree(1);
    expect([await lists.count(), await lists.rows()]).toEqual([0, []]);
  });
});

test('a backup brings subscriptions back paused, with their rows and all that the user said', async () => {
  const lists = await following();
  const { rig } = lists;
  await lists.subscribe('one.txt', [A, B, 'friendly.example', ...REST]);
  await lists.dismiss();
  await lists.settled(rig.submit('domain', [remove(A)]));
  const backup = await (await writeBackup(rig.db, rig.now())).text();
  await rig.engine.signOut(rig.connectionId);
  lists.publish('one.txt', [A, C, 'friendly.example', ...REST]);

  await restore(rig.db, backup, { now: rig.now() });
  await rig.connect();
  await rig.settled();
  await lists.sleep(48 * HOUR);
  expect([await lists.stored('one.txt'), lists.answers]).toMatchObject([{ paused: true, apply: 'automatic' }, [200]]);
  expect([lists.blocked(), await lists.count()]).toEqual([[B, ...REST], 0]);
  await lists.settled(rig.engine.subscriptions.choose(lists.id('one.txt'), { apply: 'automatic' }));
  expect([lists.blocked(), await lists.count()]).toEqual([[C, ...REST], 0]);
});
