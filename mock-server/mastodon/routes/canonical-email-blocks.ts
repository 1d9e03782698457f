import type { Call, Reply, Route } from '../../http/call.ts';
import type { CanonicalEmailBlock } from '../../state/records.ts';
import { requireStaff, type StaffAccess, staffAccess } from '../auth.ts';
import { canonicalEmailHash } from '../emails.ts';
import type { Entity } from '../entities.ts';
import { missingParam, validationFailed } from '../errors.ts';
import { adminPaging, paged, rowInPath } from '../paging.ts';
import { PERMISSIONS } from '../roles.ts';

const PATH = '/api/v1/admin/canonical_email_blocks';
const ACCESS = staffAccess('canonical_email_blocks', PERMISSIONS.manageBlocks);

export const canonicalEmailBlockRoutes: Route[] = [
  { method: 'get', path: PATH, handle: list },
  { method: 'post', path: PATH, handle: create },
  { method: 'post', path: `${PATH}/test`, handle: test },
  { method: 'get', path: `${PATH}/:id`, handle: (call) => ({ json: entity(blockInPath(call, ACCESS.read)) }) },
  { method: 'delete', path: `${PATH}/:id`, handle: remove },
];

function entity({ id, hash }: CanonicalEmailBlock): Entity {
  return { id: String(id), canonical_email_hash: hash };
}

function blockInPath(call: Call, access: StaffAccess): CanonicalEmailBlock {
  return requireStaff(call, access, () => rowInPath(call, call.db.canonicalEmailBlocks));
}

function list(call: Call): Reply {
  requireStaff(call, ACCESS.read);
  return paged(call, call.db.canonicalEmailBlocks, adminPaging(call), entity);
}

function test(call: Call): Reply {
  const block = requireStaff(call, ACCESS.read, () => {
    const email = call.params.filled('email');
    if (email === undefined) throw missingParam('email');
    return call.db.canonicalEmailBlocks.withKey(canonicalEmailHash(email));
  });
  return { json: block ? [entity(block)] : [] };
}

function create(call: Call): Reply {
  requireStaff(call, ACCESS.write);
  const { db } = call;
  // An address wins over a hash even when it is empty.
  const email = call.params.text('email');
  const hash = email === undefined ? call.params.filled('canonical_email_hash') : canonicalEmailHash(email);
  if (hash === undefined) throw validationFailed("Canonical email hash can't be blank");
  if (db.canonicalEmailBlocks.withKey(hash)) throw validationFailed('Canonical email hash has already been taken');
  return { json: entity(db.canonicalEmailBlocks.add({ id: db.takeId('canonicalEmailBlocks'), hash })) };
}

function remove(call: Call): Reply {
  call.db.canonicalEmailBlocks.remove(blockInPath(call, ACCESS.write).hash);
  return { json: {} };
}
