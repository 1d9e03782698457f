/** What is known of one rate-limit bucket. */
export interface Budget {
  limit: number;
  remaining: number;
  /** The end of the window, at the earliest that the server has named it. */
  reset: number;
  /** The same moment by this device's clock. */
  opensAt: number;
  /** The window's length: the service's own, until a shorter one has been seen. */
  window: number;
  /** How often the window turned out not to have ended yet. */
  earlyTries: number;
  /** When the server last told of it. */
  readAt?: number;
}

export interface Pace {
  budgets: Record<string, Budget>;
  /** The server's clock less this device's. */
  clockOffset: number;
  /** A time that the server stamped has borne the offset out. */
  isClockChecked?: boolean;
}

/** The calls that bulk work leaves for the user's own clicks. */
export function reserveOf(limit: number): number {
  return Math.min(Math.max(3, Math.floor(limit * 0.03)), 10, limit - 1);
}

/** One of a server's rate limits, as it is until the server has named its own. */
export interface Bucket {
  name: string;
  limit: number;
  /** No wait is longer, whatever a wrong clock suggests. */
  window: number;
}

const TIME_PER_REQUEST = 75;

/** Roughly how long bulk work of this many requests will take, in milliseconds. */
export function estimateDuration(requests: number, usual: Bucket, pace: Pace | undefined, now: number): number {
  const known = pace?.budgets[usual.name];
  const { limit, window } = known ?? usual;
  const perWindow = limit - reserveOf(limit);
  const running = known && known.opensAt > now ? known : undefined;
  const later = requests - (running ? Math.max(0, running.remaining - reserveOf(limit)) : perWindow);
  const unlimited = requests * TIME_PER_REQUEST;
  if (later <= 0) return unlimited;
  const fullWindows = Math.ceil(later / perWindow) - 1;
  // Windows follow each other without a gap.
  const firstReset = running ? running.opensAt - now : window - (known ? (now - known.opensAt) % window : 0);
  return Math.max(unlimited, firstReset + fullWindows * window + (later - fullWindows * perWindow) * TIME_PER_REQUEST);
}
