import type { VNode } from 'preact';
import type { ConnectionState } from '../../lib/features/popup/target-state.ts';
import { leaveFor } from '../../lib/ui/open-manager.ts';
import { whyLinksStay } from '../../lib/ui/site-click.ts';
import { t } from '../../lib/ui/strings.ts';

interface Props {
  states: ConnectionState[];
  warns: boolean;
  /** The button has yet to be pressed. */
  isAhead: boolean;
}

/** What blocking an ordinary site does about links to it. */
export function SiteNote({ states, warns, isAhead }: Props): VNode | null {
  const lack = states.map(({ connection }) => whyLinksStay(connection)).find(Boolean);
  if (!lack) return isAhead ? <p class="hint">{t(warns ? 'siteWarnsNote' : 'siteLinksNote')}</p> : null;
  return (
    <p class="hint">
      {`${lack.words} `}
      {lack.offersManager && (
        <button type="button" class="link" onClick={leaveFor('links')}>
          {t('popupSignInAgain')}
        </button>
      )}
    </p>
  );
}
