import type { VNode } from 'preact';
import { NoticeCard } from '../../lib/ui/notice/notice-card.tsx';
import type { ClickNotice } from '../../lib/ui/notice/read.ts';
import { t } from '../../lib/ui/strings.ts';

/** Leaves out the lines that say nothing new here, so that a plain click's notice fits where its button was. */
export function ClickResult({ notice, keepsFocus }: { notice: ClickNotice; keepsFocus: boolean }): VNode {
  const lines = notice.lines.filter((line) => line !== t('sending'));
  return <NoticeCard notice={{ ...notice, lines }} keepsFocus={keepsFocus} />;
}
