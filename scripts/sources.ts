/** What the source archive holds: all that `npm ci` and `npm run build` read, and the manual. */
export const SOURCES = [
  '{docs,entrypoints,lib,mock-server,scripts}/**/*',
  '.npmrc',
  'LICENSE',
  'README.md',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'wxt.config.ts',
];
