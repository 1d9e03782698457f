import type { VNode } from 'preact';
import { mayReport, takesReports } from '../../../lib/api/abilities.ts';
import { type FormSubject, subjectOfAction, subjectOfPerson } from '../../../lib/features/reports/subject.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import type { PersonKey } from '../../../lib/store/evidence-records.ts';
import { formatTarget } from '../../../lib/ui/format.ts';
import { filingLine } from '../../../lib/ui/notice/lines.ts';
import { aboutQueue, useStored } from '../../../lib/ui/stored.ts';
import { t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { ScreenHeading } from '../parts/screen.tsx';
import { disclosureOf } from './disclosure.ts';
import { ReportForm } from './report-form.tsx';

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
    const why = status === 'loading' ? 'listLoading' : connection ? 'problem_noReports' : gone;
    return (
      <div class="stack narrow">
        <h1>{t('reportTitle')}</h1>
        {status !== 'failed' && <p class="card empty">{t(why)}</p>}
      </div>
    );
  }
  const disclosure = disclosureOf(connection, [subject.handle]);
  return (
    <div class="stack narrow">
      <ScreenHeading
        title={t('reportOf', { target: formatTarget('account', subject.handle) })}
        intro={disclosure.intro}
      />
      {subject.otherFiling && <p class="caution">{filingLine(subject.otherFiling)}</p>}
      {mayReport(connection) ? (
        <ReportForm {...{ subject, connection, disclosure, reread }} />
      ) : (
        <div class="card">
          <WiderSignIn connection={connection} scopes={['write:reports']} />
        </div>
      )}
    </div>
  );
}
