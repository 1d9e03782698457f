import { afterEach, expect, test, vi } from 'vitest';
import { ClickPriority } from '../../../lib/engine/click-priority.ts';
import { Palisade } from '../../../lib/features/index.ts';
import { fetch } from '../api/network.ts';
import { add, domains, gate, Rig, writes } from './support.ts';

afterEach(() => vi.useRealTimers());

test('a click overtakes every bulk transaction but the one that has begun, and a failure holds up none', async () => {
  vi.useFakeTimers();
  const way = new ClickPriority();
  const begun: string[] = [];
  const first = gate();
  const turn = (name: string, end = async () => {}) =>
    way.inTurn(name === 'click', () => {
      begun.push(name);
      return end();
    });
  const turns = Promise.allSettled([turn('first', first.pass), turn('failing', () => Promise.reject()), turn('last')]);
  await first.reached;
  way.pauseBulk();
  await turn('click');
  first.open();
  await vi.advanceTimersByTimeAsync(100);
  expect(begun).toEqual(['first', 'click']);
  await vi.runAllTimersAsync();
  expect((await turns).map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  expect(begun).toEqual(['first', 'click', 'failing', 'last']);
});

test('an import that gave way to a click goes on by itself', async () => {
  const rig = await Rig.connected();
  const engine = new Palisade({ db: rig.db, fetch, now: rig.now, announce: () => {}, wakeAt: () => {} });
  const list = rig.list('emailDomain');
  await engine.submit({ ...list, origin: 'page', requests: [add('click.example')] });
  await engine.submit({ ...list, origin: 'import', requests: domains(9).map((domain) => add(domain)) });
  await engine.idle();
  expect([writes()[0].body.domain, rig.onServer('emailDomain').length]).toEqual(['click.example', 10]);
});

test('only bulk work with more to come is announced as progress', async () => {
  const rig = await Rig.connected();
  const told = [];
  const announce = ({ about, targets }, isProgress) => about === 'list' && targets && told.push(isProgress);
  const engine = new Palisade({ db: rig.db, fetch, now: rig.now, announce, wakeAt: () => {}, clickTime: 0 });
  for (const [origin, names, expected] of [
    ['manager', ['one.example', 'two.example'], [false, false]],
    ['import', domains(3), [true, true, false]],
  ]) {
    await engine.submit({ ...rig.list('emailDomain'), origin, requests: names.map((name) => add(name)) });
    await engine.idle();
    expect(told.splice(0)).toEqual(expected);
  }
});
