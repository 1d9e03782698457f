import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { connectionsForEvidence } from '../../lib/api/abilities.ts';
import type { ConnectionState } from '../../lib/features/popup/target-state.ts';
import { send } from '../../lib/messages.ts';
import { postBy } from '../../lib/page/address.ts';
import type { AppState } from '../../lib/store/app-state.ts';
import { formatTarget } from '../../lib/ui/format.ts';
import { singleClick, useTask } from '../../lib/ui/hooks.ts';
import { NoticeCard } from '../../lib/ui/notice/notice-card.tsx';
import { readSaveNotice } from '../../lib/ui/notice/save-notice.ts';
import { press } from '../../lib/ui/press.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { aboutEvidence, useStored } from '../../lib/ui/stored.ts';
import { t } from '../../lib/ui/strings.ts';

/** Has the background read what a click on these would save. If it cannot, the click reads that itself. */
export function useReadingAhead(states: ConnectionState[]): void {
  useEffect(() => {
    for (const { connection, target } of states)
      send('evidence.readAhead', { connectionId: connection.id, target }).catch(() => undefined);
  }, [states.map(({ connection }) => connection.id).join()]);
}

interface Props {
  app: AppState;
  target: string;
  pageUrl: string;
  /** The card tells of something else, which then has the room. */
  isQuiet: boolean;
}

export function SaveEvidence({ app: { db, connections, settings }, target, pageUrl, isQuiet }: Props): VNode | null {
  const [saveIds, setSaveIds] = useState<string[]>([]);
  const task = useTask();
  const { value: notice } = useStored(() => readSaveNotice(db, saveIds), [saveIds], { when: aboutEvidence });
  const saving = connectionsForEvidence(connections, settings, target);
  if (saving.length === 0) return null;

  async function save(): Promise<void> {
    const postUrl = postBy(target, pageUrl);
    setSaveIds(
      await Promise.all(saving.map(({ id }) => press('evidence.save', { connectionId: id, target, postUrl }))),
    );
  }

  return (
    <>
      {!isQuiet && (
        <button
          type="button"
          class="link save-evidence"
          title={t('popupSaveEvidenceHint', { target: formatTarget('account', target) })}
          onClick={singleClick(() => task.run(save))}
        >
          {t('popupSaveEvidence')}
        </button>
      )}
      {!isQuiet && notice && <NoticeCard notice={notice} />}
      <ProblemNote problem={task.problem} />
    </>
  );
}
