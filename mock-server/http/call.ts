import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Request } from 'express';
import type { Fault } from '../control/faults.ts';
import type { Mock } from '../mock.ts';
import type { Instance } from '../state/instance.ts';
import { siteAt } from '../state/sites.ts';
import type { Site } from '../state/world.ts';
import type { Html } from './html.ts';
import { Params } from './params.ts';

/** Whose conventions (error shape, CORS, limits) a path follows. */
export type Service = 'mastodon' | 'appnet' | 'files' | 'control';

/** One request, as handlers see it. */
export interface Call {
  mock: Mock;
  /** The Mastodon server's database as it is now: a control request can replace it while this one waits. */
  readonly db: Instance;
  request: IncomingMessage;
  response: ServerResponse;
  method: string;
  path: string;
  queryString: string;
  service: Service;
  /** The mock's address as the client spelt it. */
  origin: string;
  hostname: string;
  /** `:4545`, or empty on the default port. */
  portSuffix: string;
  site: Site;
  segments: Record<string, string>;
  query: Params;
  body: Params;
  /** Body and query together; the query wins, as in Rails. */
  params: Params;
  fault: Fault | undefined;
}

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
  html?: Html;
  /** Sent as it is, with the Content-Type in `headers`. */
  text?: string;
}

export interface Route {
  method: 'get' | 'post' | 'put' | 'patch' | 'delete';
  path: string;
  /** Also answers on the hosts of the scenario's other servers. */
  onEverySite?: boolean;
  handle(call: Call): Reply | Promise<Reply>;
}

const HOST = /^([\w.-]{1,253}|\[[\da-f:.]+\])(:\d{1,5})?$/;

export function newCall(mock: Mock, request: Request, response: ServerResponse): Call {
  const { path, url } = request;
  const host = HOST.exec(request.headers.host?.toLowerCase() ?? '');
  // A Host header that is no host name must not reach a link or a page.
  const hostname = host?.[1] ?? 'mock.invalid';
  const portSuffix = host?.[2] ?? '';
  const site = siteAt(mock.world, hostname);
  return {
    mock,
    get db(): Instance {
      return mock.world.mastodon;
    },
    request,
    response,
    method: request.method,
    path,
    queryString: url.includes('?') ? url.slice(url.indexOf('?') + 1) : '',
    service: site.kind === 'home' ? serviceOf(path) : 'mastodon',
    origin: `http://${hostname}${portSuffix}`,
    hostname,
    portSuffix,
    site,
    segments: {},
    query: Params.NONE,
    body: Params.NONE,
    params: Params.NONE,
    fault: undefined,
  };
}

function serviceOf(path: string): Service {
  if (path.startsWith('/__mock')) return 'control';
  if (/^\/lists\/./.test(path)) return 'files';
  return /^\/(users|token|posts)(\/|$)/.test(path) ? 'appnet' : 'mastodon';
}

export function bearerToken({ request }: Call): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
}

export function clientAddress({ request }: Call): string {
  return request.socket.remoteAddress ?? '';
}

export function redirect(location: string, status = 302): Reply {
  return { status, headers: { Location: location } };
}

export function removeHeaders({ response }: Call, prefix: 'access-control-' | 'x-ratelimit-'): void {
  for (const name of response.getHeaderNames()) {
    if (name.startsWith(prefix)) response.removeHeader(name);
  }
}
