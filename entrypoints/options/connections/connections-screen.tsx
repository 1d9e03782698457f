import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { nameOfHandle } from '../../../lib/blocks/handle.ts';
import { parseServerAddress } from '../../../lib/blocks/server-address.ts';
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

interface News {
  tone: 'done' | 'question';
  words: string;
}

/** The server decides who is signed in, and that need not be whom the user meant. `known` is the account as it was. */
function newsOf({ handle, via }: Connection, asked: string | undefined, known: Connection | undefined): News {
  if (asked && asked.toLowerCase() !== nameOfHandle(handle))
    return { tone: 'question', words: t('connectedAsOther', { asked: `@${asked}`, handle }) };
  const isSame = via === 'oauth' && known?.via === via && !known.signedOut && !asked;
  return { tone: 'done', words: `${t(CONNECTED)} ${t(isSame ? 'connectedAlready' : 'connectedAs', { handle })}` };
}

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
  const [news, setNews] = useState<News>();
  const isFirstRun = app.connections.length === 0;

  async function tellConnected(connectionId: string, typed: string): Promise<void> {
    const connection = await app.db.get('connections', connectionId);
    const known = app.connections.find(({ id }) => id === connectionId);
    if (connection) tell(newsOf(connection, parseServerAddress(typed).username, known));
  }

  function tell(latest: typeof news): void {
    setNews(latest);
    scrollTo({ top: 0 });
  }

  return (
    <div class="stack narrow">
      {isFirstRun ? <Welcome /> : <ScreenHeading title={t('navConnections')} intro={t('connectionsIntro')} />}
      <div role="status">
        {news && (
          <p class="notice" data-tone={news.tone}>
            {news.words}
          </p>
        )}
      </div>
      {app.connections.map((connection) => (
        <ConnectionCard
          key={connection.id}
          app={app}
          connection={connection}
          onSignedOut={(revoked) => tell(revoked ? undefined : { tone: 'question', words: t('signOutNotRevoked') })}
        />
      ))}
      <ConnectForm
        title={t(isFirstRun ? 'connectTitle' : 'connectAnotherTitle')}
        suggestedServer={server}
        onConnected={tellConnected}
      />
      {!isFirstRun && <Preferences app={app} />}
    </div>
  );
}
