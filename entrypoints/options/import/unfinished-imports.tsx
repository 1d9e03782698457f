import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { dropImport } from '../../../lib/features/imports/unfinished.ts';
import type { Database } from '../../../lib/store/database.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { never, useStored } from '../../../lib/ui/stored.ts';
import { t } from '../../../lib/ui/strings.ts';

/** Imports whose review was begun in another tab, which may be closed by now. */
export function UnfinishedImports({ db, onResume }: { db: Database; onResume(id: string): void }): VNode | null {
  const [dropped, setDropped] = useState<string>();
  const { value: imports = [] } = useStored(() => db.getAll('openImports'), [], { when: never, rereadOn: [dropped] });
  const task = useTask();
  if (imports.length === 0) return null;
  return (
    <section class="card stack narrow">
      <h2>{t('importUnfinished')}</h2>
      {imports.map(({ id, choices: { source } }) => (
        <div key={id} class="row spread">
          <bdi class="unfinished-name">{source}</bdi>
          <div class="row">
            <button
              type="button"
              aria-description={source}
              onClick={() => task.run(() => dropImport(db, id).then(() => setDropped(id)))}
            >
              {t('importGiveUp')}
            </button>
            <button type="button" aria-description={source} onClick={() => onResume(id)}>
              {t('importContinue')}
            </button>
          </div>
        </div>
      ))}
      <ProblemNote problem={task.problem} />
    </section>
  );
}
