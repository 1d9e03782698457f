import * as v from 'valibot';
import { ListError } from '../error.ts';
import { say } from '../words.ts';
import { lineFinder } from './lines.ts';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
export const JsonObject = v.custom<Record<string, unknown>>(isObject);
const ServerError = v.object({ error: v.union([v.string(), v.object({ message: v.string() })]) });

export interface Json {
  text: string;
  value: unknown;
  isYaml: boolean;
  /** For an array, the keys of its objects. */
  keys: Set<string>;
  /** Where a name stands in the file. Asked again, it gives the name's next place. */
  lineOf(name: string): number;
}

export function keysOf(items: unknown): Set<string> {
  const keys = new Set<string>();
  for (const item of Array.isArray(items) ? items : []) if (isObject(item)) for (const key in item) keys.add(key);
  return keys;
}

export function toJson(text: string, value: unknown, isYaml: boolean): Json {
  return { text, value, isYaml, keys: keysOf(value), lineOf: lineFinder(text) };
}

/** The value at the end of a path of keys. */
export function dig(value: unknown, ...path: string[]): unknown {
  return path.reduce((found, key) => (isObject(found) ? found[key] : undefined), value);
}

/** Code fences and comment lines, which come along when JSON is copied from a page. No JSON line starts so. */
function withoutRemarks(text: string): string {
  return text.replace(/^[ \t\ufeff]{0,40}(?:```|\/\/|#).*/gm, '').replace(/^\ufeff+/, '');
}

/** Undefined for text that does not begin as JSON does. */
export function parseJson(file: string): Json | undefined {
  if (!/^\s*(?:\{|\[\s*(?:[{["\]]|\d+\s*(?:,|\]\s*$)|null|$))/.test(withoutRemarks(file.slice(0, 8192))))
    return undefined;
  const text = withoutRemarks(file);
  try {
    return toJson(text, JSON.parse(text), false);
  } catch (error) {
    throw new ListError('brokenJson', `(${(error as Error).message.replace(/\s+/g, ' ')})`);
  }
}

/** Why data that is in no known format is refused. */
export function unknownJson({ value }: Json): ListError {
  if (v.is(ServerError, value)) {
    const text = typeof value.error === 'string' ? value.error : value.error.message;
    return new ListError('unknownJson', say('listIsError', { text }));
  }
  const keys = isObject(value) ? Object.keys(value) : [];
  return new ListError(
    'unknownJson',
    keys.length > 0 ? say('listHasKeys', { text: keys.slice(0, 40).join(', ') }) : '',
  );
}
