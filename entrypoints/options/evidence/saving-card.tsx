import type { VNode } from 'preact';
import { lacksNotifications } from '../../../lib/api/abilities.ts';
import { send } from '../../../lib/messages.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { totalSize } from '../../../lib/store/evidence.ts';
import { type EvidenceRecord, MAX_EVIDENCE, MAX_FOR_PERSON } from '../../../lib/store/evidence-records.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { Checkbox } from '../parts/controls.tsx';

function formatSize(bytes: number): string {
  const megabytes = Math.ceil(bytes / 100_000) / 10;
  return megabytes.toLocaleString(undefined, { style: 'unit', unit: 'megabyte' });
}

/** For each connection whose token is from before Palisade read notifications. */
export function SignInCards({ app: { connections } }: { app: AppState }): VNode {
  const lacking = connections.filter(lacksNotifications);
  return (
    <>
      {lacking.map((connection) => (
        <section key={connection.id} class="card stack">
          <p>{t('evidenceNoScope', { handle: connection.handle })}</p>
          <WiderSignIn connection={connection} scopes={['read:notifications']} />
        </section>
      ))}
    </>
  );
}

export function SavingCard({ app: { settings }, records }: { app: AppState; records: EvidenceRecord[] }): VNode {
  const task = useTask();
  const sizes = {
    size: formatSize(totalSize(records)),
    most: formatSize(MAX_EVIDENCE),
    mostForPerson: formatSize(MAX_FOR_PERSON),
  };
  return (
    <section class="card stack">
      <h2>{t('evidenceSettingsTitle')}</h2>
      <Checkbox
        label={t('evidenceSetting')}
        hint={t('evidenceSettingHint')}
        checked={!settings.skipsEvidence}
        onChange={(isOn) => task.run(() => send('settings.save', { skipsEvidence: !isOn }))}
      />
      <ProblemNote problem={task.problem} />
      <p class="hint">{t('evidenceUsage', sizes)}</p>
    </section>
  );
}
