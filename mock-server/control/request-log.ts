import type { ServerResponse } from 'node:http';

export interface LoggedRequest {
  method: string;
  path: string;
  query: string;
  /** Null until it is answered; 0 if the connection ended first. */
  status: number | null;
  /** Arrival, in Unix milliseconds by the real clock. */
  at: number;
}

type Arrival = Record<'method' | 'path' | 'queryString' | 'service', string> & { response: ServerResponse };

const CAPACITY = 100_000;
const MAX_TEXT = 300;
/** Any other parameter could be a secret or an email address. */
const SHOWN =
  /^(limit|offset|(max|min|since)_id|q|type|resolve|acct|domain|resource|ids?(\[\]|%5B%5D)?|include_\w+|scope)=/i;

export class RequestLog {
  #entries: LoggedRequest[] = [];
  readonly #print: ((line: string) => unknown) | null;

  constructor(print: ((line: string) => unknown) | null) {
    this.#print = print;
  }

  /** The latest requests, in order of arrival. Control requests are printed but not kept. */
  get entries(): LoggedRequest[] {
    return this.#entries.slice(-CAPACITY);
  }

  clear(): void {
    this.#entries = [];
  }

  watch({ method, path, queryString, response, service }: Arrival): void {
    const query = queryString === '' ? '' : queryString.slice(0, MAX_TEXT).split('&').map(hideValue).join('&');
    const entry: LoggedRequest = { method, path: path.slice(0, MAX_TEXT), query, status: null, at: Date.now() };
    if (service !== 'control' && this.#entries.push(entry) > CAPACITY * 1.1) this.#entries = this.entries;
    response.on('close', () => {
      entry.status = response.writableEnded ? response.statusCode : 0;
      this.#print?.(
        `${method} ${entry.path}${query && `?${query}`} ${entry.status || 'dropped'} ${Date.now() - entry.at} ms`,
      );
    });
  }
}

function hideValue(pair: string): string {
  return SHOWN.test(pair) ? pair : `${pair.slice(0, pair.indexOf('=') + 1)}[hidden]`;
}
