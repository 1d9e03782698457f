import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { browser } from '../../../lib/browser.ts';
import type { BackupSummary } from '../../../lib/features/worker-tasks.ts';
import { send } from '../../../lib/messages.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import type { RestoreJob } from '../../../lib/store/bulk-jobs.ts';
import type { Database } from '../../../lib/store/database.ts';
import { isExpiryInDoubt } from '../../../lib/store/notes.ts';
import { readOpenBatches } from '../../../lib/store/queries.ts';
import { formatDateTime } from '../../../lib/ui/format.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { aboutQueue, useStored } from '../../../lib/ui/stored.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { useEvidenceRecords } from '../evidence/use-records.ts';
import { Checkbox } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { Pending } from '../parts/pending.tsx';
import { ListWorker, runInNewWorker } from '../worker/client.ts';
import { FileButton, saveFile } from './files.tsx';

interface Restore {
  alwaysOn: string[];
}

async function switchOn(origins: string[]): Promise<void> {
  if (!(await browser.permissions.request({ origins }))) return;
  for (const pattern of origins) await send('alwaysOn.set', { pattern, on: true });
}

async function readLeftToDo(db: Database): Promise<Record<'paused' | 'pausedLists' | 'expiries', number>> {
  const [open, subscriptions, expiring] = await Promise.all([
    readOpenBatches(db),
    db.getAll('subscriptions'),
    db.getAllFromIndex('notes', 'expiresAt'),
  ]);
  return {
    paused: open.filter(({ paused }) => paused).length,
    pausedLists: subscriptions.filter(({ paused }) => paused).length,
    expiries: expiring.filter(isExpiryInDoubt).length,
  };
}

function RestoreNotice({ app, alwaysOn }: Restore & { app: AppState }): VNode | null {
  const { db, connections, settings } = app;
  const task = useTask();
  const left = useStored(() => readLeftToDo(db), [], { when: aboutQueue });
  if (left.status === 'loading') return null;
  const { paused = 0, pausedLists = 0, expiries = 0 } = left.value ?? {};
  const signedOut = connections.filter((one) => one.signedOut).map(({ handle }) => handle);
  const sites = alwaysOn.filter((pattern) => !settings.alwaysOn.includes(pattern));
  return (
    <div class="notice" data-tone="done">
      <p class="notice-title">{t('restoreDone')}</p>
      {signedOut.length > 0 && (
        <p>
          {t('restoreSignIn', { handles: signedOut.join(', ') })} <a href="#/connections">{t('listGoToConnections')}</a>
        </p>
      )}
      {paused > 0 && (
        <p>
          {plural('restorePaused', paused)} <a href="#/history">{t('importAllHistory')}</a>
        </p>
      )}
      {pausedLists > 0 && (
        <p>
          {plural('restorePausedLists', pausedLists)} <a href="#/subscriptions">{t('findShowSubscriptions')}</a>
        </p>
      )}
      {expiries > 0 && <p>{plural('restoreExpiries', expiries)}</p>}
      {sites.length > 0 && (
        <div class="row">
          <p>{t('restoreAlwaysOn', { sites: sites.join(', ') })}</p>
          <button type="button" onClick={() => task.run(() => switchOn(sites))}>
            {t('restoreSwitchOn')}
          </button>
        </div>
      )}
      <ProblemNote problem={task.problem} />
    </div>
  );
}

/** The restore that the background is merging, or null. It may have been begun in a tab that is now closed. */
async function readRestore(db: Database): Promise<RestoreJob | null> {
  const bulkJobs = await db.getAll('bulkJobs');
  return bulkJobs.find((job): job is RestoreJob => job.type === 'restore' && job.isAccepted === true) ?? null;
}

export function BackupCard({ app }: { app: AppState }): VNode {
  const [opened, setOpened] = useState<BackupSummary & { worker: ListWorker }>();
  const [progress, setProgress] = useState<number>();
  const [outcome, setOutcome] = useState<Restore | { savedAs: string; lacksEvidence: boolean }>();
  const [withEvidence, setWithEvidence] = useState(false);
  const { status, records } = useEvidenceRecords(app.db);
  const accepted = outcome && 'alwaysOn' in outcome ? outcome : undefined;
  const merging = useStored(() => readRestore(app.db), [accepted], { when: aboutQueue }).value;
  const isAgreed = useRef(false);
  const task = useTask();
  const begin = (work: () => Promise<void>): Promise<void> =>
    task.run(() => {
      setOutcome(undefined);
      return work();
    });

  async function save(): Promise<void> {
    const savedAs = `palisade-backup-${new Date().toISOString().slice(0, 10)}.json`;
    saveFile(await runInNewWorker((tasks) => tasks.makeBackup(withEvidence)), savedAs);
    setOutcome({ savedAs, lacksEvidence: records.length > 0 && !withEvidence });
  }

  async function open(file: File): Promise<void> {
    const worker = new ListWorker();
    try {
      setOpened({ ...(await worker.run((tasks) => tasks.openBackup(file))), worker });
    } catch (error) {
      worker.clear();
      throw error;
    }
  }

  /** Goes on if the user moves to another screen. */
  async function restore({ worker, parts, alwaysOn }: NonNullable<typeof opened>): Promise<void> {
    let stage = { id: crypto.randomUUID() as string, position: 0 };
    try {
      for (let index = 0; index < parts; index++) {
        setProgress(index / parts);
        stage = await send('backup.stage', { stage, part: await worker.run((tasks) => tasks.backupPart(index)) });
      }
      if (parts > 0) await send('backup.accept', { stage });
      setOutcome({ alwaysOn });
    } finally {
      worker.clear();
      setProgress(undefined);
    }
  }

  function close(backup: NonNullable<typeof opened>): void {
    setOpened(undefined);
    if (isAgreed.current) void begin(() => restore(backup));
    else backup.worker.clear();
    isAgreed.current = false;
  }

  return (
    <section class="card stack narrow">
      <h2>{t('backupTitle')}</h2>
      <p class="intro">{t('backupIntro')}</p>
      {status === 'loading' && <Pending />}
      {records.length > 0 && (
        <Checkbox
          label={t('backupEvidence', { people: plural('evidencePeople', records.length) })}
          hint={t('backupEvidenceHint')}
          checked={withEvidence}
          onChange={setWithEvidence}
        />
      )}
      <div class="row">
        <button type="button" aria-disabled={task.isBusy} onClick={() => begin(save)}>
          {t('backupSave')}
        </button>
        <FileButton name="backup" label={t('restoreChoose')} onFile={(file) => begin(() => open(file))} />
      </div>
      {progress !== undefined && <progress aria-label={t('batchProgress')} value={progress} />}
      {merging && <progress aria-label={t('batchProgress')} value={merging.restored} max={merging.size} />}
      <div role="status">
        {merging && <p class="hint">{t('restoreMerging')}</p>}
        {task.isBusy && <p class="hint">{t(progress === undefined ? 'backupBusy' : 'restoreBusy')}</p>}
        {accepted && merging === null && <RestoreNotice app={app} {...accepted} />}
        {outcome && 'savedAs' in outcome && (
          <p class="notice" data-tone="done">
            {t(outcome.lacksEvidence ? 'backupWithoutEvidence' : 'backupSaved', { name: outcome.savedAs })}
          </p>
        )}
      </div>
      <ProblemNote problem={task.problem} />
      {opened && (
        <Dialog
          title={t('restoreTitle', { time: formatDateTime(opened.createdAt) })}
          submitLabel={t('restoreButton')}
          onSubmit={async () => {
            isAgreed.current = true;
          }}
          onClose={() => close(opened)}
        >
          <dl class="facts">
            <dt>{t('navConnections')}</dt>
            <dd>{opened.handles.join(', ') || '–'}</dd>
            <dt>{t('restoreNotes')}</dt>
            <dd>{opened.notes.toLocaleString()}</dd>
            <dt>{t('restoreBatches')}</dt>
            <dd>{opened.batches.toLocaleString()}</dd>
            <dt>{t('evidenceTitle')}</dt>
            <dd>{opened.evidence > 0 ? plural('evidencePeople', opened.evidence) : t('reportNone')}</dd>
          </dl>
          <p>{t('restoreMerges')}</p>
        </Dialog>
      )}
    </section>
  );
}
