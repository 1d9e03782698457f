import { checkRowCount, ListError } from '../error.ts';
import type { Listed, Lists } from '../json/policies.ts';

/** A line end, a comment, a string, a list of words, a pattern, a word or key, or a bracket. An open one ends with its line. */
const TOKEN = /\n|#.*|"(?:[^"\\\n]|\\.){0,10000}"?|~[wW][([][^)\]]*[)\]]?[a-z]?|~r\/[^/\n]*\/?|:?[\w.]+:?|[[\]{}]/g;

function unquote(token: string): string {
  return token.slice(1, -1).replace(/\\(.)/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped));
}

/** The lists of `config :pleroma, :mrf_simple`, or of such lists pasted alone. The file is read, never run. */
export function readSimplePolicy(text: string): Lists {
  // A later setting replaces an earlier one.
  const lists = new Map<string, Listed[]>();
  let names: Listed[] | undefined;
  let isPolicy = true;
  let tuple: string[] | undefined;
  let depth = 0;
  let line = 1;
  const add = (target: string): void => checkRowCount(names?.push({ line, target }) ?? 0);

  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '\n') line++;
    else if (token === 'config' && depth === 0) [isPolicy, names] = [false, undefined];
    else if (token === ':mrf_simple' && depth === 0) isPolicy = true;
    else if (token === '[' || token === '{') [depth, tuple] = [depth + 1, token === '{' ? [] : undefined];
    else if (token === ']' || token === '}') [depth, tuple] = [depth - 1, undefined];
    else if (!isPolicy || token.startsWith('#')) continue;
    else if (/^\w+:$/.test(token)) {
      names = [];
      lists.set(token.slice(0, -1), names);
    } else if (/^~w/i.test(token)) {
      for (const [word] of token.replace(/^...|[)\]][a-z]?$/g, '').matchAll(/\n|\S+/g))
        word === '\n' ? line++ : add(word);
    } else if (/^["~]/.test(token)) {
      const value = token.startsWith('"') ? unquote(token) : token;
      const last = names?.at(-1);
      if ((tuple?.push(value) ?? 1) === 1) add(value);
      else if (last) last.publicComment ??= value;
    }
  }
  if (depth !== 0) throw new ListError('brokenConfig');
  return [...lists];
}
