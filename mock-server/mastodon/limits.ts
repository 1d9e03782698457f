import { type Call, clientAddress } from '../http/call.ts';
import type { Bucket, Charge } from '../http/rate-limiter.ts';
import { showWindow, throttle, tooManyRequests } from '../http/throttle.ts';
import type { Account } from '../state/records.ts';
import { tokenOf } from './auth.ts';

function bucket(name: string, limit: number, minutes: number): Bucket {
  return { name, limit, windowMs: minutes * 60_000, aligned: true };
}

const PER_USER = bucket('user', 1500, 5);
const PER_TOKEN = bucket('token', 300, 5);
const ANONYMOUS = bucket('anonymous', 300, 5);
const PAGING = bucket('paging', 300, 15);
const APPS = bucket('apps', 5, 10);
const FOLLOWS = bucket('follows', 400, 24 * 60);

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

/** Only a new follow or request counts: not a repeat, a change of options or a refusal. */
export function chargeNewFollow(call: Call, user: Account): void {
  const { mock } = call;
  const charges: Charge[] = [[FOLLOWS, user.id]];
  if (mock.dialect.followLimitShown === 'on-new-follows') throttle(call, charges);
  else if ((mock.limiter?.charge(charges, mock.now())?.remaining ?? 0) < 0) throw tooManyRequests();
}

/** Puts the follow limit in the headers, unless the limit already there has less left. */
export function showFollowLimit(call: Call, user: Account): void {
  const { mock, response } = call;
  if (mock.dialect.followLimitShown !== 'when-tightest') return;
  const usage = mock.limiter?.count([FOLLOWS, user.id], mock.now(), 0);
  if (usage && usage.remaining <= Number(response.getHeader('X-RateLimit-Remaining'))) showWindow(call, usage);
}
