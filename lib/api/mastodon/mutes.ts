import * as v from 'valibot';
import type { Block, BlockFields } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { type Http, segment } from '../http.ts';
import { eachPage, linkedPages } from '../paging.ts';
import type { Server } from '../servers.ts';
import type { BlockApi, BlockRef, Page } from '../service.ts';
import { asUncertain } from '../whole-list.ts';
import {
  ACCOUNTS_PER_PAGE,
  accountSchema,
  actOn,
  findUnlisted,
  type RelationshipEntity,
  readRelationships,
} from './accounts.ts';

export const MUTES_PATH = '/api/v1/mutes';

const Expiry = v.object({ mute_expires_at: v.fallback(v.nullish(v.string()), undefined) });

/**
 * The list has each mute's end, and the relationship whether it hides notifications, so it takes both to know one.
 * https://docs.joinmastodon.org/methods/mutes/
 */
export function mutes(http: Http, localDomain: string, { accountList }: Server, now: () => number): BlockApi {
  const row = v.pipe(
    v.intersect([accountSchema(localDomain), Expiry]),
    v.transform(
      ({ id, handle, displayName, mute_expires_at }): Block => ({
        target: handle,
        remoteId: id,
        displayName,
        fields: { endsAt: Date.parse(mute_expires_at ?? '') || 0 },
      }),
    ),
  );
  const listed = linkedPages(http, MUTES_PATH, ACCOUNTS_PER_PAGE, row);

  /** Undefined for one that the list leaves out, as Mastodon does a suspended account. */
  async function endOf(accountId: string | undefined): Promise<number | undefined> {
    for await (const { items } of eachPage(listed, ({ target }) => target)) {
      const found = items.find(({ remoteId }) => remoteId === accountId);
      if (found) return found.fields.endsAt;
    }
    return undefined;
  }

  async function muteOf(accountId: string | undefined): Promise<RelationshipEntity | undefined> {
    return (await readRelationships(http, [segment(accountId)])).find(({ id, muting }) => id === accountId && muting);
  }

  async function page(cursor?: string): Promise<Page<Block>> {
    const found = await listed(cursor);
    if (found.items.length === 0) return found;
    const ids = found.items.map(({ remoteId }) => segment(remoteId));
    const hides = new Map((await readRelationships(http, ids)).map((one) => [one.id, one.muting_notifications]));
    for (const { remoteId = '', fields } of found.items) fields.hideNotifications = hides.get(remoteId) ?? true;
    return found;
  }

  /** Muting again overwrites both settings, so both are always sent. */
  async function set({ target, remoteId, displayName }: BlockRef, fields: BlockFields): Promise<Block> {
    const { hideNotifications = true, endsAt = 0 } = fields;
    // An end that has passed, as an undo may bring back, must not become "never".
    const duration = endsAt && Math.max(1, Math.round((endsAt - now()) / 1000));
    const answer = await actOn(http, remoteId, 'mute', { notifications: hideNotifications, duration });
    if (!answer.muting) throw new Failure('rejected', { detail: 'muting: false' });
    const kept = {
      endsAt: endsAt && ((await endOf(remoteId).catch(asUncertain)) ?? endsAt),
      hideNotifications: answer.muting_notifications ?? hideNotifications,
    };
    return { target, remoteId, displayName, fields: kept };
  }

  return {
    isUnordered: accountList === 'byId',
    page,
    findUnlisted: (blocks) => findUnlisted(http, blocks, 'muting'),
    add: set,
    update: (current, fields) => set(current, { ...current.fields, ...fields }),
    async find({ target, remoteId, displayName }) {
      const relationship = await muteOf(remoteId);
      if (!relationship) return null;
      const endsAt = await endOf(remoteId);
      // One that has just ended is missing from the list too, and must not be taken for one that never ends.
      if (endsAt === undefined && !(await muteOf(remoteId))) return null;
      const hideNotifications = relationship.muting_notifications ?? true;
      return { target, remoteId, displayName, fields: { endsAt: endsAt ?? 0, hideNotifications } };
    },
    async remove({ remoteId }) {
      if ((await actOn(http, remoteId, 'unmute')).muting) throw new Failure('rejected', { detail: 'muting: true' });
    },
  };
}
