import type { VNode } from 'preact';
import type { Story } from '../../lib/ui/report/read.ts';
import { ReportCard } from '../../lib/ui/report/report-card.tsx';
import { t } from '../../lib/ui/strings.ts';

/** Leaves out the lines that say nothing new here, so that a plain click's report fits where its button was. */
export function ClickReport({ story, keepsFocus }: { story: Story; keepsFocus: boolean }): VNode {
  const lines = story.lines.filter((line) => line !== t('sending'));
  return <ReportCard report={{ ...story, lines }} keepsFocus={keepsFocus} />;
}
