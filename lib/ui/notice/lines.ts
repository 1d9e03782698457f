import { serverOf } from '../../api/servers.ts';
import { type Connection, needsWiderSignIn } from '../../blocks/connection.ts';
import { isAddress } from '../../blocks/handle.ts';
import { fieldNames, pickFields, showsAsked, statedFields } from '../../blocks/model.ts';
import { isPassing, waitEnd } from '../../blocks/problem.ts';
import type { Filing } from '../../blocks/report.ts';
import { bothSpellings } from '../../blocks/unicode.ts';
import { KIND_RULES, namesAccount } from '../../kinds/index.ts';
import { milderThan } from '../../kinds/milder.ts';
import { type Action, type Batch, isAboutFollower, problemIn, type UndoRecord } from '../../store/actions.ts';
import { isExpiry, rulesOf } from '../../store/origins.ts';
import { sizeOf } from '../../store/queries.ts';
import { fieldPhrases, formatDateTime, formatFields, formatProblem, formatTarget, formatTime } from '../format.ts';
import { t } from '../strings.ts';
import { endedLines, lossLines, undoneLines } from './loss-lines.ts';
import { endingLine } from './present.ts';

export type Verb =
  | `${'Add' | 'Update' | 'Remove'}${'' | 'Mute' | 'Link'}`
  | `${'Add' | 'Remove'}Approval`
  | 'Revert'
  | 'Limit'
  | 'Suspend'
  | 'Warn'
  | 'Follow'
  | 'Unfollow'
  | 'RemoveFollower'
  | 'RejectRequest';

export function verbOf(action: Pick<Action<'done'>, 'kind' | 'op' | 'fields' | 'before' | 'after' | 'undoOf'>): Verb {
  const { kind, op, fields, undoOf, before, after = before } = action;
  const { wording = '' } = KIND_RULES[kind];
  // What the server kept counts, since an older one drops the option and refuses those sign-ups.
  const sort = (after ?? action).fields?.allowWithApproval ? 'Approval' : wording;
  if (op === 'remove') return `Remove${sort}`;
  if (op === 'follow') return 'Follow';
  if (op === 'unfollow') return 'Unfollow';
  if (op === 'removeFollower') return 'RemoveFollower';
  if (op === 'rejectRequest') return 'RejectRequest';
  if (fields?.severity === 'suspend') return 'Suspend';
  if (op === 'update') return undoOf ? 'Revert' : `Update${wording}`;
  if (fields?.warns) return 'Warn';
  return fields?.severity === 'silence' ? 'Limit' : `Add${sort}`;
}

export function titleOf(action: Action): string {
  const { state, kind, target } = action;
  const values = { target: formatTarget(kind, target) };
  if (state === 'skipped' || state === 'cancelled') return t(`${state}Title`, values);
  return t(state === 'waiting' && action.withdrawn ? 'withdrawnTitle' : `${state}${verbOf(action)}`, values);
}

/** What a mute would do in place of the block. Links need no more words than their button has. */
function milderLines(action: Action<'asking'>, connection: Connection): string[] {
  const kind = milderThan(action, action.question)?.kind;
  if (!kind || !namesAccount(kind)) return [];
  if (connection.offers[kind] === 'full')
    return [t(serverOf(connection).effects[kind] ? 'milderMuteDeletes' : 'milderMute')];
  return needsWiderSignIn(connection.offers[kind]) ? [t('milderNeedsSignIn')] : [];
}

function questionLines(action: Action<'asking'>, connection: Connection): string[] {
  const { kind, target, requested = '', question } = action;
  const { warnings, loss, serverLoss } = question;
  const lines = warnings.map((warning) => t(`warning_${warning}`, { target: bothSpellings(target), requested }));
  if (loss) lines.push(...lossLines(kind, loss));
  if (warnings.includes('suspend')) {
    const uncounted = serverOf(connection).hasMeasures ? 'lossServerUnknown' : 'lossServerUncounted';
    lines.push(serverLoss ? t('lossServerWide', { ...serverLoss }) : t(uncounted));
  }
  return [...lines, ...milderLines(action, connection)];
}

/** Why open work is not done yet. */
export function waitingLine(batch: Batch, connection: Connection, action: Action): string {
  if (connection.signedOut && !batch.isLocal)
    return t(connection.isRestored ? 'signedOutRestored' : 'problem_signedOut');
  if (batch.paused)
    return [t('paused'), ...(batch.hold && !isPassing(batch.hold) ? [formatProblem(batch.hold)] : [])].join(' ');
  const problem = batch.hold ?? problemIn(action);
  if (!problem || problem.code === 'signedOut' || problem.code === 'superseded') return t('sending');
  const { code } = problem;
  const retryAt = waitEnd(problem, Date.now());
  if (code === 'held') return t(retryAt > Date.now() ? 'problem_held' : 'sending');
  if (code !== 'rateLimited') return `${formatProblem(problem)} ${t('willRetry')}`;
  return retryAt > Date.now()
    ? `${formatProblem(problem)} ${t('resumesAt', { time: formatTime(retryAt) })}`
    : t('sending');
}

/** An older server drops a field that it does not know, and answers as if all were well. */
export function droppedLines({ fields = {}, after }: Action<'done'>): string[] {
  if (!after) return [];
  const dropped = fieldNames(statedFields(fields)).filter(
    (name) => !showsAsked(after.fields, pickFields(fields, [name])),
  );
  if (dropped.length === 0) return [];
  const line = t('fieldsDropped', { fields: dropped.map((name) => t(`field_${name}`)).join(', ') });
  return dropped.includes('allowWithApproval') ? [line, t('approvalDropped')] : [line];
}

function liftedLines({ undone, before }: UndoRecord, batch: Batch, connection: Connection): string[] {
  const isUnasked = before && (rulesOf(batch).isObserved || isExpiry(batch));
  const lines = isUnasked ? [endingLine({ endedBy: batch.origin, endedAt: batch.createdAt, block: before })] : [];
  lines.push(...undoneLines(undone ?? {}, connection));
  if (before?.fields.severity === 'suspend') lines.push(t('undoneSuspension'));
  return lines;
}

/** What Undo does about a step against people, and what it cannot restore. */
export function undoLine({ kind, op }: Pick<Action, 'kind' | 'op'>): string {
  if (isAboutFollower(op)) return t(`undoOf_${op}`);
  return t(KIND_RULES[kind].wording === 'Mute' ? 'undoOfMutes' : 'undoOfBlocks');
}

function doneLines(action: Action<'done'>, batch: Batch, connection: Connection): string[] {
  const { kind, op, requested, target, fields = {}, movedTo, unrestored = [], alsoRemoved, after } = action;
  const { wording } = KIND_RULES[kind];
  if (op === 'follow') return [t('followRequestNote'), ...unrestored.map((name) => t(`unrestored_${name}`))];
  if (op === 'unfollow') return [];
  if (isAboutFollower(op)) return [undoLine(action)];
  if (op === 'remove') {
    const names = alsoRemoved?.map((other) => other.target).join(', ');
    return [...(names ? [t('alsoRemoved', { names })] : []), ...liftedLines(action, batch, connection)];
  }
  const kept = { ...fields, ...pickFields(after?.fields ?? {}, fieldNames(fields)) };
  if (op === 'update' && fieldNames(fields).length === 0) return action.wasBlocked ? [t('noteWasBlocked')] : [];
  if (op === 'update')
    return [formatFields(kept, true), ...endedLines(action, connection), ...liftedFrom(action, batch, connection)];
  return [
    ...(requested && !isAddress(requested) ? [t('resolvedAs', { requested, target })] : []),
    // A click's result has a button for the successor, or says what became of it.
    ...(movedTo ? [t(sizeOf(batch) === 1 ? 'movedToKnown' : 'movedTo', { handle: movedTo })] : []),
    ...(wording ? [t(`made${wording}`, { fields: fieldPhrases(kept).join('. ') })] : []),
    ...(kept.warns === false ? [t('linkHidesMentions')] : []),
    ...droppedLines(action),
    ...endedLines(action, connection),
  ];
}

/** An edit that ends a suspension restores as little as a removal does. */
function liftedFrom(action: Action<'done'>, batch: Batch, connection: Connection): string[] {
  return action.after?.fields.severity === 'suspend' ? [] : liftedLines(action, batch, connection);
}

export function filingLine({ sentAt, isConfirmed }: Filing, format = formatDateTime): string {
  return t(isConfirmed ? 'reportConfirmed' : 'reportUnconfirmed', { time: format(sentAt) });
}

/** What there is to say about one action, beyond its title. */
export function linesOf(action: Action, batch: Batch, connection: Connection): string[] {
  if (action.state === 'waiting') return [waitingLine(batch, connection, action)];
  if (action.state === 'asking') return questionLines(action, connection);
  if (action.state === 'done') return doneLines(action, batch, connection);
  if (action.op === 'follow' && action.problem?.code === 'already') return [t('followStands')];
  return action.problem ? [formatProblem(action.problem, action.target)] : [];
}
