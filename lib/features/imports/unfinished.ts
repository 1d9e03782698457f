import { type Database, write } from '../../store/database.ts';
import { allLists, keyOf } from '../../store/queries.ts';

/** Forgets an import's file, and what was chosen in each of its reviews. */
export function dropImport(db: Database, id: string): Promise<void> {
  return write(db, ['connections', 'openImports', 'importFiles', 'reviews'], async (tx) => {
    const lists = allLists(await tx.connections.getAllKeys());
    await Promise.all([
      tx.openImports.delete(id),
      tx.importFiles.delete(id),
      ...lists.map((list) => tx.reviews.delete(keyOf(list, id))),
    ]);
  });
}
