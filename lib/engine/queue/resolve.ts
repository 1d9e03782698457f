import { serverOf } from '../../api/servers.ts';
import type { Account } from '../../api/service.ts';
import { domainOfHandle, INVALID_HANDLE_DOMAIN } from '../../blocks/handle.ts';
import { Failure, nullOn } from '../../blocks/problem.ts';
import { KIND_RULES } from '../../kinds/index.ts';
import { knownAccount } from '../guards/inquiry.ts';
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
  job.action = { ...job.action, remoteId: account.id, displayName: account.displayName, movedTo: account.movedTo };
  return account;
}

/** Most servers match the handle's domain, which a link does not show. Some match the web host, which a handle does not. */
export async function resolveDomain(job: Job): Promise<void> {
  const { kind, viaAuthor, author: known } = job.action;
  const byWebHost = serverOf(job.session.connection).matchesWebHost && KIND_RULES[kind].reachesAccounts;
  const name = viaAuthor ?? (byWebHost ? known : undefined);
  if (!name) return;
  const unanswered = nullOn('notFound', 'forbidden', 'rejected', 'remoteDown', 'postHidden');
  const author = await job.service.findAccount(name, true).catch(unanswered);
  if (!author) return;
  const domain = (byWebHost && author.webHost) || domainOfHandle(author.handle);
  if (domain !== INVALID_HANDLE_DOMAIN) retarget(job, domain);
  // An author was found there, so it is a fediverse server and no mere site. They can be muted in its place.
  job.action = { ...job.action, viaAuthor: undefined, author: byWebHost ? undefined : author.handle, also: undefined };
}
