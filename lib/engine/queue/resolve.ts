import type { Account } from '../../api/service.ts';
import { domainOfHandle, INVALID_HANDLE_DOMAIN } from '../../blocks/handle.ts';
import { Failure, nullOn } from '../../blocks/problem.ts';
import { knownAccount } from '../guards/follow-loss.ts';
import type { Job } from './job.ts';

function retarget(job: Job, target: string): void {
  const { action } = job;
  if (target !== action.target) job.action = { ...action, target, requested: action.requested ?? action.target };
}

/** A page's claim becomes an account only here, when the user's own server finds exactly that one. */
export async function resolveAccount(job: Job): Promise<Account> {
  const { target, remoteId, displayName = '' } = job.action;
  // An undo or a later try names the very account that was meant, whatever it is called now.
  if (remoteId) return { id: remoteId, handle: target, displayName };
  const known = job.batch.origin === 'popup' ? await knownAccount(job, target) : null;
  const account = known ?? (await job.service.findAccount(target, true));
  if (!account) throw new Failure('unknownAccount');
  retarget(job, account.handle);
  job.action = { ...job.action, remoteId: account.id, displayName: account.displayName };
  return account;
}

/** Blocks match the handle's domain, which a link to a web host does not show. */
export async function resolveGuessedDomain(job: Job): Promise<void> {
  const { viaAuthor } = job.action;
  if (!viaAuthor) return;
  const unanswered = nullOn('unavailable', 'serverError', 'notFound', 'forbidden', 'rejected');
  const author = await job.service.findAccount(viaAuthor, true).catch(unanswered);
  // The guess stands for this try only: it may be the user's own server that is down.
  if (!author) return;
  const domain = domainOfHandle(author.handle);
  if (domain !== INVALID_HANDLE_DOMAIN) retarget(job, domain);
  job.action = { ...job.action, viaAuthor: undefined };
}
