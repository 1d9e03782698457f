export interface Answer {
  status: number;
  headers: Record<string, string | undefined>;
  /** Null for an empty body, and a string that begins with `NOT_JSON` for a web page. */
  answer: unknown;
}

export interface Exchange extends Answer {
  name: string;
  /** Whose token was sent. */
  as: string;
  method: string;
  path: string;
  body?: unknown;
}

export const NOT_JSON = '(not JSON';
export const RECORDED_HOST = 'home.example';

export function isWebPage(answer: unknown): boolean {
  return typeof answer === 'string' && answer.startsWith(NOT_JSON);
}

/** The recorder kept only some fields of each status in a batch. */
export function isCutDown({ path }: Exchange): boolean {
  return path.startsWith('/api/v1/statuses?');
}

/** Drops the fields that `kept` lacks, but no item of an array. */
export function cutDown(whole: unknown, kept: unknown): unknown {
  if (!whole || !kept || typeof whole !== 'object' || typeof kept !== 'object') return whole;
  if (Array.isArray(whole)) return whole.map((item, index) => cutDown(item, kept[index]));
  return Object.fromEntries(Object.keys(kept).map((key) => [key, cutDown(whole[key], kept[key])]));
}

/** Every object in an answer, however deep. */
export function objectsIn(json: unknown): Record<string, unknown>[] {
  if (!json || typeof json !== 'object') return [];
  const inner = Object.values(json).flatMap(objectsIn);
  return Array.isArray(json) ? inner : [json as Record<string, unknown>, ...inner];
}
