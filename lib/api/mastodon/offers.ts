import * as v from 'valibot';
import type { Offer } from '../../blocks/connection.ts';
import { KINDS, type Kind } from '../../blocks/model.ts';
import { nullOn, problemOf } from '../../blocks/problem.ts';
import { type Http, Id } from '../http.ts';
import { recognise } from '../servers.ts';
import type { Description } from '../service.ts';
import { ADMIN_PATHS } from './admin-blocks.ts';
import type { Instance } from './instance.ts';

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

function userNeeds(path: string): Needs {
  return { path, read: ['follow', 'read', 'read:blocks'], write: ['follow', 'write', 'write:blocks'] };
}

function adminNeeds(path: string, permission: bigint): Needs {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const scopes = (verb: string): string[] => ['admin', `admin:${verb}`, `admin:${verb}:${name}`];
  return { path, read: scopes('read'), write: scopes('write'), permission };
}

const NEEDS: Record<Kind, Needs> = {
  account: userNeeds('/api/v1/blocks'),
  domain: userNeeds('/api/v1/domain_blocks'),
  serverDomain: adminNeeds(ADMIN_PATHS.serverDomain, MANAGE_FEDERATION),
  emailDomain: adminNeeds(ADMIN_PATHS.emailDomain, MANAGE_BLOCKS),
  canonicalEmail: adminNeeds(ADMIN_PATHS.canonicalEmail, MANAGE_BLOCKS),
};

const Credentials = v.object({
  id: Id,
  username: v.string(),
  role: v.nullish(
    v.object({
      permissions: v.optional(
        v.pipe(
          v.string(),
          v.digits(),
          v.transform((bits) => BigInt(bits)),
        ),
      ),
    }),
  ),
});

export async function readCredentials(http: Http): Promise<v.InferOutput<typeof Credentials>> {
  return (await http({ path: '/api/v1/accounts/verify_credentials', schema: Credentials })).data;
}

/** A pasted token's scopes are at most its app's, which servers report from Mastodon 4.3. */
async function appScopes(http: Http): Promise<string[] | undefined> {
  const schema = v.object({ scopes: v.optional(v.array(v.string())) });
  const app = await http({ path: '/api/v1/apps/verify_credentials', schema }).catch(nullOn('notFound', 'forbidden'));
  return app?.data.scopes;
}

/** Role and scopes rule kinds out without a request; for the rest, the route has the last word. */
export async function readOffers(http: Http, instance: Instance, grantedScopes?: string[]): Promise<Description> {
  const [{ role }, scopes] = await Promise.all([readCredentials(http), grantedScopes ?? appScopes(http)]);
  const hasScope = (any: string[]): boolean => !scopes || any.some((scope) => scopes.includes(scope));
  const firstRows: Partial<Record<Kind, unknown[]>> = {};

  async function offerOf(kind: Kind): Promise<Offer> {
    const { path, read, write, permission } = NEEDS[kind];
    const bits = role?.permissions;
    if (permission && bits !== undefined && (bits & (permission | ADMINISTRATOR)) === 0n) return 'noRole';
    if (!hasScope(read)) return 'noScope';
    try {
      const { data } = await http({ path, query: { limit: '1' }, schema: v.array(v.unknown()) });
      firstRows[kind] = data;
      return hasScope(write) ? 'full' : 'readOnly';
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
  const hasBlockWithoutSeverity = firstRows.serverDomain?.some((row) => !v.is(v.object({ severity: v.string() }), row));
  return { offers: Object.fromEntries(offers), ...recognise({ ...instance.signs, hasBlockWithoutSeverity }).mark };
}
