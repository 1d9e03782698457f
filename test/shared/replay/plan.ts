import type { Scenario } from '../../../mock-server/index.ts';
import type { Mock } from '../../../mock-server/mock.ts';
import type { KnownDifference } from './excuses.ts';
import type { Exchange } from './recording.ts';

/** What the replay must know about one file of answers. Exchanges are referred to by name. */
export interface Plan {
  file: string;
  /** Within the one rate window that the recording spans. */
  recordedAt: number;
  startingState(exchanges: Exchange[]): Scenario;
  /** How many requests each token had already sent in that window. */
  earlierRequests?: Record<string, number>;
  /** Whether the recorder waited for background jobs after this request. */
  waitsForJobs(exchange: Exchange): boolean;
  /** How long it waited, by the exchange before. */
  pausesMs?: Record<string, number>;
  /** What other servers did between requests, by the exchange before. */
  arrivals?: Record<string, (mock: Mock) => void>;
  /** Routes that the mock does not have. Their requests are sent, since they count towards the limits. */
  missingRoutes: Record<string, RegExp>;
  /** What a request to such a route did on Mastodon, done to the mock's state so that later answers can be compared. */
  standIns?: Record<string, (mock: Mock) => void>;
  knownDifferences: KnownDifference[];
}
