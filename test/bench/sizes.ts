import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { buildDir } from '../../scripts/programs.ts';
import { number } from './figures.ts';

function size(work, files, most) {
  const kilobytes = files.reduce((sum, file) => sum + statSync(join(buildDir('chrome'), file)).size, 0) / 1000;
  return { work, measured: `${number(kilobytes)} kB`, target: `≤ ${most} kB`, isMet: kilobytes <= most };
}

export function sizes() {
  const html = readFileSync(join(buildDir('chrome'), 'popup.html'), 'utf8');
  return [
    size('Popup script, minified, with the chunks it loads', html.match(/[\w/-]+\.js/g), 60),
    size('Content script, minified', ['content-scripts/page.js'], 50),
  ];
}
