import type { BlockRef } from '../api/service.ts';
import { type Block, hasFields, statedFields } from '../blocks/model.ts';
import { Failure, problemOf } from '../blocks/problem.ts';
import { relationshipWith } from './follow-loss.ts';
import { guard, refuseOwn } from './guards.ts';
import { cachedBlock, findOnServer, type Job, NOT_SENT, type Outcome, send, skipped } from './job.ts';
import { resolveAccount, resolveGuessedDomain } from './resolve.ts';

const CLOCK_SLACK = 1000;

/** Whether a block found on the server is the one this action sent, whose answer was lost. */
function isOurs({ action, session }: Job, found: Block): boolean {
  const { sentAt, fields = {} } = action;
  if (sentAt === undefined || !hasFields(found.fields, fields)) return false;
  return (found.createdAt ?? Infinity) >= sentAt + session.pacer.pace.clockOffset - CLOCK_SLACK;
}

function added(block: Block): Outcome {
  return { state: 'done', after: block, facts: [[block.target, block]] };
}

/** Someone else's block stands on the target, or on a parent of it. */
function metExisting({ action, batch }: Job, existing: Block): Outcome {
  const facts: Outcome['facts'] = [[existing.target, existing]];
  const isSame = existing.target === action.target;
  if (isSame && hasFields(existing.fields, statedFields(action.fields ?? {}))) return skipped('already', facts);
  if (batch.origin !== 'import') return { state: 'failed', problem: { code: 'conflict', existing }, facts };
  return { state: 'skipped', problem: { code: isSame ? 'conflict' : 'covered', existing }, facts };
}

async function afterRefusal(job: Job, error: unknown, isRepeat: boolean): Promise<Outcome> {
  const { code, existing } = problemOf(error);
  if (code !== 'conflict' && code !== 'rejected') throw error;
  // A duplicate and an invalid name are both a bare 422, so look.
  const found = existing ?? (await findOnServer(job, { target: job.action.target }, 'all'));
  if (!found) throw error;
  // Browsers repeat a request whose connection dropped, so even a first try can meet its own block.
  const canBeOurs = found.target === job.action.target && (isRepeat || found.createdAt !== undefined);
  return canBeOurs && isOurs(job, found) ? added(found) : metExisting(job, found);
}

/** Mastodon answers a repeated block as it does a new one, and undo must know which it was. */
async function findExisting(job: Job, ref: BlockRef): Promise<Block | null> {
  // For a click on an account, the guard needs this answer anyway.
  const relationship = job.batch.urgent && ref.remoteId ? await relationshipWith(job, ref.remoteId) : null;
  if (relationship) return relationship.blocking ? { ...ref, fields: {} } : null;
  const cached = await cachedBlock(job);
  return cached ? findOnServer(job, cached, 'all') : null;
}

export async function addBlock(job: Job): Promise<Outcome> {
  const isRepeat = job.action.sentAt !== undefined;
  if (isRepeat) {
    const found = await findOnServer(job, { target: job.action.target }, job.action.withdrawn ? 'all' : 'recent');
    if (found) return isOurs(job, found) ? added(found) : metExisting(job, found);
    if (job.action.withdrawn) return { state: 'cancelled' };
  }

  await resolveGuessedDomain(job);
  refuseOwn(job);
  const account = job.action.kind === 'account' ? await resolveAccount(job) : undefined;
  refuseOwn(job);
  const { kind, target, fields = {} } = job.action;
  const { suspendOnly } = job.session.connection;
  const suspends = fields.severity === 'suspend';
  if (kind === 'serverDomain' && suspendOnly && !suspends) throw new Failure('suspendOnly');

  const ref = account ? { target, remoteId: account.id, displayName: account.displayName } : { target };
  const existing = await findExisting(job, ref);
  if (existing) return metExisting(job, existing);

  const verdict = await guard(job, suspends, account);
  if ('question' in verdict) return { state: 'asking', question: verdict.question };
  try {
    const block = await send(job, verdict.record, () => job.api.add(ref, fields));
    if (!block) return NOT_SENT;
    // GoToSocial answers a duplicate with the old block.
    const isOld = suspendOnly && (block.createdAt ?? Infinity) < (job.action.sentAt ?? 0) - 60_000;
    return isOld ? metExisting(job, block) : added(block);
  } catch (error) {
    return afterRefusal(job, error, isRepeat);
  }
}
