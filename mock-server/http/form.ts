import { type Fields, isFields } from './params.ts';
import { Refusal } from './refusal.ts';

const MAX_FIELDS = 4096;
const MAX_DEPTH = 32;

export function parseForm(text: string): Fields {
  const pairs = text.split('&').filter(Boolean);
  return nestFields(
    pairs.map((pair) => {
      const at = pair.indexOf('=');
      return at < 0 ? [decode(pair), ''] : [decode(pair.slice(0, at)), decode(pair.slice(at + 1))];
    }),
  );
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll('+', ' '));
  } catch {
    throw new Refusal(400, 'A parameter has invalid percent-encoding');
  }
}

/** Reads names as Rack does: `a[]` collects, `a[b]` nests, `a[][b]` collects objects, and of two plain `a` the last wins. */
export function nestFields(pairs: [string, unknown][]): Fields {
  if (pairs.length > MAX_FIELDS) throw new Refusal(400, `A request may have at most ${MAX_FIELDS} parameters`);
  const root: Fields = Object.create(null);
  for (const [name, value] of pairs) {
    const collects = name.endsWith('[]');
    const keys = (collects ? name.slice(0, -2) : name).replaceAll(']', '').split('[');
    if (keys.length > MAX_DEPTH) throw new Refusal(400, 'A parameter is nested too deeply');
    const last = keys.pop() ?? '';
    const holder = holderOf(root, keys, last);
    if (collects) listAt(holder, last).push(value);
    else holder[last] = value;
  }
  return root;
}

function holderOf(root: Fields, keys: string[], last: string): Fields {
  const listKey = keys.at(-2);
  if (listKey === undefined || keys.at(-1) !== '') return keys.reduce(descend, root);
  const list = listAt(keys.slice(0, -2).reduce(descend, root), listKey);
  const latest = list.at(-1);
  // Only a name that the latest object already has begins the next one.
  if (isFields(latest) && !(last in latest)) return latest;
  const next: Fields = Object.create(null);
  list.push(next);
  return next;
}

function descend(holder: Fields, key: string): Fields {
  holder[key] ??= Object.create(null);
  const inner = holder[key];
  if (!isFields(inner)) throw mixedShapes();
  return inner;
}

function listAt(holder: Fields, key: string): unknown[] {
  holder[key] ??= [];
  const list = holder[key];
  if (!Array.isArray(list)) throw mixedShapes();
  return list;
}

function mixedShapes(): Refusal {
  return new Refusal(400, 'A parameter is given in two different shapes');
}
