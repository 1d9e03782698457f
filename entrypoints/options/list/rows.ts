import type { Block } from '../../../lib/blocks/model.ts';
import { unicodeSpelling } from '../../../lib/blocks/unicode.ts';
import { type Action, isAboutFollow } from '../../../lib/store/actions.ts';
import type { Change } from '../../../lib/store/changes.ts';
import type { Database } from '../../../lib/store/database.ts';
import { keyOf, wholeList } from '../../../lib/store/queries.ts';
import type { ListKey, Note } from '../../../lib/store/records.ts';
import { afterPaint } from '../../../lib/ui/after-paint.ts';

const FIRST_CHUNK = 60;
const CHUNK = 2000;
const LONGEST_FRAME = 200;
/** A long import shows its first waiting rows here, and its progress in its own card. */
const MAX_OPEN_SHOWN = 200;

export interface Row {
  target: string;
  /** For a row that is only waiting, what was asked for. */
  block: Block;
  isBlocked: boolean;
  note?: Note;
  open?: Action;
  /** All that a search looks at, in lower case. */
  text: string;
}

export type RowIndex = ReadonlyMap<string, Row>;

function toRow(target: string, cached: Block | undefined, note: Note | undefined, open: Action | undefined): Row {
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

/** As `afterPaint`, but in a hidden tab it waits only a moment. */
function painted(): Promise<void> {
  return new Promise((resolve) => {
    void afterPaint().then(resolve);
    setTimeout(resolve, LONGEST_FRAME);
  });
}

/** One list in memory. It loads a screenful first and the rest in chunks, then reads only the rows that change. */
export class RowSource {
  readonly rows = new Map<string, Row>();
  hasFirstRows = false;
  isLoaded = false;
  /** More changes may be waiting than are among the rows. */
  hasMoreWaiting = false;
  readonly #db: Database;
  readonly #list: ListKey;
  readonly #onUpdate: () => void;
  readonly #stale = new Set<string>();
  #open = new Map<string, Action>();
  #isQueueStale = true;
  /** The last target loaded. */
  #loadedTo: string | undefined;
  #isWorking = false;
  #isClosed = false;

  constructor(db: Database, list: ListKey, onUpdate: () => void) {
    this.#db = db;
    this.#list = list;
    this.#onUpdate = onUpdate;
  }

  close(): void {
    this.#isClosed = true;
  }

  async update(changes: Change[]): Promise<void> {
    for (const change of changes) this.#note(change);
    if (this.#isWorking) return;
    this.#isWorking = true;
    try {
      while (!this.#isClosed && (!this.isLoaded || this.#isQueueStale || this.#stale.size > 0)) {
        await Promise.all([this.isLoaded || this.#loadChunk(), this.#isQueueStale && this.#readQueue()]);
        await this.#readStale();
        const isFirst = !this.hasFirstRows;
        this.hasFirstRows = true;
        this.#onUpdate();
        // Unpacking the next chunk would hold up the first rows' paint.
        if (isFirst && !this.isLoaded) await painted();
      }
    } finally {
      this.#isWorking = false;
    }
  }

  #note(change: Change): void {
    if (change.about === 'list') {
      if (change.connectionId !== this.#list.connectionId || change.kind !== this.#list.kind) return;
      for (const target of change.targets ?? []) this.#stale.add(target);
    } else if (change.about === 'everything') {
      this.rows.clear();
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
    // Told to start again meanwhile.
    if (from !== this.#loadedTo) return;
    const noteOf = new Map(notes.map((note) => [note.target, note]));
    for (const block of blocks) this.#set(block.target, block, noteOf.get(block.target));
    this.#loadedTo = last;
    this.isLoaded = blocks.length < size;
  }

  async #readQueue(): Promise<void> {
    this.#isQueueStale = false;
    const actions = await this.#db.getAllFromIndex('actions', 'openKey', wholeList(this.#list), MAX_OPEN_SHOWN);
    this.hasMoreWaiting = actions.length === MAX_OPEN_SHOWN;
    const open = new Map(actions.filter(({ op }) => !isAboutFollow(op)).map((action) => [action.target, action]));
    for (const target of [...this.#open.keys(), ...open.keys()]) {
      const [was, is] = [this.rows.get(target)?.open, open.get(target)];
      if (was?.id !== is?.id || was?.state !== is?.state) this.#stale.add(target);
    }
    this.#open = open;
  }

  async #readStale(): Promise<void> {
    const targets = [...this.#stale];
    this.#stale.clear();
    if (targets.length === 0) return;
    const tx = this.#db.transaction(['blocks', 'notes']);
    const read = async (target: string): Promise<void> => {
      const key = keyOf(this.#list, target);
      const [block, note] = await Promise.all([tx.objectStore('blocks').get(key), tx.objectStore('notes').get(key)]);
      this.#set(target, block, note);
    };
    await Promise.all(targets.map(read));
  }

  #set(target: string, block: Block | undefined, note: Note | undefined): void {
    const open = this.#open.get(target);
    if (block || open?.op === 'add') this.rows.set(target, toRow(target, block, note, open));
    else this.rows.delete(target);
  }
}
