import { isIP } from 'node:net';
import { mediaType } from '../http/body.ts';
import type { Call } from '../http/call.ts';
import { Refusal } from '../http/refusal.ts';

/** Keeps web pages on other origins away from the control routes. */
export function guardControl(call: Call): void {
  guardOrigin(call, 'the control routes');
  if ((call.method === 'POST' || call.method === 'PUT') && mediaType(call.request) !== 'application/json') {
    throw new Refusal(415, 'Control routes take Content-Type: application/json');
  }
}

/** Lets only the mock's own pages, and clients that are no web page, use `what`. */
export function guardOrigin(call: Call, what: string): void {
  const { origin = call.origin, 'sec-fetch-site': site = 'none' } = call.request.headers;
  if (origin !== call.origin || (site !== 'none' && site !== 'same-origin')) {
    throw new Refusal(403, `A page on another origin cannot use ${what}`);
  }
  if (!isOwnName(call)) throw new Refusal(403, `Use ${what} by IP address, localhost or the name in --host`);
}

/** A site could point a public name of its own at this address, and so become the same origin. */
function isOwnName({ hostname, mock }: Call): boolean {
  return (
    !hostname.includes('.') ||
    hostname.endsWith('.localhost') ||
    isIP(hostname) !== 0 ||
    hostname === mock.host.toLowerCase()
  );
}
