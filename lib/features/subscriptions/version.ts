import type { Kind } from '../../blocks/model.ts';
import { KIND_RULES, namesAccount } from '../../kinds/index.ts';
import { blocksNothing } from '../../lists/comparing/compare.ts';
import { ListError } from '../../lists/error.ts';
import { partFor } from '../../lists/part.ts';
import { maskMatcher, recoverStarred } from '../../lists/starred.ts';
import type { ParsedList } from '../../lists/types.ts';
import { say } from '../../lists/words.ts';
import type { Database } from '../../store/database.ts';
import { ALL_SHARDS, linesIn, readShards, shardOf, targetIn, UNREAD } from '../../store/list-shards.ts';
import type { Subscription } from '../../store/subscription-records.ts';
import { readKnownDomains } from '../review/baseline.ts';

/** How a new version of a list differs from the one that counts. */
export interface Difference {
  version: Omit<NonNullable<Subscription['version']>, 'readAt'>;
  /** The new text of each shard that has changed. */
  shards: Map<number, string>;
  /** Targets that are new, or whose row has changed. */
  named: string[];
  dropped: string[];
  gained: number;
}

/** The rows that ask for a block of this kind. Throws if the list cannot be followed. */
async function usablePart(db: Database, kind: Kind, parsed: ParsedList): Promise<ParsedList> {
  if (parsed.onlyAs && parsed.onlyAs !== kind)
    throw new ListError(namesAccount(parsed.onlyAs) ? 'onlyMutes' : 'onlyEmailDomains');
  if (parsed.problems.some(({ isNote, reason }) => isNote && reason === say('noteOnePage')))
    throw new ListError('onePage');
  const whole = parsed.starred.length > 0 ? await recoverStarred(parsed, await readKnownDomains(db)) : parsed;
  const entries = partFor(kind, whole).entries.filter((entry) => !blocksNothing(kind, entry));
  const isOther = parsed.targets !== KIND_RULES[kind].targets && parsed.entries.length > 0;
  if (entries.length === 0) throw new ListError('noRows', isOther ? say(`listOf_${parsed.targets}`) : undefined);
  return { ...whole, entries };
}

function linesByShard({ entries }: ParsedList): string[][] {
  const shards = ALL_SHARDS.map((): string[] => []);
  for (const entry of entries) {
    // A row's place in its file is no part of what it says.
    const fields = JSON.stringify({ ...entry, target: undefined, line: undefined });
    shards[shardOf(entry.target)]?.push(`${entry.target}\t${fields}`);
  }
  return shards;
}

export async function compareVersion(
  db: Database,
  subscription: Subscription,
  parsed: ParsedList,
): Promise<Difference> {
  const [list, before] = await Promise.all([
    usablePart(db, subscription.kind, parsed),
    readShards(db, subscription, [...ALL_SHARDS, UNREAD]),
  ]);
  const { impliedSeverity, unread, problems } = list;
  const version = { rows: 0, leftOut: problems.filter(({ kept }) => !kept).length, impliedSeverity };
  const difference: Difference = { version, shards: new Map(), named: [], dropped: [], gained: 0 };
  const meansTheSame = impliedSeverity === subscription.version?.impliedSeverity;
  const mayBeListed = maskMatcher(unread);

  function compare(lines: string[], index: number): void {
    const old = new Map(linesIn(before[index]).map((line) => [targetIn(line), line]));
    for (const line of lines) {
      const target = targetIn(line);
      if (!old.has(target)) difference.gained += 1;
      if (old.get(target) !== line || !meansTheSame) difference.named.push(target);
      old.delete(target);
    }
    for (const [target, line] of old) {
      // A row that has become unreadable, or is now starred, is not withdrawn.
      if (mayBeListed(target)) lines.push(line);
      else difference.dropped.push(target);
    }
    difference.shards.set(index, lines.join('\n'));
  }

  for (const [index, lines] of linesByShard(list).entries()) {
    if (!meansTheSame || lines.join('\n') !== before[index]) compare(lines, index);
    version.rows += lines.length;
  }
  if (unread.join('\n') !== before[UNREAD]) difference.shards.set(UNREAD, unread.join('\n'));
  return difference;
}
