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

/** Finds names in JSON, YAML or a config file. One that is spelt with escapes gets the line of the name before. */
export function lineFinder(text: string): (name: string) => number {
  let places: Map<string, number[]> | undefined;
  let last = 1;
  return (name) => {
    places ??= placesOfNames(text);
    last = places.get(name)?.pop() ?? last;
    return last;
  };
}

/** The lines of each word with a dot in it, last first. */
function placesOfNames(text: string): Map<string, number[]> {
  const places = new Map<string, number[]>();
  let line = 1;
  for (const [word] of text.matchAll(/\n|[^\s"',[\]{}()]+/g)) {
    if (word === '\n') line++;
    if (!word.includes('.')) continue;
    const name = word.replace(/:$/, '');
    const lines = places.get(name);
    if (lines) lines.push(line);
    else places.set(name, [line]);
  }
  for (const lines of places.values()) lines.reverse();
  return places;
}
