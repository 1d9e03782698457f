import { expect, test } from 'vitest';

export const MODEL_COUNT = Number(process.env.PALISADE_MODEL_COUNT ?? 200);
const FIRST_SEED = Number(process.env.PALISADE_MODEL_SEED ?? 1);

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
      const sim = await runSequence(seed);
      const replay = `Run it alone with PALISADE_MODEL_SEED=${seed} PALISADE_MODEL_COUNT=1 to see every step`;
      expect(sim.ledger.faults, count === 1 ? sim.ledger.trace.join('\n') : replay).toEqual([]);
      for (const event of sim.met) met.add(event);
    }
    // A run that met no trouble would prove nothing.
    if (last - first + 1 === perTest) expect(mustMeet.filter((event) => !met.has(event))).toEqual([]);
    for (const event of met) unmet.delete(event);
    if (count >= perTest && last === FIRST_SEED + count - 1) expect([...unmet]).toEqual([]);
  });
}
