import type { Call } from './call.ts';
import type { Charge, Usage } from './rate-limiter.ts';
import { Refusal } from './refusal.ts';

/** Counts the request, reports the tightest limit in the headers, and refuses it if that is exceeded. */
export function throttle(call: Call, charges: Charge[]): void {
  const usage = call.mock.limiter?.charge(charges, call.mock.now());
  if (!usage) return;
  reportUsage(call, usage);
  if (usage.remaining < 0) throw new Refusal(429, 'Too many requests');
}

export function reportUsage({ mock, response, service }: Call, { limit, remaining, resetAt }: Usage): void {
  response.setHeader('X-RateLimit-Limit', limit);
  response.setHeader('X-RateLimit-Remaining', Math.max(0, remaining));
  if (service === 'appnet') {
    const seconds = Math.max(1, Math.ceil((resetAt - mock.now()) / 1000));
    response.setHeader('X-RateLimit-Reset', seconds);
    if (remaining < 0) response.setHeader('Retry-After', seconds);
  } else {
    response.setHeader('X-RateLimit-Reset', new Date(resetAt).toISOString().replace('Z', '000Z'));
  }
}
