import type { VNode } from 'preact';
import { takesReports } from '../../../lib/api/abilities.ts';
import { type FormSubject, subjectOfAction, subjectOfPerson } from '../../../lib/features/reports/subject.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import type { PersonKey } from '../../../lib/store/evidence-records.ts';
import { formatTarget } from '../../../lib/ui/format.ts';
import { filingLine } from '../../../lib/ui/notice/lines.ts';
import { aboutQueue, useStored } from '../../../lib/ui/stored.ts';
import { disclosureOf } from './disclosure.ts';
import { ReportForm } from './report-form.tsx';
import { NothingToReport, ReportPage } from './report-page.tsx';

interface Props {
  app: AppState;
  actionId: string;
  person?: PersonKey;
}

/** Reports to the moderators someone in the evidence, or the account of one block or mute. */
export function ReportScreen({ app: { db, connections }, actionId, person }: Props): VNode {
  const read = (): Promise<FormSubject | null> =>
    person ? subjectOfPerson(db, person) : subjectOfAction(db, actionId);
  const { status, value: subject, reread } = useStored(read, [], { when: aboutQueue });
  const connection = connections.find(({ id }) => id === subject?.connectionId);
  if (!subject || !connection || !takesReports(connection)) {
    const gone = subject ? 'problem_noConnection' : person ? 'problem_noEvidence' : 'reportGone';
    return <NothingToReport status={status} why={connection ? 'problem_noReports' : gone} />;
  }
  const { handle, otherFiling } = subject;
  const disclosure = disclosureOf(connection, [handle]);
  return (
    <ReportPage
      {...{ connection, disclosure }}
      target={formatTarget('account', handle)}
      caution={otherFiling && filingLine(otherFiling)}
    >
      <ReportForm {...{ subject, connection, disclosure, reread }} />
    </ReportPage>
  );
}
