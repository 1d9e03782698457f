import type { VNode } from 'preact';
import { browser } from '../../../lib/browser.ts';
import { t } from '../../../lib/ui/strings.ts';
import { TaskButton } from '../parts/task-button.tsx';

/** Stands in for the work of the Web Worker, which opens the database by itself. */
export function OrdinaryWindowNote(): VNode {
  const open = (): Promise<unknown> => browser.windows.create({ url: location.href, incognito: false });
  return (
    <div class="notice narrow" data-tone="question">
      <p>{t('filesNeedOrdinaryWindow')}</p>
      {/* Android has no windows. */}
      {browser.windows && <TaskButton label={t('openOrdinaryWindow')} style="primary" work={open} />}
    </div>
  );
}
