import type { VNode } from 'preact';
import { mayReport, takesReports } from '../../../lib/api/abilities.ts';
import { postAt } from '../../../lib/page/address.ts';
import { type Action, isReportable } from '../../../lib/store/actions.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import type { Database } from '../../../lib/store/database.ts';
import { formatTarget } from '../../../lib/ui/format.ts';
import { aboutQueue, useStored } from '../../../lib/ui/stored.ts';
import { t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { ScreenHeading } from '../parts/screen.tsx';
import { disclosureOf } from './disclosure.ts';
import { ReportForm } from './report-form.tsx';

interface Subject {
  action: Action & { remoteId: string };
  /** The post that the block or mute was made from, if any. */
  address: string;
}

async function readSubject(db: Database, actionId: string): Promise<Subject | null> {
  const action = await db.get('actions', actionId);
  if (!action || !isReportable(action)) return null;
  const batch = await db.get('batches', action.batchId);
  return { action, address: batch?.postUrl ?? postAt(action.requested) ?? postAt(batch?.sourceUrl) ?? '' };
}

/** Reports the account of one block or mute to the moderators. */
export function ReportScreen({ app: { db, connections }, actionId }: { app: AppState; actionId: string }): VNode {
  const {
    status,
    value: subject,
    reread,
  } = useStored(() => readSubject(db, actionId), [actionId], { when: aboutQueue });
  const connection = connections.find(({ id }) => id === subject?.action.connectionId);
  if (!subject || !connection || !takesReports(connection)) {
    const why = status === 'loading' ? 'listLoading' : connection ? 'problem_noReports' : 'reportGone';
    return (
      <div class="stack narrow">
        <h1>{t('reportTitle')}</h1>
        {status !== 'failed' && <p class="card empty">{t(why)}</p>}
      </div>
    );
  }
  const { kind, target } = subject.action;
  const disclosure = disclosureOf(connection, target);
  return (
    <div class="stack narrow">
      <ScreenHeading title={t('reportOf', { target: formatTarget(kind, target) })} intro={disclosure.intro} />
      {mayReport(connection) ? (
        <ReportForm {...{ ...subject, connection, disclosure, reread }} />
      ) : (
        <div class="card">
          <WiderSignIn connection={connection} scopes={['write:reports']} />
        </div>
      )}
    </div>
  );
}
