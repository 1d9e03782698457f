import { expect, test, vi } from 'vitest';
import { Random } from './random.ts';

export const MODEL_COUNT = Number(process.env.PALISADE_MODEL_COUNT ?? 200);
const FIRST_SEED = Number(process.env.PALISADE_MODEL_SEED ?? 1);

/** Ids made in one millisecond sort by their random part, so the seed must decide that too. */
async function runSeeded(runSequence, seed) {
  const random = new Random(seed);
  const part = () => random.below(0x10000).toString(16).padStart(4, '0');
  const ids = vi.spyOn(crypto, 'randomUUID').mockImplementation(() => `${part()}${part()}-0000-4000-8000-000000000000`);
  // So must it decide when a block has waited long enough for its evidence.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  try {
    return await runSequence(seed);
  } finally {
    vi.useRealTimers();
    ids.mockRestore();
  }
}

/** Runs `count` seeds as tests of `perTest` each. Every full group must meet `mustMeet`, and the whole run `rare`. */
export function testSeeds(title, runSequence, { count, perTest, mustMeet, rare }) {
  const groups = Array.from({ length: Math.ceil(count / perTest) }, (_, index) => {
    const first = FIRST_SEED + index * perTest;
    return [first, Math.min(first + perTest, FIRST_SEED + count) - 1] as const;
  });
  const unmet = new Set(rare);

  test.each(groups)(title, { timeout: 300_000 }, async (first, last) => {
    const met = new Set<string>();
    for (let seed = first; seed <= last; seed += 1) {
      const sim = await runSeeded(runSequence, seed);
      const replay = `Run it alone with PALISADE_MODEL_SEED=${seed} PALISADE_MODEL_COUNT=1 to see every step`;
      expect(sim.ledger.faults, count === 1 ? sim.ledger.trace.join('\n') : replay).toEqual([]);
      for (const event of sim.met) met.add(event);
    }
    // A run that met no trouble would prove nothing.
    if (last - first + 1 === perTest) expect(mustMeet.filter((event) => !met.has(event))).toEqual([]);
    for (const event of met) unmet.delete(event);
    if (count >= perTest && last === FIRST_SEED + count - 1) expect([...unmet]).toEqual([]);
  });

  test('a seed gives the same run, whatever ran before it', async () => {
    const seeds = Array.from({ length: Math.min(count, 6) }, (_, at) => FIRST_SEED + at);
    const traces = new Map();
    for (const seed of seeds) traces.set(seed, (await runSeeded(runSequence, seed)).ledger.trace);
    for (const seed of seeds.toReversed())
      expect((await runSeeded(runSequence, seed)).ledger.trace, `seed ${seed}`).toEqual(traces.get(seed));
  });
}
