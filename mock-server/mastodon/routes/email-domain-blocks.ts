import type { Call, Reply, Route } from '../../http/call.ts';
import type { EmailDomainBlock } from '../../state/records.ts';
import { requireStaff, type StaffAccess, staffAccess } from '../auth.ts';
import { domainErrors, normaliseDomain } from '../domains.ts';
import { historyAt } from '../emails.ts';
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
  { method: 'get', path: `${PATH}/:id`, handle: (call) => ({ json: entityFor(call)(blockInPath(call, ACCESS.read)) }) },
  { method: 'delete', path: `${PATH}/:id`, handle: remove },
];

function entityFor({ mock }: Call): (block: EmailDomainBlock) => Entity {
  const historyOf = historyAt(mock.now());
  return (block) => ({
    id: String(block.id),
    domain: block.domain,
    created_at: block.createdAt,
    history: historyOf(block),
    allow_with_approval: mock.dialect.hasAllowWithApproval ? block.allowWithApproval : undefined,
  });
}

function blockInPath(call: Call, access: StaffAccess): EmailDomainBlock {
  return requireStaff(call, access, () => rowInPath(call, call.mock.world.mastodon.emailDomainBlocks));
}

function list(call: Call): Reply {
  requireStaff(call, ACCESS.read);
  return paged(call, call.mock.world.mastodon.emailDomainBlocks, adminPaging(call), entityFor(call));
}

function create(call: Call): Reply {
  requireStaff(call, ACCESS.write);
  const { mock, params } = call;
  const db = mock.world.mastodon;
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
  return { json: entityFor(call)(block) };
}

function remove(call: Call): Reply {
  call.mock.world.mastodon.removeEmailDomainBlock(blockInPath(call, ACCESS.write).domain);
  return { json: {} };
}
