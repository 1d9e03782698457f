import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { canRead } from '../../../lib/blocks/connection.ts';
import { KINDS, type Kind } from '../../../lib/blocks/model.ts';
import { Failure, type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import { type ExportLoss, type ListFile, MAX_CSV_ROWS } from '../../../lib/lists/write.ts';
import { send } from '../../../lib/messages.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import type { ListKey } from '../../../lib/store/records.ts';
import { formatProblem } from '../../../lib/ui/format.ts';
import { submitting, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { plural, t } from '../../../lib/ui/strings.ts';
import { ConnectionField, SelectField } from '../parts/controls.tsx';
import { useChosenConnection } from '../parts/tab-memory.ts';
import { runInNewWorker } from '../worker/client.ts';
import { saveFile } from './files.tsx';

interface Exported extends Omit<ListFile, 'type' | 'text'> {
  kind: Kind;
  syncProblem: Problem | null;
}

async function exportList(list: ListKey): Promise<Exported> {
  const syncProblem = await send('connection.sync', { ...list, depth: 'full' }).catch(problemOf);
  const { file, ...counts } = await runInNewWorker((tasks) => tasks.exportList(list));
  const { rows } = counts;
  if (syncProblem && rows === 0) throw new Failure(syncProblem.code, syncProblem);
  if (rows > 0) saveFile(file, file.name);
  return { kind: list.kind, name: file.name, ...counts, syncProblem };
}

function ExportNotice({ kind, name, rows, losses, syncProblem }: Exported): VNode {
  const isTooLong = rows > MAX_CSV_ROWS && name.endsWith('.csv');
  const lost = (Object.keys(losses) as ExportLoss[]).filter((loss) => losses[loss] > 0);
  return (
    <div class="notice" data-tone={syncProblem || isTooLong || lost.length > 0 ? 'question' : 'done'}>
      <p>{rows > 0 ? t('exportDone', { target: plural(`many_${kind}`, rows), name }) : t('exportEmpty')}</p>
      {syncProblem && <p>{t('syncFailed', { problem: formatProblem(syncProblem) })}</p>}
      {lost.map((loss) => (
        <p key={loss}>{plural(`exportLoses_${loss}`, losses[loss])}</p>
      ))}
      {isTooLong && <p>{t('exportTooLong', { count: MAX_CSV_ROWS })}</p>}
    </div>
  );
}

export function ExportCard({ app: { connections, settings } }: { app: AppState }): VNode {
  const [chosenId = settings.defaultConnectionId, setChosenId] = useChosenConnection();
  const [chosenKind, setChosenKind] = useState<Kind>();
  const [exported, setExported] = useState<Exported>();
  const task = useTask();
  const connection = connections.find(({ id }) => id === chosenId) ?? connections[0];
  const kinds = KINDS.filter((one) => connection && canRead(connection.offers[one]));
  const kind = kinds.find((one) => one === chosenKind) ?? kinds[0];

  async function submit(): Promise<void> {
    setExported(undefined);
    if (connection && kind) setExported(await exportList({ connectionId: connection.id, kind }));
  }

  return (
    <form class="card stack narrow" onSubmit={submitting(() => task.run(submit))}>
      <h2>{t('exportTitle')}</h2>
      <p class="intro">{t(connection ? 'exportIntro' : 'listNoConnection')}</p>
      <div class="row flags">
        {connection && connections.length > 1 && (
          <ConnectionField isInline value={connection} options={connections} onChange={setChosenId} />
        )}
        {kind && (
          <>
            <SelectField<Kind>
              isInline
              label={t('exportKind')}
              value={kind}
              options={kinds.map((one) => [one, t(`title_${one}`)])}
              onChange={setChosenKind}
            />
            <button type="submit" aria-disabled={task.isBusy}>
              {t('exportButton')}
            </button>
          </>
        )}
      </div>
      <div role="status">
        {task.isBusy && <p class="hint">{t('listFirstSync')}</p>}
        {exported && <ExportNotice {...exported} />}
      </div>
      <ProblemNote problem={task.problem} />
    </form>
  );
}
