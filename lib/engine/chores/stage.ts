import { Failure } from '../../blocks/problem.ts';
import { type BatchChore, type Piece, type RestoreChore, type Stage, wholeChore } from '../../store/chores.ts';
import { type Writing, write } from '../../store/database.ts';
import type { ListKey } from '../../store/records.ts';
import type { Context } from '../context.ts';

/** What has not grown for this long was left by a tab that has closed, or by a worker that was stopped. */
export const STAGE_LIFETIME = 10 * 60_000;

type StagedChore = BatchChore | RestoreChore;

/** The chore at `stage`. It must hold just what its sender thinks, or part of a list could pass for the whole. */
export async function openStage<Type extends StagedChore['type']>(
  tx: Writing<'chores'>,
  type: Type,
  { id, position }: Stage,
): Promise<Extract<StagedChore, { type: Type }>> {
  const chore = await tx.chores.get(id);
  if (chore?.type !== type || !('size' in chore) || chore.size !== position || chore.isAccepted) {
    throw new Failure('interrupted');
  }
  return chore as Extract<StagedChore, { type: Type }>;
}

/** Adds pieces to a chore that is not yet accepted. At position 0 it begins as `fresh`. */
export async function stagePieces(
  context: Context,
  stage: Stage,
  fresh: Pick<RestoreChore, 'type' | 'restored'> | Pick<BatchChore, 'type' | 'clicks' | keyof ListKey>,
  pieces: [size: number, contents: Pick<Piece, 'bundle' | 'part'>][],
): Promise<void> {
  await context.rightOfWay.giveWay();
  const touchedAt = context.now();
  await write(context.db, ['chores', 'pieces'], async (tx) => {
    if (stage.position === 0) await tx.chores.add({ ...fresh, id: stage.id, size: 0, touchedAt });
    const chore = await openStage(tx, fresh.type, stage);
    const writes = pieces.map(([size, contents]) => {
      const piece = { ...contents, choreId: chore.id, position: chore.size };
      chore.size += size;
      return tx.pieces.add(piece);
    });
    await Promise.all([...writes, tx.chores.put({ ...chore, touchedAt })]);
  });
  context.wakeAt(touchedAt + STAGE_LIFETIME);
  context.announce({ about: 'queue' });
}

/** Takes the next piece of a chore out of the database, and with the last, the chore itself. */
export async function takePiece(tx: Writing<'chores' | 'pieces'>, choreId: string): Promise<Piece | undefined> {
  const [piece, next] = await tx.pieces.getAll(wholeChore(choreId), 2);
  await Promise.all([piece && tx.pieces.delete([choreId, piece.position]), !next && tx.chores.delete(choreId)]);
  return piece;
}

export async function dropChore(tx: Writing<'chores' | 'pieces'>, choreId: string): Promise<void> {
  await Promise.all([tx.chores.delete(choreId), tx.pieces.delete(wholeChore(choreId))]);
}
