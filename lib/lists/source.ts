import { type Json, readJson } from './json/read.ts';
import { readYaml } from './json/yaml.ts';
import { refuseWebPage } from './lookalikes.ts';
import { laterHeader, readTable } from './table/read.ts';
import type { Table } from './table/row.ts';

/** A file as the formats see it. */
export interface Source {
  text: string;
  /** Its name or address. */
  name?: string;
  /** The data of a JSON or a YAML file. */
  json?: Json;
  /** The first lines that are not blank, trimmed and without quoted cells. None of data, or of a file under a header. */
  head: string[];
  /** Any other file as rows and columns. Worked out when first asked for. */
  table?: Table;
}

const HEAD_LENGTH = 200_000;

export function openSource(text: string, name?: string): Source {
  const json = readJson(text) ?? readYaml(text, name);
  if (json) return { text, name, json, head: [] };
  refuseWebPage(text, name);
  // A quoted comment can hold anything.
  const head = text
    .slice(0, HEAD_LENGTH)
    .replace(/(?<=^|[,;\t])"[^"]*(?:""[^"]*)*"/gm, '""')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const hasHeader = head.slice(0, 5).some((line) => /^#?\w/.test(line) && laterHeader(line.split(/[,;\t]/)));
  let table: Table | undefined;
  return {
    text,
    name,
    head: hasHeader ? [] : head,
    get table() {
      table ??= readTable(text);
      return table;
    },
  };
}
