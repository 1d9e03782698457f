import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { serverOf } from '../../../lib/api/servers.ts';
import type { Finding } from '../../../lib/features/search/findings.ts';
import { send } from '../../../lib/messages.ts';
import type { Database } from '../../../lib/store/database.ts';
import { ButtonRow, type RowButton } from '../../../lib/ui/button-row.tsx';
import { worded } from '../../../lib/ui/format.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { NoticeCard, useClickNotice } from '../../../lib/ui/notice/notice-card.tsx';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';

/** What can be done about a block that has ended, and how that goes. */
export function EndedActions({
  db,
  finding: { connection, kind, target, ended, open },
}: {
  db: Database;
  finding: Finding;
}): VNode {
  const [batchIds, setBatchIds] = useState<string[]>([]);
  const { value: notice } = useClickNotice(db, batchIds);
  const task = useTask();
  const list = { connectionId: connection.id, kind };
  const start = (work: () => Promise<string>) => (): void => void task.run(async () => setBatchIds([await work()]));

  const buttons: RowButton[] = [];
  if (ended && !open && connection.offers[kind] === 'full')
    buttons.push({
      id: 'block',
      label: t(worded(kind, 'blockAgain')),
      act: start(() => send('ended.blockAgain', { ...list, targets: [target] })),
    });
  if (ended?.lostFollows?.length && !ended.isFollowedAgain && !open && serverOf(connection).canFollow)
    buttons.push({
      id: 'follow',
      label: t('controlFollowAgain'),
      act: start(() => send('ended.followAgain', { ...list, target })),
    });
  return (
    <>
      <ButtonRow buttons={buttons} />
      <ProblemNote problem={task.problem} />
      {notice && <NoticeCard notice={notice} keepsFocus />}
    </>
  );
}
