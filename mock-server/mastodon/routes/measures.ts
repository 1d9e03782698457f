import type { Call, Reply, Route } from '../../http/call.ts';
import { Refusal } from '../../http/refusal.ts';
import { requireStaff } from '../auth.ts';
import type { Entity } from '../entities.ts';
import { missingParam } from '../errors.ts';
import { PERMISSIONS } from '../roles.ts';

const DAY_MS = 86_400_000;
const MAX_DAYS = 3660;

/** Which end of a follow each measure looks for on the domain. */
const REMOTE_END = new Map<string, 'to' | 'from'>([
  ['instance_follows', 'to'],
  ['instance_followers', 'from'],
]);

export const measureRoutes: Route[] = [{ method: 'post', path: '/api/v1/admin/measures', handle: measures }];

function measures(call: Call): Reply {
  requireStaff(call, { scopes: ['admin:read'], permission: PERMISSIONS.viewDashboard });
  const keys = new Set(call.params.list('keys'));
  if (keys.size === 0) throw missingParam('keys');
  const first = dayOf(call, 'start_at');
  const length = dayOf(call, 'end_at') - first + 1;
  if (length > MAX_DAYS) throw new Refusal(400, `The period may be at most ${MAX_DAYS} days`);
  const days = Array.from({ length }, (_, index) => new Date((first + index) * DAY_MS).toISOString());
  return {
    json: [...keys].flatMap((key) => {
      const end = REMOTE_END.get(key);
      return end ? [measure(call, key, end, days)] : [];
    }),
  };
}

function dayOf({ params }: Call, name: string): number {
  const sent = params.filled(name);
  if (sent === undefined) throw missingParam(name);
  const time = Date.parse(sent);
  if (Number.isNaN(time)) throw new Refusal(400, `The parameter ${name} is not a date`);
  return Math.floor(time / DAY_MS);
}

function measure(call: Call, key: string, end: 'to' | 'from', days: string[]): Entity {
  const options = call.params.nested(key);
  const wanted = options?.filled('domain');
  if (!options || wanted === undefined) throw missingParam(key);
  const withSubdomains = options.flag('include_subdomains');
  const follows = call.mock.world.mastodon.following.all().filter((tie) => {
    const { domain } = tie[end];
    return domain === wanted || (withSubdomains && domain?.endsWith(`.${wanted}`));
  });
  const madeOn = (date: string): number => follows.filter((tie) => tie.createdAt.startsWith(date.slice(0, 10))).length;
  return {
    key,
    unit: null,
    total: String(follows.length),
    data: days.map((date) => ({ date, value: String(madeOn(date)) })),
  };
}
