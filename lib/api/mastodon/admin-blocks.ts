import * as v from 'valibot';
import { normalizeHost } from '../../blocks/domain.ts';
import { valueAt } from '../../blocks/json.ts';
import { type Block, type BlockFields, SEVERITIES } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { type Http, type Request, segment } from '../http.ts';
import { linkedPages } from '../paging.ts';
import { Digits, Id, lenient, Text } from '../schemas.ts';
import type { Server } from '../servers.ts';
import type { BlockApi } from '../service.ts';

// Only a row's id and name are needed. Any other value that cannot be read is shown as unknown, or left out.
const Time = lenient(v.pipe(v.string(), v.transform(Date.parse), v.number()));
const Flag = v.fallback(v.boolean(), false);
/** GoToSocial spells international domains in Unicode. An old server may hold names that are not valid at all. */
const Domain = v.pipe(
  v.string(),
  v.transform((name) => (/[^ -~]/.test(name) && normalizeHost(name)) || name),
);
/** What a block made with its mail hosts can take, from its first row to its last. */
const MADE_TOGETHER = 10_000;

const DomainRow = v.object({ id: Id, domain: Domain, created_at: Time });

function toBlock({ id, domain, created_at }: v.InferOutput<typeof DomainRow>, fields: BlockFields): Block {
  return { target: domain, remoteId: id, createdAt: created_at, fields };
}

const ServerDomainBlock = v.pipe(
  v.object({
    ...DomainRow.entries,
    severity: v.optional(v.unknown()),
    reject_media: Flag,
    reject_reports: Flag,
    public_comment: Text,
    private_comment: Text,
    obfuscate: Flag,
  }),
  v.transform((entity) =>
    toBlock(entity, {
      // GoToSocial sends none: all its blocks are suspensions.
      severity: 'severity' in entity ? SEVERITIES.find((known) => known === entity.severity) : 'suspend',
      rejectMedia: entity.reject_media,
      rejectReports: entity.reject_reports,
      publicComment: entity.public_comment,
      privateComment: entity.private_comment,
      obfuscate: entity.obfuscate,
    }),
  ),
);

const EmailDomainBlock = v.pipe(
  v.object({
    ...DomainRow.entries,
    allow_with_approval: Flag,
    history: v.fallback(v.array(v.object({ day: Digits, uses: Digits })), []),
  }),
  v.transform(
    (entity): Block => ({
      ...toBlock(entity, { allowWithApproval: entity.allow_with_approval }),
      // Without its empty days, a quiet row does not change at every midnight.
      attempts: entity.history.filter(({ uses }) => uses > 0).map(({ day, uses }) => ({ day: day * 1000, uses })),
    }),
  ),
);

const CanonicalEmailBlock = v.pipe(
  v.object({ id: Id, canonical_email_hash: v.string() }),
  v.transform((entity): Block => ({ target: entity.canonical_email_hash, remoteId: entity.id, fields: {} })),
);

function conflictIn(body: unknown): Failure | undefined {
  const existing = v.safeParse(ServerDomainBlock, valueAt(body, 'existing_domain_block'));
  return existing.success ? new Failure('conflict', { existing: existing.output }) : undefined;
}

export const ADMIN_PATHS = {
  serverDomain: '/api/v1/admin/domain_blocks',
  emailDomain: '/api/v1/admin/email_domain_blocks',
  canonicalEmail: '/api/v1/admin/canonical_email_blocks',
} as const;

function toParameters(fields: BlockFields): Record<string, unknown> {
  const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [snakeCase(name), value]));
}

interface Resource extends Pick<Request<Block>, 'path' | 'schema' | 'stampOf' | 'refusalOf'> {
  targetParameter: string;
  pageSize: number;
  crashesOnGone?: boolean;
}

function adminResource(http: Http, { targetParameter, pageSize, crashesOnGone, ...create }: Resource): BlockApi {
  const { path, schema } = create;
  return {
    page: linkedPages(http, path, pageSize, schema),
    async get({ remoteId }) {
      const refusalOf = (_body: unknown, status: number): Failure | undefined =>
        crashesOnGone && status === 500 ? new Failure('notFound') : undefined;
      return (await http({ path: `${path}/${segment(remoteId)}`, schema, refusalOf })).data;
    },
    async add({ target }, fields) {
      const given = Object.entries(toParameters(fields)).filter(([, value]) => value !== '');
      const body = { [targetParameter]: target, ...Object.fromEntries(given) };
      return (await http({ ...create, method: 'POST', body })).data;
    },
    async remove({ remoteId }) {
      await http({ method: 'DELETE', path: `${path}/${segment(remoteId)}`, schema: v.object({}) });
    },
  };
}

/** Blocks for the whole server, subdomains included. A suspension ends every member's follows there. */
export function serverDomainBlocks(http: Http, server: Server): BlockApi {
  const path = ADMIN_PATHS.serverDomain;
  const api = adminResource(http, {
    path,
    schema: ServerDomainBlock,
    targetParameter: 'domain',
    pageSize: 500,
    crashesOnGone: server.crashesOnGone,
    // An old block's date says nothing of the server's clock.
    stampOf: server.echoesDuplicates ? undefined : (block) => block.createdAt,
    refusalOf: conflictIn,
  });
  if (!server.canEdit) return api;
  return {
    ...api,
    async update({ remoteId }, fields) {
      const body = toParameters(fields);
      return (await http({ method: 'PUT', path: `${path}/${segment(remoteId)}`, body, schema: ServerDomainBlock }))
        .data;
    },
  };
}

export function emailDomainBlocks(http: Http): BlockApi {
  const api = adminResource(http, {
    path: ADMIN_PATHS.emailDomain,
    schema: EmailDomainBlock,
    targetParameter: 'domain',
    pageSize: 200,
    stampOf: (block) => block.createdAt,
  });
  return {
    ...api,
    // Mastodon's own pages store a domain's mail hosts right after it, as its children. The API does not mark them.
    async neighboursOf({ remoteId, createdAt = 0 }) {
      const { items } = await api.page(`min_id=${segment(remoteId)}`);
      const isNear = (row: Block): boolean => Math.abs((row.createdAt ?? 0) - createdAt) < MADE_TOGETHER;
      return items.filter((row) => row.remoteId !== remoteId && isNear(row)).reverse();
    },
  };
}

/** Added by hash, so that the address itself never has to wait in the queue. */
export function canonicalEmailBlocks(http: Http): BlockApi {
  return adminResource(http, {
    path: ADMIN_PATHS.canonicalEmail,
    schema: CanonicalEmailBlock,
    targetParameter: 'canonical_email_hash',
    pageSize: 200,
  });
}

export async function testEmail(http: Http, email: string): Promise<Block[]> {
  const path = `${ADMIN_PATHS.canonicalEmail}/test`;
  return (await http({ method: 'POST', path, body: { email }, schema: v.array(CanonicalEmailBlock) })).data;
}
