import { createHash } from 'node:crypto';
import { afterAll, expect, test, vi } from 'vitest';
import { runSequence } from './subscriptions/sequence.ts';

/** These sequences are longer than the model's others, so two run for every five of those. */
const COUNT = Math.ceil(Number(process.env.PALISADE_MODEL_COUNT ?? 200) * 0.4);
const FIRST_SEED = Number(process.env.PALISADE_MODEL_SEED ?? 1);
const PER_TEST = 80;

const MUST_MEET = [
  ...['automatic add', 'automatic remove', 'forReview', 'listChanged', 'reviewed', 'suggested add', 'suggested remove'],
  ...['failed check', 'doubted loss', 'doubted growth', 'trusted a doubted version', 'kept on unsubscribing'],
  ...['lifted here', 'lifted elsewhere', 'dismissed new', 'cancelled a list’s add'],
  ...['stopped worker', 'full disk', 'revoked token', 'lost', '429', '503'],
];

// Too rare to be in every group, so they are asked of the whole run.
const unmet = new Set(['automatic update', 'unsubscribed remove', 'dismissed withdrawn', 'lost after a write']);

const groups = Array.from({ length: Math.ceil(COUNT / PER_TEST) }, (_, index) => {
  const first = FIRST_SEED + index * PER_TEST;
  return [first, Math.min(first + PER_TEST, FIRST_SEED + COUNT) - 1] as const;
});

// Node hashes on another thread, whose timing no seed decides.
const hashing = vi
  .spyOn(crypto.subtle, 'digest')
  .mockImplementation(async (_name, bytes) => new Uint8Array(createHash('sha256').update(bytes).digest()).buffer);
afterAll(() => hashing.mockRestore());

test.each(groups)(
  'subscriptions keep every promise in sequences %i to %i',
  { timeout: 300_000 },
  async (first, last) => {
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
  },
);
