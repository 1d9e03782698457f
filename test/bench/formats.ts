import assert from 'node:assert/strict';
import { parseList } from '../../lib/lists/parse.ts';
import { interleave, ratio } from './figures.ts';

const lines = (names, write) => names.map(write).join('\n');

/** One for each way of reading. The formats that are not here read JSON as Misskey's does, or rules as uBlacklist's. */
const WRITERS = {
  'Markdown bullets': (names) => `## Limited\n${lines(names, (name) => `- [**${name}**](${name}.md) - spam`)}`,
  'Markdown table': (names) => `|Domain|Status|\n|-|-|\n${lines(names, (name) => `|\`${name}\`|Suspended|`)}`,
  YAML: (names) => lines(names, (name) => `- hostname: ${name}\n  severity: suspend`),
  'About page': (names) => lines(names, (name) => `${name}\nSuspended\nSpam`),
  'Pleroma config': (names) =>
    `config :pleroma, :mrf_simple, reject: [${lines(names, (name) => `{"${name}", "Spam"},`)}]`,
  Misskey: (names) => JSON.stringify({ blockedHosts: names }),
  uBlacklist: (names) => lines(names, (name) => `*://*.${name}/*`),
};

function timeToParse(write, rows) {
  const bytes = Buffer.from(write(Array.from({ length: rows }, (_, index) => `spam-${index}.example`)));
  return () => {
    const start = performance.now();
    assert.equal(parseList(bytes).entries.length, rows);
    return performance.now() - start;
  };
}

/** Linear time would be 10×, and quadratic 100×. */
export async function formats() {
  const results = [];
  for (const [name, write] of Object.entries(WRITERS)) {
    const [large, small] = await interleave(3, [timeToParse(write, 200_000), timeToParse(write, 20_000)]);
    const baseline = { name: '20,000 rows', values: small };
    results.push(ratio(`\`parseList\`, 200,000 rows: ${name}`, large, baseline, 'ms', { most: 15 }));
  }
  return results;
}
