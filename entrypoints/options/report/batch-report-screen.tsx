import type { VNode } from 'preact';
import { mayReport, takesReports } from '../../../lib/api/abilities.ts';
import { readReportable } from '../../../lib/features/reports/batch.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { never, useStored } from '../../../lib/ui/stored.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { ScreenHeading } from '../parts/screen.tsx';
import { BatchReportForm } from './batch-report-form.tsx';
import { disclosureOf } from './disclosure.ts';

/** Reports the accounts of one batch to the moderators. */
export function BatchReportScreen({ app: { db, connections }, batchId }: { app: AppState; batchId: string }): VNode {
  const { status, value } = useStored(
    () => Promise.all([db.get('batches', batchId), readReportable(db, batchId)]),
    [],
    {
      when: never,
    },
  );
  const [batch, people = []] = value ?? [];
  const connection = connections.find(({ id }) => id === batch?.connectionId);
  if (!connection || people.length === 0 || !takesReports(connection)) {
    const why =
      status === 'loading' ? 'listLoading' : connection && people.length > 0 ? 'problem_noReports' : 'reportGone';
    return (
      <div class="stack narrow">
        <h1>{t('reportTitle')}</h1>
        {status !== 'failed' && <p class="card empty">{t(why)}</p>}
      </div>
    );
  }
  const disclosure = disclosureOf(
    connection,
    people.map(({ handle }) => handle),
  );
  return (
    <div class="stack narrow">
      <ScreenHeading
        title={t('reportOf', { target: plural('many_account', people.length) })}
        intro={disclosure.intro}
      />
      {mayReport(connection) ? (
        <BatchReportForm {...{ db, batchId, connection, people, disclosure }} />
      ) : (
        <div class="card">
          <WiderSignIn connection={connection} scopes={['write:reports']} />
        </div>
      )}
    </div>
  );
}
