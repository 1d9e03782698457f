import type { Connection } from '../../blocks/connection.ts';
import { KINDS } from '../../blocks/model.ts';
import { namesAccount } from '../../kinds/index.ts';
import { type Action, type ActionState, type Batch, problemIn } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { isWorthOffering, successorOf } from '../../store/moves.ts';
import { readTargetState, sizeOf } from '../../store/queries.ts';
import { joinFacts } from '../format.ts';
import { t } from '../strings.ts';
import { readSaved, type Saved, tellSaved } from './evidence.ts';
import { type Notice, noticeForBatch, type Since } from './notice.ts';
import { readPresent } from './present.ts';

/** What most needs telling comes first. */
const BY_URGENCY: ActionState[] = ['asking', 'waiting', 'failed', 'done', 'skipped', 'cancelled'];

export interface BatchView extends Since {
  batch: Batch;
  lead: Action;
  connection: Connection;
  /** Its partner, or the milder thing chosen for one of its rows. */
  beside?: BatchView;
  saved?: Saved;
}

const urgency = ({ lead }: BatchView): number => BY_URGENCY.indexOf(lead.state);

async function isHidden(db: Database, connectionId: string, handle: string): Promise<boolean> {
  const states = await Promise.all(
    KINDS.filter(namesAccount).map((kind) => readTargetState(db, connectionId, kind, handle)),
  );
  return states.some(({ block }) => block);
}

async function readOwnView(db: Database, batchId: string): Promise<BatchView | undefined> {
  const tx = db.transaction(['batches', 'actions', 'connections']);
  const batch = await tx.objectStore('batches').get(batchId);
  const state = BY_URGENCY.find((candidate) => batch?.counts[candidate]);
  if (!batch || !state) return undefined;
  const [lead, connection, reversal] = await Promise.all([
    tx.objectStore('actions').index('state').get([batchId, state]),
    tx.objectStore('connections').get(batch.connectionId),
    batch.undoneBy ? tx.objectStore('batches').get(batch.undoneBy) : undefined,
  ]);
  if (!lead || !connection) return undefined;
  // To mute the author in place of their domain is no choice once they are blocked or muted.
  if (lead.state === 'asking' && lead.author && (await isHidden(db, lead.connectionId, lead.author)))
    lead.author = undefined;
  const successor = successorOf(lead, batch);
  const [present, saved, offersSuccessor] = await Promise.all([
    sizeOf(batch) === 1 ? readPresent(db, lead) : undefined,
    readSaved(db, batch, lead),
    successor ? isWorthOffering(db, batch, successor) : undefined,
  ]);
  return { batch, lead, connection, reversal, present, saved, offersSuccessor };
}

export async function readBatchView(db: Database, batchId: string): Promise<BatchView | undefined> {
  const view = await readOwnView(db, batchId);
  return view?.batch.partnerId ? { ...view, beside: await readOwnView(db, view.batch.partnerId) } : view;
}

/** A click's outcome continues in a batch's undo, in the follows made after that, or in what was done in its place. */
async function readLatestView(db: Database, batchId: string): Promise<BatchView | undefined> {
  const view = await readOwnView(db, batchId);
  if (!view) return undefined;
  const { followedAgainBy, undoneBy, replacedBy, partnerId, counts } = view.batch;
  const later = (id?: string): Promise<BatchView | undefined> | undefined =>
    id && id > batchId ? readLatestView(db, id) : undefined;
  const next = await later(followedAgainBy ?? undoneBy);
  // An undo that found nothing to reverse leaves the cancelled original as the thing to tell.
  if (next && !(problemIn(next.lead)?.code === 'nothingToUndo' && counts.done === 0)) return next;
  const beside = await later(partnerId ?? replacedBy);
  return beside && replacedBy && view.lead.state === 'cancelled' ? beside : { ...view, beside };
}

function tell(view: BatchView): Notice {
  const { batch, lead, connection, saved } = view;
  const notice = noticeForBatch(batch, lead, connection, view);
  const { evidence, lines = [] } = saved && lead.state !== 'asking' ? tellSaved(batch, saved) : {};
  return { ...notice, evidence, lines: [...notice.lines, ...lines] };
}

/** A batch and its partner are one result, led by whichever most needs telling, with one Undo. */
export function noticeForView(view: BatchView): Notice {
  const { beside, batch } = view;
  if (!beside) return tell(view);
  if (!batch.partnerId) return { ...tell(view), lines: [...tell(view).lines, `${tell(beside).title}.`] };
  const [first, second] = urgency(beside) < urgency(view) ? [tell(beside), tell(view)] : [tell(view), tell(beside)];
  const buttons = [...first.buttons, ...second.buttons];
  const undo = buttons.find(({ control }) => control === 'undo');
  // A successor's block was asked for by a press of its own, which must be answered.
  const isWorthTelling = second.tone === 'done' || beside.batch.kind === batch.kind;
  return {
    ...first,
    lines: [...first.lines, ...(isWorthTelling ? [[`${second.title}.`, ...second.lines].join(' ')] : [])],
    buttons: [
      ...buttons.filter(({ control }) => control !== 'undo'),
      ...(undo ? [{ ...undo, selections: [{ batchId: batch.id }] }] : []),
    ],
  };
}

export function batchesIn(views: BatchView[]): Batch[] {
  return views.flatMap(({ batch, beside }) => (beside ? [batch, beside.batch] : [batch]));
}

export interface ClickNotice extends Notice {
  views: BatchView[];
}

/** A web page can read a toast, so it is not told who the user is, whom they followed, or an admin's comments. */
function withoutPrivateFacts(view: BatchView): BatchView {
  const told = structuredClone(view);
  const { lead, connection, saved } = told;
  lead.filing = undefined;
  if (lead.state === 'done') for (const followed of lead.undone?.lostFollows ?? []) followed.handle = '';
  Object.assign(problemIn(lead)?.existing?.fields ?? {}, { privateComment: '', publicComment: '' });
  if (saved) saved.isForWebPage = true;
  return { ...told, connection: { ...connection, handle: t('anotherConnection') } };
}

/** One notice for one click, which may have gone to several connections. */
export async function readClickNotice(
  db: Database,
  batchIds: string[],
  shownIn: 'extension' | 'webPage' = 'extension',
): Promise<ClickNotice | undefined> {
  const [connections, ...found] = await Promise.all([
    db.count('connections'),
    ...batchIds.map((id) => readLatestView(db, id)),
  ]);
  const views = found.filter((view) => view !== undefined).sort((a, b) => urgency(a) - urgency(b));
  const told = shownIn === 'webPage' ? views.map(withoutPrivateFacts) : views;
  const [first, ...others] = told.map((view) => ({ ...noticeForView(view), handle: view.connection.handle }));
  if (!first) return undefined;

  const { handle, ...notice } = first;
  // An undo, and the follows made after it, cannot be undone here: blocking anew needs a button that names its target.
  const origins = [views[0], views[0]?.beside].map((view) => view?.batch.origin);
  const isOver = notice.tone === 'done' && origins.some((origin) => origin === 'undo' || origin === 'followAgain');
  if (isOver) notice.buttons = notice.buttons.filter(({ control }) => control !== 'undo');
  if (connections > 1 && shownIn === 'extension') notice.lines.push(t('onConnection', { handle }));
  for (const other of others) {
    const title = other.evidence ? joinFacts(other.title, other.evidence.label) : other.title;
    notice.lines.push(t('otherConnection', { handle: other.handle, title }));
    // Undo and a no hold for the whole click. A yes is given for one connection at a time, since the costs differ.
    const shared = ['followAgain', !isOver && 'undo', ...(other.title === notice.title ? ['decline', 'instead'] : [])];
    for (const button of other.buttons.filter(({ control }) => shared.includes(control))) {
      const same = notice.buttons.find(({ control }) => control === button.control);
      if (same) same.selections.push(...button.selections);
      else if (notice.tone !== 'question') notice.buttons.push(button);
    }
  }
  return { ...notice, views };
}
