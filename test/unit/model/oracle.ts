// The rules. They read the server's tables, the wire and the stored records, and call nothing of the engine's.

import type { Action, Batch } from '../../../lib/store/actions.ts';
import type { Note } from '../../../lib/store/notes.ts';
import type { Stored } from './disk.ts';
import type { Change, Entry, Ledger } from './ledger.ts';
import { judgePair } from './pairs.ts';
import { IDENTIFIED, listOf, OVERWRITTEN, type Row, type Write } from './world.ts';

const MINUTE = 60_000;
/** A mute's time is counted from when its request arrives, and none is out for longer than this. */
const TRANSIT = 15_000;

export const isOpen = ({ state }: Action) => state === 'waiting' || state === 'asking';
const byLeave = (a: Entry, b: Entry) => (a.leaveGivenAt ?? 0) - (b.leaveGivenAt ?? 0);
const noteKey = ({ connectionId, kind, target }: Note | Action) => [connectionId, kind, target].join();
const isNoteEdit = ({ action }: Entry) => action.op === 'update' && Object.keys(action.fields ?? {}).length === 0;
const batchOf = (ledger: Ledger, { action }: Entry) => ledger.batches.get(action.batchId) as Batch;

/** Whether the block that a removal was meant for has been absent. An undo or an expiry means one block only. */
function wasGone(ledger: Ledger, entry: Entry): boolean {
  const { remoteId } = entry.action;
  const isForOne = remoteId !== undefined && ['undo', 'expiry'].includes(batchOf(ledger, entry).origin);
  return ledger.statesDuring(entry).some((row) => !row || (isForOne && row.id !== remoteId));
}

/** Whether a mute ends when it was asked to, by either clock. One whose time had passed must end at once. */
function endsAs({ device: { now, skew } }: Ledger, actual: number, asked: number): boolean {
  if (!actual || !asked) return actual === asked;
  const isOverdue = asked <= actual + skew && actual + skew <= now() + TRANSIT;
  return isOverdue || [0, skew].some((shift) => Math.abs(actual + shift - asked) <= TRANSIT);
}

function has(ledger: Ledger, row: Row | undefined, fields: object = {}): boolean {
  // A server may lack this setting, and then drops it.
  const wanted = Object.entries(fields).filter(([name]) => name !== 'allowWithApproval');
  const holds = ([name, value]: [string, unknown]) =>
    name === 'endsAt'
      ? ledger.mayHide('mute') || endsAs(ledger, row?.fields.endsAt as number, value as number)
      : row?.fields[name] === value;
  return row !== undefined && wanted.every(holds);
}

/** What an undo has to bring back. It does not narrow a site's keywords again. */
function restorable({ isPartial: _isPartial, ...fields }: Row['fields'] = {}): Row['fields'] {
  return fields;
}

/** The action on whose behalf a write leaves. There must be one that the user still wants. */
export function senderOf(ledger: Ledger, { list, ops, target }: Write): Entry | undefined {
  const senders = [...ledger.entries.values()].filter(
    ({ action, ...entry }) =>
      entry.list === list && ops.includes(action.op) && action.target === target && action.state === 'waiting',
  );
  const sender = senders
    .filter(({ leaveGivenAt }) => leaveGivenAt !== undefined)
    .sort(byLeave)
    .at(-1);
  ledger.require(sender, `a write that nobody wants: ${ops} ${list} ${target}`);
  // A site's keywords can be in several filters, and each takes a request.
  if (list === 'link') {
    ledger.require(!sender || (sender.action as Action<'waiting'>).sentAt, 'wrote unannounced', sender);
    return sender;
  }
  return sender && Object.assign(sender, { leaveGivenAt: undefined });
}

function judgeFollows(ledger: Ledger, entry: Entry, { at, before, after, endedFollows }: Change): void {
  const { consent, action } = entry;
  const batch = batchOf(ledger, entry);
  // Follows made after the engine was entitled to look are beyond its knowledge.
  const lookedAt = batch.urgent
    ? entry.agreedAt - (batch.origin === 'popup' && !consent ? MINUTE : 0)
    : Math.max(batch.createdAt, at - 11 * MINUTE);
  const known = endedFollows.filter(({ madeAt }) => madeAt < lookedAt);
  const count = (side: string) => known.filter((follow) => follow.side === side).length;

  if (entry.list === 'serverDomain') {
    const suspends = after?.fields.severity === 'suspend' && before?.fields.severity !== 'suspend';
    const isRace = action.op === 'update' && ledger.isDisturbed(entry, entry.since);
    ledger.require(!suspends || isRace || consent?.warnings.includes('suspend'), 'suspended unasked', entry);
    return;
  }
  const agreed = consent?.loss ?? { following: 0, followers: 0 };
  const isCovered =
    agreed === 'unknown' || (count('following') <= agreed.following && count('followers') <= agreed.followers);
  ledger.require(isCovered, 'ended follows without consent', entry);
  const saved = action.lostFollows?.map(({ handle }) => handle);
  const unsaved = known.filter(({ side, handle }) => side === 'following' && saved && !saved.includes(handle));
  ledger.require(unsaved.length === 0, 'did not save whom the user followed', entry);
}

function judgeUndo(ledger: Ledger, entry: Entry, { before, after }: Change): void {
  const original = ledger.entries.get(entry.action.undoOf as string) as Entry;
  ledger.require(original.action.state === 'done', 'undid what was not done', entry);
  const made = original.effects.at(-1);
  if (!made || ledger.isDisturbed(entry, entry.since)) return;
  if (entry.action.op !== 'add') ledger.require(has(ledger, before, made.after?.fields), 'undid a later edit', entry);
  if (entry.action.op === 'remove' && IDENTIFIED.includes(entry.list)) {
    const isRestored = ledger.changesTo(entry).some(({ after, by }) => after?.id === before?.id && by?.action.undoOf);
    // With its answer lost, a write cannot tell its own block from an equal one that has taken that block's place.
    const isTwin = original.isInDoubt && original.action.after?.remoteId === before?.id;
    ledger.require(before?.id === made.after?.id || isRestored || isTwin, "undid someone else's block", entry);
  }
  const isRace = ledger.changesTo(original, original.since).some(({ by, at }) => !by && at <= made.at);
  if (entry.action.op === 'update' && !isRace) {
    const changed = Object.entries(restorable(made.before?.fields)).filter(
      ([name, was]) => made.after?.fields[name] !== was,
    );
    ledger.require(has(ledger, after, Object.fromEntries(changed)), 'undo did not restore the earlier values', entry);
  }
  if (!OVERWRITTEN.includes(entry.list) || isRace) return;
  const { before: earlier } = original.effects.findLast(({ before }) => !before) ?? (original.effects[0] as Change);
  if (entry.action.op === 'remove') ledger.require(!earlier, 'undo lifted what was there before', entry);
  if (entry.action.op === 'add')
    ledger.require(has(ledger, after, restorable(earlier?.fields)), 'undo did not bring back the settings', entry);
}

/** Where the server would let it, a write must still change only what it was asked to. */
function judgeOverwrite(ledger: Ledger, entry: Entry, { before, after }: Change): void {
  if (!before || !after || ledger.isDisturbed(entry, entry.since)) return;
  const { undoOf, fields = {} } = entry.action;
  const isClick = batchOf(ledger, entry).urgent && !undoOf;
  ledger.require(entry.askedOp === 'update' || isClick, 'overwrote what it should have left alone', entry);
  const unnamed = Object.entries(restorable(before.fields)).filter(([name]) => !(name in fields));
  ledger.require(has(ledger, after, Object.fromEntries(unnamed)), 'changed a setting unasked', entry);
}

/** A write of ours has changed the server. */
export function judgeChange(ledger: Ledger, change: Change): void {
  const entry = change.by;
  ledger.require(entry, `a change that no action made: ${change.list} ${change.target}`);
  if (!entry) return;
  ledger.require(change.target === entry.action.target, `changed ${change.target} instead`, entry);
  // Where the browser has doubled a filter, a site leaves the two in turn, and in between one alone may not cover it.
  const { before, after } = entry.effects[0] as Change;
  if (ledger.hasTwinFilters && after?.fields.isPartial && before?.fields.warns === after.fields.warns) return;
  // After a lost answer, a block that someone has lifted again looks just like one that never arrived.
  const mayRepeat = entry.action.op !== 'remove' || !IDENTIFIED.includes(entry.list);
  const first = entry.effects[0] as Change;
  const isEndHidden =
    (entry.isInDoubt || entry.action.failures) && entry.action.fields?.endsAt && ledger.mayHide('mute');
  const isRepeatable = isEndHidden || (mayRepeat && ledger.isDisturbed(entry, first.at));
  ledger.require(first === change || isRepeatable, 'done twice', entry);
  judgeFollows(ledger, entry, change);
  if (change.before && !change.after && entry.action.op === 'remove') ledger.lives.judgeLift(change);
  if (OVERWRITTEN.includes(entry.list)) judgeOverwrite(ledger, entry, change);
  if (entry.action.undoOf) judgeUndo(ledger, entry, change);
}

/** Another client edited the filter between this action's look and its write, which so did other than it asked. */
function wasMisled(ledger: Ledger, entry: Entry): boolean {
  const effect = entry.effects.at(-1);
  // Keywords that are moved to a filter which now does what the old one did have no effect.
  const result = effect ? effect.after : ledger.statesDuring(entry).at(-1);
  return (
    Boolean(effect ?? entry.isAnswered) && ledger.metFilterEdit(entry) && !has(ledger, result, entry.action.fields)
  );
}

/** After a lost answer, another client's timed mute looks like this one: the two clocks may differ by any amount. */
function hasTimedTwin(ledger: Ledger, entry: Entry): boolean {
  const { endsAt, ...rest } = entry.action.fields ?? {};
  const theirs = ledger.changesTo(entry, entry.since).filter(({ by }) => !by);
  return Boolean(
    endsAt && entry.isInDoubt && theirs.some(({ after }) => after?.fields.endsAt && has(ledger, after, rest)),
  );
}

function judgeDone(ledger: Ledger, entry: Entry): void {
  const { op, fields, target } = entry.action;
  if (op === 'follow' || op === 'unfollow') {
    ledger.require(entry.isAnswered || ledger.isFollowed(target) === (op === 'follow'), `did not ${op}`, entry);
    return;
  }
  // An edit of the note alone rests on the cache, and sends nothing.
  if (isNoteEdit(entry) && entry.askedOp === 'update') return;
  const states = ledger.statesDuring(entry);
  const isTrue = op === 'remove' ? wasGone(ledger, entry) : states.some((row) => has(ledger, row, fields));
  ledger.require(
    isTrue || wasMisled(ledger, entry) || hasTimedTwin(ledger, entry),
    'says done what the server never had',
    entry,
  );
  if (entry.effects.length > 0 || isNoteEdit(entry)) return;
  // A block of someone else's made at that very moment cannot be told from one that the browser sent twice.
  const isRace = ledger.isDisturbed(entry, entry.since - 2000);
  ledger.require(entry.isAnswered || entry.isInDoubt || isRace, 'says done what it never sent', entry);
  const maker = ledger.changesTo(entry).at(-1)?.by;
  const isPaused = maker?.action.op === op && maker.action.state === 'done';
  ledger.require(!isPaused || (op === 'remove' && entry.isAnswered), 'two actions claim one write', entry);
}

/** Whether a mute is still as `made` left it, but for the moment by which writing its end again moves that. */
function hasOnlyDrifted(ledger: Ledger, entry: Entry, { at, after }: Change): boolean {
  const isSame = (row?: Row) =>
    row?.fields.hideNotifications === after?.fields.hideNotifications &&
    Math.abs(Number(row?.fields.endsAt) - Number(after?.fields.endsAt)) < TRANSIT / 3;
  const wasLifted = ledger.changesTo(entry, at).some((change) => !change.after);
  return !wasLifted && ledger.statesDuring(entry).every(isSame);
}

function judgeNotDone(ledger: Ledger, entry: Entry): void {
  const { state, problem, fields, op, undoOf } = entry.action;
  const effect = entry.effects.at(-1);
  const isEndHidden = entry.list === 'mute' && ledger.mayHide('mute');
  const isUnrecognisable = wasMisled(ledger, entry) || (isEndHidden && fields?.endsAt);
  ledger.require(
    !effect || entry.isUnknowable || isUnrecognisable || ledger.isDisturbed(entry, effect.at),
    'hides a write that it made',
    entry,
  );
  if (ledger.isHeldBack(entry)) return;
  if (state === 'cancelled') {
    const isLeadUndone = [...ledger.undone].some((id) => ledger.batches.get(id)?.partnerId === entry.action.batchId);
    const note = ledger.notes.get(noteKey(entry.action));
    const isEdited =
      batchOf(ledger, entry).origin === 'expiry' && (!note?.expired || note.editedBy?.at(-1) > entry.action.batchId);
    ledger.require(entry.isCalledOff || isLeadUndone || isEdited, 'cancelled by nobody', entry);
    return;
  }

  const states = ledger.statesDuring(entry);
  const { origin } = batchOf(ledger, entry);
  const stated = Object.fromEntries(Object.entries(fields ?? {}).filter(([, value]) => value));
  const mayBeHidden = ledger.mayHide(entry.list);
  const overwrites = OVERWRITTEN.includes(entry.list);
  const isClick = batchOf(ledger, entry).urgent && !undoOf;
  // A write of several requests is in doubt when a later one fails, though its own was answered.
  const wasCutShort = entry.isInDoubt || (entry.isAnswered && entry.action.failures);
  const wasOverruled = ledger.isDisturbed(entry, entry.since) || wasMisled(ledger, entry);
  const excuses: Record<string, unknown> = {
    already:
      op === 'follow'
        ? ledger.wasFollowedDuring(entry)
        : states.some((row) => has(ledger, row, op === 'add' && !overwrites ? stated : fields)),
    // A click gives way only to what another client set after the click's write had left.
    keptAsItWas:
      overwrites && states.some(Boolean) && (!isClick || (wasCutShort && (wasOverruled || isUnrecognisable))),
    timeUp: fields?.endsAt && fields.endsAt <= ledger.device.now(),
    notBlocked:
      (wasGone(ledger, entry) || (mayBeHidden && !entry.action.remoteId)) && !(overwrites && entry.askedOp === 'add'),
    conflict: problem?.existing && ledger.changes.some(({ target }) => target === problem.existing?.target),
    covered: entry.action.target.endsWith(`.${problem?.existing?.target}`),
    underMilder:
      entry.action.target.endsWith(`.${problem?.existing?.target}`) && problem?.existing?.fields.severity !== 'suspend',
    editedSince: origin === 'undo' || origin === 'expiry' || ledger.isDisturbed(entry, 0),
    nothingToUndo: undoOf && ledger.entries.get(undoOf)?.effects.length === 0,
    ownServer: entry.action.target === 'home.example',
    unknownAccount: mayBeHidden,
    remoteDown: (ledger.failedSearches.get(entry.action.target) ?? 0) >= 2,
    notFound: op === 'follow' || ledger.isDisturbed(entry, entry.since),
    // The block went away between the refusal and the look that followed it.
    rejected: ledger.isDisturbed(entry, entry.since) || ledger.metFilterEdit(entry),
    forbidden: op === 'follow',
  };
  const { cached, seenEnds } = ledger.lives.of(entry.list, entry.action.target);
  if (isNoteEdit(entry)) Object.assign(excuses, { already: cached, notBlocked: !cached });
  const original = undoOf === undefined ? undefined : ledger.entries.get(undoOf);
  const made = original?.effects.at(-1);
  if (original && made && problem?.code === 'editedSince') excuses.editedSince = ledger.isDisturbed(original, made.at);
  if (made && entry.list === 'mute') excuses.editedSince &&= !hasOnlyDrifted(ledger, entry, made);
  if (isEndHidden) excuses.editedSince = true;
  // A note is part of its block, and so is whose it is.
  const isNotedSince = [...ledger.entries.values()].some(
    (other) =>
      other.list === entry.list &&
      other.action.target === entry.action.target &&
      ![entry, original].includes(other) &&
      other.endedAt >= original?.endedAt &&
      ['add', 'update'].includes(other.action.op),
  );
  if (original) excuses.editedSince ||= isNotedSince || seenEnds.at(-1) >= original.endedAt;
  if (original && made && problem?.code === 'nothingToUndo') excuses.nothingToUndo = !isOpen(original.action);
  ledger.require(excuses[problem?.code ?? ''], 'dropped with no true cause', entry);
}

/** A reason goes only into its block's closed record, or into the edit that takes it away. */
function judgeNote(ledger: Ledger, key: string, next: Note | undefined, kept: (Note | undefined)[]): void {
  const { reason } = ledger.notes.get(key) ?? {};
  const isKept = [next, ...kept].some((note) => note?.reason === reason);
  ledger.require(!reason || isKept, `the note "${reason}" is gone`);
  if (next) ledger.notes.set(key, next);
  else ledger.notes.delete(key);
}

function markOvertaken(ledger: Ledger, click: Entry): void {
  if (!['popup', 'page', 'manager'].includes(batchOf(ledger, click).origin) || click.action.op === 'update') return;
  for (const entry of ledger.entries.values()) {
    const isSame = entry.list === click.list && entry.action.target === click.action.target;
    if (isSame && isOpen(entry.action) && entry.since <= click.since && !batchOf(ledger, entry).urgent)
      entry.isSuperseded = true;
  }
}

/** A batch that a click leads to calls off older work on its target, as the click itself does. */
function markLinked(ledger: Ledger, action: Action): void {
  const isLinked = [...ledger.batches.values()].some(({ partnerId, replacedBy }) =>
    [partnerId, replacedBy].includes(action.batchId),
  );
  if (!isLinked || action.undoOf) return;
  for (const entry of ledger.entries.values()) {
    if (entry.list === listOf(action) && entry.action.target === action.target) entry.isCalledOff = true;
  }
}

/** The engine has stored something, which screens now show. */
export function judgeCommit(ledger: Ledger, rows: Stored[], at: number): void {
  const of = <Value>(name: string) =>
    rows.filter(({ store, value }) => store === name && value).map(({ value }) => value as Value);
  const actions = of<Action>('actions');
  const edits = actions.filter(({ op, state }) => op === 'update' && state === 'done');
  const kept = [...of<Note>('endedBlocks'), ...edits.map(({ note }) => note)];
  for (const batch of of<Batch>('batches')) ledger.batches.set(batch.id, batch);
  for (const { store, value, deleted } of rows) {
    if (store === 'notes') judgeNote(ledger, value ? noteKey(value as Note) : String(deleted), value as Note, kept);
  }
  for (const action of actions) if (!ledger.entries.has(action.id)) markLinked(ledger, action);
  const ended: Entry[] = [];
  for (const action of actions) {
    const known = ledger.entries.get(action.id);
    const entry = known ?? { action, list: listOf(action), askedOp: action.op, since: at, agreedAt: at, effects: [] };
    const was = entry.action;
    ledger.entries.set(action.id, Object.assign(entry, { action }));
    // A write is announced by storing its action alone. Any other change to it comes with its batch.
    if (rows.length === 1 && !was.withdrawn && was.state === 'waiting') {
      entry.leaveGivenAt = ledger.commits;
      ledger.require(!entry.isSuperseded, 'older bulk work runs after a click', entry);
    }
    if (action.state === 'waiting') entry.isWithdrawn = action.withdrawn;
    if (!known || (was.target !== action.target && action.state === 'waiting')) markOvertaken(ledger, entry);
    ledger.require(was.state !== 'done' || action.state === 'done', 'took back a result', entry);
    if (!isOpen(was) || isOpen(action)) continue;
    ended.push(Object.assign(entry, { endedAt: at }));
    (action.state === 'done' ? judgeDone : judgeNotDone)(ledger, entry);
    if (action.state !== 'done' || action.op !== 'add') continue;
    const reason = batchOf(ledger, entry).reason ?? ledger.entries.get(action.undoOf ?? '')?.action.note?.reason;
    const note = ledger.notes.get(noteKey(action));
    ledger.require(!reason || note?.reason === reason || note?.reasonSetAt > entry.since, 'lost its reason', entry);
  }
  ledger.lives.read(rows, at);
  for (const entry of ended) judgePair(ledger, entry);
  ledger.commits += 1;
}
