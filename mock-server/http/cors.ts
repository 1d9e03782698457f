import type { Call } from './call.ts';

interface Policy {
  methods: string;
  exposed: string;
}

const RATE_HEADERS = 'X-RateLimit-Reset, X-RateLimit-Limit, X-RateLimit-Remaining';
const APPNET: Policy = { methods: 'GET, POST, DELETE', exposed: `${RATE_HEADERS}, Retry-After, X-OAuth-Scopes` };
const FILES: Policy = { methods: 'GET, HEAD', exposed: 'ETag' };
const MASTODON: [RegExp, Policy][] = [
  [
    /^\/api(\/|$)/,
    {
      methods: 'POST, PUT, DELETE, GET, PATCH, OPTIONS',
      exposed: `Link, Mastodon-Async-Refresh, ${RATE_HEADERS}, X-Request-Id`,
    },
  ],
  [/^\/oauth\/(token|revoke)$/, { methods: 'POST', exposed: '' }],
  [/^\/oauth\/userinfo$/, { methods: 'GET, POST', exposed: '' }],
  [/^\/(\.well-known|nodeinfo)\//, { methods: 'GET', exposed: '' }],
];

export function isPreflight({ method, request: { headers } }: Call): boolean {
  return method === 'OPTIONS' && 'origin' in headers && 'access-control-request-method' in headers;
}

function policyFor({ service, path }: Call): Policy | undefined {
  if (service === 'appnet') return APPNET;
  if (service === 'files') return FILES;
  return MASTODON.find(([paths]) => paths.test(path))?.[1];
}

/** As rack-cors does: only a request with an Origin gets the headers, and a refused preflight is a bare 200. */
export function applyCors(call: Call): void {
  const { request, response } = call;
  if (!request.headers.origin) return;
  const policy = policyFor(call);
  if (!policy) return;
  if (isPreflight(call)) {
    const method = request.headers['access-control-request-method']?.toUpperCase() ?? '';
    if (!policy.methods.split(', ').includes(method)) return;
    const asked = request.headers['access-control-request-headers'];
    if (asked) response.setHeader('Access-Control-Allow-Headers', asked);
  }
  response.setHeader('Access-Control-Allow-Origin', '*');
  response.setHeader('Access-Control-Allow-Methods', policy.methods);
  response.setHeader('Access-Control-Expose-Headers', policy.exposed);
  response.setHeader('Access-Control-Max-Age', '7200');
}
