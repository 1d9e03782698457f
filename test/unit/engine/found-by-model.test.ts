import { HttpResponse } from 'msw';
import { describe, expect, test } from 'vitest';
import { noAnswer, on } from '../api/network.ts';
import { filtersIn } from '../model/filters.ts';
import { add, HOUR, MINUTE, Rig, remove, update, writes } from './support.ts';

const TROLL = 'troll@noisy.example';
const MUTE = 'POST /api/v1/accounts/:id/mute';
const FILTERS = '/api/v2/filters';
const HIDDEN = { warns: false, isPartial: false };

const tooMany = () => HttpResponse.json({ error: 'Too many requests' }, { status: 429 });
const filtersOf = (rig: Rig) => filtersIn(rig.server.mock.world);

/** Answers the request after `passed` such requests with `reply`. */
function onLater(route: string, passed: number, reply: () => Response): void {
  let count = 0;
  on(route, () => (count++ === passed ? reply() : undefined));
}

describe('mutes', () => {
  test('a limit met while reading the end back does not hide the mute from undo', async () => {
    const rig = await Rig.connected();
    on('GET /api/v1/mutes', tooMany, 1);
    const muted = await rig.submit('mute', [add(TROLL, { endsAt: rig.now() + 24 * HOUR })]);
    await rig.finish(muted);
    expect([await rig.outcomes(muted), writes().length]).toEqual([['done'], 1]);
    await rig.undo(muted);
    expect(rig.onServer('mute')).toEqual([]);
  });

  test('a click still mutes if the mute that it was to edit ends first', async () => {
    const rig = await Rig.connected();
    await rig.submit('mute', [add(TROLL, { endsAt: rig.now() + MINUTE })]);
    on(MUTE, noAnswer, 1);
    const clicked = await rig.submit('mute', [add(TROLL)]);
    rig.time += 2 * MINUTE;
    await rig.finish(clicked);
    expect(rig.rows('mute').get(TROLL)?.fields.endsAt).toBe(0);
    await rig.undo(clicked);
    expect(rig.onServer('mute')).toEqual([]);
  });

  test('a click whose time is up before it is sent leaves the earlier mute', async () => {
    const rig = await Rig.connected();
    await rig.submit('mute', [add(TROLL)]);
    const late = await rig.submit('mute', [add(TROLL, { endsAt: rig.now() - MINUTE })]);
    expect([await rig.outcomes(late), rig.rows('mute').get(TROLL)?.fields.endsAt]).toEqual([['skipped timeUp'], 0]);
  });

  test('a click that has ended by the time its lost answer is looked into leaves no cached mute', async () => {
    const rig = await Rig.connected();
    await rig.submit('mute', [add(TROLL)]);
    rig.loseAnswer(MUTE);
    const clicked = await rig.submit('mute', [add(TROLL, { endsAt: rig.now() + MINUTE })]);
    rig.time += 2 * MINUTE;
    await rig.finish(clicked);
    expect([rig.onServer('mute'), await rig.cached('mute')]).toEqual([[], []]);
  });

  test('undo of a click whose answer was lost leaves the earlier mute', async () => {
    const rig = await Rig.connected();
    await rig.submit('mute', [add(TROLL, { hideNotifications: false })]);
    rig.loseAnswer(MUTE);
    const clicked = await rig.submit('mute', [add(TROLL)]);
    await rig.finish(await rig.undo(clicked));
    expect(rig.rows('mute').get(TROLL)?.fields).toEqual({ hideNotifications: false, endsAt: 0 });
  });

  test('a timed mute can be undone after an edit of it has been', async () => {
    const rig = await Rig.connected();
    const muted = await rig.submit('mute', [add(TROLL, { endsAt: rig.now() + HOUR })]);
    await rig.undo(await rig.submit('mute', [add(TROLL)]));
    expect(await rig.outcomes(await rig.undo(muted))).toEqual(['done']);
  });

  test('one that ends while it is read is not taken for one that never ends', async () => {
    const rig = await Rig.connected();
    await rig.submit('mute', [add(TROLL, { endsAt: rig.now() + MINUTE })]);
    on('GET /api/v1/mutes', () => void Object.assign(rig, { time: rig.time + 2 * MINUTE }), 1);
    await rig.submit('mute', [add(TROLL)]);
    expect(rig.rows('mute').get(TROLL)?.fields.endsAt).toBe(0);
  });
});

describe('links', () => {
  test('two clicks at once make one filter', async () => {
    const rig = await Rig.connected();
    await Promise.all(['a.example', 'b.example'].map((site) => rig.submit('link', [add(site)])));
    expect([rig.onServer('link'), filtersOf(rig).length]).toEqual([['a.example', 'b.example'], 1]);
  });

  test('a limit met at the second filter does not hide the write to the first', async () => {
    const rig = await Rig.connected();
    onLater(`POST ${FILTERS}`, 1, tooMany);
    const imported = await rig.import('link', [add('a.example'), add('b.example', { warns: true })]);
    await rig.finish(imported);
    expect(await rig.outcomes(imported)).toEqual(['done', 'done']);
  });

  test('sites that change places are never in neither filter', async () => {
    const rig = await Rig.connected();
    await rig.import('link', [add('a.example'), add('b.example', { warns: true })]);
    const counts: number[] = [];
    on(`PUT ${FILTERS}/:id`, () => void counts.push(rig.onServer('link').length));
    await rig.import('link', [update('a.example', { warns: true }), update('b.example', { warns: false })]);
    expect(new Set(counts)).toEqual(new Set([2]));
  });

  test('an undo that is broken off between two filters goes on', async () => {
    const rig = await Rig.connected();
    const hidden = await rig.submit('link', [add('a.example')]);
    await rig.submit('link', [add('b.example', { warns: true })]);
    await rig.elsewhere(`POST ${FILTERS}/${filtersOf(rig)[1]?.id}/keywords`, { keyword: '.a.example/' });
    onLater(`PUT ${FILTERS}/:id`, 1, noAnswer);
    await rig.finish(await rig.undo(hidden));
    expect(rig.onServer('link')).toEqual(['b.example']);
  });

  test('undo knows its own lost write when it brings back a site that had been narrowed', async () => {
    const rig = await Rig.connected();
    await rig.submit('link', [add('a.example')]);
    await rig.elsewhere(`DELETE ${FILTERS}/keywords/${filtersOf(rig)[0]?.keywords.at(-1)?.id}`);
    const removed = await rig.submit('link', [remove('a.example')]);
    rig.loseAnswer(`PUT ${FILTERS}/:id`);
    const undone = await rig.undo(removed);
    await rig.finish(undone);
    expect([await rig.outcomes(undone), rig.rows('link').get('a.example')?.fields]).toEqual([['done'], HIDDEN]);
  });

  test('a second filter is still known by its numbered title once its marker is deleted', async () => {
    const rig = await Rig.connected();
    await rig.submit('link', [add('a.example')]);
    await rig.elsewhere(`PUT ${FILTERS}/${filtersOf(rig)[0]?.id}`, { context: ['home'] });
    await rig.submit('link', [add('b.example')]);
    await rig.elsewhere(`DELETE ${FILTERS}/keywords/${filtersOf(rig)[1]?.keywords[0]?.id}`);
    await rig.engine.sync(rig.connectionId, 'full', 'link');
    expect(await rig.cached('link')).toEqual(['a.example', 'b.example']);
  });
});

describe('what a click leads to', () => {
  test('the second half of a site click does not reverse a later click on its links', async () => {
    const rig = await Rig.connected();
    on('POST /api/v1/domain_blocks', noAnswer, 1);
    const clicked = await rig.submit('domain', [{ ...add('a.example'), also: { kind: 'link' } }]);
    await rig.submit('link', [add('a.example', { warns: true })]);
    await rig.finish(clicked);
    expect([rig.onServer('domain'), rig.rows('link').get('a.example')?.fields.warns]).toEqual([['a.example'], true]);
  });

  test('a mute chosen in place of a row of an import is a click, and no import', async () => {
    const rig = await Rig.connected();
    const imported = await rig.import('account', [add('friend@friendly.example')]);
    await rig.control('instead', imported);
    const { replacedBy = '' } = await rig.batch(imported);
    expect(await rig.batch(replacedBy)).toMatchObject({ kind: 'mute', origin: 'manager', counts: { done: 1 } });
  });
});
