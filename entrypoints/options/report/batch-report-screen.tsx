import type { VNode } from 'preact';
import { takesReports } from '../../../lib/api/abilities.ts';
import { type Reportable, readReportable } from '../../../lib/features/reports/batch.ts';
import type { Batch } from '../../../lib/store/actions.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { never, useStored } from '../../../lib/ui/stored.ts';
import { plural } from '../../../lib/ui/strings.ts';
import { BatchReportForm } from './batch-report-form.tsx';
import { disclosureOf } from './disclosure.ts';
import { NothingToReport, ReportPage } from './report-page.tsx';

/** Reports the accounts of one batch to the moderators. */
export function BatchReportScreen({ app: { db, connections }, batchId }: { app: AppState; batchId: string }): VNode {
  const read = (): Promise<[Batch | undefined, Reportable[]]> =>
    Promise.all([db.get('batches', batchId), readReportable(db, batchId)]);
  const { status, value: [batch, people = []] = [] } = useStored(read, [], { when: never });
  const connection = connections.find(({ id }) => id === batch?.connectionId);
  if (!connection || people.length === 0 || !takesReports(connection))
    return (
      <NothingToReport status={status} why={connection && people.length > 0 ? 'problem_noReports' : 'reportGone'} />
    );
  const handles = people.map(({ handle }) => handle);
  const disclosure = disclosureOf(connection, handles);
  return (
    <ReportPage {...{ connection, disclosure }} target={plural('many_account', people.length)}>
      <BatchReportForm {...{ db, batchId, connection, people, disclosure }} />
    </ReportPage>
  );
}
