// Parses one generated list in a process of its own, so that peak memory is this parse's alone.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { parseList } from '../../lib/lists/parse.ts';

const [file, rows] = process.argv.slice(2);
const bytes = readFileSync(file);
const before = process.memoryUsage.rss();
const start = performance.now();
const { length } = parseList(bytes).entries;
const time = performance.now() - start;
assert.equal(length, Number(rows));
console.log(JSON.stringify({ time, memory: (process.resourceUsage().maxRSS * 1024 - before) / 1e6 }));
