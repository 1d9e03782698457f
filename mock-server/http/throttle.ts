import type { Call } from './call.ts';
import type { Charge, Usage } from './rate-limiter.ts';
import { Refusal } from './refusal.ts';

/** Counts the request, puts the tightest limit in the headers, and refuses it if that is exceeded. */
export function throttle(call: Call, charges: Charge[]): void {
  const usage = call.mock.limiter?.charge(charges, call.mock.now());
  if (!usage) return;
  showWindow(call, usage);
  if (usage.remaining < 0) throw tooManyRequests();
}

export function tooManyRequests(): Refusal {
  return new Refusal(429, 'Too many requests');
}

/** Mastodon adds the window's whole seconds left to the present time, whose fraction therefore shows in the reset. */
export function showWindow(call: Call, usage: Usage): void {
  const { mock, service } = call;
  const varies = service === 'mastodon' && mock.dialect.resetFractionVaries;
  showUsage(call, usage, varies ? mock.secondFractions.next(mock.now()) : 0);
}

export function showUsage(
  { mock, response, service }: Call,
  { limit, remaining, resetAt }: Usage,
  extraMicroseconds = 0,
): void {
  response.setHeader('X-RateLimit-Limit', limit);
  response.setHeader('X-RateLimit-Remaining', Math.max(0, remaining));
  if (service === 'appnet') {
    const seconds = Math.max(1, Math.ceil((resetAt - mock.now()) / 1000));
    response.setHeader('X-RateLimit-Reset', seconds);
    if (remaining < 0) response.setHeader('Retry-After', seconds);
  } else {
    const toMillisecond = new Date(resetAt + Math.floor(extraMicroseconds / 1000)).toISOString();
    const lastDigits = String(extraMicroseconds % 1000).padStart(3, '0');
    response.setHeader('X-RateLimit-Reset', toMillisecond.replace('Z', `${lastDigits}Z`));
  }
}
