import type { Call, Reply, Route } from '../../http/call.ts';
import type { Jobs } from '../../jobs.ts';
import type { Instance } from '../../state/instance.ts';
import type { NotificationRequest } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { isShown, requestEntity } from '../notifications/entity.ts';
import { acceptRequest, dismissRequest, removeRequest } from '../notifications/requests.ts';
import { READ_NOTIFICATIONS, WRITE_NOTIFICATIONS } from '../oauth/scopes.ts';
import { feedPaging, paged, rowInPath } from '../paging.ts';

const PATH = '/api/v1/notifications/requests';

type Decision = (db: Instance, request: NotificationRequest, jobs: Jobs) => void;

export const notificationRequestRoutes: Route[] = [
  { method: 'get', path: PATH, handle: list },
  { method: 'get', path: `${PATH}/merged`, handle: showMerged },
  { method: 'get', path: `${PATH}/:id`, handle: show },
  decideOne('accept', acceptRequest),
  decideOne('dismiss', dismissRequest),
  decideMany('accept', acceptRequest),
  // Unlike a single dismissal, this keeps the notifications.
  decideMany('dismiss', removeRequest),
];

function list(call: Call): Reply {
  const { db } = call;
  return paged(
    call,
    db.notificationRequests.of(requireUser(call, READ_NOTIFICATIONS)),
    feedPaging(40),
    (request) => requestEntity(call, request),
    (request) => isShown(db, request),
  );
}

function showMerged(call: Call): Reply {
  return { json: { merged: call.db.mergingRequests.of(requireUser(call, READ_NOTIFICATIONS)).length === 0 } };
}

function requestInPath(call: Call, scopes: string[]): NotificationRequest {
  return rowInPath(call, call.db.notificationRequests.of(requireUser(call, scopes)));
}

function show(call: Call): Reply {
  return { json: requestEntity(call, requestInPath(call, READ_NOTIFICATIONS)) };
}

function decideOne(name: string, decide: Decision): Route {
  return {
    method: 'post',
    path: `${PATH}/:id/${name}`,
    handle(call: Call): Reply {
      decide(call.db, requestInPath(call, WRITE_NOTIFICATIONS), call.mock.jobs);
      return { json: {} };
    },
  };
}

function decideMany(name: string, decide: Decision): Route {
  return {
    method: 'post',
    path: `${PATH}/${name}`,
    handle(call: Call): Reply {
      const requests = call.db.notificationRequests.of(requireUser(call, WRITE_NOTIFICATIONS));
      for (const id of call.params.list('id')) {
        const request = requests.withId(Number.parseInt(id, 10));
        if (request) decide(call.db, request, call.mock.jobs);
      }
      return { json: {} };
    },
  };
}
