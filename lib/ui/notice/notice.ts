import { canEdit, takesReports } from '../../api/abilities.ts';
import type { Connection } from '../../blocks/connection.ts';
import { isPassing, type ProblemCode } from '../../blocks/problem.ts';
import { KIND_RULES, namesAccount } from '../../kinds/index.ts';
import { milderThan } from '../../kinds/milder.ts';
import type { Toast, ToastCommand } from '../../messages.ts';
import {
  ACTION_STATES,
  type Action,
  type Batch,
  type Control,
  isAboutFollower,
  isAgainst,
  isReportable,
  OPERATIONS,
  type Operation,
  problemIn,
  type RowControl,
  type Selection,
} from '../../store/actions.ts';
import { successorOf } from '../../store/moves.ts';
import { isExpiry, isFromList, rulesOf } from '../../store/origins.ts';
import { sizeOf } from '../../store/queries.ts';
import { formatTarget, worded } from '../format.ts';
import { plural, type StringKey, t } from '../strings.ts';
import type { EvidenceNote } from './evidence.ts';
import { droppedLines, filingLine, linesOf, titleOf, undoLine, verbOf, waitingLine } from './lines.ts';
import { isOver, type Present, presentLines } from './present.ts';

export interface NoticeButton {
  control: Extract<Control, ToastCommand>;
  label: string;
  style: 'plain' | 'danger';
  selections: Selection[];
}

/** Where some work stands, in words. The popup, the toast and the manager all show these. */
export interface Notice extends Pick<Toast, 'tone' | 'title' | 'lines'> {
  buttons: NoticeButton[];
  /** The manager's screen on which its account can be reported to the moderators. */
  reportRoute?: string;
  evidence?: EvidenceNote;
  /** Until then it is held back, so that it can be cancelled. */
  heldUntil?: number;
}

const TONES: Record<Action['state'], Notice['tone']> = {
  waiting: 'waiting',
  asking: 'question',
  done: 'done',
  skipped: 'info',
  cancelled: 'info',
  failed: 'problem',
};

/** Failures that the user, or time, can put right. */
const MAY_CHANGE: ProblemCode[] = [
  'forbidden',
  'notFound',
  'unexpected',
  'unknownAccount',
  'remoteDown',
  'underMilder',
];

const UNDERWAY: Partial<Record<RowControl, StringKey>> = { cancel: 'underwayCancel', undo: 'underwayUndo' };

function plain(control: NoticeButton['control'], label: string, selection: Selection): NoticeButton {
  return { control, label, style: 'plain', selections: [selection] };
}

function milderButtons(action: Action<'asking'>, { offers }: Connection, selection: Selection): NoticeButton[] {
  const milder = milderThan(action, action.question);
  const wording = milder && KIND_RULES[milder.kind].wording;
  if (!wording || offers[milder.kind] !== 'full') return [];
  const isOther = namesAccount(milder.kind) && milder.target !== action.target;
  const target = formatTarget(milder.kind, milder.target);
  return [plain('instead', t(isOther ? 'controlMilderMuteNamed' : `controlMilder${wording}`, { target }), selection)];
}

/** What has happened since a batch was asked for. */
export interface Since {
  reversal?: Batch;
  present?: Present;
  /** The account has moved, and nothing covers its successor. */
  offersSuccessor?: boolean;
}

/** An undo that left everything as it was is not spent. */
function mayUndo(batch: Batch, { op }: Action, { reversal }: Since): boolean {
  const isUnspent = reversal !== undefined && reversal.counts.skipped === sizeOf(reversal);
  return !rulesOf(batch).isObserved && !isAboutFollower(op) && (!batch.undoneBy || isUnspent);
}

function buttonsOf(action: Action, batch: Batch, connection: Connection, since: Since): NoticeButton[] {
  const { state, kind, target } = action;
  const selection = { batchId: batch.id, actionIds: [action.id] };
  if (state === 'asking') {
    const label = t(`button${verbOf(action)}`, { target: formatTarget(kind, target) });
    return [
      plain('decline', t('controlDecline'), selection),
      ...milderButtons(action, connection, selection),
      { ...plain('confirm', label, selection), style: 'danger' },
    ];
  }
  if (state === 'waiting') return action.withdrawn ? [] : [plain('undo', t('controlCancel'), selection)];
  if (state === 'done') {
    if (!mayUndo(batch, action, since) || isOver(action, since.present)) return [];
    const successor = since.offersSuccessor && successorOf(action, batch);
    const label = successor && t(`button${verbOf(action)}`, { target: formatTarget(kind, successor) });
    return [plain('undo', t('controlUndo'), selection), ...(label ? [plain('blockSuccessor', label, selection)] : [])];
  }
  if (state !== 'failed' || batch.undoneBy) return [];
  const { problem } = action;
  if (problem.existing?.target === target && canEdit(connection, kind)) {
    return [plain('editExisting', t('controlEditExisting'), selection)];
  }
  const mayWork = isPassing(problem) || MAY_CHANGE.includes(problem.code) || isExpiry(batch);
  return mayWork && action.op !== 'follow' ? [plain('retry', t('controlRetry'), selection)] : [];
}

export function reportRouteOf({ id }: Pick<Action, 'id'>): string {
  return `report?action=${encodeURIComponent(id)}`;
}

export function noticeForAction(action: Action, batch: Batch, connection: Connection, since: Since = {}): Notice {
  const { kind, target, filing } = action;
  const problem = problemIn(action);
  const mayReport = isReportable(action) && takesReports(connection) && !filing?.isConfirmed && !batch.isLocal;
  const { isObserved } = rulesOf(batch);
  const title = isObserved ? t(worded(kind, 'endedTitle'), { target: formatTarget(kind, target) }) : titleOf(action);
  const isPast = isOver(action, since.present);
  // What it cost and what its undo can do are now for the removal to tell.
  const own = isPast ? [] : linesOf(action, batch, connection);
  return {
    tone: isPast || isObserved ? 'info' : TONES[action.state],
    title: isPast ? t('sinceLiftedTitle', { title }) : title,
    lines: [...own, ...presentLines(action, batch, since.present), ...(filing ? [filingLine(filing)] : [])],
    buttons: buttonsOf(action, batch, connection, since),
    heldUntil: problem?.code === 'held' ? problem.retryAt : undefined,
    reportRoute: mayReport && !batch.undoneBy ? reportRouteOf(action) : undefined,
  };
}

export function countsLine({ counts }: Batch): string {
  const states = ACTION_STATES.filter((state) => counts[state] > 0);
  return states.map((state) => t(`count_${state}`, { count: counts[state] })).join(' · ');
}

/** These may mix additions, edits and removals, and severities too. */
function mayBeMixed({ origin, source }: Batch): boolean {
  return isFromList({ origin }) || (origin === 'undo' && source !== undefined);
}

/** What a batch's rows asked for, if that is known of all of them. */
function operationsOf(batch: Batch): [Operation, number][] {
  const counts = OPERATIONS.flatMap((op): [Operation, number][] =>
    batch.operations?.[op] ? [[op, batch.operations[op]]] : [],
  );
  return counts.reduce((sum, [, count]) => sum + count, 0) === sizeOf(batch) ? counts : [];
}

function summaryTitle(batch: Batch, lead: Action): string {
  const { counts, kind, origin } = batch;
  const size = sizeOf(batch);
  const target = plural(`many_${kind}`, size);
  if (rulesOf(batch).isObserved) return t(worded(kind, 'endedManyTitle'), { target });
  const operations = operationsOf(batch);
  if ((mayBeMixed(batch) && operations.length !== 1) || (counts.done === 0 && !batch.openOn)) {
    const title = t(origin === 'undo' ? 'undoOfChangesTo' : 'changesTo', { target });
    const parts = operations.map(([op, count]) => plural(`operations_${op}`, count));
    return parts.length > 0 ? t('changesByOperation', { title, operations: parts.join(', ') }) : title;
  }
  const { op, undoOf, fields } = lead;
  const verb = verbOf(
    origin === 'undo' || mayBeMixed(batch) ? { kind, op, undoOf, fields: { warns: fields?.warns } } : lead,
  );
  if (batch.openOn) return t(`waiting${verb}`, { target });
  return t(`done${verb}`, {
    target: counts.done === size ? target : t('countOfTotal', { count: counts.done, target }),
  });
}

/** A batch of several as a whole. `lead` is the action that most needs telling. */
export function summarize(batch: Batch, lead: Action, connection: Connection, since: Since = {}): Notice {
  const { counts } = batch;
  const selection = { batchId: batch.id };
  const lines = counts.done === sizeOf(batch) && !mayBeMixed(batch) ? [] : [countsLine(batch)];
  if (batch.underway) {
    const line = t(UNDERWAY[batch.underway] ?? 'underwayOther');
    return { tone: 'waiting', title: summaryTitle(batch, lead), lines: [...lines, line], buttons: [] };
  }
  if (counts.waiting > 0) lines.push(waitingLine(batch, connection, lead));
  if (lead.state === 'failed') lines.push([titleOf(lead), ...linesOf(lead, batch, connection)].join('. '));
  if (lead.state === 'done' && lead.op === 'add') lines.push(...droppedLines(lead));
  if (rulesOf(batch).makesFollows && !batch.openOn) {
    if (counts.done > 0) lines.push(t('unrestoredSome'));
    if (counts.skipped > 0) lines.push(t('followStands'));
  }
  const { isObserved, isGathered } = rulesOf(batch);
  const isInForce = isGathered && namesAccount(batch.kind) && isAgainst(lead.op) && !batch.undoneBy;
  if (isInForce && counts.done + counts.waiting > 0) lines.push(undoLine(lead));
  if (isObserved) lines.push(t('endedManyElsewhere'));
  if (batch.canFollowAgain) lines.push(t('undoneSomeRefollow'), t('undoneFollowers'));
  const buttons = [
    ...(batch.openOn ? [plain('cancel', t('controlCancel'), selection)] : []),
    ...(counts.done > 0 && mayUndo(batch, lead, since) ? [plain('undo', t('controlUndo'), selection)] : []),
  ];
  const mayReport = isInForce && counts.done > 0 && counts.waiting === 0 && takesReports(connection);
  const reportRoute = mayReport ? `report?batch=${encodeURIComponent(batch.id)}` : undefined;
  return {
    tone: isObserved ? 'info' : TONES[lead.state],
    title: summaryTitle(batch, lead),
    lines,
    buttons,
    reportRoute,
  };
}

/** Following again stays on offer until Palisade has made every follow itself. */
function offersFollowAgain(batch: Batch): boolean {
  if (batch.openOn || batch.undoneBy) return false;
  if (rulesOf(batch).makesFollows) return batch.counts.done < sizeOf(batch);
  return batch.canFollowAgain === true && !batch.followedAgainBy;
}

export function noticeForBatch(batch: Batch, lead: Action, connection: Connection, since: Since = {}): Notice {
  const isAboutLead = sizeOf(batch) === 1 || lead.state === 'asking';
  const notice = isAboutLead
    ? noticeForAction(lead, batch, connection, since)
    : summarize(batch, lead, connection, since);
  if (batch.counts.asking > 1) notice.lines.push(plural('moreQuestions', batch.counts.asking - 1));
  if (offersFollowAgain(batch)) {
    notice.buttons.unshift(plain('followAgain', t('controlFollowAgain'), { batchId: batch.id }));
  }
  return notice;
}
