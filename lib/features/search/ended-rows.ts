import type { Change } from '../../store/changes.ts';
import type { Database } from '../../store/database.ts';
import { readInParts } from '../../store/large-reads.ts';
import type { EndedBlock } from '../../store/notes.ts';
import { isOfList, keyOf, wholeList } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import { type Row, toRow } from '../block-lists/rows.ts';

export type EndedRow = Row & { ended: EndedBlock };

/** One list's ended blocks in memory, so that their words can be searched. It reads again only those that change. */
export class EndedRows {
  readonly rows = new Map<string, EndedRow>();
  isLoaded = false;
  readonly #db: Database;
  readonly #list: ListKey;

  constructor(db: Database, list: ListKey) {
    this.#db = db;
    this.#list = list;
  }

  async update(changes: Change[]): Promise<void> {
    if (!this.isLoaded || changes.some(({ about }) => about === 'everything')) {
      this.rows.clear();
      for await (const some of readInParts(this.#db, 'endedBlocks', wholeList(this.#list))) this.#add(some);
      this.isLoaded = true;
    }
    const targets = changes.flatMap(
      (change) => (change.about === 'list' && isOfList(change, this.#list) && change.targets) || [],
    );
    if (targets.length === 0) return;
    const { store } = this.#db.transaction('endedBlocks');
    this.#add(await Promise.all(targets.map((target) => store.get(keyOf(this.#list, target)))));
  }

  #add(some: (EndedBlock | undefined)[]): void {
    for (const ended of some)
      if (ended) this.rows.set(ended.target, { ...toRow(ended.target, ended.block, ended, undefined), ended });
  }
}
