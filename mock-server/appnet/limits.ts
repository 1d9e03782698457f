import { type Call, clientAddress } from '../http/call.ts';
import type { Bucket, Charge } from '../http/rate-limiter.ts';
import { presentedSecret } from './auth.ts';

const REQUESTS: Bucket = { name: 'appnet-requests', limit: 5000, windowMs: 3_600_000, aligned: false };
const WRITES: Bucket = { name: 'appnet-writes', limit: 20, windowMs: 60_000, aligned: false };
const ANONYMOUS: Bucket = { name: 'appnet-anonymous', limit: 50, windowMs: 60_000, aligned: false };

export function appnetCharges(call: Call): Charge[] {
  const token = call.mock.world.appnet.tokens.get(presentedSecret(call) ?? '');
  if (!token) return [[ANONYMOUS, clientAddress(call)]];
  const buckets = call.method === 'POST' || call.method === 'DELETE' ? [REQUESTS, WRITES] : [REQUESTS];
  return buckets.map((bucket) => [bucket, token.token]);
}
