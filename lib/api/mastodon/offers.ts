import * as v from 'valibot';
import { hasScope, type Offer } from '../../blocks/connection.ts';
import { KINDS, type Kind } from '../../blocks/model.ts';
import { Failure, nullOn, problemOf } from '../../blocks/problem.ts';
import { type Http, MAX_DETAIL, orUnable } from '../http.ts';
import { Id, lenient, Rows } from '../schemas.ts';
import { recognise, type Server } from '../servers.ts';
import type { Description } from '../service.ts';
import { ADMIN_PATHS } from './admin-blocks.ts';
import { FILTERS_PATH } from './filter.ts';
import type { Instance } from './instance.ts';
import { MUTES_PATH } from './mute-list.ts';

const ADMINISTRATOR = 0x1n;
const MANAGE_FEDERATION = 0x20n;
const MANAGE_BLOCKS = 0x80n;

interface Needs {
  path: string;
  /** Any one scope of each list will do; servers compare them as exact strings. */
  read: string[];
  write: string[];
  permission?: bigint;
}

function userNeeds(path: string, name = 'blocks', older = ['follow']): Needs {
  return { path, read: [...older, 'read', `read:${name}`], write: [...older, 'write', `write:${name}`] };
}

function adminNeeds(path: string, permission: bigint): Needs {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const scopes = (verb: string): string[] => ['admin', `admin:${verb}`, `admin:${verb}:${name}`];
  return { path, read: scopes('read'), write: scopes('write'), permission };
}

const NEEDS: Record<Kind, Needs> = {
  account: userNeeds('/api/v1/blocks'),
  mute: userNeeds(MUTES_PATH, 'mutes'),
  domain: userNeeds('/api/v1/domain_blocks'),
  link: userNeeds(FILTERS_PATH, 'filters', []),
  serverDomain: adminNeeds(ADMIN_PATHS.serverDomain, MANAGE_FEDERATION),
  emailDomain: adminNeeds(ADMIN_PATHS.emailDomain, MANAGE_BLOCKS),
  canonicalEmail: adminNeeds(ADMIN_PATHS.canonicalEmail, MANAGE_BLOCKS),
};

const Refusal = v.object({ error: v.string() });
const Bits = v.pipe(v.string(), v.digits(), v.transform<string, bigint>(BigInt));
const Credentials = v.object({ id: Id, username: v.string(), role: lenient(v.object({ permissions: Bits })) });
type Credentials = v.InferOutput<typeof Credentials>;

export async function readCredentials(http: Http, { deadToken }: Server): Promise<Credentials> {
  function refusalOf(body: unknown, status: number): Failure | undefined {
    const isWorded = !deadToken?.error || v.is(v.object({ error: v.literal(deadToken.error) }), body);
    if (status === deadToken?.status && isWorded) return new Failure('signedOut');
    // Every role may read its own account. Only a missing scope is refused here as well, and says so.
    const isLocked = status === 403 && v.is(Refusal, body) && !/scope/i.test(body.error);
    return isLocked ? new Failure('accountLocked', { detail: body.error.slice(0, MAX_DETAIL) }) : undefined;
  }
  const request = { path: '/api/v1/accounts/verify_credentials', schema: Credentials, refusalOf };
  if (!deadToken?.lacksCors) return (await http(request)).data;
  // Silence before and after a public route that does answer is a refusal that the browser has hidden.
  const attempt = (): Promise<{ data: Credentials } | null> => http(request).catch(nullOn('offline'));
  const answer = (await attempt()) ?? (await http({ path: '/api/v1/instance', schema: v.unknown() }).then(attempt));
  if (!answer) throw new Failure('signedOut');
  return answer.data;
}

/** A pasted token's scopes are at most its app's, which servers give from Mastodon 4.3. */
async function appScopes(http: Http): Promise<string[] | undefined> {
  const schema = v.object({ scopes: v.optional(v.array(v.string())) });
  const app = await http({ path: '/api/v1/apps/verify_credentials', schema }).catch(orUnable);
  return app?.data.scopes;
}

/** Role and scopes rule kinds out without a request; for the rest, the route decides. */
export async function readOffers(http: Http, instance: Instance, grantedScopes?: string[]): Promise<Description> {
  const server = recognise(instance.signs);
  const [{ role }, scopes] = await Promise.all([readCredentials(http, server), grantedScopes ?? appScopes(http)]);
  const firstRows: Partial<Record<Kind, unknown[]>> = {};

  async function offerOf(kind: Kind): Promise<Offer> {
    const { path, read, write, permission } = NEEDS[kind];
    const bits = role?.permissions;
    if (server.lacks.includes(kind)) return 'noRoute';
    if (permission && bits !== undefined && (bits & (permission | ADMINISTRATOR)) === 0n) return 'noRole';
    if (!hasScope({ scopes }, read)) return 'noScope';
    try {
      const { data } = await http({ path, query: { limit: '1' }, schema: Rows });
      firstRows[kind] = data;
      return hasScope({ scopes }, write) ? 'full' : 'readOnly';
    } catch (error) {
      const { code } = problemOf(error);
      // Servers that know nothing of Mastodon's roles may answer its admin routes with their web app.
      const isWebApp = code === 'badAnswer' && permission && bits === undefined;
      if (code === 'notFound' || code === 'redirected' || isWebApp) return 'noRoute';
      if (code === 'forbidden') return permission && bits === undefined ? 'noRole' : 'noScope';
      throw error;
    }
  }

  const offers = await Promise.all(KINDS.map(async (kind) => [kind, await offerOf(kind)]));
  const hasBlockWithoutSeverity = firstRows.serverDomain?.some(
    (row) => v.is(v.looseObject({ domain: v.string() }), row) && !('severity' in row),
  );
  return {
    offers: Object.fromEntries(offers),
    scopes,
    ...recognise({ ...instance.signs, hasBlockWithoutSeverity }).mark,
  };
}
