import type { VNode } from 'preact';
import { browser } from '../../../lib/browser.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';

/** Stands in for the work of the Web Worker, which opens the database by itself. */
export function OrdinaryWindowNote(): VNode {
  const task = useTask();
  const open = (): Promise<unknown> => browser.windows.create({ url: location.href, incognito: false });
  return (
    <div class="notice narrow" data-tone="question">
      <p>{t('filesNeedOrdinaryWindow')}</p>
      {/* Android has no windows. */}
      {browser.windows && (
        <div>
          <button type="button" class="primary" onClick={() => task.run(open)}>
            {t('openOrdinaryWindow')}
          </button>
        </div>
      )}
      <ProblemNote problem={task.problem} />
    </div>
  );
}
