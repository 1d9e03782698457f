import type { Call, Reply, Route } from '../../http/call.ts';
import { Refusal } from '../../http/refusal.ts';
import type { Tie } from '../../state/records.ts';
import { DAY_MS, dayOf } from '../../state/time.ts';
import { requireStaff } from '../auth.ts';
import type { Entity } from '../entities.ts';
import { missingParam } from '../errors.ts';
import { PERMISSIONS } from '../roles.ts';

const CACHE_MS = 5 * 60_000;
const MAX_DAYS = 3660;

/** Which end of a follow each measure looks for on the domain. */
const REMOTE_END = new Map<string, 'to' | 'from'>([
  ['instance_follows', 'to'],
  ['instance_followers', 'from'],
]);

interface Period {
  start: number;
  end: number;
}

export const measureRoutes: Route[] = [{ method: 'post', path: '/api/v1/admin/measures', handle: measures }];

function measures(call: Call): Reply {
  requireStaff(call, { scopes: ['admin:read'], permission: PERMISSIONS.viewDashboard });
  const keys = new Set(call.params.list('keys'));
  if (keys.size === 0) throw missingParam('keys');
  const period = { start: timeOf(call, 'start_at'), end: timeOf(call, 'end_at') };
  if (dayOf(period.end) - dayOf(period.start) >= MAX_DAYS) {
    throw new Refusal(400, `The period may be at most ${MAX_DAYS} days`);
  }
  return {
    json: [...keys].flatMap((key) => {
      const end = REMOTE_END.get(key);
      return end ? [cachedMeasure(call, key, end, period)] : [];
    }),
  };
}

function timeOf({ params }: Call, name: string): number {
  const sent = params.filled(name);
  if (sent === undefined) throw missingParam(name);
  const time = Date.parse(sent);
  if (Number.isNaN(time)) throw new Refusal(400, `The parameter ${name} is not a date`);
  return time;
}

/** The cache is shared by all staff. Its key has the period to the second, and the options as they were spelt. */
function cachedMeasure(call: Call, key: string, end: 'to' | 'from', period: Period): unknown {
  const { db, mock } = call;
  const options = call.params.nested(key);
  const wanted = options?.filled('domain');
  if (!options || wanted === undefined) throw missingParam(key);
  const withSubdomains = options.flag('include_subdomains');
  const compute = (): Entity => {
    const follows = db.following.all().filter((tie) => {
      const { domain } = tie[end];
      return domain === wanted || (withSubdomains && domain?.endsWith(`.${wanted}`));
    });
    const daily = follows.filter((tie) => mock.dialect.dailyCountsIncludeSubdomains || tie[end].domain === wanted);
    return { key, unit: null, total: String(follows.length), data: countByDay(call, daily, period) };
  };
  if (!mock.dialect.cachesMeasures) return compute();
  const seconds = [period.start, period.end].map((time) => Math.floor(time / 1000));
  const cacheKey = JSON.stringify([key, seconds, wanted, options.text('include_subdomains')]);
  for (const [oldKey, { expiresAt }] of db.measureCache) {
    if (expiresAt <= mock.now()) db.measureCache.delete(oldKey);
  }
  const entry = db.measureCache.get(cacheKey) ?? { measure: compute(), expiresAt: mock.now() + CACHE_MS };
  db.measureCache.set(cacheKey, entry);
  return entry.measure;
}

function countByDay({ mock }: Call, follows: Tie[], { start, end }: Period): Entity[] {
  return Array.from({ length: dayOf(end) - dayOf(start) + 1 }, (_, index) => {
    const midnight = new Date((dayOf(start) + index) * DAY_MS).toISOString();
    const date = midnight.slice(0, 10);
    return {
      date: mock.dialect.measureDates === 'date-only' ? date : midnight,
      value: String(follows.filter(({ createdAt }) => createdAt.startsWith(date)).length),
    };
  });
}
