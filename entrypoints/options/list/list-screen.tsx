import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { canRead, needsWiderSignIn } from '../../../lib/blocks/connection.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { connectionLabel } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';
import { ModerationSignIn } from '../connections/moderation-sign-in.tsx';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { KIND_VIEWS } from '../kinds/index.ts';
import { ConnectionField } from '../parts/controls.tsx';
import { NeedsConnection, ScreenHeading } from '../parts/screen.tsx';
import { ServerNotes } from '../parts/server-notes.tsx';
import { useChosenConnection } from '../parts/tab-memory.ts';
import type { SoughtRow } from '../route.ts';
import { BlockList } from './block-list.tsx';

interface Props {
  app: AppState;
  kind: Kind;
  sought: SoughtRow | undefined;
}

/** One kind of block: picks the connection, and says why if it has no such list. */
export function ListScreen({ app: { db, connections, settings }, kind, sought }: Props): VNode {
  const able = connections.filter(({ offers }) => canRead(offers[kind]));
  const { scopes, needsRole } = KIND_VIEWS[kind];
  const [chosenId, onChoose] = useChosenConnection();
  const [soughtId, setSoughtId] = useState(sought?.connectionId);
  useLayoutEffect(() => void (sought && onChoose(sought.connectionId)), []);
  const candidates = able.length > 0 ? able : connections;
  const connection =
    candidates.find(({ id }) => id === (soughtId ?? chosenId)) ??
    candidates.find(({ id }) => id === settings.defaultConnectionId) ??
    candidates[0];

  const passedOver = connections.find(({ id }) => id === (soughtId ?? chosenId) && id !== connection?.id);

  function choose(connectionId: string): void {
    setSoughtId(undefined);
    // A reload must not go back to the link's connection.
    if (sought) history.replaceState(null, '', `#/${KIND_VIEWS[kind].route}`);
    onChoose(connectionId);
  }

  return (
    <>
      <div class="row spread">
        <ScreenHeading title={t(`title_${kind}`)} intro={t(`intro_${kind}`)}>
          {connection && able.length > 0 && <ServerNotes connection={connection} kind={kind} />}
        </ScreenHeading>
        {connection && able.length > 0 && connections.length > 1 && (
          <ConnectionField isInline value={connection} options={able} onChange={choose} />
        )}
      </div>
      {connection && able.length > 0 && passedOver && (
        <p class="caution">
          {t('listOtherConnection', { chosen: connectionLabel(passedOver), shown: connectionLabel(connection) })}
        </p>
      )}
      {connection && able.length > 0 ? (
        <BlockList
          key={connection.id}
          db={db}
          settings={settings}
          kind={kind}
          connection={connection}
          namesConnection={connections.length > 1}
          sought={connection.id === soughtId ? sought?.target : undefined}
        />
      ) : (
        <NeedsConnection>
          {needsRole && <p>{t(needsRole)}</p>}
          {connections.length === 0 && <p>{t('listNoConnection')}</p>}
          {connections.map(({ id, handle, offers }) => (
            <p key={id}>{t('listUnavailable', { handle, reason: t(`offer_${offers[kind]}`) })}</p>
          ))}
          {connection && scopes && needsWiderSignIn(connection.offers[kind]) && (
            <WiderSignIn connection={connection} scopes={scopes} />
          )}
          {needsRole &&
            connections
              .filter(({ offers }) => offers[kind] === 'noScope')
              .map((one) => <ModerationSignIn key={one.id} connection={one} />)}
        </NeedsConnection>
      )}
    </>
  );
}
