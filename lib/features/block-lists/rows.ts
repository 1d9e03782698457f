import type { Block } from '../../blocks/model.ts';
import { unicodeSpelling } from '../../blocks/unicode.ts';
import { type Action, isAboutFollow } from '../../store/actions.ts';
import type { Change } from '../../store/changes.ts';
import type { Database } from '../../store/database.ts';
import type { Note } from '../../store/notes.ts';
import { keyOf, wholeList } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import type { Reading } from '../../ui/stored.ts';

const FIRST_CHUNK = 60;
const CHUNK = 2000;
/** While a long list loads, sorting or searching it after every chunk would cost more than the reading. */
const REPAINT_WHILE_LOADING = 250;
/** A long import shows its first waiting rows here, and its progress in its own card. */
const MAX_OPEN_SHOWN = 200;

export interface Row {
  target: string;
  /** For a row that is only waiting, what was asked for. */
  block: Block;
  isBlocked: boolean;
  note?: Note;
  open?: Action;
  /** It has left the list, and only keeps its place while the user is aiming at the table. */
  isGone?: boolean;
  /** All that a search looks at, in lower case. */
  text: string;
}

export type RowIndex = ReadonlyMap<string, Row>;

export function toRow(
  target: string,
  cached: Block | undefined,
  note: Note | undefined,
  open: Action | undefined,
): Row {
  const block = cached ?? { target, fields: open?.fields ?? {} };
  const { publicComment, privateComment } = block.fields;
  const extras = [
    unicodeSpelling(target),
    block.displayName,
    publicComment,
    privateComment,
    note?.reason,
    note?.imported?.source,
    note?.sourceUrl,
  ];
  const text = [target, ...extras.filter(Boolean)].join('\n').toLowerCase();
  return { target, block, isBlocked: cached !== undefined, note, open, text };
}

/** One list in memory. It loads a screenful first and the rest in chunks, then reads only the rows that change. */
export class RowSource {
  rows = new Map<string, Row>();
  isLoaded = false;
  /** More changes may be waiting than are among the rows. */
  hasMoreWaiting = false;
  readonly #db: Database;
  readonly #list: ListKey;
  readonly #stale = new Set<string>();
  #open = new Map<string, Action>();
  #isQueueStale = true;
  /** The last target loaded. */
  #loadedTo: string | undefined;
  #wasLoaded = false;

  constructor(db: Database, list: ListKey, firstTargets: string[] = []) {
    this.#db = db;
    this.#list = list;
    for (const target of firstTargets) this.#stale.add(target);
  }

  isAffectedBy(change: Change): boolean {
    if (change.about !== 'list') return change.about === 'queue' || change.about === 'everything';
    const { connectionId, kind } = this.#list;
    return change.connectionId === connectionId && change.kind === kind && Boolean(change.targets?.length);
  }

  /** Brings the rows up to date. While they are first loaded, `onSome` is called now and then. */
  async update({ changes, signal }: Pick<Reading<unknown>, 'changes' | 'signal'>, onSome: () => void): Promise<void> {
    for (const change of changes) if (this.isAffectedBy(change)) this.#note(change);
    let paintedAt: number | undefined;
    while (!signal.aborted) {
      await Promise.all([this.isLoaded || this.#loadChunk(), this.#isQueueStale && this.#readQueue()]);
      await this.#readStale();
      if (this.isLoaded) break;
      if (this.#wasLoaded || (paintedAt && performance.now() - paintedAt < REPAINT_WHILE_LOADING)) continue;
      onSome();
      paintedAt = performance.now();
    }
    this.#wasLoaded = true;
  }

  #note(change: Change): void {
    if (change.about === 'list') {
      for (const target of change.targets ?? []) this.#stale.add(target);
    } else if (change.about === 'everything') {
      this.rows = new Map();
      this.#loadedTo = undefined;
      this.isLoaded = false;
      this.#isQueueStale = true;
    } else if (change.about === 'queue') {
      this.#isQueueStale = true;
    }
  }

  async #loadChunk(): Promise<void> {
    const list = this.#list;
    const from = this.#loadedTo;
    const size = from === undefined ? FIRST_CHUNK : CHUNK;
    const { lower, upper } = wholeList(list);
    const start = from === undefined ? lower : keyOf(list, from);
    const tx = this.#db.transaction(['blocks', 'notes']);
    const blocks = await tx.objectStore('blocks').getAll(IDBKeyRange.bound(start, upper, true), size);
    const last = blocks.at(-1)?.target;
    const notes =
      last === undefined ? [] : await tx.objectStore('notes').getAll(IDBKeyRange.bound(start, keyOf(list, last), true));
    const noteOf = new Map(notes.map((note) => [note.target, note]));
    for (const block of blocks) this.#set(block.target, block, noteOf.get(block.target));
    this.#loadedTo = last;
    this.isLoaded = blocks.length < size;
  }

  async #readQueue(): Promise<void> {
    const actions = await this.#db.getAllFromIndex('actions', 'openKey', wholeList(this.#list), MAX_OPEN_SHOWN);
    this.hasMoreWaiting = actions.length === MAX_OPEN_SHOWN;
    const open = new Map(actions.filter(({ op }) => !isAboutFollow(op)).map((action) => [action.target, action]));
    for (const target of [...this.#open.keys(), ...open.keys()]) {
      const [was, is] = [this.rows.get(target)?.open, open.get(target)];
      if (was?.id !== is?.id || was?.state !== is?.state) this.#stale.add(target);
    }
    this.#open = open;
    this.#isQueueStale = false;
  }

  async #readStale(): Promise<void> {
    const targets = [...this.#stale];
    if (targets.length === 0) return;
    const tx = this.#db.transaction(['blocks', 'notes']);
    const read = async (target: string): Promise<void> => {
      const key = keyOf(this.#list, target);
      const [block, note] = await Promise.all([tx.objectStore('blocks').get(key), tx.objectStore('notes').get(key)]);
      this.#set(target, block, note);
    };
    await Promise.all(targets.map(read));
    this.#stale.clear();
  }

  #set(target: string, block: Block | undefined, note: Note | undefined): void {
    const open = this.#open.get(target);
    if (block || open?.op === 'add') this.rows.set(target, toRow(target, block, note, open));
    else this.rows.delete(target);
  }
}
