import { parentDomains } from '../blocks/domain.ts';
import { type Block, type BlockFields, fieldNames, hasEnded, KINDS, type Kind, pickFields } from '../blocks/model.ts';
import { KIND_RULES, namesAccount } from '../kinds/index.ts';
import { type Action, type ActionState, type Batch, type Draft, isAboutFollow } from './actions.ts';
import { type Database, startingWith, type TargetKey } from './database.ts';
import type { CachedBlock, ImportSource, ListKey, Settings } from './records.ts';

const DEFAULT_SETTINGS: Settings = { useAllConnections: false, alwaysOn: [], neverBlock: [] };

export function withDefaults(stored: Settings | undefined): Settings {
  return { ...DEFAULT_SETTINGS, ...stored };
}

export async function readSettings(db: Database): Promise<Settings> {
  return withDefaults(await db.get('settings', 'settings'));
}

/** The fields of a new block, unless the user says otherwise for this one. */
export function usualFields(kind: Kind, { warnsOfLinks: warns }: Settings): BlockFields {
  const { defaults } = KIND_RULES[kind];
  return { ...defaults, ...pickFields({ warns }, fieldNames(defaults)) };
}

export function keyOf({ connectionId, kind }: ListKey, target: string): TargetKey {
  return [connectionId, kind, target];
}

export function isOfList(record: ListKey, { connectionId, kind }: ListKey): boolean {
  return record.connectionId === connectionId && record.kind === kind;
}

export function wholeList({ connectionId, kind }: ListKey): IDBKeyRange {
  return startingWith(connectionId, kind);
}

/** The latest of a target's open actions that is about its block. A follow of the same account is not. */
export function latestOnBlock(open: Action[]): Action | undefined {
  return open.findLast(({ op }) => !isAboutFollow(op));
}

export function allLists(connectionIds: string[]): ListKey[] {
  return connectionIds.flatMap((connectionId) => KINDS.map((kind) => ({ connectionId, kind })));
}

export function byList<Item extends ListKey>(items: Item[]): [Item, ...Item[]][] {
  return [...Map.groupBy(items, ({ connectionId, kind }) => `${kind} ${connectionId}`).values()] as [Item, ...Item[]][];
}

/** A cached row as the server gave it, without our own keys. */
export function asBlock({ connectionId: _id, kind: _kind, writtenAt: _at, ...block }: CachedBlock): Block {
  return block;
}

export function actionId(batchId: string, position: number): string {
  return `${batchId}:${String(position).padStart(7, '0')}`;
}

export function positionOf({ id }: Action): number {
  return Number(id.slice(id.lastIndexOf(':') + 1));
}

export function actionFrom(
  draft: Draft,
  { id, connectionId, kind }: ListKey & { id: string },
  position: number,
): Action {
  const openKey: TargetKey = [connectionId, kind, draft.target];
  return { ...draft, id: actionId(id, position), batchId: id, connectionId, kind, state: 'waiting', openKey };
}

export function targetsOf({ targets }: ImportSource): string[] {
  return targets.flatMap((lines) => lines.split('\n')).filter(Boolean);
}

export function wholeBatch(batchId: string): IDBKeyRange {
  return IDBKeyRange.bound(`${batchId}:`, `${batchId};`);
}

export function readActions<State extends ActionState>(
  db: Database,
  batchId: string,
  state?: State,
  limit?: number,
): Promise<Action<State>[]> {
  const found = state
    ? db.getAllFromIndex('actions', 'state', [batchId, state], limit)
    : db.getAll('actions', wholeBatch(batchId), limit);
  return found as Promise<Action<State>[]>;
}

export function readOpenBatches(db: Database, connectionId?: string): Promise<Batch[]> {
  return db.getAllFromIndex('batches', 'openOn', connectionId);
}

/** The newest batches, newest first. */
export async function readRecentBatches(db: Database, limit: number): Promise<Batch[]> {
  const batches: Batch[] = [];
  let cursor = await db.transaction('batches').store.openCursor(null, 'prev');
  for (; cursor && batches.length < limit; cursor = await cursor.continue()) batches.push(cursor.value);
  return batches;
}

export function sizeOf(batch: Batch): number {
  return Object.values(batch.counts).reduce((sum, count) => sum + count, 0);
}

/** Where one target stands on one connection. */
export interface TargetState {
  /** The target itself, or the handle it is known to resolve to. */
  target: string;
  block?: CachedBlock;
  open?: Action;
}

/** Key look-ups only, so the cost does not grow with the cache. */
export async function readTargetState(
  db: Database,
  connectionId: string,
  kind: Kind,
  asked: string,
): Promise<TargetState> {
  const tx = db.transaction(['aliases', 'blocks', 'actions']);
  const read = async (target: string): Promise<TargetState> => {
    const [block, open] = await Promise.all([
      tx.objectStore('blocks').get([connectionId, kind, target]),
      tx.objectStore('actions').index('openKey').getAll([connectionId, kind, target]),
    ]);
    // The server has lifted it, and the next sync will say so.
    const isOver = block && hasEnded(block.fields, Date.now());
    return { target, block: isOver ? undefined : block, open: latestOnBlock(open) };
  };
  const [direct, alias] = await Promise.all([
    read(asked),
    namesAccount(kind) ? tx.objectStore('aliases').get([connectionId, asked]) : undefined,
  ]);
  return alias && !direct.block && !direct.open ? read(alias.handle) : direct;
}

const RECENT = 20;

/** Batches with a question still open, and recent ones with a failure that no screen has shown. */
export async function readBatchesNeedingUser(db: Database): Promise<Batch[]> {
  const [open, recent] = await Promise.all([readOpenBatches(db), readRecentBatches(db, RECENT)]);
  return [
    ...open.filter(({ counts }) => counts.asking > 0),
    ...recent.filter(({ hasUnseenFailure, counts }) => hasUnseenFailure && counts.failed > 0 && counts.asking === 0),
  ];
}

/** The most specific cached block on a parent of `domain`. */
export async function readNearestParent(db: Database, list: ListKey, domain: string): Promise<CachedBlock | undefined> {
  const { store } = db.transaction('blocks');
  return (await Promise.all(parentDomains(domain).map((parent) => store.get(keyOf(list, parent))))).find(Boolean);
}
