import { canEndFollows } from '../../api/abilities.ts';
import type { Account } from '../../api/service.ts';
import { ownDomains } from '../../blocks/connection.ts';
import { isSameOrSubdomain } from '../../blocks/domain.ts';
import type { BlockFields, Loss } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { endsFollows, isAgreed, isFresh, isWithin, type Question, type Warning } from '../../blocks/question.ts';
import { costsFollows, coversSubdomains, KIND_RULES, namesAccount, namesSite, ownRefusal } from '../../kinds/index.ts';
import { needsSuffixes, reachWarnings } from '../../kinds/warnings.ts';
import { type Action, type Batch, isGuessed, type UndoRecord } from '../../store/actions.ts';
import { UNCACHED } from '../answer-cache.ts';
import { relationshipInBatch } from './batch-relationships.ts';
import { previewDomain, serverWideLoss } from './domain-loss.ts';
import { followsReachedBy, readLossCounter } from './follow-lists.ts';
import { type Lookup, relationshipWith } from './lookup.ts';

/** A write that is about to leave. */
export interface Proposal extends Lookup {
  batch: Batch;
  action: Action<'waiting'>;
}

export function refuseOwn({ session: { connection }, action: { kind, target } }: Proposal): void {
  const refusal = ownRefusal(connection, kind, target);
  if (refusal) throw new Failure(refusal);
}

/** Whether it would reach another of the user's own accounts. */
async function reachesOtherConnection({ context, action: { connectionId, kind, target } }: Proposal): Promise<boolean> {
  if (!KIND_RULES[kind].reachesAccounts) return false;
  const reaches = (name: string): boolean =>
    coversSubdomains(kind) ? isSameOrSubdomain(name, target) : name === target;
  const others = (await context.db.getAll('connections')).filter(({ id }) => id !== connectionId);
  return others.some((other) => (namesAccount(kind) ? [other.handle] : ownDomains(other)).some(reaches));
}

async function warningsFor(proposal: Proposal): Promise<Warning[]> {
  const { op, kind, target, requested, also } = proposal.action;
  const doubts: Warning[] = isGuessed(proposal.action) && !namesSite(kind) ? ['guessedDomain'] : [];
  if (op !== 'add') return doubts;
  const kinds = [kind, ...(also ? [also.kind] : [])];
  const suffixes = kinds.some(needsSuffixes) ? await proposal.context.load.suffixes() : undefined;
  const reach: Warning[] = kinds.flatMap((one) => reachWarnings(one, target, suffixes));
  if (await reachesOtherConnection(proposal)) reach.push('otherConnection');
  if (requested !== undefined && !namesAccount(kind)) doubts.push('otherDomain');
  return [...doubts, ...reach];
}

async function lossFor(proposal: Proposal, account: Account | undefined): Promise<Question['loss']> {
  const { kind, target } = proposal.action;
  const known = account && (await relationshipInBatch(proposal));
  if (known) return known.loss;
  const countLoss = proposal.batch.urgent ? null : await readLossCounter(proposal, proposal.batch.counts.waiting);
  const counted = countLoss?.(kind, target);
  // The lists can be minutes old, so a row that costs something is worth a request of its own.
  if (counted && !endsFollows(counted)) return counted;
  const lookup = proposal.batch.urgent ? proposal : { ...proposal, since: UNCACHED };
  const asked = account
    ? (await relationshipWith(lookup, account.id))?.loss
    : await previewDomain(proposal, kind, target, lookup.since);
  return asked && asked !== 'unknown' ? asked : (counted ?? 'unknown');
}

async function followsEndedBy(
  proposal: Proposal,
  loss: Loss,
  account: Account | undefined,
): Promise<UndoRecord['lostFollows']> {
  const { kind, target } = proposal.action;
  if (loss === 'unknown') return followsReachedBy(proposal, kind, target);
  if (!loss.following && !loss.requested) return [];
  if (account) return [{ id: account.id, handle: account.handle }];
  const listed = await followsReachedBy(proposal, kind, target);
  // The count is newer than the list.
  const isBehind = listed !== undefined && listed.length < loss.following && !proposal.batch.urgent;
  return isBehind ? followsReachedBy({ ...proposal, since: proposal.context.now() }, kind, target) : listed;
}

/** Ending a follow drops its options and its places on lists, so they are read while it stands. */
async function withSettings(
  { service }: Proposal,
  accounts: UndoRecord['lostFollows'],
): Promise<UndoRecord['lostFollows']> {
  if (!accounts?.length || !service.follows) return accounts;
  const settings = await service.follows.settingsOf(accounts.map(({ id }) => id));
  return accounts.map((account) => ({ ...account, ...settings.get(account.id) }));
}

type Verdict = { question: Question } | { record: UndoRecord };

/**
 * Runs just before the write, however long it waited, so that the cost agreed to is the cost now.
 * Gives the question still to be asked, or else what to remember for an undo.
 */
export async function guard(
  proposal: Proposal,
  { account, present }: { account?: Account; present?: BlockFields },
): Promise<Verdict> {
  const { kind, target, consent, fields = {} } = proposal.action;
  const countedBy =
    costsFollows(kind, fields, present) &&
    canEndFollows(proposal.session.connection, kind) &&
    KIND_RULES[kind].cost?.countedBy;
  const suspends = countedBy === 'measures';
  const loss = countedBy && !suspends ? await lossFor(proposal, account) : undefined;
  const warnings = await warningsFor(proposal);
  if (suspends) warnings.push('suspend');
  const question: Question = { warnings, loss: endsFollows(loss) ? loss : undefined };
  if (!isAgreed(question, consent)) {
    // The question is asked either way, so no failure here should hold it up.
    const serverLoss = suspends ? await serverWideLoss(proposal, target).catch(() => undefined) : undefined;
    return { question: { ...question, serverLoss } };
  }

  if (suspends && consent?.serverLoss && !isFresh(consent, proposal.context.now())) {
    const serverLoss = await serverWideLoss(proposal, target);
    if (!serverLoss || !isWithin(serverLoss, consent.serverLoss)) return { question: { ...question, serverLoss } };
  }
  if (!suspends && !question.loss) return { record: {} };
  const lost = await (question.loss
    ? followsEndedBy(proposal, question.loss, account)
    : followsReachedBy(proposal, kind, target));
  return { record: { loss: question.loss, lostFollows: await withSettings(proposal, lost) } };
}
