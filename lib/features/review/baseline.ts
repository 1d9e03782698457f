import type { Connection } from '../../blocks/connection.ts';
import { domainOfHandle } from '../../blocks/handle.ts';
import { type Block, hasEnded, type Kind } from '../../blocks/model.ts';
import type { ExistingBlock } from '../../lists/comparing/compare.ts';
import type { Database } from '../../store/database.ts';
import { readAll } from '../../store/large-reads.ts';
import { isAsImported, type Note } from '../../store/notes.ts';
import { keyOf, readOpenBatches, readSettings, targetsOf, wholeList } from '../../store/queries.ts';
import type { ImportSource } from '../../store/records.ts';

/** What a list is compared with. */
export interface Baseline {
  existing: ExistingBlock[];
  previous?: ImportSource;
  /** Changes to this kind of block that are still in the queue, and so not among `existing`. */
  waiting: number;
}

function isFromSource(block: Block, note: Note | undefined, source: string): boolean {
  return note?.imported?.source === source && isAsImported(block, note);
}

export async function readBaseline(
  db: Database,
  { connection, kind, source }: { connection: Connection; kind: Kind; source: string },
  now = Date.now(),
): Promise<Baseline> {
  const list = { connectionId: connection.id, kind };
  const [blocks, notes, previous, open] = await Promise.all([
    readAll(db, 'blocks', wholeList(list)),
    readAll(db, 'notes', wholeList(list)),
    db.get('sources', keyOf(list, source)),
    readOpenBatches(db, connection.id),
  ]);
  const noteOn = new Map(notes.map((note) => [note.target, note]));
  return {
    // The server lifts a timed one a little after its end.
    existing: blocks
      .filter(({ fields }) => !hasEnded(fields, now))
      .map((block) => ({
        target: block.target,
        fields: block.fields,
        fromSource: isFromSource(block, noteOn.get(block.target), source),
      })),
    previous: previous && { ...previous, targets: targetsOf(previous) },
    waiting: open.reduce(
      (sum, batch) => sum + (batch.kind === kind ? batch.counts.waiting + batch.counts.asking : 0),
      0,
    ),
  };
}

/** Every domain that this device has met, any of which may be behind a starred name. */
export async function readKnownDomains(db: Database): Promise<string[]> {
  const [blocks, sources, follows, { neverBlock }] = await Promise.all([
    readAll(db, 'blocks'),
    db.getAll('sources'),
    db.getAll('followLists'),
    readSettings(db),
  ]);
  return [
    blocks.map(({ target }) => target),
    sources.flatMap(targetsOf),
    follows.flatMap(({ accounts }) => accounts.map(({ handle }) => handle)),
    neverBlock,
  ].flatMap((names) => names.map(domainOfHandle));
}
