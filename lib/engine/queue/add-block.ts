import { canSet } from '../../api/abilities.ts';
import { serverOf } from '../../api/servers.ts';
import type { BlockRef } from '../../api/service.ts';
import { isAtLeastAsStrict, severityRank } from '../../blocks/coverage.ts';
import { type Block, type BlockFields, hasEnded, hasFields, showsAsked, statedFields } from '../../blocks/model.ts';
import { Failure, problemOf } from '../../blocks/problem.ts';
import { KIND_RULES, namesAccount } from '../../kinds/index.ts';
import { isFromList } from '../../store/actions.ts';
import { wholeList } from '../../store/queries.ts';
import { guard, refuseOwn } from '../guards/guard.ts';
import { relationshipWith } from '../guards/inquiry.ts';
import { updateCurrent } from './change-block.ts';
import { cachedBlock, findInList, findOnServer } from './find-block.ts';
import { asking, type Facts, type Job, NOT_SENT, type Outcome, skipped } from './job.ts';
import { isLiftedSince } from './last-word.ts';
import { resolveAccount, resolveDomain } from './resolve.ts';
import { send } from './send.ts';

/** The fields that a block of ours is sure to show. Some servers drop the others, or reword them. */
function keptFields({ action, session }: Job): BlockFields {
  const { drops, rewrites = [] } = serverOf(session.connection);
  return { ...action.fields, ...Object.fromEntries([...drops, ...rewrites].map((name) => [name, undefined])) };
}

/** Whether a block on the server may be the one that this action sent earlier, and whose answer was lost. */
function isFromLostWrite(job: Job, found: Block): boolean {
  const { sentAt, target } = job.action;
  if (sentAt === undefined || found.target !== target || !showsAsked(found.fields, keptFields(job))) return false;
  return (found.createdAt ?? Infinity) >= job.session.pacer.clock.earliestAt(sentAt);
}

/** Browsers repeat a request whose connection dropped, so even a first try can meet its own block. */
function isFromThisWrite(job: Job, found: Block): boolean {
  const { sentAt = Infinity } = job.action;
  return isFromLostWrite(job, found) && job.session.pacer.clock.isSince(sentAt, found.createdAt ?? 0);
}

function added(block: Block): Outcome {
  return { state: 'done', after: block, facts: [[block.target, block]] };
}

/** Someone else's block stands on the target, or on a parent of it. */
function metExisting({ action, batch }: Job, existing: Block): Outcome {
  const { kind, target, fields = {} } = action;
  const facts: Facts = [[existing.target, existing]];
  if (KIND_RULES[kind].overwrites)
    return skipped(hasFields(existing.fields, fields) ? 'already' : 'keptAsItWas', facts);
  const isSame = existing.target === target;
  if (isSame && hasFields(existing.fields, statedFields(fields)) && isAtLeastAsStrict(existing.fields, fields)) {
    return skipped('already', facts);
  }
  // Some versions refuse a subdomain under any block at all, even one that does less.
  if (!isSame && severityRank(existing.fields) <= severityRank(fields) && !isAtLeastAsStrict(existing.fields, fields)) {
    return { state: 'failed', problem: { code: 'underMilder', existing }, facts };
  }
  if (!isFromList(batch)) return { state: 'failed', problem: { code: 'conflict', existing }, facts };
  return { state: 'skipped', problem: { code: isSame ? 'conflict' : 'covered', existing }, facts };
}

async function afterRefusal(job: Job, error: unknown, isRepeat: boolean): Promise<Outcome> {
  const { code, existing } = problemOf(error);
  if (code !== 'conflict' && code !== 'rejected') throw error;
  // A duplicate and an invalid name are both a bare 422, so look.
  const look = (): Promise<Block | null> =>
    findInList(job).catch((failure: unknown) => {
      // The next try must not take this refusal for a lost answer.
      if (!isRepeat) job.action = { ...job.action, sentAt: undefined };
      throw failure;
    });
  const found = existing ?? (await look());
  if (!found) throw error;
  return (isRepeat ? isFromLostWrite : isFromThisWrite)(job, found) ? added(found) : metExisting(job, found);
}

/** Mastodon answers a repeated block as it does a new one, and undo must know which it was. */
async function findExisting(job: Job, ref: BlockRef): Promise<Block | null> {
  const { shownAs, overwrites } = KIND_RULES[job.action.kind];
  if (overwrites) return findOnServer(job, ref);
  // For a click on an account, the guard needs this answer anyway.
  const relationship = shownAs && job.batch.urgent && ref.remoteId && (await relationshipWith(job, ref.remoteId));
  if (relationship) return relationship[shownAs] ? findOnServer(job, ref) : null;
  const cached = await cachedBlock(job);
  return cached ? findOnServer(job, cached) : null;
}

/** A click on a block that is there edits it. It stays an add until it is done, since that block may go meanwhile. */
async function overwrite(job: Job, existing: Block): Promise<Outcome> {
  const outcome = await updateCurrent(job, existing);
  if (outcome.state === 'done') job.action = { ...job.action, op: 'update' };
  return outcome;
}

/** Settles a write whose answer was lost. Null means that it never arrived, and is still wanted. */
async function reconcile(job: Job): Promise<Outcome | null> {
  const { target, remoteId, displayName, withdrawn, before } = job.action;
  const found = await findOnServer(job, { target, remoteId, displayName });
  if (found && before) return overwrite(job, found);
  if (found && isFromLostWrite(job, found)) return added(found);
  if (withdrawn) return { state: 'cancelled', facts: [[target, found]] };
  return found && metExisting(job, found);
}

async function refusePastLimit({ action, context }: Job): Promise<void> {
  const { most } = KIND_RULES[action.kind];
  if (most && (await context.db.count('blocks', wholeList(action))) >= most)
    throw new Failure('listFull', { detail: most.toLocaleString() });
}

export async function addBlock(job: Job): Promise<Outcome> {
  const isRepeat = job.action.sentAt !== undefined;
  const reconciled = isRepeat && (await reconcile(job));
  if (reconciled) return reconciled;

  const asked = job.action.target;
  if (!isRepeat) await resolveDomain(job);
  refuseOwn(job);
  const account = namesAccount(job.action.kind) ? await resolveAccount(job) : undefined;
  refuseOwn(job);
  const { kind, target, fields = {} } = job.action;
  // Under its true name it must take its turn with any other work on that target.
  if (target !== asked) return NOT_SENT;
  if (await isLiftedSince(job)) return skipped('liftedSince');
  const { connection } = job.session;
  if (!canSet(connection, kind, fields)) throw new Failure('suspendOnly');

  const ref = account ? { target, remoteId: account.id, displayName: account.displayName } : { target };
  const existing = !isRepeat && (await findExisting(job, ref));
  if (hasEnded(fields, job.context.now())) return skipped('timeUp', [[target, existing || null]]);
  if (existing && KIND_RULES[kind].overwrites && job.batch.urgent && !job.action.undoOf)
    return overwrite(job, existing);
  if (existing) return metExisting(job, existing);
  await refusePastLimit(job);

  const verdict = await guard(job, { account });
  if ('question' in verdict) return asking(verdict.question);
  try {
    const block = await send(job, verdict.record, () => job.api.add(ref, fields));
    if (!block) return NOT_SENT;
    return serverOf(connection).echoesDuplicates && !isFromLostWrite(job, block)
      ? metExisting(job, block)
      : added(block);
  } catch (error) {
    return afterRefusal(job, error, isRepeat);
  }
}
