import { type Call, clientAddress } from '../http/call.ts';
import type { Bucket, Charge } from '../http/rate-limiter.ts';
import { tokenOf } from './auth.ts';

function bucket(name: string, limit: number, minutes: number): Bucket {
  return { name, limit, windowMs: minutes * 60_000, aligned: true };
}

const PER_USER = bucket('user', 1500, 5);
const PER_TOKEN = bucket('token', 300, 5);
const ANONYMOUS = bucket('anonymous', 300, 5);
const PAGING = bucket('paging', 300, 15);
const APPS = bucket('apps', 5, 10);
export const FOLLOWS = bucket('follows', 400, 24 * 60);

const PAGING_PARAMS = ['page', 'max_id', 'min_id', 'since_id'];

export function mastodonCharges(call: Call): Charge[] {
  const token = tokenOf(call);
  const payer = token?.user?.id ?? clientAddress(call);
  const charges: Charge[] = [];
  if (call.path.startsWith('/api/')) {
    if (token?.user) charges.push([PER_USER, payer]);
    if (token) charges.push([PER_TOKEN, token.token]);
    if (!token?.user) charges.push([ANONYMOUS, payer]);
  }
  if (PAGING_PARAMS.some((name) => call.params.raw(name))) charges.push([PAGING, payer]);
  if (call.method === 'POST' && /^\/api\/v1\/apps\/?$/.test(call.path)) charges.push([APPS, clientAddress(call)]);
  return charges;
}
