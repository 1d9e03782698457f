import * as v from 'valibot';
import { handleFromServer, normalizeHandle } from '../../blocks/handle.ts';
import type { Block } from '../../blocks/model.ts';
import { Failure, problemOf } from '../../blocks/problem.ts';
import { type Http, segment } from '../http.ts';
import { linkedPages } from '../paging.ts';
import { Id, lenient, type Schema, Text } from '../schemas.ts';
import type { Server } from '../servers.ts';
import type { Account, BlockApi } from '../service.ts';
import { misskeyPages } from './misskey-lists.ts';

export const ACCOUNTS_PER_PAGE = 80;
/** Pixelfed reads no more ids than this in one request for relationships. */
export const FEWEST_IDS = 20;

export function successorSchema(localDomain: string): Schema<string | undefined> {
  const handleOf = ({ acct }: { acct: string }): string | undefined => normalizeHandle(acct, localDomain) ?? undefined;
  return lenient(v.pipe(v.object({ acct: v.string() }), v.transform(handleOf)));
}

/** `acct` is bare for local accounts and spells international domains in Unicode. */
export function accountSchema(localDomain: string): Schema<Account> {
  return v.pipe(
    v.object({ id: Id, acct: v.string(), display_name: Text, url: Text, moved: successorSchema(localDomain) }),
    v.transform(({ id, acct, display_name, url, moved }) => ({
      id,
      handle: handleFromServer(acct, localDomain),
      displayName: display_name,
      webHost: URL.canParse(url) ? new URL(url).hostname : undefined,
      movedTo: moved,
    })),
  );
}

const Flag = lenient(v.boolean());
const RelationshipEntity = v.object({
  id: Id,
  blocking: v.boolean(),
  following: v.boolean(),
  followed_by: v.boolean(),
  muting: Flag,
  muting_notifications: Flag,
  domain_blocking: Flag,
  /** From Mastodon 4.6. Null for a mute that never ends. */
  muting_expires_at: v.fallback(v.nullish(v.string()), undefined),
  requested: Flag,
  requested_by: Flag,
  showing_reblogs: Flag,
  notifying: Flag,
  languages: lenient(v.array(v.string())),
});
export type RelationshipEntity = v.InferOutput<typeof RelationshipEntity>;

export async function readRelationships(
  http: Http,
  accountIds: string[],
  withSuspended = true,
): Promise<RelationshipEntity[]> {
  const query = new URLSearchParams(accountIds.map((id) => ['id[]', id]));
  if (withSuspended) query.set('with_suspended', 'true');
  return (await http({ path: '/api/v1/accounts/relationships', query, schema: v.array(RelationshipEntity) })).data;
}

/** Mastodon leaves a suspended account off its lists, and out of its relationships unless asked for it. */
export async function findUnlisted(http: Http, blocks: Block[], flag: 'blocking' | 'muting'): Promise<Block[]> {
  async function showing(some: Block[], withSuspended: boolean): Promise<Block[]> {
    const ids = some.flatMap(({ remoteId }) => remoteId ?? []);
    const found = ids.length > 0 ? await readRelationships(http, ids, withSuspended) : [];
    return some.filter(({ remoteId }) => found.some((one) => one.id === remoteId && one[flag]));
  }
  const inForce = await showing(blocks, true);
  const active = await showing(inForce, false);
  return inForce.map((block) => ({ ...block, isSuspended: !active.includes(block) || undefined }));
}

/** Gives the relationship that the server answers with. */
export async function actOn(
  http: Http,
  accountId: string | undefined,
  verb: string,
  body?: Record<string, unknown>,
): Promise<RelationshipEntity> {
  const path = `/api/v1/accounts/${segment(accountId)}/${verb}`;
  return (await http({ method: 'POST', path, body, schema: RelationshipEntity })).data;
}

export function accountBlocks(http: Http, localDomain: string, { accountList }: Server): BlockApi {
  const row = v.pipe(
    accountSchema(localDomain),
    v.transform(
      ({ id, handle, displayName, movedTo }): Block => ({
        target: handle,
        remoteId: id,
        displayName,
        movedTo,
        fields: {},
      }),
    ),
  );
  function expectBlocking(answer: RelationshipEntity, blocking: boolean): void {
    // A 200 alone proves nothing: Mastodon gives one for blocking yourself.
    if (answer.blocking !== blocking) throw new Failure('rejected', { detail: `blocking: ${answer.blocking}` });
  }
  return {
    isUnordered: accountList === 'byId',
    page:
      accountList === 'misskey'
        ? misskeyPages(http, localDomain, 'blocks')
        : linkedPages(http, '/api/v1/blocks', ACCOUNTS_PER_PAGE, row),
    findUnlisted: (blocks) => findUnlisted(http, blocks, 'blocking'),
    async add({ target, remoteId, displayName, movedTo }) {
      expectBlocking(await actOn(http, remoteId, 'block'), true);
      return { target, remoteId, displayName, movedTo, fields: {} };
    },
    async remove({ remoteId }) {
      const answer = await actOn(http, remoteId, 'unblock').catch(async (error: unknown) => {
        // Sharkey refuses to unblock someone who is not blocked.
        const [now] = problemOf(error).code === 'rejected' ? await readRelationships(http, [segment(remoteId)]) : [];
        if (now?.blocking !== false) throw error;
        return now;
      });
      expectBlocking(answer, false);
    },
  };
}
