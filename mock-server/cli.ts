#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Flags, HELP, readFlags } from './flags.ts';

const BUILDS = { Chrome: 'chrome-mv3', Firefox: 'firefox-mv3' };

function banner(url: string, { dialect, scenario }: Flags['options']): string {
  const extensions = Object.entries(BUILDS).flatMap(([browser, folder]) => {
    // This file is one level below the package's root, both as source and once built.
    const path = fileURLToPath(new URL(`../.output/${folder}`, import.meta.url));
    return existsSync(path) ? [`  Extension for ${browser}: ${path}`] : [];
  });
  return [
    `Palisade's mock is listening on ${url} (dialect ${dialect}, scenario ${scenario})`,
    `  Tokens and blocks: ${url}/`,
    `  OpenAPI: ${url}/openapi.json`,
    ...(extensions.length > 0 ? extensions : ['  The extension is not built yet: run npm run build']),
  ].join('\n');
}

async function serve(options: Flags['options']): Promise<void> {
  const { startMockServer } = await import('./index.ts');
  const server = await startMockServer(options).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error;
    throw new Error(
      `Port ${options.port} on ${options.host} is already in use. Stop what is using it, or choose another with --port.`,
    );
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, server.close);
  console.log(banner(server.url, options));
}

try {
  const { help, options } = readFlags(process.argv.slice(2));
  if (help) console.log(HELP);
  else await serve(options);
} catch (error) {
  console.error(`palisade-mock: ${error instanceof Error ? error.message : error}\nSee palisade-mock --help.`);
  process.exitCode = 1;
}
