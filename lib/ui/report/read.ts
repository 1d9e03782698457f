import type { Connection } from '../../blocks/connection.ts';
import { type Action, type ActionState, type Batch, problemIn } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { t } from '../strings.ts';
import { type Report, reportOnBatch } from './report.ts';

/** What most needs telling comes first. */
const BY_URGENCY: ActionState[] = ['asking', 'waiting', 'failed', 'done', 'skipped', 'cancelled'];

export interface BatchView {
  batch: Batch;
  lead: Action;
  connection: Connection;
}

export async function readBatchView(db: Database, batchId: string): Promise<BatchView | undefined> {
  const tx = db.transaction(['batches', 'actions', 'connections']);
  const batch = await tx.objectStore('batches').get(batchId);
  const state = BY_URGENCY.find((candidate) => batch?.counts[candidate]);
  if (!batch || !state) return undefined;
  const [lead, connection] = await Promise.all([
    tx.objectStore('actions').index('state').get([batchId, state]),
    tx.objectStore('connections').get(batch.connectionId),
  ]);
  return lead && connection && { batch, lead, connection };
}

/** The story goes on in a batch's undo, and in the follows made after that. */
async function readLatestView(db: Database, batchId: string): Promise<BatchView | undefined> {
  const view = await readBatchView(db, batchId);
  const nextId = view?.batch.followedAgainBy ?? view?.batch.undoneBy;
  const next = nextId && nextId > batchId ? await readLatestView(db, nextId) : undefined;
  if (!next || !view) return view;
  // An undo that found nothing to reverse leaves the cancelled original as the thing to tell.
  return problemIn(next.lead)?.code === 'nothingToUndo' && view.batch.counts.done === 0 ? view : next;
}

export interface Story extends Report {
  views: BatchView[];
}

/** A web page can read a toast, so it is not told who the user is, whom they followed, or an admin's comments. */
function withoutPrivateFacts(view: BatchView): BatchView {
  const { batch, lead, connection } = structuredClone(view);
  if (lead.state === 'done') for (const followed of lead.undone?.lostFollows ?? []) followed.handle = '';
  Object.assign(problemIn(lead)?.existing?.fields ?? {}, { privateComment: '', publicComment: '' });
  return { batch, lead, connection: { ...connection, handle: t('anotherConnection') } };
}

/** One report for one click, which may have gone to several connections. */
export async function readStory(
  db: Database,
  batchIds: string[],
  shownIn: 'extension' | 'webPage' = 'extension',
): Promise<Story | undefined> {
  const [connections, ...found] = await Promise.all([
    db.count('connections'),
    ...batchIds.map((id) => readLatestView(db, id)),
  ]);
  const urgency = ({ lead }: BatchView): number => BY_URGENCY.indexOf(lead.state);
  const views = found.filter((view) => view !== undefined).sort((a, b) => urgency(a) - urgency(b));
  const told = shownIn === 'webPage' ? views.map(withoutPrivateFacts) : views;
  const [first, ...others] = told.map(({ batch, lead, connection }) => ({
    ...reportOnBatch(batch, lead, connection),
    handle: connection.handle,
  }));
  if (!first) return undefined;

  const { handle, ...story } = first;
  // An undo, and the follows made after it, end the story. Blocking anew is a fresh choice, made with a button that names its target.
  const isOver = story.tone === 'done' && ['undo', 'followAgain'].includes(views[0]?.batch.origin ?? '');
  if (isOver) story.buttons = story.buttons.filter(({ control }) => control !== 'undo');
  if (connections > 1 && shownIn === 'extension') story.lines.push(t('onConnection', { handle }));
  for (const other of others) {
    story.lines.push(t('otherConnection', { handle: other.handle, title: other.title }));
    // Undo and a no hold for the whole click. A yes is given for one connection at a time, since the costs differ.
    const shared = ['followAgain', !isOver && 'undo', other.title === story.title && 'decline'];
    for (const button of other.buttons.filter(({ control }) => shared.includes(control))) {
      const same = story.buttons.find(({ control }) => control === button.control);
      if (same) same.selections.push(...button.selections);
      else if (story.tone !== 'question') story.buttons.push(button);
    }
  }
  return { ...story, views };
}
