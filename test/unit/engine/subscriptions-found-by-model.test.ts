import { describe, expect, test } from 'vitest';
import { noAnswer, on, seen } from '../api/network.ts';
import { csv, following, HOST } from './followed-lists.ts';
import { add, gate, HOUR, MINUTE, remove, writes } from './support.ts';

const [A, B] = ['a.example', 'b.example'];
const FRIENDLY = 'friendly.example';
const REST = ['x.example', 'y.example'];
const BLOCK = 'POST /api/v1/domain_blocks';
const LIFT = 'DELETE /api/v1/domain_blocks';
const READ = 'GET /api/v1/domain_blocks';

const tooMany = () => Response.json({}, { status: 429 });

/** Answers these requests with `reply`, until it is called. */
function refuse(route: string, reply: () => Response = noAnswer) {
  let isRefused = true;
  on(route, () => (isRefused ? reply() : undefined));
  return () => {
    isRefused = false;
  };
}

describe('a write whose answer was lost', () => {
  test('is not taken for dismissed when its list calls it off', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', REST);
    const mend = refuse(BLOCK);
    await lists.change('one.txt', [A, ...REST]);
    await lists.change('one.txt', REST);
    mend();
    await lists.rig.pass(HOUR);
    expect(await lists.rig.outcomes((await lists.batches()).at(-1).id)).toEqual(['cancelled listChanged']);
    await lists.change('one.txt', [A, ...REST]);
    expect(lists.blocked()).toEqual([A, ...REST]);
  });

  test('is not taken for the user’s lift by a sync that comes first', async () => {
    const lists = await following();
    const { rig } = lists;
    await lists.subscribe('one.txt', [A, ...REST]);
    rig.loseAnswer(LIFT);
    lists.publish('one.txt', REST);
    await rig.engine.subscriptions.check(lists.id('one.txt'));
    await rig.settled();
    await rig.engine.sync(rig.connectionId, 'full', 'domain');
    await rig.pass(MINUTE);
    await lists.change('one.txt', [A, ...REST]);
    expect(lists.blocked()).toEqual([A, ...REST]);
  });

  test('does not hide that the user lifted the block too', async () => {
    const lists = await following();
    const { rig } = lists;
    await lists.subscribe('one.txt', [A, ...REST]);
    rig.loseAnswer(LIFT);
    lists.publish('one.txt', REST);
    await rig.engine.subscriptions.check(lists.id('one.txt'));
    await rig.settled();
    await rig.submit('domain', [remove(A)]);
    await rig.pass(MINUTE);
    await lists.change('one.txt', [A, ...REST]);
    expect(lists.blocked()).toEqual(REST);
  });
});

describe('a waiting write is not sent, though its group cannot be evaluated yet', () => {
  test.each([
    ['a block that the list has dropped', BLOCK, REST, [A, ...REST]],
    ['the withdrawal of a row that is listed again', LIFT, [A, ...REST], REST],
  ])('%s', async (_name, route, first, second) => {
    const lists = await following();
    await lists.subscribe('one.txt', first);
    const release = refuse(route, tooMany);
    await lists.change('one.txt', second);
    refuse(READ);
    await lists.change('one.txt', first);
    release();
    await lists.rig.pass(HOUR);
    expect(lists.blocked()).toEqual(first);
  });

  test('a suspension that is capped as its follows are counted', async () => {
    const lists = await following('serverDomain');
    const { rig } = lists;
    await lists.subscribe('one.csv', csv(B));
    const counting = gate();
    on('POST /api/v1/admin/measures', () => counting.pass());
    lists.publish('one.csv', csv(`${A} suspend`, B));
    await rig.engine.subscriptions.check(lists.id('one.csv'));
    await counting.reached;
    await rig.db.put('subscriptions', { ...(await lists.stored('one.csv')), maxSeverity: 'silence' });
    counting.open();
    await lists.settled();
    expect([lists.severities(), await lists.count()]).toEqual([{ [B]: 'silence' }, 1]);
  });
});

describe('the user’s word holds', () => {
  test('a waiting write becomes a suggestion once only a list under review asks for it', async () => {
    const lists = await following();
    await lists.subscribe('careful.txt', [A], { apply: 'review' });
    await lists.subscribe('auto.txt', REST);
    const release = refuse(BLOCK, tooMany);
    await lists.change('auto.txt', [A, ...REST]);
    await lists.change('auto.txt', REST);
    release();
    await lists.rig.pass(HOUR);
    expect([lists.blocked(), await lists.rows()]).toEqual([REST, [`new ${A}`]]);
  });

  test('a row is dismissed though its list has dropped it since it was shown', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, ...REST], { apply: 'review' });
    await lists.change('one.txt', REST);
    await lists.dismiss([A]);
    await lists.subscribe('two.txt', [A, B]);
    expect(lists.blocked()).toEqual([B]);
  });

  test('a row is dismissed though a list has queued it since it was shown', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A], { apply: 'review' });
    const release = refuse(BLOCK, tooMany);
    await lists.subscribe('two.txt', [A, B]);
    await lists.dismiss([A]);
    release();
    await lists.rig.pass(HOUR);
    expect([lists.blocked(), await lists.count()]).toEqual([[B], 0]);
  });

  test('a row that is cancelled while its group waits for a sync is not sent again', async () => {
    const lists = await following('serverDomain');
    const { rig } = lists;
    await lists.subscribe('one.csv', csv(...REST));
    const release = refuse('POST /api/v1/admin/domain_blocks', tooMany);
    await lists.change('one.csv', csv(A, ...REST));
    const { id } = (await lists.batches()).at(-1);
    await rig.control('pause', id);
    release();
    await rig.pass(HOUR);
    const syncing = gate();
    on('GET /api/v1/admin/domain_blocks', () => syncing.pass(), 1);
    const changing = lists.change('one.csv', csv(`${A} silence spam`, ...REST));
    await syncing.reached;
    await rig.engine.control('cancel', { batchId: id });
    syncing.open();
    await changing;
    expect([lists.blocked(), writes()]).toEqual([REST, []]);
  });

  test('lifting a cap does not raise a change that was waiting for the server', async () => {
    const lists = await following('serverDomain');
    await lists.subscribe('one.csv', csv(B), { maxSeverity: 'silence' });
    const mend = refuse('GET /api/v1/admin/domain_blocks');
    await lists.change('one.csv', csv(`${A} suspend`, B));
    await lists.settled(lists.rig.engine.subscriptions.choose(lists.id('one.csv'), { apply: 'automatic' }));
    mend();
    await lists.rig.pass(HOUR);
    expect([lists.blocked(), await lists.count()]).toEqual([[B], 1]);
  });
});

describe('the count of suggestions follows', () => {
  test.each([
    ['a click', ({ rig }) => rig.submit('domain', [add(A)])],
    [
      'a sync',
      async ({ rig }) => {
        await rig.elsewhere(BLOCK, { domain: A });
        await rig.engine.sync(rig.connectionId, 'quick', 'domain');
      },
    ],
  ])('%s, though the worker stops at once', async (_name, block) => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, B], { apply: 'review' });
    await block(lists);
    lists.rig.stopWorker();
    await lists.rig.restart();
    await lists.rig.pass(HOUR);
    expect(await lists.count()).toBe(1);
  });

  test('a click that hid a suggestion, and was then declined', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, FRIENDLY], { apply: 'review' });
    const clicked = await lists.rig.submit('domain', [add(FRIENDLY)]);
    await lists.agree(1);
    expect(await lists.count()).toBe(1);
    await lists.rig.control('decline', clicked);
    await lists.rig.pass(HOUR);
    expect(await lists.count()).toBe(2);
  });
});

describe('what was asked of a subscription that has since been left', () => {
  test('is not stored for a new subscription to the same address', async () => {
    const lists = await following();
    const { db, engine } = lists.rig;
    await lists.subscribe('one.txt', REST, { apply: 'review' });
    const answer = gate();
    on(`GET ${HOST}/one.txt`, answer.pass, 1);
    const checking = engine.subscriptions.check(lists.id('one.txt'));
    await answer.reached;
    await engine.subscriptions.remove(lists.id('one.txt'), false);
    const adding = engine.subscriptions.add({ ...lists.rig.list('domain'), url: `${HOST}/one.txt`, apply: 'review' });
    await expect.poll(() => db.count('subscriptions')).toBe(1);
    answer.open();
    await lists.settled(Promise.all([checking, adding]));
    expect(await lists.rows()).toEqual(['new x.example', 'new y.example']);
  });

  test('is dropped, if it is a second press of Unsubscribe', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', REST);
    const { subscriptions } = lists.rig.engine;
    const presses = [false, true].map((lifts) => subscriptions.remove(lists.id('one.txt'), lifts));
    seen.length = 0;
    await lists.settled(Promise.all(presses));
    expect([lists.blocked(), seen]).toEqual([REST, []]);
  });
});
