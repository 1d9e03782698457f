// Parses one generated list in a process of its own, so that peak memory is this parse's alone.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { parseList } from '../../lib/lists/parse.ts';

const READERS = {
  parseList: (bytes) => parseList(bytes).entries,
  papaparse: (bytes) => Papa.parse(new TextDecoder().decode(bytes), { header: true }).data,
};

const [reader, file, rows] = process.argv.slice(2);
const bytes = readFileSync(file);
const before = process.memoryUsage.rss();
const start = performance.now();
const { length } = READERS[reader](bytes);
const time = performance.now() - start;
assert.equal(length, Number(rows));
console.log(JSON.stringify({ time, memory: (process.resourceUsage().maxRSS * 1024 - before) / 1e6 }));
