import { READ_SIZE } from './bulk-jobs.ts';
import type { Database, Schema, StoreName } from './database.ts';

// One long read holds up every other use of the database, a click's included. These read a part at a time.

/** The records in `range`, in the order of their keys. They need not all be from one moment. */
export async function* readInParts<Name extends StoreName>(
  db: Database,
  name: Name,
  range?: IDBKeyRange,
  size = READ_SIZE,
): AsyncGenerator<Schema[Name]['value'][]> {
  for (let rest = range; ; ) {
    const { store } = db.transaction(name);
    const [records, keys] = await Promise.all([store.getAll(rest, size), store.getAllKeys(rest, size)]);
    if (records.length > 0) yield records;
    if (records.length < size) return;
    const last = keys.at(-1);
    rest = range ? IDBKeyRange.bound(last, range.upper, true) : IDBKeyRange.lowerBound(last, true);
  }
}

export async function readAll<Name extends StoreName>(
  db: Database,
  name: Name,
  range?: IDBKeyRange,
): Promise<Schema[Name]['value'][]> {
  const all: Schema[Name]['value'][] = [];
  for await (const records of readInParts(db, name, range)) all.push(...records);
  return all;
}
