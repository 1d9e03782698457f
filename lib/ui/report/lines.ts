import { serverOf } from '../../api/servers.ts';
import type { Connection } from '../../blocks/connection.ts';
import { isAddress } from '../../blocks/handle.ts';
import { fieldNames, hasFields, type Kind, type Loss, pickFields, statedFields } from '../../blocks/model.ts';
import { isPassing } from '../../blocks/problem.ts';
import type { Question } from '../../blocks/question.ts';
import { bothSpellings } from '../../blocks/unicode.ts';
import { namesAccount } from '../../kinds/index.ts';
import { type Action, type Batch, problemIn, type UndoRecord } from '../../store/actions.ts';
import type { FollowedAccount } from '../../store/records.ts';
import { formatDateTime, formatFields, formatProblem, formatTarget, formatTime } from '../format.ts';
import { plural, t } from '../strings.ts';

const NAMES_SHOWN = 5;

export type Verb = 'Add' | 'Limit' | 'Suspend' | 'Update' | 'Remove' | 'Follow' | 'Unfollow';

export function verbOf({ op, fields }: Pick<Action, 'op' | 'fields'>): Verb {
  if (op === 'remove') return 'Remove';
  if (op === 'follow') return 'Follow';
  if (op === 'unfollow') return 'Unfollow';
  if (fields?.severity === 'suspend') return 'Suspend';
  if (op === 'update') return 'Update';
  return fields?.severity === 'silence' ? 'Limit' : 'Add';
}

export function titleOf(action: Action): string {
  const { state, kind, target } = action;
  const values = { target: formatTarget(kind, target) };
  if (state === 'skipped' || state === 'cancelled') return t(`${state}Title`, values);
  return t(state === 'waiting' && action.withdrawn ? 'withdrawnTitle' : `${state}${verbOf(action)}`, values);
}

function lossLine(kind: Kind, loss: Loss): string {
  if (loss === 'unknown') return t('lossUnknown');
  const { following, followers } = loss;
  if (namesAccount(kind))
    return t(following && followers ? 'lossMutual' : following ? 'lossYouFollow' : 'lossFollowsYou');
  return t('lossDomain', {
    following: plural('lossFollowing', following),
    followers: plural('lossFollowers', followers),
  });
}

function questionLines({ kind, target, requested = '', question }: Action<'asking'>): string[] {
  const { warnings, loss, serverLoss } = question;
  const lines = warnings.map((warning) => t(`warning_${warning}`, { target: bothSpellings(target), requested }));
  if (loss) lines.push(lossLine(kind, loss), t('lossFinal'));
  if (warnings.includes('suspend'))
    lines.push(serverLoss ? t('lossServerWide', { ...serverLoss }) : t('lossServerUnknown'));
  return lines;
}

/** Why open work is not done yet. */
export function waitingLine(batch: Batch, connection: Connection, action: Action): string {
  if (connection.signedOut) return t('problem_signedOut');
  if (batch.paused)
    return [t('paused'), ...(batch.hold && !isPassing(batch.hold) ? [formatProblem(batch.hold)] : [])].join(' ');
  const problem = batch.hold ?? problemIn(action);
  if (!problem || problem.code === 'signedOut' || problem.code === 'superseded') return t('sending');
  if (problem.code !== 'rateLimited') return `${formatProblem(problem)} ${t('willRetry')}`;
  const { retryAt = 0 } = problem;
  return retryAt > Date.now()
    ? `${formatProblem(problem)} ${t('resumesAt', { time: formatTime(retryAt) })}`
    : t('sending');
}

function endedLine(kind: Kind, loss: Question['loss']): string {
  if (!loss || loss === 'unknown') return t('endedUnknown');
  if (!namesAccount(kind)) return t('endedFollows', { ...loss });
  return t(loss.following && loss.followers ? 'endedMutual' : loss.following ? 'endedYouFollow' : 'endedFollowsYou');
}

function costLines({ kind, loss, lostFollows }: Action<'done'>, connection: Connection): string[] {
  const canRefollow = Boolean(lostFollows?.length) && serverOf(connection).canFollow;
  if (!loss && !canRefollow) return [];
  return [endedLine(kind, loss), t(canRefollow ? 'undoCanRefollow' : 'undoCannotRestore')];
}

function refollowLine(accounts: FollowedAccount[]): string {
  const shown = accounts.slice(0, NAMES_SHOWN).flatMap(({ handle }) => handle || []);
  if (shown.length === 0) return plural('undoneRefollowUnnamed', accounts.length);
  const names = [...shown, ...(accounts.length > NAMES_SHOWN ? ['…'] : [])].join(', ');
  return plural('undoneRefollow', accounts.length, { names });
}

/** An older server drops a field that it does not know, and answers as if all were well. */
export function droppedLines({ fields = {}, after }: Action<'done'>): string[] {
  if (!after) return [];
  const dropped = fieldNames(statedFields(fields)).filter(
    (name) => !hasFields(after.fields, pickFields(fields, [name])),
  );
  if (dropped.length === 0) return [];
  const line = t('fieldsDropped', { fields: dropped.map((name) => t(`field_${name}`)).join(', ') });
  return dropped.includes('allowWithApproval') ? [line, t('approvalDropped')] : [line];
}

function liftedLines({ undone, before }: UndoRecord, batch: Batch, connection: Connection): string[] {
  const lines = batch.origin === 'expiry' ? [t('liftedByExpiry')] : [];
  const { loss, lostFollows } = undone ?? {};
  if (lostFollows?.length && serverOf(connection).canFollow) {
    lines.push(refollowLine(lostFollows));
  } else if (loss && lostFollows?.length !== 0) {
    lines.push(t('undoneNotSaved'));
  }
  if (loss || lostFollows?.length) lines.push(t('undoneFollowers'));
  if (before?.fields.severity === 'suspend') lines.push(t('undoneSuspension'));
  return lines;
}

function doneLines(action: Action<'done'>, batch: Batch, connection: Connection): string[] {
  const { op, requested, target, fields = {} } = action;
  if (op === 'follow') return [t('followRequestNote')];
  if (op === 'unfollow') return [];
  if (op === 'remove') return liftedLines(action, batch, connection);
  if (op === 'update')
    return [formatFields(fields, true), ...costLines(action, connection), ...liftedFrom(action, batch, connection)];
  return [
    ...(requested && !isAddress(requested) ? [t('resolvedAs', { requested, target })] : []),
    ...droppedLines(action),
    ...(action.after?.fields.allowWithApproval ? [t('approvalKept')] : []),
    ...costLines(action, connection),
    ...(batch.expiresAt ? [t('expiresNote', { time: formatDateTime(batch.expiresAt) })] : []),
  ];
}

/** An edit that ends a suspension restores as little as a removal does. */
function liftedFrom(action: Action<'done'>, batch: Batch, connection: Connection): string[] {
  return action.after?.fields.severity === 'suspend' ? [] : liftedLines(action, batch, connection);
}

/** What there is to say about one action, beyond its title. */
export function linesOf(action: Action, batch: Batch, connection: Connection): string[] {
  if (action.state === 'waiting') return [waitingLine(batch, connection, action)];
  if (action.state === 'asking') return questionLines(action);
  if (action.state === 'done') return doneLines(action, batch, connection);
  return action.problem ? [formatProblem(action.problem, action.target)] : [];
}
