import type { Call, Reply, Route } from '../../http/call.ts';
import type { EmailDomainBlock } from '../../state/records.ts';
import { DAY_MS, dayOf } from '../../state/time.ts';
import { requireStaff, type StaffAccess, staffAccess } from '../auth.ts';
import { domainErrors, normaliseDomain } from '../domains.ts';
import type { Entity } from '../entities.ts';
import { assertValid, validationFailed } from '../errors.ts';
import { adminPaging, paged, rowInPath } from '../paging.ts';
import { PERMISSIONS } from '../roles.ts';
import { columnFlag } from './column-flag.ts';

const PATH = '/api/v1/admin/email_domain_blocks';
const ACCESS = staffAccess('email_domain_blocks', PERMISSIONS.manageBlocks);

export const emailDomainBlockRoutes: Route[] = [
  { method: 'get', path: PATH, handle: list },
  { method: 'post', path: PATH, handle: create },
  { method: 'get', path: `${PATH}/:id`, handle: (call) => ({ json: entity(blockInPath(call, ACCESS.read), call) }) },
  { method: 'delete', path: `${PATH}/:id`, handle: remove },
];

function entity(block: EmailDomainBlock, { mock }: Call): Entity {
  return {
    id: String(block.id),
    domain: block.domain,
    created_at: block.createdAt,
    history: history(block, dayOf(mock.now())),
    allow_with_approval: mock.dialect.hasAllowWithApproval ? block.allowWithApproval : undefined,
  };
}

/** The last seven days, today first. */
function history({ attempts }: EmailDomainBlock, today: number): Entity[] {
  return Array.from({ length: 7 }, (_, daysAgo) => {
    const day = today - daysAgo;
    const ips = attempts.filter(({ at }) => dayOf(at) === day).map(({ ip }) => ip);
    return { day: String((day * DAY_MS) / 1000), accounts: String(new Set(ips).size), uses: String(ips.length) };
  });
}

function blockInPath(call: Call, access: StaffAccess): EmailDomainBlock {
  return requireStaff(call, access, () => rowInPath(call, call.db.emailDomainBlocks));
}

function list(call: Call): Reply {
  requireStaff(call, ACCESS.read);
  return paged(call, call.db.emailDomainBlocks, adminPaging(call), (block) => entity(block, call));
}

function create(call: Call): Reply {
  requireStaff(call, ACCESS.write);
  const { db, mock, params } = call;
  const sent = params.text('domain') ?? '';
  const errors = domainErrors(sent);
  if (errors.includes('Domain is invalid') && mock.dialect.invalidEmailDomainWording === 'not-a-valid-name') {
    throw validationFailed('Domain is invalid', 'Domain is not a valid domain name');
  }
  assertValid(errors);
  const domain = normaliseDomain(sent) ?? '';
  if (db.emailDomainBlocks.withKey(domain)) throw validationFailed('Domain has already been taken');
  const allowWithApproval = mock.dialect.hasAllowWithApproval && columnFlag(params, 'allow_with_approval', false);
  const block = db.emailDomainBlocks.add({
    id: db.takeId('emailDomainBlocks'),
    domain,
    createdAt: mock.timestamp(),
    allowWithApproval,
    parent: null,
    attempts: [],
  });
  return { json: entity(block, call) };
}

function remove(call: Call): Reply {
  call.db.removeEmailDomainBlock(blockInPath(call, ACCESS.write).domain);
  return { json: {} };
}
