import { serverOf } from '../../api/servers.ts';
import type { Account } from '../../api/service.ts';
import { domainOfHandle, INVALID_HANDLE_DOMAIN } from '../../blocks/handle.ts';
import { Failure, nullOn } from '../../blocks/problem.ts';
import { KIND_RULES, namesSite } from '../../kinds/index.ts';
import { rulesOf } from '../../store/origins.ts';
import { knownAccount } from '../guards/lookup.ts';
import type { Attempt } from './attempt.ts';

function retarget(attempt: Attempt, target: string): void {
  const { action } = attempt;
  if (target !== action.target) attempt.action = { ...action, target, requested: action.requested ?? action.target };
}

/** A page's claim becomes an account only here, when the user's own server finds exactly that one. */
export async function resolveAccount(attempt: Attempt): Promise<Account> {
  const { target, remoteId, displayName = '', movedTo } = attempt.action;
  // An undo or a later try names the very account that was meant, whatever it is called now.
  if (remoteId) return { id: remoteId, handle: target, displayName, movedTo };
  const known = rulesOf(attempt.batch).answerAge ? await knownAccount(attempt, target) : null;
  const account = known ?? (await attempt.service.findAccount(target, true));
  if (!account) throw new Failure('unknownAccount');
  retarget(attempt, account.handle);
  attempt.action = {
    ...attempt.action,
    remoteId: account.id,
    displayName: account.displayName,
    movedTo: account.movedTo,
  };
  return account;
}

/** Most servers match the handle's domain, which a link does not show. Some match the web host, which a handle does not. */
export async function resolveDomain(attempt: Attempt): Promise<void> {
  const { kind, viaAuthor, author: known } = attempt.action;
  const byWebHost = serverOf(attempt.session.connection).matchesWebHost && KIND_RULES[kind].reachesAccounts;
  const name = viaAuthor ?? (byWebHost ? known : undefined);
  if (!name || namesSite(kind)) return;
  const unanswered = nullOn('notFound', 'forbidden', 'rejected', 'remoteDown', 'postHidden');
  const author = await attempt.service.findAccount(name, true).catch(unanswered);
  if (!author) return;
  const domain = (byWebHost && author.webHost) || domainOfHandle(author.handle);
  if (domain === INVALID_HANDLE_DOMAIN) return;
  retarget(attempt, domain);
  // An author was found there, so it is a fediverse server and no mere site. They can be muted in its place.
  attempt.action = {
    ...attempt.action,
    isGuess: undefined,
    viaAuthor: undefined,
    author: byWebHost ? undefined : author.handle,
    also: undefined,
  };
}
