import * as v from 'valibot';
import { DIALECT_NAMES, type DialectName } from './dialects.ts';
import type { Scenario } from './scenario/schema.ts';
import { wholeNumber } from './validate.ts';

export interface RateLimitScaling {
  /** Multiplies the number of requests that each limit allows. At least one always is. */
  limitScale?: number;
  /** Multiplies the length of each window: 0.01 turns five minutes into three seconds. */
  windowScale?: number;
}

export interface MockOptions {
  /** Default 0: any free port. */
  port?: number;
  /** Default `127.0.0.1`. */
  host?: string;
  /** Default `documented`. */
  dialect?: DialectName;
  /** `basic` (the default), `demo`, the path of a scenario file, or a scenario. */
  scenario?: 'basic' | 'demo' | (string & {}) | Scenario;
  /** The services' own limits by default; `false` turns them off. */
  rateLimit?: boolean | RateLimitScaling;
  /** Receives one line for each request; `true` prints them. Silent by default. */
  log?: boolean | ((line: string) => void);
}

const SCALE_RULE = 'expected a number above 0 and at most 1000000';
const scale = v.optional(v.pipe(v.number(SCALE_RULE), v.gtValue(0, SCALE_RULE), v.maxValue(1e6, SCALE_RULE)), 1);

export const optionsSchema = v.strictObject({
  port: v.optional(wholeNumber(0, 65_535), 0),
  host: v.optional(v.pipe(v.string(), v.nonEmpty('expected an address')), '127.0.0.1'),
  dialect: v.optional(v.picklist(DIALECT_NAMES, `expected ${DIALECT_NAMES.join(' or ')}`), 'documented'),
  scenario: v.optional(v.unknown(), 'basic'),
  rateLimit: v.optional(
    v.lazy((input) =>
      typeof input === 'boolean' ? v.boolean() : v.strictObject({ limitScale: scale, windowScale: scale }),
    ),
    true,
  ),
  log: v.optional(v.union([v.boolean(), v.function()]), false),
});

export type Settings = v.InferOutput<typeof optionsSchema>;
