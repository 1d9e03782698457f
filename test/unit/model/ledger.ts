import type { Question } from '../../../lib/blocks/question.ts';
import type { Action, Batch } from '../../../lib/store/actions.ts';
import type { Note } from '../../../lib/store/notes.ts';
import type { World } from '../../../mock-server/state/world.ts';
import { filtersIn } from './filters.ts';
import { Lives } from './lives.ts';
import { followsOf, hasAskedToFollow, LISTS, type ListName, type Row, rowsOf } from './world.ts';

/** What a user was told, and what they said, of one action. Times are the simulation's, and never repeat. */
export interface Entry {
  action: Action;
  list: ListName;
  /** As it was accepted. An add can end as an edit. */
  askedOp: Action['op'];
  /** When it was accepted. */
  since: number;
  endedAt?: number;
  consent?: Question;
  /** When the user last clicked for it. */
  agreedAt: number;
  /** The user cancelled it, declined it, undid it or clicked on its target again. */
  isCalledOff?: boolean;
  /** It was called off after its write had been announced. */
  isWithdrawn?: boolean;
  /** It was bulk work when the user clicked on its target, so it must not write again. */
  isSuperseded?: boolean;
  /** Its request left, or was about to when the worker stopped, and no answer of the server's came back. */
  isInDoubt?: boolean;
  /** The server answered its write, and not with a refusal. */
  isAnswered?: boolean;
  /** The browser sent it twice unseen, and the second was refused with no date that this device can place. */
  isUnknowable?: boolean;
  /** The number of the commit that announced a write which has not left yet. */
  leaveGivenAt?: number;
  effects: Change[];
}

/** One change to one block on the server. Without `by`, another client made it, or a mute's time was up. */
export interface Change {
  at: number;
  list: ListName;
  target: string;
  before?: Row;
  after?: Row;
  by?: Entry;
  endedFollows: { side: string; handle: string; madeAt: number }[];
}

/** The record from which a sequence is judged: the server's true history beside what the screens were shown. */
export class Ledger {
  readonly entries = new Map<string, Entry>();
  readonly batches = new Map<string, Batch>();
  readonly notes = new Map<string, Note>();
  readonly changes: Change[] = [];
  readonly lives = new Lives(this);
  /** The batches on which Undo has been pressed. */
  readonly undone = new Set<string>();
  readonly faults: string[] = [];
  readonly trace: string[] = [];
  readonly rows: Record<string, Map<string, Row>> = {};
  /** How often a search for each target has met a fault. */
  readonly failedSearches = new Map<string, number>();
  /** Every keyword that a filter has had, by id. */
  readonly keywords = new Map<string, string>();
  /** The ids of the filters that the user made. */
  readonly ownFilters = new Set<number>();
  /** When another client last edited a filter of Palisade's. */
  filterEditedAt = -1;
  /** The browser has repeated a request that made a filter. */
  hasTwinFilters = false;
  /** Whether the rules of subscriptions account for an action that ended undone. */
  isHeldBack = (_entry: Entry): boolean => false;
  hasSuspendedAccount = false;
  commits = 0;
  /** This device's clock, and how far it is ahead of the server's. */
  readonly device: { now(): number; skew: number };
  readonly #world: World;
  readonly #follows = new Map<string, number>();
  readonly #endedAt = new Map<string, number>();

  constructor(world: World, device: Ledger['device']) {
    this.device = device;
    this.#world = world;
    for (const list of LISTS) this.rows[list] = rowsOf(world, list);
    for (const follow of followsOf(world)) this.#follows.set(follow, 0);
  }

  require(isTrue: unknown, fault: string, entry?: Entry): void {
    if (isTrue) return;
    this.faults.push(entry ? `${fault}: ${JSON.stringify(entry.action)}` : fault);
    this.trace.push(`FAULT: ${this.faults.at(-1)}`);
  }

  /** Compares the server with how it last stood, and books the difference. */
  observe(at: number, list: ListName, senders: Entry[] = []): Change[] {
    const follows = new Set(followsOf(this.#world));
    const endedFollows: Change['endedFollows'] = [];
    for (const [follow, madeAt] of this.#follows) {
      if (follows.delete(follow)) continue;
      const [side = '', handle = ''] = follow.split(' ');
      endedFollows.push({ side, handle, madeAt });
      this.#follows.delete(follow);
      this.#endedAt.set(follow, at);
    }
    for (const follow of follows) this.#follows.set(follow, at);

    for (const { keywords } of list === 'link' ? filtersIn(this.#world) : [])
      for (const { id, keyword } of keywords) this.keywords.set(String(id), keyword);

    const old = this.rows[list] as Map<string, Row>;
    const now = rowsOf(this.#world, list);
    this.rows[list] = now;
    const facts = (row?: Row) => JSON.stringify(row && [row.id, row.fields]);
    const changes = [...new Set([...old.keys(), ...now.keys()])]
      .filter((target) => facts(old.get(target)) !== facts(now.get(target)))
      .map((target) => {
        const by = senders.find(({ action }) => action.target === target) ?? senders[0];
        return { at, list, target, before: old.get(target), after: now.get(target), by, endedFollows };
      });
    this.changes.push(...changes);
    for (const change of changes) change.by?.effects.push(change);
    return changes;
  }

  changesTo({ list, action }: Entry, since = 0): Change[] {
    return this.changes.filter(
      (change) => change.list === list && change.target === action.target && change.at >= since,
    );
  }

  /** Every state in which the action's target has been since it was accepted. */
  statesDuring(entry: Entry): (Row | undefined)[] {
    const earlier = this.changesTo(entry, entry.since).map(({ before }) => before);
    return [...earlier, this.rows[entry.list]?.get(entry.action.target)];
  }

  /** Whether anyone but this action has changed its target since then. */
  isDisturbed(entry: Entry, since: number): boolean {
    return this.changesTo(entry, since).some(({ by }) => by !== entry);
  }

  /** Whether a filter may have been edited between this action's look at it and its write. */
  metFilterEdit({ list, since }: Entry): boolean {
    return list === 'link' && this.filterEditedAt >= since;
  }

  /** The server lists no block or mute of a suspended account, and so no end of such a mute. */
  mayHide(list: ListName): boolean {
    const hasSuspended =
      this.hasSuspendedAccount || this.changes.some(({ after }) => after?.fields.severity === 'suspend');
    return ['account', 'mute'].includes(list) && hasSuspended;
  }

  /** The target that has, or once had, this id. */
  targetOf(list: ListName, id?: string): string {
    return this.changes.find((change) => change.list === list && change.after?.id === id)?.target ?? `unknown id ${id}`;
  }

  isFollowed(handle: string): boolean {
    return this.#follows.has(`following ${handle}`);
  }

  wasFollowedDuring({ action: { target }, since }: Entry): boolean {
    if (hasAskedToFollow(this.#world, target)) return true;
    return this.isFollowed(target) || (this.#endedAt.get(`following ${target}`) ?? -1) >= since;
  }

  entriesOf(batchId: string, actionIds?: string[]): Entry[] {
    const all = [...this.entries.values()].filter(({ action }) => action.batchId === batchId);
    return all.filter(({ action }) => !actionIds || actionIds.includes(action.id));
  }
}
