import { hashEmail, parseEmail } from '../../blocks/email.ts';
import { plainSpelling } from '../../blocks/spelling.ts';
import { bothSpellings } from '../../blocks/unicode.ts';
import type { Action, Batch } from '../../store/actions.ts';
import { CHUNK, READ_SIZE, slices } from '../../store/bulk-jobs.ts';
import type { Change } from '../../store/changes.ts';
import type { Database } from '../../store/database.ts';
import { readInParts } from '../../store/large-reads.ts';
import type { Note } from '../../store/notes.ts';
import { keyOf, readRecentBatches, sizeOf } from '../../store/queries.ts';

/** A sync adds to its batch after that has ended, and it is then among the newest. */
const RECENT = 20;

/** The words of one batch and of its rows, in lower case. */
interface Entry {
  id: string;
  text: string;
  /** How many rows it had, and whether those could still change. */
  rows: number;
  isOpen: boolean;
}

function wordsIn(action: Action): string {
  const ended = action.op === 'remove' && action.state === 'done' ? action.note : undefined;
  const { target, requested = '', noteChange } = action;
  return `${bothSpellings(target)}\n${requested}\n${noteChange?.reason ?? ended?.reason ?? ''}`;
}

/** The texts to look for. An email address is stored only as its hash. */
export async function termsOf(typed: string): Promise<string[]> {
  const address = parseEmail(plainSpelling(typed));
  return [typed.trim().toLowerCase().replace(/^@/, ''), ...(address ? [await hashEmail(address)] : [])];
}

/** The newest batches that have a card. A partner is on its batch's. */
export async function newestBatches(db: Database, limit: number): Promise<string[]> {
  const batches = await readRecentBatches(db, 2 * limit);
  return batches.flatMap(({ id, isPartner }) => (isPartner ? [] : id)).slice(0, limit);
}

/** All of History's words in memory, so that a search reads nothing. */
export class HistoryIndex {
  isLoaded = false;
  readonly #db: Database;
  /** Newest first. */
  #entries: Entry[] = [];
  /** The reason that each block has now, and the batches that made it. */
  readonly #reasons = new Map<string, { text: string; madeBy: string[] }>();

  constructor(db: Database) {
    this.#db = db;
  }

  /** The newest batches that have one of `terms`, of those read so far. */
  find(terms: string[], limit: number): string[] {
    const matches = ({ text }: { text: string }): boolean => terms.some((term) => text.includes(term));
    const byReason = new Set([...this.#reasons.values()].filter(matches).flatMap(({ madeBy }) => madeBy));
    const found: string[] = [];
    for (const entry of this.#entries) {
      if ((byReason.has(entry.id) || matches(entry)) && found.push(entry.id) === limit) break;
    }
    return found;
  }

  /** Reads what has changed, or at first everything. It yields after each part, the newest first. */
  async *update(changes: Change[]): AsyncGenerator<void> {
    if (this.isLoaded && !changes.some(({ about }) => about === 'everything')) return await this.#catchUp(changes);
    this.isLoaded = false;
    this.#entries = [];
    this.#reasons.clear();
    for (const ids of [...slices(await this.#db.getAllKeys('batches'), READ_SIZE)].reverse()) {
      this.#entries.push(...(await this.#read(ids[0], ids.at(-1))));
      yield;
    }
    // An undo can bring an ended block back, and its note then has the last word.
    for (const store of ['endedBlocks', 'notes'] as const) {
      for await (const notes of readInParts(this.#db, store)) {
        for (const note of notes) this.#keepReason(note);
        yield;
      }
    }
    this.isLoaded = true;
  }

  #keepReason({ kind, target, reason, madeBy = [] }: Note): void {
    const key = `${madeBy[0]} ${kind} ${target}`;
    if (reason) this.#reasons.set(key, { text: reason.toLowerCase(), madeBy });
    else this.#reasons.delete(key);
  }

  /** The entries from one batch to another, newest first. */
  async #read(first = '', last = first): Promise<Entry[]> {
    const batches = await this.#db.getAll('batches', IDBKeyRange.bound(first, last));
    const words = new Map(batches.map(({ id }): [string, string[]] => [id, []]));
    for await (const actions of readInParts(this.#db, 'actions', IDBKeyRange.bound(`${first}:`, `${last};`))) {
      for (const action of actions) words.get(action.batchId)?.push(wordsIn(action));
    }
    return batches.reverse().flatMap(({ id, source, reason, openOn, isPartner }) => {
      const rows = words.get(id) ?? [];
      const text = [source, reason, rows.join('\n')].join('\n').toLowerCase();
      return isPartner ? [] : { id, text, rows: rows.length, isOpen: openOn !== undefined };
    });
  }

  async #catchUp(changes: Change[]): Promise<void> {
    const db = this.#db;
    const watched = this.#entries.filter(({ isOpen }, position) => isOpen || position < RECENT);
    const newest = this.#entries[0]?.id ?? '';
    const added = await db.getAllKeys('batches', IDBKeyRange.lowerBound(newest, true));
    for (const entry of watched) {
      if (hasChanged(entry, await db.get('batches', entry.id))) Object.assign(entry, ...(await this.#read(entry.id)));
    }
    if (added.length > 0) this.#entries = (await this.#read(added[0], added.at(-1))).concat(this.#entries);

    const keys = changes.flatMap(
      (change) => (change.about === 'list' && change.targets?.map((target) => keyOf(change, target))) || [],
    );
    for (const some of slices(keys, READ_SIZE)) {
      const { store } = db.transaction('notes');
      for (const note of await Promise.all(some.map((key) => store.get(key)))) if (note) this.#keepReason(note);
    }
  }
}

/** A row gets its true name as it is carried out. A large batch is read again for that only once it has ended. */
function hasChanged({ rows, isOpen }: Entry, batch: Batch | undefined): boolean {
  return batch !== undefined && (rows !== sizeOf(batch) || (isOpen && (rows <= CHUNK || !batch.openOn)));
}
