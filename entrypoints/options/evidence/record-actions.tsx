import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { send } from '../../../lib/messages.ts';
import type { Database } from '../../../lib/store/database.ts';
import { type EvidenceRecord, MAX_NOTE } from '../../../lib/store/evidence-records.ts';
import { formatExamples } from '../../../lib/ui/format.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';
import { TextField } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { type ExportFormat, exportEvidence, namesOf } from './export.tsx';

const NAMES_SHOWN = 10;

export function NoteButton({ record: { connectionId, accountId, handle, note } }: { record: EvidenceRecord }): VNode {
  const [typed, setTyped] = useState<string>();
  return (
    <>
      <button type="button" aria-description={handle} onClick={() => setTyped(note)}>
        {t('evidenceNoteEdit')}
      </button>
      {typed !== undefined && (
        <Dialog
          title={t('evidenceNoteTitle', { handle })}
          submitLabel={t('evidenceNoteSave')}
          onSubmit={() => send('evidence.note', { connectionId, accountId, note: typed.trim() })}
          onClose={() => setTyped(undefined)}
        >
          <TextField
            label={t('evidenceNote')}
            hint={t('evidenceNoteHint')}
            error={typed.length > MAX_NOTE ? t('evidenceNoteLong', { most: MAX_NOTE }) : undefined}
            rows={6}
            value={typed}
            onInput={setTyped}
          />
        </Dialog>
      )}
    </>
  );
}

interface Props {
  db: Database;
  records: EvidenceRecord[];
  /** More controls, ahead of these. */
  children: ComponentChildren;
}

/** What can be done with one person's evidence, or with that of several. */
export function RecordActions({ db, records, children }: Props): VNode {
  const [exportedAs, setExportedAs] = useState<string>();
  const [deleting, setDeleting] = useState<EvidenceRecord[]>();
  const task = useTask();
  const who = namesOf(records);
  const exportAs = (format: ExportFormat) => (): Promise<void> =>
    task.run(async () => setExportedAs(await exportEvidence(db, records, format)));
  const people = deleting?.map(({ connectionId, accountId }) => ({ connectionId, accountId })) ?? [];
  return (
    <div class="stack record-actions">
      <div class="row">
        {children}
        <button type="button" aria-description={who} aria-disabled={task.isBusy} onClick={exportAs('html')}>
          {t('evidenceExportHtml')}
        </button>
        <button type="button" aria-description={who} aria-disabled={task.isBusy} onClick={exportAs('json')}>
          {t('evidenceExportJson')}
        </button>
        <button type="button" aria-description={who} onClick={() => setDeleting(records)}>
          {t('evidenceDelete')}
        </button>
      </div>
      <p class="hint" role="status">
        {task.isBusy ? t('evidenceExporting') : exportedAs && t('evidenceExported', { name: exportedAs })}
      </p>
      <ProblemNote problem={task.problem} />
      {deleting && (
        <Dialog
          title={t('evidenceDeleteTitle', { who: namesOf(deleting) })}
          submitLabel={t('evidenceDeleteConfirm')}
          isDangerous
          onSubmit={() => send('evidence.delete', { people })}
          onClose={() => setDeleting(undefined)}
        >
          {/* A selection outlasts a search, so some of it may be out of sight. */}
          {deleting.length > 1 && (
            <p>
              {formatExamples(
                deleting.slice(0, NAMES_SHOWN).map(({ handle }) => handle),
                deleting.length,
              )}
            </p>
          )}
          <p>{t('evidenceDeleteWarning')}</p>
        </Dialog>
      )}
    </div>
  );
}
