import type { ComponentChildren, VNode } from 'preact';
import { mayReport } from '../../../lib/api/abilities.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Stored } from '../../../lib/ui/stored.ts';
import { type StringKey, t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { ScreenHeading } from '../parts/screen.tsx';
import type { Disclosure } from './disclosure.ts';

export function NothingToReport({ status, why }: { status: Stored<unknown>['status']; why: StringKey }): VNode {
  return (
    <div class="stack narrow">
      <h1>{t('reportTitle')}</h1>
      {status !== 'failed' && <p class="card empty">{t(status === 'loading' ? 'listLoading' : why)}</p>}
    </div>
  );
}

interface Props {
  connection: Connection;
  target: string;
  disclosure: Disclosure;
  caution?: string;
  /** The form. A token that may not report is offered a new sign-in in its place. */
  children: ComponentChildren;
}

export function ReportPage({ connection, target, disclosure, caution, children }: Props): VNode {
  return (
    <div class="stack narrow">
      <ScreenHeading title={t('reportOf', { target })} intro={disclosure.intro} />
      {caution && <p class="caution">{caution}</p>}
      {mayReport(connection) ? (
        children
      ) : (
        <div class="card">
          <WiderSignIn connection={connection} scopes={['write:reports']} />
        </div>
      )}
    </div>
  );
}
