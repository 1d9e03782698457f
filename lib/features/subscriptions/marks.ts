import type { Writing } from '../../store/database.ts';
import { linesIn } from '../../store/list-shards.ts';
import type { ListKey } from '../../store/records.ts';
import type { GroupMarks, SubscriptionGroup } from '../../store/subscription-records.ts';
import { groupKey, NO_AGREEMENT } from '../../store/subscriptions.ts';

/** What a list's change to a target may lead to unasked, if that list is automatic by then. */
export interface Due {
  /** Absent if the change only makes a suggestion. */
  subscriptionId?: string;
  /** A list's `first` version only adds: it has changed its mind about nothing yet. */
  change?: 'first' | 'named' | 'dropped';
}

/** `add`, or `change` and the severity asked for. */
export type Proposal = 'add' | `change ${string}`;

/** `GroupMarks`, unpacked. */
export interface Marks {
  due: Map<string, Due>;
  suggested: Set<string>;
  dismissed: Map<string, Proposal>;
  kept: Set<string>;
}

function columnsIn(text?: string): [string, ...string[]][] {
  return linesIn(text).map((line) => line.split('\t') as [string, ...string[]]);
}

export function unpackMarks(stored: GroupMarks | undefined): Marks {
  return {
    due: new Map(
      columnsIn(stored?.due).map(([target, subscriptionId, change]) => [target, { subscriptionId, change } as Due]),
    ),
    suggested: new Set(linesIn(stored?.suggested)),
    dismissed: new Map(columnsIn(stored?.dismissed) as [string, Proposal][]),
    kept: new Set(linesIn(stored?.kept)),
  };
}

export function packMarks({ connectionId, kind }: ListKey, { due, suggested, dismissed, kept }: Marks): GroupMarks {
  const dueLine = ([target, { subscriptionId, change }]: [string, Due]): string =>
    subscriptionId ? `${target}\t${subscriptionId}\t${change}` : target;
  return {
    connectionId,
    kind,
    due: Array.from(due, dueLine).join('\n'),
    suggested: [...suggested].join('\n'),
    dismissed: Array.from(dismissed, (columns) => columns.join('\t')).join('\n'),
    kept: [...kept].join('\n'),
  };
}

/** Stores a group whose settings have changed. What was due under the old ones could now do more, so it only suggests. */
export async function storeNewSettings(
  tx: Writing<'subscriptionGroups' | 'groupMarks'>,
  group: SubscriptionGroup,
): Promise<void> {
  const stored = await tx.groupMarks.get(groupKey(group));
  await Promise.all([
    tx.subscriptionGroups.put({ ...group, backlog: 'all' }),
    stored?.due && tx.groupMarks.put({ ...stored, due: '' }),
  ]);
}

export function newGroup({ connectionId, kind }: ListKey): SubscriptionGroup {
  return { connectionId, kind, ...NO_AGREEMENT, suggestions: 0, batchIds: [] };
}
