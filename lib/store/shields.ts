import type { ShieldField } from '../blocks/policy.ts';
import type { Problem } from '../blocks/problem.ts';

/** The longest that Shield can be asked to stay on, in hours. */
export const MAX_SHIELD_HOURS = 30 * 24;

/** `starting` and `ending` wait for the server. An `overdue` one came from a backup after its end, and waits for the user. */
export const SHIELD_STATES = ['starting', 'on', 'ending', 'overdue', 'off'] as const;

/** One connection's latest Shield. It is kept when off, so that an older backup cannot bring it back. */
export interface Shield {
  connectionId: string;
  state: (typeof SHIELD_STATES)[number];
  startedAt: number;
  endsAt: number;
  /** The fields that it changed from `accept` to `filter`, or may have. Only these go back. */
  changed: ShieldField[];
  /** Those that another app has set back to `accept` while it is on. */
  loosened?: ShieldField[];
  /** Those that the user has set to `drop`, which Shield leaves as they are. */
  dropping?: ShieldField[];
  /** Those of its changes that another app has overwritten, and that it leaves alone. */
  overwritten?: ShieldField[];
  /** Why the server has not done it yet. */
  problem?: Problem;
  failures?: number;
}

export function isInUse(shield: Shield | undefined): shield is Shield {
  return shield !== undefined && shield.state !== 'off';
}
