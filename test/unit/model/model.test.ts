import { expect, test } from 'vitest';
import { runSequence } from './sequence.ts';

const COUNT = Number(process.env.PALISADE_MODEL_COUNT ?? 200);
const FIRST_SEED = Number(process.env.PALISADE_MODEL_SEED ?? 1);
const PER_TEST = 100;

const MUST_MEET = [
  ...['add done', 'update done', 'remove done', 'add asking', 'add cancelled', 'add failed'],
  ...['stopped worker', 'full disk', 'revoked token', '429', '500', '503', 'page 200', 'page 502'],
  ...['lost after a write', '500 after a write', 'twice after a write'],
  ...['mute add done', 'mute update done', 'mute remove done', 'mute add keptAsItWas', 'mute ended'],
  ...['link add done', 'link update done', 'link remove done', 'link add keptAsItWas', 'shared write'],
];

const groups = Array.from({ length: Math.ceil(COUNT / PER_TEST) }, (_, index) => {
  const first = FIRST_SEED + index * PER_TEST;
  return [first, Math.min(first + PER_TEST, FIRST_SEED + COUNT) - 1] as const;
});

// Too rare to be in every hundred, so they are asked of the whole run.
const unmet = new Set([
  ...['follow done', 'follow ended late', 'followed again after a late job'],
  ...['undid a pair', 'link instead', 'mute instead'],
]);

test.each(groups)('sequences %i to %i keep every promise', { timeout: 300_000 }, async (first, last) => {
  const met = new Set<string>();
  for (let seed = first; seed <= last; seed += 1) {
    const sim = await runSequence(seed);
    const replay = `Run it alone with PALISADE_MODEL_SEED=${seed} PALISADE_MODEL_COUNT=1 to see every step`;
    expect(sim.ledger.faults, COUNT === 1 ? sim.ledger.trace.join('\n') : replay).toEqual([]);
    for (const event of sim.met) met.add(event);
  }
  // A run that met no trouble would prove nothing.
  if (last - first + 1 === PER_TEST) expect(MUST_MEET.filter((event) => !met.has(event))).toEqual([]);
  for (const event of met) unmet.delete(event);
  if (COUNT >= PER_TEST && last === FIRST_SEED + COUNT - 1) expect([...unmet]).toEqual([]);
});
