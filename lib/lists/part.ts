import type { Kind, TargetType } from '../blocks/model.ts';
import { KIND_RULES } from '../kinds/index.ts';
import type { ListEntry, ParsedList } from './types.ts';

export function typeOf({ target }: ListEntry, { targets }: ParsedList): TargetType {
  if (targets === 'hashes') return targets;
  return target.includes('@') ? 'handles' : 'domains';
}

/** The rows of a list that this kind of block can take. */
export function partFor(kind: Kind, list: ParsedList): ParsedList {
  const { targets } = KIND_RULES[kind];
  return { ...list, targets, entries: list.entries.filter((entry) => typeOf(entry, list) === targets) };
}
