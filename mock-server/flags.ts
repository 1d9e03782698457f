import { parseArgs } from 'node:util';
import type { DialectName } from './dialects.ts';
import type { MockOptions } from './options.ts';
import { InputError } from './validate.ts';

export const HELP = `Usage: palisade-mock [flags]

A mock of Mastodon's and App.net's block APIs, on one port.

  --port N                Port to listen on; 0 picks a free one (default 4545)
  --host ADDRESS          Address to listen on (default 127.0.0.1)
  --dialect NAME          documented: as Mastodon's API pages say (default)
                          current: as Mastodon's source does
  --scenario NAME|FILE    basic (default), demo, or a scenario file
  --no-rate-limit         Turn rate limits off
  --rate-limit-scale X    Multiply the requests that each limit allows by X
  --rate-window-scale X   Multiply the length of each window by X
  --quiet                 Do not print a line for each request
  -h, --help              Show this text

The front page lists the tokens, and /openapi.json describes every route.`;

export interface Flags {
  help: boolean;
  options: MockOptions & Required<Pick<MockOptions, 'port' | 'host' | 'dialect' | 'scenario'>>;
}

export function readFlags(args: string[]): Flags {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string', default: '4545' },
      host: { type: 'string', default: '127.0.0.1' },
      dialect: { type: 'string', default: 'documented' },
      scenario: { type: 'string', default: 'basic' },
      'no-rate-limit': { type: 'boolean', default: false },
      'rate-limit-scale': { type: 'string', default: '1' },
      'rate-window-scale': { type: 'string', default: '1' },
      quiet: { type: 'boolean', default: false },
      help: { type: 'boolean', short: 'h', default: false },
    },
  });
  const number = (flag: 'port' | 'rate-limit-scale' | 'rate-window-scale'): number => {
    if (!/^\d*\.?\d+$/.test(values[flag])) throw new InputError(`--${flag} takes a number, not "${values[flag]}"`);
    return Number(values[flag]);
  };
  const scaling = { limitScale: number('rate-limit-scale'), windowScale: number('rate-window-scale') };
  return {
    help: values.help,
    options: {
      port: number('port'),
      host: values.host,
      // startMockServer checks it.
      dialect: values.dialect as DialectName,
      scenario: values.scenario,
      rateLimit: values['no-rate-limit'] ? false : scaling,
      log: !values.quiet,
    },
  };
}
