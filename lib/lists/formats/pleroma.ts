import { isObject, valueAt } from '../../blocks/json.ts';
import { checkRowCount, ListError } from '../error.ts';
import { cellOf } from '../json/items.ts';
import { type Lists, readPolicies } from '../json/policies.ts';
import type { Json } from '../json/read.ts';
import { ALLOWED, NO_MEDIA, NO_REPORTS, type Verdict } from '../meaning/verdict.ts';
import { readSimplePolicy } from '../text/elixir.ts';
import type { Format } from './format.ts';

const MEANINGS: Record<string, Verdict> = {
  reject: { stance: 'suspend' },
  federated_timeline_removal: { stance: 'silence' },
  followers_only: { stance: 'silence' },
  media_removal: NO_MEDIA,
  report_removal: NO_REPORTS,
  accept: ALLOWED,
};
/** Where nodeinfo and `api/v1/instance` have the policy. */
const HOLDERS = [[], ['federation'], ['metadata', 'federation'], ['pleroma', 'metadata', 'federation']];

/** An item is a name, or a name and a reason. The admin API wraps each pair in `tuple`. */
function pairOf(item: unknown): unknown[] {
  const pair = valueAt(item, 'tuple') ?? item;
  return Array.isArray(pair) ? pair : [pair];
}

function listsOf(json: Json, policy: unknown[][], reasons?: unknown): Lists {
  return policy.map(([name, items]) => {
    const key = cellOf(name).replace(/^:/, '');
    checkRowCount(Array.isArray(items) ? items.length : 0);
    const names = (Array.isArray(items) ? items : []).map(pairOf).map(([host, reason]) => {
      const target = cellOf(host);
      const publicComment = cellOf(reason ?? valueAt(reasons, key, target, 'reason'));
      return { line: json.lineOf(target), target, publicComment };
    });
    return [key, names];
  });
}

function fromJson(json: Json): Lists | undefined {
  const { value } = json;
  const holder = HOLDERS.map((path) => valueAt(value, ...path)).find((each) => isObject(valueAt(each, 'mrf_simple')));
  if (holder)
    return listsOf(json, Object.entries(valueAt(holder, 'mrf_simple') as object), valueAt(holder, 'mrf_simple_info'));
  const isPolicy = Object.keys(MEANINGS).some((key) => key.includes('_') && Array.isArray(valueAt(value, key)));
  if (isPolicy) return listsOf(json, Object.entries(value as object));
  const configs = [valueAt(value, 'configs') ?? value].flat();
  const simple = configs.find((config) => valueAt(config, 'key') === ':mrf_simple');
  const settings = valueAt(simple, 'value');
  return Array.isArray(settings) ? listsOf(json, settings.map(pairOf)) : undefined;
}

/** The `mrf_simple` policy of Pleroma and Akkoma: from a config file, the admin API or nodeinfo. */
export const pleroma: Format = {
  name: 'pleroma',
  read({ json, text, head }) {
    const isConfig =
      head.some((line) => /^config :pleroma\b|^[a-z_]+:\s*\[\s*\{\s*"/.test(line)) ||
      /^[a-z_]+: \[$/.test(head[0] ?? '');
    const lists = json ? fromJson(json) : isConfig ? readSimplePolicy(text) : undefined;
    if (isConfig && lists?.length === 0) throw new ListError('pleroma');
    return lists && { ...readPolicies(lists, MEANINGS), targets: 'domains' };
  },
};
