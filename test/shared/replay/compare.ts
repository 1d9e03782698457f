import { type Answer, isWebPage } from './recording.ts';

export interface Difference {
  /** `status`, a header's name, or a place in the body such as `body.accounts[].acct`. */
  place: string;
  recorded: unknown;
  actual: unknown;
  /** The id of the innermost entity that holds the place. */
  id?: unknown;
}

const EXACT_HEADERS = ['link', 'x-ratelimit-limit', 'x-ratelimit-remaining'];
/** The recording took about this long, and the replay's clock moves only where the recorder waited. */
const CLOCK_TOLERANCE_MS = 60_000;
const RESET = 'x-ratelimit-reset';

/** When the statuses differ, that is the one difference. */
export function compare(recorded: Answer, actual: Answer): Difference[] {
  if (recorded.status !== actual.status) return between('status', recorded.status, actual.status);
  const bothPages = isWebPage(recorded.answer) && isWebPage(actual.answer);
  return [
    ...EXACT_HEADERS.flatMap((name) => between(name, recorded.headers[name], actual.headers[name])),
    ...between(RESET, withoutFraction(recorded.headers[RESET]), withoutFraction(actual.headers[RESET])),
    ...(bothPages ? [] : between('body', recorded.answer, actual.answer)),
  ];
}

function between(place: string, recorded: unknown, actual: unknown): Difference[] {
  if (Array.isArray(recorded) && Array.isArray(actual) && recorded.length === actual.length) {
    return recorded.flatMap((item, index) => between(`${place}[]`, item, actual[index]));
  }
  if (isObject(recorded) && isObject(actual)) {
    const keys = Object.keys({ ...recorded, ...actual });
    return keys
      .flatMap((key) => between(`${place}.${key}`, recorded[key], actual[key]))
      .map((difference) => ({ id: recorded.id, ...difference }));
  }
  return agree(place, recorded, actual) ? [] : [{ place, recorded, actual }];
}

function agree(place: string, recorded: unknown, actual: unknown): boolean {
  if (recorded === actual) return true;
  if (formOf(recorded) !== formOf(actual)) return false;
  if (!place.endsWith('expires_at')) return /\.(created|updated)_at$/.test(place);
  return Math.abs(Date.parse(String(recorded)) - Date.parse(String(actual))) <= CLOCK_TOLERANCE_MS;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A time of creation or change can agree only in how it is written. */
function formOf(time: unknown): string | undefined {
  return JSON.stringify(time)?.replace(/\d/g, '0');
}

function withoutFraction(time: string | undefined): string | undefined {
  return time?.replace(/\.\d{6}Z$/, '.######Z');
}
