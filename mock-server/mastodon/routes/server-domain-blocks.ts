import type { Call, Reply, Route } from '../../http/call.ts';
import type { Params } from '../../http/params.ts';
import { Refusal } from '../../http/refusal.ts';
import { SEVERITIES, type Severity } from '../../state/enums.ts';
import type { ServerDomainBlock, ServerDomainSettings } from '../../state/records.ts';
import { requireStaff, type StaffAccess, staffAccess } from '../auth.ts';
import { domainErrors, normaliseDomain, sha256 } from '../domains.ts';
import type { Entity } from '../entities.ts';
import { validationFailed } from '../errors.ts';
import { adminPaging, paged, rowInPath } from '../paging.ts';
import { PERMISSIONS } from '../roles.ts';
import { severFromServer } from '../severing.ts';
import { columnFlag } from './column-flag.ts';

const PATH = '/api/v1/admin/domain_blocks';
const ACCESS = staffAccess('domain_blocks', PERMISSIONS.manageFederation);
const BAD_SEVERITY = 'Severity is not included in the list';

export const DEFAULT_SETTINGS: ServerDomainSettings = {
  severity: 'silence',
  rejectMedia: false,
  rejectReports: false,
  privateComment: null,
  publicComment: null,
  obfuscate: false,
};

/** Settings as sent: the severity is undefined if it is none of the three. */
type Proposal = Omit<ServerDomainSettings, 'severity'> & { severity: Severity | null | undefined };

export const serverDomainBlockRoutes: Route[] = [
  { method: 'get', path: PATH, handle: list },
  { method: 'post', path: PATH, handle: create },
  { method: 'get', path: `${PATH}/:id`, handle: (call) => ({ json: entity(blockInPath(call, ACCESS.read)) }) },
  { method: 'put', path: `${PATH}/:id`, handle: update },
  { method: 'patch', path: `${PATH}/:id`, handle: update },
  { method: 'delete', path: `${PATH}/:id`, handle: remove },
];

function entity(block: ServerDomainBlock): Entity {
  return {
    id: String(block.id),
    domain: block.domain,
    digest: sha256(block.domain),
    created_at: block.createdAt,
    severity: block.severity,
    reject_media: block.rejectMedia,
    reject_reports: block.rejectReports,
    private_comment: block.privateComment,
    public_comment: block.publicComment,
    obfuscate: block.obfuscate,
  };
}

function blockInPath(call: Call, access: StaffAccess): ServerDomainBlock {
  return requireStaff(call, access, () => rowInPath(call, call.db.serverDomainBlocks));
}

function list(call: Call): Reply {
  requireStaff(call, ACCESS.read);
  const { db, mock } = call;
  return paged(call, db.serverDomainBlocks, adminPaging(call, mock.dialect.serverDomainPageMax), entity);
}

function create(call: Call): Reply {
  requireStaff(call, ACCESS.write);
  const { db, mock, params } = call;
  const sent = params.text('domain') ?? '';
  const domain = normaliseDomain(sent) ?? '';
  const proposal = propose(params, DEFAULT_SETTINGS);

  const existing = domain ? db.ruleFor(domain) : undefined;
  const mayOverride = mock.dialect.serverDomainConflict === 'unless-stricter' && existing?.domain !== domain;
  if (existing && !(mayOverride && isAsStrict(proposal, existing))) {
    throw new Refusal(422, `You have already imposed stricter limits on ${existing.domain}.`, {
      existing_domain_block: entity(existing),
    });
  }
  const { severity } = proposal;
  const errors = [...domainErrors(sent), ...(severity ? [] : [BAD_SEVERITY])];
  if (!severity || errors.length > 0) throw validationFailed(...errors);

  const block = db.addServerDomainBlock(db.takeId('serverDomainBlocks'), domain, mock.timestamp(), {
    ...proposal,
    severity,
  });
  mock.jobs.add(() => severFromServer(db, block));
  return { json: entity(block) };
}

function update(call: Call): Reply {
  const block = blockInPath(call, ACCESS.write);
  const proposal = propose(call.params, block);
  if (proposal.severity === undefined) {
    throw call.mock.dialect.badSeverityOnUpdate === 500
      ? new Refusal(500, 'Invalid severity')
      : validationFailed(BAD_SEVERITY);
  }
  Object.assign(block, proposal);
  const { db } = call;
  call.mock.jobs.add(() => severFromServer(db, block));
  return { json: entity(block) };
}

function remove(call: Call): Reply {
  call.db.serverDomainBlocks.remove(blockInPath(call, ACCESS.write).domain);
  return { json: {} };
}

function propose(params: Params, base: ServerDomainSettings): Proposal {
  const text = (name: string, unsent: string | null): string | null =>
    params.has(name) ? (params.text(name) ?? null) : unsent;
  return {
    severity: params.has('severity') ? SEVERITIES.find((known) => known === params.text('severity')) : base.severity,
    rejectMedia: columnFlag(params, 'reject_media', base.rejectMedia),
    rejectReports: columnFlag(params, 'reject_reports', base.rejectReports),
    privateComment: text('private_comment', base.privateComment),
    publicComment: text('public_comment', base.publicComment),
    obfuscate: columnFlag(params, 'obfuscate', base.obfuscate),
  };
}

function isAsStrict({ severity, rejectMedia, rejectReports }: Proposal, parent: ServerDomainBlock): boolean {
  if (severity === 'suspend') return true;
  if (severity && parent.severity && SEVERITIES.indexOf(severity) < SEVERITIES.indexOf(parent.severity)) return false;
  return (rejectMedia || !parent.rejectMedia) && (rejectReports || !parent.rejectReports);
}
