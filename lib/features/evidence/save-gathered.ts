import { domainOfHandle } from '../../blocks/handle.ts';
import { openSession } from '../../engine/connections/session.ts';
import type { Context } from '../../engine/context.ts';
import type { LeavingWrite } from '../../engine/feature.ts';
import { namesAccount } from '../../kinds/index.ts';
import { isAgainst } from '../../store/actions.ts';
import type { Gap } from '../../store/evidence-records.ts';
import { rulesOf } from '../../store/origins.ts';
import { readSettings } from '../../store/queries.ts';
import { catchUp, gatheredFrom, readGathered } from './gathered.ts';
import { itemsFrom, storeStep } from './store-save.ts';

/** A batch's rows share one look at the newest notifications for this long. */
const CATCH_UP_LIFETIME = 20_000;

/** What was gathered about those whom a write is against. Undefined if it has to read for itself. */
export async function gatheredFor({ db }: Context, { batch, action }: LeavingWrite): Promise<IDBKeyRange | undefined> {
  const { connectionId, kind, op, target, remoteId } = action;
  if (!rulesOf(batch).isGathered || !isAgainst(op)) return undefined;
  if (!namesAccount(kind)) return gatheredFrom(connectionId, target);
  const range = gatheredFrom(connectionId, domainOfHandle(target), remoteId);
  return remoteId && (await db.getKey('gathered', range)) ? range : undefined;
}

/** Turns what was gathered into evidence, with no request for any one person. A domain's block has a save for each. */
export async function saveGathered(
  context: Context,
  { batch, action }: LeavingWrite,
  range: IDBKeyRange,
  timeUp: Promise<void>,
): Promise<void> {
  const { connectionId, kind } = action;
  const [session, settings] = await Promise.all([openSession(context, connectionId), readSettings(context.db)]);
  const api = session.bulk.evidence?.(0);
  if (!api || settings.skipsEvidence) return;
  const gap = await session.answers.get(`evidence newest ${batch.id}`, context.now() - CATCH_UP_LIFETIME, () =>
    Promise.race([catchUp(context, session, api), timeUp.then((): Gap => 'slow')]),
  );

  for (const [accountId, found] of Map.groupBy(await readGathered(context.db, range), ({ author }) => author.id)) {
    const account = { id: accountId, handle: found[0]?.author.handle ?? action.target };
    const id = namesAccount(kind) ? action.id : `${action.id} ${accountId}`;
    // The user may have agreed to that reading on the screen.
    const wasRead = gap === 'marksSeen' && found.some(({ notification }) => notification);
    const save = { id, connectionId, gaps: { notifications: wasRead ? undefined : gap } };
    const items = await itemsFrom(context, connectionId, account, found);
    await storeStep(context, {
      id,
      connectionId,
      account,
      items,
      change: (stored) => ({ ...stored, unstored: undefined, ...save }),
    });
  }
}
