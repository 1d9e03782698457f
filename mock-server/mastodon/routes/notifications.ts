import type { Call, Reply, Route } from '../../http/call.ts';
import type { Params } from '../../http/params.ts';
import type { Notification } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { notFound } from '../errors.ts';
import { isShown, notificationEntity } from '../notifications/entity.ts';
import { READ_NOTIFICATIONS } from '../oauth/scopes.ts';
import { feedPaging, type Paging, paged, rowInPath } from '../paging.ts';

const PATH = '/api/v1/notifications';
const PAGING: Paging = {
  ...feedPaging(40),
  alwaysLinksNext: true,
  carried: ['account_id', 'include_filtered', 'types[]', 'exclude_types[]'],
};

export const notificationRoutes: Route[] = [
  { method: 'get', path: PATH, handle: list },
  { method: 'get', path: `${PATH}/:id`, handle: show },
];

function list(call: Call): Reply {
  const { db, params } = call;
  const user = requireUser(call, READ_NOTIFICATIONS);
  if (params.integer('limit') === 0) return { json: [] };
  const isAskedFor = readSelection(params);
  return paged(
    call,
    db.notifications.of(user),
    PAGING,
    (row) => notificationEntity(call, row),
    (row) => isAskedFor(row) && isShown(db, row),
  );
}

function readSelection(params: Params): (row: Notification) => boolean {
  const types = params.array('types') ?? [];
  const excluded = params.array('exclude_types') ?? [];
  const senderId = params.filled('account_id');
  // Naming a sender brings their filtered notifications too, whatever `include_filtered` says.
  const withFiltered = senderId !== undefined || params.flag('include_filtered') === true;
  return ({ type, from, filtered }) =>
    (types.length === 0 || types.includes(type)) &&
    !excluded.includes(type) &&
    (senderId === undefined || from.id === senderId) &&
    (withFiltered || !filtered);
}

function show(call: Call): Reply {
  const { db } = call;
  const row = rowInPath(call, db.notifications.of(requireUser(call, READ_NOTIFICATIONS)));
  if (!isShown(db, row)) throw notFound();
  return { json: notificationEntity(call, row) };
}
