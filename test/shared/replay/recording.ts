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
/** Within the one rate window that the recording spans. */
export const RECORDED_AT = Date.parse('2026-12-21T09:51:00Z');

export function isWebPage(answer: unknown): boolean {
  return typeof answer === 'string' && answer.startsWith(NOT_JSON);
}
