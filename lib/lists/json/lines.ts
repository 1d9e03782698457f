export interface JsonItem {
  line: number;
  /** The item's first string, which for a member of an object is its key, still in JSON spelling. */
  key?: string;
}

/** Where each item at `depth` begins in valid JSON, which `JSON.parse` does not tell. The outermost items are at 1. */
export function locateItems(json: string, depth: number): JsonItem[] {
  const items: JsonItem[] = [];
  let line = 1;
  let level = 0;
  let expectsItem = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at] ?? '';
    if (character === '\n') line++;
    if (character <= ' ') continue;
    const start = at;
    if (character === '"') {
      for (at++; at < json.length && json[at] !== '"'; at++) if (json[at] === '\\') at++;
    }
    const closes = character === ']' || character === '}';
    if (expectsItem && !closes) items.push(character === '"' ? { line, key: json.slice(start, at + 1) } : { line });
    const opens = character === '[' || character === '{';
    if (opens) level++;
    if (closes) level--;
    expectsItem = level === depth && (opens || character === ',');
  }
  return items;
}
