export const OUT_OF_BAND = 'urn:ietf:wg:oauth:2.0:oob';

const FORBIDDEN_SCHEMES = ['data:', 'javascript:', 'vbscript:'];

/** What is wrong with a redirect URI that an app wants to register. */
export function redirectError(uri: string): string | undefined {
  if (uri === OUT_OF_BAND) return undefined;
  if (!/^[a-z][a-z\d+.-]*:/i.test(uri)) return 'must be an absolute URI.';
  if (!URL.canParse(uri)) return 'must be a valid URI.';
  if (FORBIDDEN_SCHEMES.includes(new URL(uri).protocol)) return 'is forbidden by the server.';
  return uri.includes('#') ? 'cannot contain a fragment.' : undefined;
}

/** A loopback address may use any port (RFC 8252). */
export function isRegistered(registered: string[], uri: string): boolean {
  const anyPort = (address: string): string =>
    address.replace(/^(https?:\/\/(?:127\.0\.0\.1|\[::1\])):\d+(?=[/?]|$)/, '$1');
  return !redirectError(uri) && registered.some((known) => anyPort(known) === anyPort(uri));
}
