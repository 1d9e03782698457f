import type { VNode } from 'preact';
import { plural, t } from '../../../lib/ui/strings.ts';
import type { ListSummary } from './worker/open-list.ts';

/** What the file was read as, in one line. */
export function TakenFor({ summary }: { summary: ListSummary }): VNode {
  return (
    <p class="intro">
      {[
        t(`importFormat_${summary.format}`.replaceAll('-', '_') as 'importFormat_plain_text'),
        plural('importEntries', summary.entries),
        summary.lifted > 0 && t('importLifted', { count: summary.lifted }),
        summary.problems > 0 && plural('importProblems', summary.problems),
      ]
        .filter(Boolean)
        .join(' · ')}
    </p>
  );
}
