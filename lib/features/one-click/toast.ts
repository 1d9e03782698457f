import type { Toast } from '../../messages.ts';
import { type Action, problemIn } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { formatEffect } from '../../ui/format.ts';
import type { Notice } from '../../ui/notice/notice.ts';
import { type ClickNotice, readClickNotice } from '../../ui/notice/read.ts';
import { readSaveNotice } from '../../ui/notice/save-notice.ts';
import type { Footnote } from '../../ui/site-click.ts';
import { t } from '../../ui/strings.ts';
import type { Refusal } from './target.ts';

function managerButton(): Toast['buttons'][number] {
  return { command: 'openManager', label: t('controlOpenManager'), style: 'plain' };
}

export function refusalToast({ refusal, offersManager, title = t('nothingBlocked') }: Refusal): Omit<Toast, 'id'> {
  const buttons = offersManager ? [managerButton()] : [];
  return { tone: 'problem', title, lines: [refusal], buttons };
}

/** A notice, and the toast that a page may be shown of it. */
export interface Toasted extends Pick<Notice, 'buttons' | 'reportRoute' | 'evidence'> {
  toast: Omit<Toast, 'id'>;
}

function toastOf(
  { tone, title, lines, reportRoute, evidence, ...notice }: Notice,
  offersManager = false,
): Toasted['toast'] {
  const buttons: Toast['buttons'] = notice.buttons.map(({ control, label, style }) => ({
    command: control,
    label,
    style,
  }));
  if (reportRoute) buttons.push({ command: 'report', label: t('controlReport'), style: 'plain' });
  if (offersManager) buttons.push(managerButton());
  else if (evidence?.route || evidence?.offersSignIn) {
    const label = t(evidence.offersSignIn ? 'popupSignInAgain' : 'controlEvidence');
    buttons.push({ command: 'evidence', label, style: 'plain' });
  }
  return { tone, title, lines, buttons };
}

/** `whenDone` is said once the block is made. */
export async function readToast(
  db: Database,
  batchIds: string[],
  whenDone?: Footnote,
): Promise<(ClickNotice & Toasted) | undefined> {
  const notice = await readClickNotice(db, batchIds, 'webPage');
  if (!notice) return undefined;
  const { tone, lines, views, evidence } = notice;
  const added = views[0]?.lead.op === 'add' ? views[0] : undefined;
  const footnote = added && tone === 'done' ? whenDone : undefined;
  if (footnote) lines.push(footnote.words);
  if (added && (tone === 'done' || tone === 'question')) lines.push(...formatEffect(added.connection, added.lead.kind));
  if (evidence) lines.push(evidence.label.replace(/\p{L}$/u, '$&.'));
  const isSignedOut = views.some(({ connection }) => connection.signedOut);
  return { ...notice, toast: toastOf(notice, footnote?.offersManager || isSignedOut) };
}

export async function readSaveToast(db: Database, saveIds: string[]): Promise<Toasted | undefined> {
  const notice = await readSaveNotice(db, saveIds, 'webPage');
  return notice && { ...notice, toast: toastOf(notice) };
}

/** Whether a click found nothing to do because the `earlier` one had done just that, and can still be undone. */
export async function isRepeatOf(db: Database, now: ClickNotice, earlier: string[]): Promise<boolean> {
  if (earlier.length === 0) return false;
  const before = await readClickNotice(db, earlier);
  if (before?.tone !== 'done' || !before.buttons.some(({ control }) => control === 'undo')) return false;
  const isDoneBefore = ({ kind, target }: Action): boolean =>
    before.views.some(({ lead }) => lead.kind === kind && lead.target === target);
  return (
    now.tone === 'info' && now.views.every(({ lead }) => problemIn(lead)?.code === 'already' && isDoneBefore(lead))
  );
}
