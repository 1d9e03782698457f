import type { Connection } from '../../blocks/connection.ts';
import { Failure } from '../../blocks/problem.ts';
import { namesAccount } from '../../kinds/index.ts';
import type { Suffixes } from '../../kinds/warnings.ts';
import type { ExistingBlock } from '../../lists/comparing/compare.ts';
import { type Action, type Batch, problemIn } from '../../store/actions.ts';
import { type Database, startingWith } from '../../store/database.ts';
import { readAll } from '../../store/large-reads.ts';
import {
  ALL_SHARDS,
  type Listing,
  linesIn,
  oncePerList,
  readListings,
  readShards,
  UNREAD,
} from '../../store/list-shards.ts';
import { isUntouched, type Note } from '../../store/notes.ts';
import { readActions, readSettings, wholeList } from '../../store/queries.ts';
import type { CachedBlock, ListKey } from '../../store/records.ts';
import type { Subscription, SubscriptionGroup } from '../../store/subscription-records.ts';
import { groupKey, readSubscriptions } from '../../store/subscriptions.ts';
import { type Marks, unpackMarks } from './marks.ts';

export interface GroupState {
  connection: Connection;
  group: SubscriptionGroup;
  subscriptions: Subscription[];
  /** With what the user has cancelled in `batches`. */
  marks: Marks;
  batches: Batch[];
}

/** All that decides what a group suggests. */
export interface Facts extends GroupState {
  listings: Map<string, Listing[]>;
  /** `fromSource` are those that the group may change or lift. */
  existing: Map<string, ExistingBlock>;
  notes: Map<string, Note>;
  lifted: Set<string>;
  /** Work in the queue, whoever asked for it. */
  open: Map<string, Action[]>;
  unread: string[];
  neverBlock: string[];
  suffixes: Suffixes;
  /** The handle that the server knows a listed one by. All else here goes by that. */
  trueName(target: string): string;
}

/** To cancel a list's change is to dismiss it. */
function markCancelled({ dismissed, kept }: Marks, action: Action): void {
  const { op, target, fields, expect } = action;
  if (problemIn(action)?.code === 'listChanged') return;
  if (op === 'remove') kept.add(target);
  else dismissed.set(target, op === 'add' ? 'add' : `change ${fields?.severity ?? expect?.severity}`);
}

export async function readGroupState(db: Database, list: ListKey): Promise<GroupState> {
  const [connection, group, stored, subscriptions] = await Promise.all([
    db.get('connections', list.connectionId),
    db.get('subscriptionGroups', groupKey(list)),
    db.get('groupMarks', groupKey(list)),
    readSubscriptions(db, list),
  ]);
  if (!connection || !group) throw new Failure(connection ? 'noSubscription' : 'noConnection');
  const marks = unpackMarks(stored);
  const batches = (await Promise.all(group.batchIds.map((id) => db.get('batches', id)))).flatMap((one) => one ?? []);
  for (const { id } of batches.filter(({ counts }) => counts.cancelled > 0)) {
    for (const action of await readActions(db, id, 'cancelled')) markCancelled(marks, action);
  }
  return { connection, group, subscriptions, marks, batches };
}

function rename(listings: Facts['listings'], from: string, to: string): void {
  const moved = listings.get(from);
  if (!moved) return;
  listings.delete(from);
  listings.set(to, oncePerList([...moved, ...(listings.get(to) ?? [])]));
}

export async function readFacts(db: Database, state: GroupState, suffixes: Suffixes): Promise<Facts> {
  const { group, subscriptions, marks } = state;
  const aliases = namesAccount(group.kind) ? await db.getAll('aliases', startingWith(group.connectionId)) : [];
  const handleOf = new Map(aliases.map(({ requested, handle }) => [requested, handle]));
  const trueName = (target: string): string => handleOf.get(target) ?? target;
  const listings = await readListings(db, subscriptions, ALL_SHARDS);
  for (const { requested, handle } of aliases) rename(listings, requested, handle);
  // In this order, a write that ends meanwhile is seen as open, and never as neither open nor done.
  const open = await db.getAllFromIndex('actions', 'openKey', wholeList(group));
  const [blocks, notes, overrides, unread, { neverBlock }] = await Promise.all([
    readAll(db, 'blocks', wholeList(group)),
    readAll(db, 'notes', wholeList(group)),
    readAll(db, 'overrides', wholeList(group)),
    Promise.all(subscriptions.map((subscription) => readShards(db, subscription, [UNREAD]))),
    readSettings(db),
  ]);

  const noteOn = new Map(notes.map((note) => [note.target, note]));
  const overridden = new Set(overrides.map(({ target }) => target));
  // Until a list has been read, all that its import made would seem withdrawn.
  const imports = new Set(subscriptions.flatMap(({ version, importedAs }) => (version && importedAs) || []));
  function isGroups(block: CachedBlock): boolean {
    const note = noteOn.get(block.target);
    const isMade = note?.imported && (note.imported.isSubscribed || imports.has(note.imported.source));
    return (
      Boolean(isMade) && isUntouched(block, note) && !overridden.has(block.target) && !marks.kept.has(block.target)
    );
  }
  const existing = new Map(blocks.map((block) => [block.target, { ...block, fromSource: isGroups(block) }]));
  // After an upgrade or a restore, a note can be waiting for a sync to close it.
  const lifted = [...overrides.filter(({ said }) => said === 'lifted'), ...notes].map(({ target }) => target);
  return {
    ...state,
    listings,
    existing,
    notes: noteOn,
    lifted: new Set(lifted.filter((target) => !existing.has(target))),
    open: Map.groupBy(open, ({ target }) => target),
    unread: unread.flat().flatMap((text) => linesIn(text)),
    neverBlock,
    suffixes,
    trueName,
  };
}
