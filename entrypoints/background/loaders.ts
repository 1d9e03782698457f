import type { Loaders } from '../../lib/features/index.ts';

/** Each leaves its exports on the global object, under its own path. */
const SCRIPTS: Record<keyof Loaders, string> = { suffixes: '/suffixes.js', listReader: '/list-reader.js' };

declare function importScripts(...paths: string[]): void;

/** Chromium's background is a service worker, which has no `import()`. Firefox's is a page. */
async function run(src: string): Promise<unknown> {
  if (!import.meta.env.FIREFOX) return importScripts(src);
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror }));
  });
}

async function exportsOf<Exports>(path: string): Promise<Exports> {
  if (!(path in globalThis)) await run(path);
  return Reflect.get(globalThis, path);
}

export const LOADERS: Loaders = {
  suffixes: () => exportsOf(SCRIPTS.suffixes),
  listReader: () => exportsOf(SCRIPTS.listReader),
};

/** A service worker may later import only what it has imported while it was being installed. */
export function installScripts(): void {
  importScripts(...Object.values(SCRIPTS));
}
