import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { canRead, needsWiderSignIn } from '../../../lib/blocks/connection.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { t } from '../../../lib/ui/strings.ts';
import { ModerationSignIn } from '../connections/moderation-sign-in.tsx';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { KIND_VIEWS } from '../kinds/index.ts';
import { ConnectionField } from '../parts/controls.tsx';
import { NeedsConnection, ScreenHeading } from '../parts/screen.tsx';
import { ServerNotes } from '../parts/server-notes.tsx';
import type { SoughtRow } from '../route.ts';
import { BlockList } from './block-list.tsx';

interface Props {
  app: AppState;
  kind: Kind;
  chosenId: string | undefined;
  sought: SoughtRow | undefined;
  onChoose(connectionId: string): void;
}

/** One kind of block: picks the connection, and says why if it has no such list. */
export function ListScreen({ app: { db, connections, settings }, kind, chosenId, sought, onChoose }: Props): VNode {
  const able = connections.filter(({ offers }) => canRead(offers[kind]));
  const { scopes, needsRole } = KIND_VIEWS[kind];
  const [soughtId, setSoughtId] = useState(sought?.connectionId);
  const candidates = able.length > 0 ? able : connections;
  const connection =
    candidates.find(({ id }) => id === (soughtId ?? chosenId)) ??
    candidates.find(({ id }) => id === settings.defaultConnectionId) ??
    candidates[0];

  function choose(connectionId: string): void {
    setSoughtId(undefined);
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
      {connection && able.length > 0 ? (
        <BlockList
          key={connection.id}
          db={db}
          settings={settings}
          kind={kind}
          connection={connection}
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
