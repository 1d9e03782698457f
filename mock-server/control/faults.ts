import * as v from 'valibot';
import { wholeNumber } from '../validate.ts';

export const delayMs = wholeNumber(0, 600_000);
const method = v.picklist(['GET', 'POST', 'PUT', 'PATCH', 'DELETE']);
const status = wholeNumber(200, 599);
const headers = v.record(
  v.pipe(v.string(), v.regex(/^[\w-]+$/, 'expected a header name')),
  v.pipe(v.string(), v.regex(/^[ -~]*$/, 'expected printable ASCII')),
);

const target = {
  method: v.optional(v.union([method, v.array(method)])),
  path: v.optional(v.pipe(v.string(), v.maxLength(500), v.regex(/^[/*]/, 'must start with / or *')), '*'),
  count: v.optional(wholeNumber(1, 1e9)),
  skip: v.optional(wholeNumber(0, 1e9), 0),
  every: v.optional(wholeNumber(1, 1e9), 1),
};

export const faultSchema = v.variant('type', [
  v.strictObject({ ...target, type: v.picklist(['latency', 'latency-after']), ms: delayMs }),
  v.strictObject({
    ...target,
    type: v.literal('status'),
    status,
    body: v.optional(v.unknown()),
    headers: v.optional(headers),
    resetMs: v.optional(wholeNumber(0, 86_400_000), 1000),
  }),
  v.strictObject({
    ...target,
    type: v.literal('html'),
    status: v.optional(status, 502),
    cors: v.optional(v.boolean(), true),
  }),
  v.strictObject({ ...target, type: v.picklist(['missing', 'drop-before', 'drop-after']) }),
]);

/** A fault, with how many requests it has matched and how many it has hit. */
export type Fault = v.InferOutput<typeof faultSchema> & { matched: number; hits: number };

export function addFault(faults: Fault[], fault: v.InferOutput<typeof faultSchema>): Fault {
  const armed = { ...fault, matched: 0, hits: 0 };
  faults.push(armed);
  return armed;
}

/** The first fault that is due to hit this request. Later ones do not see it. */
export function takeFault(faults: Fault[], method: string, path: string): Fault | undefined {
  for (const fault of faults) {
    const forMethod = !fault.method || [fault.method].flat().some((wanted) => wanted === method);
    if (fault.hits === fault.count || !forMethod || !matchesPattern(fault.path, path)) continue;
    fault.matched += 1;
    if (fault.matched <= fault.skip || (fault.matched - fault.skip) % fault.every !== 0) continue;
    fault.hits += 1;
    return fault;
  }
  return undefined;
}

/** `*` stands for any run of characters, slashes included. */
function matchesPattern(pattern: string, path: string): boolean {
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return path === first;
  if (!path.startsWith(first)) return false;
  let at = first.length;
  for (const part of rest) {
    const found = path.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return path.slice(at).endsWith(last);
}
