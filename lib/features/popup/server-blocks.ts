import { connectionsFor } from '../../api/abilities.ts';
import type { Connection } from '../../blocks/connection.ts';
import { ownRefusal } from '../../kinds/index.ts';
import type { AppState } from '../../store/app-state.ts';
import { readNearestParent } from '../../store/queries.ts';
import type { CachedBlock } from '../../store/records.ts';
import { formatFields } from '../../ui/format.ts';
import { t } from '../../ui/strings.ts';
import { type ConnectionState, readStates } from './target-state.ts';

interface ServerState extends ConnectionState {
  /** The block that decides: the domain's own, or its nearest parent's. */
  inForce?: CachedBlock;
}

/** The connections on which the user can block `target` for the whole server. */
export function moderatorsOf(app: AppState, target: string): Connection[] {
  return connectionsFor(app.connections, app.settings, 'serverDomain', target).filter(
    (connection) => !ownRefusal(connection, 'serverDomain', target),
  );
}

export async function readServerStates(app: AppState, target: string): Promise<ServerState[]> {
  const states = await readStates(app, 'serverDomain', target);
  const moderators = moderatorsOf(app, target);
  const able = states.filter(({ connection }) => moderators.includes(connection));
  return Promise.all(
    able.map(async (state) => ({
      ...state,
      inForce:
        state.block ??
        (await readNearestParent(app.db, { connectionId: state.connection.id, kind: 'serverDomain' }, target)),
    })),
  );
}

export function stateLine(
  { target, fields: { severity, rejectMedia, rejectReports } }: CachedBlock,
  asked: string,
): string {
  const fields = severity ? formatFields({ severity, rejectMedia, rejectReports }) : t('severityUnknown');
  return target === asked ? t('popupServerState', { fields }) : t('popupServerParentState', { fields, parent: target });
}
