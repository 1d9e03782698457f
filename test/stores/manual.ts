import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/programs.ts';

/** The text under one heading of docs/stores.md. */
export function sectionOf(heading, project = ROOT) {
  const sections = readFileSync(join(project, 'docs/stores.md'), 'utf8').split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  if (!section) throw new Error(`docs/stores.md has no heading "${heading}".`);
  return section;
}

export const blocksIn = (section) => Array.from(section.matchAll(/^```\w+\n([^`]+)\n```$/gm), ([, text]) => text);

/** The rows of a table that begin with a name in backticks, as that name and its other cells. */
export function rowsIn(section) {
  const rows = Array.from(section.matchAll(/^\| `([^`]+)` +\|(.+)\|$/gm));
  return Object.fromEntries(rows.map(([, name, cells]) => [name, cells.split('|').map((cell) => cell.trim())]));
}
