import { canSet } from '../../api/abilities.ts';
import { serverOf } from '../../api/servers.ts';
import type { BlockRef } from '../../api/service.ts';
import { isAtLeastAsStrict, severityRank } from '../../blocks/coverage.ts';
import { type Block, type BlockFields, hasEnded, hasFields, showsAsked, statedFields } from '../../blocks/model.ts';
import { Failure, problemOf } from '../../blocks/problem.ts';
import { KIND_RULES, namesAccount } from '../../kinds/index.ts';
import { isFromList } from '../../store/origins.ts';
import { keyOf } from '../../store/queries.ts';
import { relationshipInBatch } from '../guards/batch-relationships.ts';
import { guard, refuseOwn } from '../guards/guard.ts';
import { findAmongNewest, relationshipWith } from '../guards/lookup.ts';
import { type Attempt, asking, NOT_SENT, type Observed, type Outcome, skipped } from './attempt.ts';
import { updateCurrent } from './change-block.ts';
import { checkWrite } from './check-write.ts';
import { cachedBlock, findInList, findOnServer } from './find-block.ts';
import { resolveAccount, resolveDomain } from './resolve.ts';
import { send } from './send.ts';

/** The fields that a block of ours is sure to show. Some servers drop the others, or reword them. */
function keptFields({ action, session }: Attempt): BlockFields {
  const { drops, rewrites = [] } = serverOf(session.connection);
  return { ...action.fields, ...Object.fromEntries([...drops, ...rewrites].map((name) => [name, undefined])) };
}

/** Whether a block on the server may be the one that this action sent earlier, and whose answer was lost. */
function isFromLostWrite(attempt: Attempt, found: Block): boolean {
  const { sentAt, target } = attempt.action;
  if (sentAt === undefined || found.target !== target || !showsAsked(found.fields, keptFields(attempt))) return false;
  return (found.createdAt ?? Infinity) >= attempt.session.pacer.clock.earliestAt(sentAt);
}

/** Browsers repeat a request whose connection dropped, so even a first try can meet its own block. */
function isFromThisWrite(attempt: Attempt, found: Block): boolean {
  const { sentAt = Infinity } = attempt.action;
  return isFromLostWrite(attempt, found) && attempt.session.pacer.clock.isSince(sentAt, found.createdAt ?? 0);
}

function added(block: Block): Outcome {
  return { state: 'done', after: block, observed: [[block.target, block]] };
}

/** Someone else's block stands on the target, or on a parent of it. */
function metExisting({ action, batch }: Attempt, existing: Block): Outcome {
  const { kind, target, fields = {} } = action;
  const observed: Observed = [[existing.target, existing]];
  if (KIND_RULES[kind].overwrites)
    return skipped(hasFields(existing.fields, fields) ? 'already' : 'keptAsItWas', observed);
  const isSame = existing.target === target;
  if (isSame && hasFields(existing.fields, statedFields(fields)) && isAtLeastAsStrict(existing.fields, fields)) {
    return skipped('already', observed);
  }
  // Some versions refuse a subdomain under any block at all, even one that does less.
  if (!isSame && severityRank(existing.fields) <= severityRank(fields) && !isAtLeastAsStrict(existing.fields, fields)) {
    return { state: 'failed', problem: { code: 'underMilder', existing }, observed };
  }
  if (!isFromList(batch)) return { state: 'failed', problem: { code: 'conflict', existing }, observed };
  return { state: 'skipped', problem: { code: isSame ? 'conflict' : 'covered', existing }, observed };
}

async function afterRefusal(attempt: Attempt, error: unknown, isRepeat: boolean): Promise<Outcome> {
  const { code, existing } = problemOf(error);
  if (code !== 'conflict' && code !== 'rejected') throw error;
  // A duplicate and an invalid name are both a bare 422, so look.
  const look = (): Promise<Block | null> =>
    findInList(attempt).catch((failure: unknown) => {
      // The next try must not take this refusal for a lost answer.
      if (!isRepeat) attempt.action = { ...attempt.action, sentAt: undefined };
      throw failure;
    });
  const found = existing ?? (await look());
  if (!found) throw error;
  return (isRepeat ? isFromLostWrite : isFromThisWrite)(attempt, found) ? added(found) : metExisting(attempt, found);
}

/** Mastodon answers a repeated block as it does a new one, and undo must know which it was. */
async function findExisting(attempt: Attempt, ref: BlockRef): Promise<Block | null> {
  const { shownAs, overwrites, acceptsRepeats } = KIND_RULES[attempt.action.kind];
  const isThere = shownAs && (await relationshipInBatch(attempt))?.[shownAs];
  if (isThere === false) return null;
  if (isThere || overwrites) return findOnServer(attempt, ref);
  // For a click on an account, the guard needs this answer anyway.
  const relationship =
    shownAs && attempt.batch.urgent && ref.remoteId && (await relationshipWith(attempt, ref.remoteId));
  if (relationship) return relationship[shownAs] ? findOnServer(attempt, ref) : null;
  const known = (await cachedBlock(attempt)) ?? (acceptsRepeats && (await findAmongNewest(attempt, attempt.action)));
  return known ? findOnServer(attempt, known) : null;
}

/** A click on a block that is there edits it. It stays an add until it is done, since that block may go meanwhile. */
async function overwrite(attempt: Attempt, existing: Block): Promise<Outcome> {
  const outcome = await updateCurrent(attempt, existing);
  if (outcome.state === 'done') attempt.action = { ...attempt.action, op: 'update' };
  return outcome;
}

/** If a sync has seen a block on the target end since the write left, the one that stands now is someone else's. */
async function hasEndedSinceSent({ context, action }: Attempt): Promise<boolean> {
  const ended = await context.db.get('endedBlocks', keyOf(action, action.target));
  return ended !== undefined && ended.endedAt > (action.sentAt ?? Infinity) && ended.endedAt <= context.now();
}

/** Settles a write whose answer was lost. Null means that it never arrived, and is still wanted. */
async function reconcile(attempt: Attempt): Promise<Outcome | null> {
  const { target, remoteId, displayName, movedTo, withdrawn, before } = attempt.action;
  const found = await findOnServer(attempt, { target, remoteId, displayName, movedTo });
  if (found && before) return overwrite(attempt, found);
  if (found && isFromLostWrite(attempt, found) && !(await hasEndedSinceSent(attempt))) return added(found);
  if (withdrawn) return { state: 'cancelled', observed: [[target, found]] };
  return found && metExisting(attempt, found);
}

async function refusePastLimit({ action, reserveRoom }: Attempt): Promise<void> {
  const { most } = KIND_RULES[action.kind];
  if (most && reserveRoom && !(await reserveRoom(action.undoOf ? Infinity : most)))
    throw new Failure('listFull', { detail: most.toLocaleString() });
}

export async function addBlock(attempt: Attempt): Promise<Outcome> {
  const isRepeat = attempt.action.sentAt !== undefined;
  const reconciled = isRepeat && (await reconcile(attempt));
  if (reconciled) return reconciled;

  const asked = attempt.action.target;
  if (!isRepeat) await resolveDomain(attempt);
  refuseOwn(attempt);
  const account = namesAccount(attempt.action.kind) ? await resolveAccount(attempt) : undefined;
  refuseOwn(attempt);
  const { kind, target, fields = {} } = attempt.action;
  // Under its true name it must take its turn with any other work on that target.
  if (target !== asked) return NOT_SENT;
  const refusal = await checkWrite(attempt);
  if (refusal) return refusal;
  const { connection } = attempt.session;
  if (!canSet(connection, kind, fields)) throw new Failure('suspendOnly');

  const ref = account
    ? { target, remoteId: account.id, displayName: account.displayName, movedTo: account.movedTo }
    : { target };
  const existing = !isRepeat && (await findExisting(attempt, ref));
  if (hasEnded(fields, attempt.context.now())) return skipped('timeUp', [[target, existing || null]]);
  if (existing && KIND_RULES[kind].overwrites && attempt.batch.urgent && !attempt.action.undoOf)
    return overwrite(attempt, existing);
  if (existing) return metExisting(attempt, existing);
  attempt.api.checkSendable?.(ref, fields);

  const verdict = await guard(attempt, { account });
  if ('question' in verdict) return asking(verdict.question);
  await refusePastLimit(attempt);
  try {
    const block = await send(attempt, verdict.record, () => attempt.api.add(ref, fields));
    if (!block) return NOT_SENT;
    return serverOf(connection).echoesDuplicates && !isFromLostWrite(attempt, block)
      ? metExisting(attempt, block)
      : added(block);
  } catch (error) {
    return afterRefusal(attempt, error, isRepeat);
  }
}
