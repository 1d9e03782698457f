import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isOnFediverse, mayReadNotifications } from '../../../lib/api/abilities.ts';
import { serverOf } from '../../../lib/api/servers.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { t } from '../../../lib/ui/strings.ts';
import { grantOf } from '../connections/sign-in.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { ConnectionField } from '../parts/controls.tsx';
import { NeedsConnection, ScreenHeading } from '../parts/screen.tsx';
import { useChosenConnection } from '../parts/tab-memory.ts';
import { useStartedBatches } from '../senders/started-batches.tsx';
import { MentionList } from './mention-list.tsx';
import { ShieldCard } from './shield-card.tsx';

function Contents({ app, connection }: { app: AppState; connection: Connection }): VNode {
  const [cards, addBatch] = useStartedBatches(app.db, `mentions ${connection.id}`);
  const [mayRead, setMayRead] = useState(!serverOf(connection).marksNotificationsSeen);
  const shield = app.shields.find(({ connectionId }) => connectionId === connection.id);
  if (!mayReadNotifications(connection) && !shield) {
    return (
      <div class="card">
        <WiderSignIn connection={connection} scopes={['read:notifications', 'write:notifications']} />
      </div>
    );
  }
  return (
    <>
      <ShieldCard connection={connection} shield={shield} />
      {cards}
      {mayRead ? (
        <MentionList key={grantOf(connection)} app={app} connection={connection} onStarted={addBatch} />
      ) : (
        <div class="notice" data-tone="question">
          <p>{t('mentionsMarksSeen')}</p>
          <p>
            <button type="button" onClick={() => setMayRead(true)}>
              {t('mentionsReadAnyway')}
            </button>
          </p>
        </div>
      )}
    </>
  );
}

/** Everyone who has contacted the user lately, and Shield. `soughtId` is the connection that a link names. */
export function MentionsScreen({ app, soughtId }: { app: AppState; soughtId?: string }): VNode {
  const { connections, settings } = app;
  const [chosenId, choose] = useChosenConnection();
  const able = connections.filter(isOnFediverse);
  const wanted = [soughtId, chosenId, settings.defaultConnectionId];
  const connection = wanted.map((id) => able.find((one) => one.id === id)).find(Boolean) ?? able[0];

  function onChoose(connectionId: string): void {
    choose(connectionId);
    location.hash = '/mentions';
  }

  return (
    <>
      <div class="row spread">
        <ScreenHeading title={t('mentionsTitle')} intro={t('mentionsIntro')} />
        {connection && able.length > 1 && (
          <ConnectionField isInline value={connection} options={able} onChange={onChoose} />
        )}
      </div>
      {connection ? (
        <Contents key={connection.id} app={app} connection={connection} />
      ) : (
        <NeedsConnection>
          <p>{t(connections.length > 0 ? 'pileOnNoFediverse' : 'listNoConnection')}</p>
        </NeedsConnection>
      )}
    </>
  );
}
