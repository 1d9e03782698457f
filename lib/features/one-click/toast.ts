import type { Toast } from '../../messages.ts';
import { type Action, problemIn } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { formatEffect } from '../../ui/format.ts';
import { type ClickNotice, readClickNotice } from '../../ui/notice/read.ts';
import type { Footnote } from '../../ui/site-click.ts';
import { t } from '../../ui/strings.ts';

function managerButton(): Toast['buttons'][number] {
  return { command: 'openManager', label: t('controlOpenManager'), style: 'plain' };
}

export function refusalToast(reason: string, offersManager: boolean): Omit<Toast, 'id'> {
  const buttons = offersManager ? [managerButton()] : [];
  return { tone: 'problem', title: t('nothingBlocked'), lines: [reason], buttons };
}

/** A click's notice, and the toast that a page may be shown of it. `whenDone` is said once the block is made. */
export async function readToast(
  db: Database,
  batchIds: string[],
  whenDone?: Footnote,
): Promise<(ClickNotice & { toast: Omit<Toast, 'id'> }) | undefined> {
  const notice = await readClickNotice(db, batchIds, 'webPage');
  if (!notice) return undefined;
  const { tone, title, lines, views } = notice;
  const added = views[0]?.lead.op === 'add' ? views[0] : undefined;
  const footnote = added && tone === 'done' ? whenDone : undefined;
  if (footnote) lines.push(footnote.words);
  if (added && (tone === 'done' || tone === 'question')) lines.push(...formatEffect(added.connection, added.lead.kind));

  const buttons: Toast['buttons'] = notice.buttons.map(({ control, label, style }) => ({
    command: control,
    label,
    style,
  }));
  if (notice.reportRoute) buttons.push({ command: 'report', label: t('controlReport'), style: 'plain' });
  if (footnote?.offersManager || views.some(({ connection }) => connection.signedOut)) buttons.push(managerButton());
  return { ...notice, toast: { tone, title, lines, buttons } };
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
