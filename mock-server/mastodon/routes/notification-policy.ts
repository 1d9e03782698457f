import type { Call, Reply, Route } from '../../http/call.ts';
import { POLICY_ACTIONS, POLICY_FIELDS, type PolicyField } from '../../state/enums.ts';
import type { Instance } from '../../state/instance.ts';
import type { Account } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import type { Entity } from '../entities.ts';
import { validationFailed } from '../errors.ts';
import { isShown } from '../notifications/entity.ts';
import { MAX_COUNTED } from '../notifications/requests.ts';
import { READ_NOTIFICATIONS, WRITE_NOTIFICATIONS } from '../oauth/scopes.ts';

const PATH = '/api/v2/notifications/policy';

export const notificationPolicyRoutes: Route[] = [
  { method: 'get', path: PATH, handle: (call) => ({ json: entity(call.db, requireUser(call, READ_NOTIFICATIONS)) }) },
  { method: 'patch', path: PATH, handle: update },
  { method: 'put', path: PATH, handle: update },
];

/** `forBots` is `for_bots` in the API. */
export function policyParam(field: PolicyField): string {
  return field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function update(call: Call): Reply {
  const { db, params } = call;
  const user = requireUser(call, WRITE_NOTIFICATIONS);
  const policy = { ...db.policyOf(user) };
  for (const field of POLICY_FIELDS) {
    const name = policyParam(field);
    if (!params.has(name)) continue;
    const action = POLICY_ACTIONS.find((known) => known === params.text(name));
    // Mastodon fails with a 500 here.
    if (!action) throw validationFailed(`${name} must be accept, filter or drop`);
    policy[field] = action;
  }
  db.notificationPolicies.set(user, policy);
  return { json: entity(db, user) };
}

function entity(db: Instance, user: Account): Entity {
  const policy = db.policyOf(user);
  const requests = db.notificationRequests.of(user).rows.filter((request) => isShown(db, request));
  const counted = requests.slice(0, MAX_COUNTED);
  return {
    ...Object.fromEntries(POLICY_FIELDS.map((field) => [policyParam(field), policy[field]])),
    summary: {
      pending_requests_count: counted.length,
      pending_notifications_count: counted.reduce((sum, { count }) => sum + count, 0),
    },
  };
}
