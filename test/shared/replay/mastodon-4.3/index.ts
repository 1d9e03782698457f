import type { Plan } from '../plan.ts';
import { KNOWN_DIFFERENCES, MISSING_ROUTES } from './known-differences.ts';
import { startingState } from './starting-state.ts';

export const MASTODON_4_3: Plan = {
  file: 'mastodon-4.3-recorded.json',
  recordedAt: Date.parse('2026-12-21T09:51:00Z'),
  startingState: () => startingState,
  // No other server accepted a follow, so other jobs must stay held.
  waitsForJobs: ({ method, path }) => method === 'POST' && path === '/api/v1/domain_blocks',
  // For timed mutes to end.
  pausesMs: { 'mute, negative duration': 1500, 'mute for one second': 22_000 },
  missingRoutes: MISSING_ROUTES,
  knownDifferences: KNOWN_DIFFERENCES,
};
