import { createHash } from 'node:crypto';
import { afterAll, vi } from 'vitest';
import { MODEL_COUNT, testSeeds } from './seeds.ts';
import { runSequence } from './subscriptions/sequence.ts';

/** These sequences are longer than the model's others, so two run for every five of those. */
const COUNT = Math.ceil(MODEL_COUNT * 0.4);

const MUST_MEET = [
  ...['automatic add', 'automatic remove', 'forReview', 'listChanged', 'reviewed', 'suggested add', 'suggested remove'],
  ...['failed check', 'doubted loss', 'doubted growth', 'trusted a doubted version', 'kept on unsubscribing'],
  ...['lifted here', 'lifted elsewhere', 'dismissed new', 'cancelled a list’s add'],
  ...['stopped worker', 'full disk', 'revoked token', 'lost', '429', '503'],
];

// Too rare to be in every group, so they are asked of the whole run.
const RARE = ['automatic update', 'unsubscribed remove', 'dismissed withdrawn', 'lost after a write'];

// Node hashes on another thread, whose timing no seed decides.
const hashing = vi
  .spyOn(crypto.subtle, 'digest')
  .mockImplementation(async (_name, bytes) => new Uint8Array(createHash('sha256').update(bytes).digest()).buffer);
afterAll(() => hashing.mockRestore());

testSeeds('subscriptions keep every promise in sequences %i to %i', runSequence, {
  count: COUNT,
  perTest: 80,
  mustMeet: MUST_MEET,
  rare: RARE,
});
