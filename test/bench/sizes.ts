import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { buildDir } from '../../scripts/programs.ts';
import { number } from './figures.ts';

/** A loose guard, against a large library that is imported by accident. */
const MOST = 120;

function size(work, files) {
  const kilobytes = files.reduce((sum, file) => sum + statSync(join(buildDir('chrome'), file)).size, 0) / 1000;
  return { work, measured: `${number(kilobytes)} kB`, target: `≤ ${MOST} kB`, isMet: kilobytes <= MOST };
}

export function sizes() {
  const html = readFileSync(join(buildDir('chrome'), 'popup.html'), 'utf8');
  return [
    size('Popup script, minified, with the chunks it loads', html.match(/[\w/-]+\.js/g)),
    size('Content script, minified', ['content-scripts/page.js']),
  ];
}
