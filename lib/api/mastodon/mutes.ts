import type { Connection } from '../../blocks/connection.ts';
import { domainOfHandle } from '../../blocks/handle.ts';
import { type Block, type BlockFields, hasEnded } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { canMuteFor } from '../abilities.ts';
import { type Http, segment } from '../http.ts';
import { eachPage } from '../paging.ts';
import { serverOf } from '../servers.ts';
import type { Access, BlockApi, BlockRef, Page } from '../service.ts';
import { asUncertain } from '../whole-list.ts';
import { actOn, findUnlisted, type RelationshipEntity, readRelationships } from './accounts.ts';
import { mutePages } from './mute-list.ts';

/** When a mute ends, if the relationship says. */
function endIn({ muting_expires_at: end }: RelationshipEntity): number | undefined {
  return end === undefined ? undefined : Date.parse(end ?? '') || 0;
}

/**
 * The list has each mute's end, and the relationship whether it hides notifications, so it takes both to know one.
 * https://docs.joinmastodon.org/methods/mutes/
 */
export function accountMutes(http: Http, connection: Connection, { now, cachedFields }: Access): BlockApi {
  const server = serverOf(connection);
  const { mutes: rules = {} } = server;
  const listed = mutePages(http, domainOfHandle(connection.handle), server);

  /** Undefined for one that the list leaves out, as Mastodon does a suspended account. */
  async function listedEnd(accountId: string | undefined): Promise<number | undefined> {
    for await (const { items } of eachPage(listed, ({ target }) => target)) {
      const found = items.find(({ remoteId }) => remoteId === accountId);
      if (found) return found.fields.endsAt;
    }
    return undefined;
  }

  /** The fields in the cache. A mute that has outlived their end is another one. */
  async function knownFields(target: string): Promise<BlockFields | undefined> {
    const fields = await cachedFields?.('mute', target);
    return fields && !hasEnded(fields, now()) ? fields : undefined;
  }

  const knownEnd = async (target: string): Promise<number | undefined> => (await knownFields(target))?.endsAt;

  /** The fields of a timed mute of Palisade's whose end is still to come. */
  async function runningMute(target: string): Promise<BlockFields | undefined> {
    const fields = await knownFields(target);
    return fields?.endsAt ? fields : undefined;
  }

  async function muteOf(accountId: string | undefined): Promise<RelationshipEntity | undefined> {
    return (await readRelationships(http, [segment(accountId)])).find(({ id, muting }) => id === accountId && muting);
  }

  /** Undefined for a row that is still listed after its end. */
  async function fieldsOf(
    { target, fields }: Block,
    relationship?: RelationshipEntity,
  ): Promise<BlockFields | undefined> {
    if (rules.deniesTimed && relationship?.muting === false) return runningMute(target);
    const endsAt = rules.hidesEnd ? await knownEnd(target) : fields.endsAt;
    return { endsAt, hideNotifications: relationship?.muting_notifications ?? true };
  }

  async function page(cursor?: string): Promise<Page<Block>> {
    const found = await listed(cursor);
    if (found.items.length === 0) return found;
    const ids = found.items.map(({ remoteId }) => segment(remoteId));
    const byId = new Map((await readRelationships(http, ids)).map((one) => [one.id, one]));
    const items: Block[] = [];
    for (const block of found.items) {
      const fields = await fieldsOf(block, byId.get(block.remoteId ?? ''));
      if (fields) items.push({ ...block, fields });
    }
    // A page with nothing new on it would be taken for a list that goes round in a circle.
    return items.length === 0 && found.next && found.next !== cursor ? page(found.next) : { ...found, items };
  }

  /** The end that a mute has now, when `asked` was sent and `answer` came. */
  async function keptEnd({ target, remoteId }: BlockRef, asked: number, answer: RelationshipEntity): Promise<number> {
    const earlier = rules.keepsEarlierEnd && (await knownEnd(target));
    if (earlier && (!asked || earlier < asked)) return earlier;
    if (!asked || rules.hidesEnd) return asked;
    return endIn(answer) ?? (await listedEnd(remoteId).catch(asUncertain)) ?? asked;
  }

  /** Muting again overwrites both settings, so both are always sent. */
  async function set(ref: BlockRef, { hideNotifications = true, endsAt = 0 }: BlockFields): Promise<Block> {
    const { target, remoteId, displayName } = ref;
    const { longest = Infinity, durationParameter = 'duration' } = rules;
    // An end that has passed, as an undo may bring back, must not become "never".
    const duration = endsAt && Math.max(1, Math.round(Math.min(endsAt - now(), longest) / 1000));
    const body = { notifications: hideNotifications, [durationParameter]: duration };
    const answer = await actOn(http, remoteId, 'mute', body);
    if (!answer.muting && rules.deniesTimed && endsAt)
      return { target, remoteId, displayName, fields: { endsAt, hideNotifications } };
    if (!answer.muting) throw new Failure('rejected', { detail: 'muting: false' });
    const kept = {
      endsAt: await keptEnd(ref, endsAt, answer),
      hideNotifications: answer.muting_notifications ?? hideNotifications,
    };
    return { target, remoteId, displayName, fields: kept };
  }

  async function find({ target, remoteId, displayName }: BlockRef): Promise<Block | null> {
    const relationship = await muteOf(remoteId);
    if (!relationship) {
      const fields = rules.deniesTimed && (await runningMute(target));
      return fields && (await listedEnd(remoteId)) !== undefined ? { target, remoteId, displayName, fields } : null;
    }
    const hideNotifications = relationship.muting_notifications ?? true;
    const ending = (endsAt?: number): Block => ({
      target,
      remoteId,
      displayName,
      fields: { endsAt, hideNotifications },
    });
    if (rules.hidesEnd) return ending(await knownEnd(target));
    const endsAt = endIn(relationship) ?? (await listedEnd(remoteId));
    // One that has just ended is missing from the list too, and must not be taken for one that never ends.
    return endsAt === undefined && !(await muteOf(remoteId)) ? null : ending(endsAt ?? 0);
  }

  return {
    isUnordered: server.accountList === 'byId' || rules.isPagedByAccount,
    page,
    find,
    findUnlisted: (blocks) => findUnlisted(http, blocks, 'muting'),
    checkSendable(_ref, { endsAt }) {
      if (endsAt && !canMuteFor(connection, endsAt - now())) throw new Failure('muteTooLong');
    },
    add: set,
    update: (current, fields) => set(current, { ...current.fields, ...fields }),
    async remove({ remoteId }) {
      if ((await actOn(http, remoteId, 'unmute')).muting) throw new Failure('rejected', { detail: 'muting: true' });
    },
  };
}
