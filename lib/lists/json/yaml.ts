import { CORE_SCHEMA, constructFromEvents, EVENT_ID, type Event, mergeTag, parseEvents } from 'js-yaml';
import { isObject } from '../../blocks/json.ts';
import { ListError, MAX_LIST_ROWS } from '../error.ts';
import { type Json, toJson } from './read.ts';

/** Aliases may make the data this much larger than the file. */
const MAX_GROWTH = 4;
const ALLOWANCE = 1_000_000;
/** Each value costs the parser an object, so a file with far too many is refused unparsed. */
const MAX_SEPARATORS = 12 * MAX_LIST_ROWS;
const SCHEMA = CORE_SCHEMA.withTags(mergeTag);
/** A capital is more likely a heading for people, as in "Suspended:". */
const FIRST_KEY = /^(?:-\s+)?(?:\{ ?)?["']?[a-z_][\w-]*["']?:(?:\s|$)/;
const ROW_KEY = /^[ -]{0,12}(?:hostname|domain|host|instance): +\S/m;

/** Measures the data with every alias written out, without writing any out. */
function refuseAliasBlowUp(events: Event[], text: string): void {
  const sizes = new Map<string, number>();
  const open: { anchor: string; start: number }[] = [];
  let total = 0;
  for (const event of events) {
    const anchor =
      'anchorStart' in event && event.anchorStart >= 0 ? text.slice(event.anchorStart, event.anchorEnd) : '';
    if (event.type === EVENT_ID.ALIAS) total += sizes.get(anchor) ?? Infinity;
    else if (event.type === EVENT_ID.SCALAR) {
      const size = event.valueEnd - event.valueStart + 1;
      sizes.set(anchor, size);
      total += size;
    } else if (event.type === EVENT_ID.POP) {
      const closed = open.pop();
      if (closed) sizes.set(closed.anchor, total - closed.start);
    } else {
      // An alias inside what it names would never end.
      sizes.delete(anchor);
      open.push({ anchor, start: total++ });
    }
    if (total > MAX_GROWTH * text.length + ALLOWANCE) throw new ListError('yamlAliases');
  }
}

function load(text: string): unknown[] {
  const separators = /[\n,]/g;
  for (let count = 0; separators.test(text); count++) if (count > MAX_SEPARATORS) throw new ListError('tooManyRows');
  const events = parseEvents(text, { maxDepth: 20 });
  refuseAliasBlowUp(events, text);
  return constructFromEvents(events, { source: text, schema: SCHEMA, maxTotalMergeKeys: -1 }).filter(Boolean);
}

/** Undefined for text that is not YAML data. Much else is valid YAML, such as Markdown bullets under headings. */
export function readYaml(file: string, name = ''): Json | undefined {
  const text = file.replace(/^[ \t\ufeff]{0,40}```.*/gm, '').replace(/^\ufeff+/, '');
  const head = text
    .slice(0, 8192)
    .replace(/^(?:[ \t]{0,40}#.*|---|%YAML.*)$/gm, '')
    .trimStart();
  const isNamed = /\.ya?ml$/i.test(name);
  if (
    !(FIRST_KEY.test(isNamed ? head.toLowerCase() : head) || (isNamed && head.startsWith('- '))) ||
    /^\w+:\s*\[\s*\{\s*"[^"]*"\s*,/m.test(head)
  )
    return undefined;
  const isSure = isNamed || ROW_KEY.test(head);
  try {
    const documents = load(text);
    if (documents.length === 1) return toJson(text, documents[0], true);
    // Otherwise the first is the front matter of a page.
    return isSure && documents.every((each) => isObject(each) || Array.isArray(each))
      ? toJson(text, documents.flat(), true)
      : undefined;
  } catch (error) {
    if (error instanceof ListError) throw error;
    if (isSure) throw new ListError('brokenYaml', `(${(error as Error).message.split('\n', 1)[0]?.slice(0, 200)})`);
    return undefined;
  }
}
