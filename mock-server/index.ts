import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { createApp } from './app.ts';
import { Mock } from './mock.ts';
import { type MockOptions, optionsSchema } from './options.ts';
import { openScenario } from './scenario/open.ts';
import { validate } from './validate.ts';

export type { DialectName } from './dialects.ts';
export type { MockOptions, RateLimitScaling } from './options.ts';
export type { Scenario } from './scenario/schema.ts';

export interface MockServer {
  /** The origin of both APIs, with no trailing slash. */
  url: string;
  port: number;
  /** Stops listening and drops open connections. Calling it again does no harm. */
  close(): Promise<void>;
}

// Node's five seconds would let an idle connection close just as a client reuses it.
const KEEP_ALIVE_MS = 65_000;
const WILDCARD_HOSTS = new Map([
  ['0.0.0.0', '127.0.0.1'],
  ['::', '::1'],
]);

/** Starts an independent mock. Rejects if an option or the scenario has a mistake, or with `EADDRINUSE`. */
export async function startMockServer(options: MockOptions = {}): Promise<MockServer> {
  const settings = validate(optionsSchema, options);
  const mock = new Mock(settings, await openScenario(settings.scenario));
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, createApp(mock));
  await once(server.listen(settings.port, settings.host), 'listening');

  const { port } = server.address() as AddressInfo;
  const host = WILDCARD_HOSTS.get(settings.host) ?? settings.host;
  let closed: Promise<void> | undefined;
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${port}`,
    port,
    close(): Promise<void> {
      closed ??= new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      });
      return closed;
    },
  };
}
