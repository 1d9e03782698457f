import type { VNode } from 'preact';
import { connectionsFor } from '../../lib/blocks/connection.ts';
import { hostPattern } from '../../lib/blocks/server-address.ts';
import { ALL_SITES } from '../../lib/ui/always-on.ts';
import { AlwaysOnSwitch, useActiveSites } from '../../lib/ui/always-on-switch.tsx';
import { type AppState, useAppState } from '../../lib/ui/app-state.ts';
import logo from '../../lib/ui/logo.svg';
import { openManager } from '../../lib/ui/open-manager.ts';
import { t } from '../../lib/ui/strings.ts';
import { EarlierChanges } from './earlier-changes.tsx';
import { People } from './people.tsx';
import { ServerActions } from './server-actions.tsx';
import type { TabReading } from './tab.ts';
import { type Choice, TargetCard } from './target-card.tsx';
import { TypedTarget } from './typed-target.tsx';

interface Props {
  initial: AppState;
  tab: TabReading;
  choices: Choice[];
}

const leaveFor = (route: string) => (): void => void openManager(route).then(() => window.close());

function Invitation({ words, button }: { words: string; button: string }): VNode {
  return (
    <div class="report" data-tone="question">
      <p>{words}</p>
      <button type="button" class="primary" onClick={leaveFor('connections')}>
        {button}
      </button>
    </div>
  );
}

function AlwaysOn({ wanted, url }: { wanted: string[]; url: string }): VNode {
  const active = useActiveSites(wanted);
  const isEverywhere = active.includes(ALL_SITES);
  const pattern = isEverywhere ? ALL_SITES : hostPattern(new URL(url));
  return (
    <div>
      <AlwaysOnSwitch
        pattern={pattern}
        label={t(isEverywhere ? 'alwaysOnAll' : 'alwaysOnSite')}
        isOn={active.includes(pattern)}
      />
      <p class="hint">{t('alwaysOnHint')}</p>
    </div>
  );
}

function pageNote({ url, isReadable, page }: TabReading, canType: boolean): string | undefined {
  if (!url) return canType ? `${t('popupUnreadable')} ${t('popupTypeInstead')}` : t('popupUnreadable');
  if (!isReadable) return t('popupAddressOnly');
  return page.author ? undefined : t('popupNoAuthor');
}

export function Popup({ initial, tab, choices }: Props): VNode {
  const app = useAppState(initial);
  const { connections, settings } = app;
  const { url, isPrivate, people, page } = tab;
  const source = { sourceUrl: isPrivate ? undefined : url, isPrivate };
  const signedOut = connections.find((connection) => connection.signedOut);
  const acting = connectionsFor(connections, settings, 'account', choices[0]?.request.target ?? '');
  const isConnected = connections.length > 0;
  const note = pageNote(tab, isConnected);

  return (
    <>
      <header>
        <img src={logo} alt="" width="22" height="22" />
        <h1>{t('extensionName')}</h1>
        <span class="hint">{acting.map(({ handle }) => handle).join(', ')}</span>
        <button type="button" class="link" onClick={leaveFor(isConnected ? 'accounts' : 'connections')}>
          {t('popupManage')}
        </button>
      </header>
      <main class="stack">
        {!isConnected && <Invitation words={t('popupWelcome')} button={t('popupConnect')} />}
        {note && <p class="hint">{note}</p>}
        {choices.map((choice) => (
          <TargetCard key={choice.request.target} app={app} choice={choice} source={source} looksAhead>
            {choice.kind === 'domain' && <ServerActions app={app} request={choice.request} source={source} />}
          </TargetCard>
        ))}
        {/* Below the buttons, since it can come up while the pointer is on its way to one. */}
        {signedOut && (
          <Invitation words={t('popupSignedOut', { handle: signedOut.handle })} button={t('popupSignInAgain')} />
        )}
        {people.some(({ handle }) => handle !== page.author) && <People app={app} people={people} source={source} />}
        {isConnected && <TypedTarget app={app} isPrivate={isPrivate} />}
        <EarlierChanges db={app.db} />
        {isConnected && url && tab.isReadable && !isPrivate && <AlwaysOn wanted={settings.alwaysOn} url={url} />}
      </main>
    </>
  );
}
