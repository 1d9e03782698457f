import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { browser } from '../../../lib/browser.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { t } from '../../../lib/ui/strings.ts';
import { ScreenHeading } from '../parts/screen.tsx';
import { ConnectForm } from './connect-form.tsx';
import { ConnectionCard } from './connection-card.tsx';
import { Preferences } from './preferences.tsx';

/** Firefox for Android has no context menu for extensions, and no toolbar to pin them to. */
const HAS_MENU = browser.contextMenus !== undefined;
const CONNECTED = HAS_MENU ? 'connectedNext' : 'connectedNextNoMenu';

function Welcome(): VNode {
  return (
    <div class="stack">
      <h1>{t('welcomeTitle')}</h1>
      <p>{t('welcomeIntro')}</p>
      <ol>
        <li>{t('welcomeStepConnect')}</li>
        {HAS_MENU && <li>{t('welcomeStepPin')}</li>}
        <li>{t(HAS_MENU ? 'welcomeStepBlock' : 'welcomeStepBlockNoMenu')}</li>
      </ol>
      <p class="intro">{t('welcomePrivacy')}</p>
    </div>
  );
}

export function ConnectionsScreen({ app, server }: { app: AppState; server: string }): VNode {
  const [news, setNews] = useState<typeof CONNECTED | 'signOutNotRevoked'>();
  const isFirstRun = app.connections.length === 0;

  function tell(latest: typeof news): void {
    setNews(latest);
    scrollTo({ top: 0 });
  }

  return (
    <div class="stack narrow">
      {isFirstRun ? <Welcome /> : <ScreenHeading title={t('navConnections')} intro={t('connectionsIntro')} />}
      <div role="status">
        {news && (
          <p class="notice" data-tone={news === CONNECTED ? 'done' : 'question'}>
            {t(news)}
          </p>
        )}
      </div>
      {app.connections.map((connection) => (
        <ConnectionCard
          key={connection.id}
          app={app}
          connection={connection}
          onSignedOut={(revoked) => tell(revoked ? undefined : 'signOutNotRevoked')}
        />
      ))}
      <ConnectForm
        title={t(isFirstRun ? 'connectTitle' : 'connectAnotherTitle')}
        suggestedServer={server}
        onConnected={() => tell(CONNECTED)}
      />
      {!isFirstRun && <Preferences app={app} />}
    </div>
  );
}
