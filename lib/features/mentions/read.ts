import type { EvidenceApi, Page } from '../../api/service.ts';
import type { Answered, Notification, Profile, WholePost } from '../../blocks/evidence.ts';
import { Failure } from '../../blocks/problem.ts';
import type { Context } from '../../engine/context.ts';
import { lookUp } from '../../engine/guards/lookup.ts';
import type { Finding } from '../../store/evidence-records.ts';
import { keepGathered } from '../evidence/gathered.ts';
import { fromNotification, fromPost, fromProfile } from '../evidence/items.ts';

// The background's side of Mentions: one request for each message. It changes nothing on the server.

/** Of each rate limit. Reading further back stops here, so that the blocks which follow need not wait. */
const LEFT_FOR_BLOCKS = 150;

interface Place {
  connectionId: string;
  cursor?: string;
}

function readAndKeep<Value>(
  context: Context,
  { connectionId, cursor }: Place,
  read: (api: EvidenceApi) => Promise<Page<Answered<Value>>>,
  asFinding: (row: Answered<Value>) => Finding,
): Promise<Page<Value>> {
  return lookUp(context, connectionId, async ({ service }) => {
    const api = service.evidence?.(cursor === undefined ? 0 : LEFT_FOR_BLOCKS);
    if (!api) throw new Failure('notOffered');
    const { items, ...page } = await read(api);
    await keepGathered(context, connectionId, items.map(asFinding));
    return { ...page, items: items.map(({ value }) => value) };
  });
}

export function readNotifications(context: Context, place: Place): Promise<Page<Notification>> {
  return readAndKeep(context, place, (api) => api.notifications(undefined, place.cursor), fromNotification);
}

export function readFollowRequests(context: Context, place: Place): Promise<Page<Profile>> {
  return readAndKeep(context, place, (api) => api.followRequests(place.cursor), fromProfile);
}

export async function readPost(context: Context, connectionId: string, postId: string): Promise<WholePost | null> {
  const read = async (api: EvidenceApi): Promise<Page<Answered<WholePost>>> => {
    const post = await api.post(postId);
    return { items: post ? [post] : [] };
  };
  return (await readAndKeep(context, { connectionId }, read, fromPost)).items[0] ?? null;
}
