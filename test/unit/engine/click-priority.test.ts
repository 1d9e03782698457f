import { expect, test } from 'vitest';
import { Palisade } from '../../../lib/features/index.ts';
import { load } from '../../support/loaders.ts';
import { fetch } from '../api/network.ts';
import { add, domains, gate, Rig, writes } from './support.ts';

test('a click gets ahead of every bulk transaction but the one that has begun, and a failure holds up none', async () => {
  const { context } = (await Rig.start()).engine;
  const begun: string[] = [];
  const first = gate();
  const turn = (name: string, end = async () => {}) =>
    context.inTurn(name === 'click', () => {
      begun.push(name);
      return end();
    });
  const turns = Promise.allSettled([turn('first', first.pass), turn('failing', () => Promise.reject()), turn('last')]);
  await first.reached;
  await turn('click');
  expect(begun).toEqual(['first', 'click']);
  first.open();
  expect((await turns).map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  expect(begun).toEqual(['first', 'click', 'failing', 'last']);
});

test('an import that comes behind a click goes on by itself', async () => {
  const rig = await Rig.connected();
  const engine = new Palisade({ load, db: rig.db, fetch, now: rig.now, announce: () => {}, wakeAt: () => {} });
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
  const engine = new Palisade({ load, db: rig.db, fetch, now: rig.now, announce, wakeAt: () => {} });
  for (const [origin, names, expected] of [
    ['manager', ['one.example', 'two.example'], [false, false]],
    ['import', domains(3), [true, true, false]],
  ]) {
    await engine.submit({ ...rig.list('emailDomain'), origin, requests: names.map((name) => add(name)) });
    await engine.idle();
    expect(told.splice(0)).toEqual(expected);
  }
});
