import type { EvidenceApi, Page } from '../../api/service.ts';
import type { Answered, Profile, WholePost } from '../../blocks/evidence.ts';
import type { Participant, PileOn, Post, Reaction } from '../../blocks/post.ts';
import { Failure } from '../../blocks/problem.ts';
import { type ContactType, RELATIONSHIPS_AT_ONCE, type Sender, typeOfPost } from '../../blocks/senders.ts';
import type { Context } from '../../engine/context.ts';
import { lookUp, lookUpPost, orUnknown } from '../../engine/guards/lookup.ts';
import { slices } from '../../store/bulk-jobs.ts';
import type { Finding } from '../../store/evidence-records.ts';
import { readSettings } from '../../store/queries.ts';
import { catchUp, keepGathered } from '../evidence/gathered.ts';
import { fromPost, fromProfile } from '../evidence/items.ts';
import { readRelationships } from '../senders/relationships.ts';

/** Of each reaction. With their relationships that is about 180 requests, of the 300 that a window allows. */
const MOST_READ = 2000;
/** One more than those fill at 80 a page. Quotes come 40 a page, so half as many of them are read. */
const MOST_PAGES = 26;

const REACTIONS: Partial<Record<ContactType, Reaction>> = {
  post: 'wrote',
  quote: 'quoted',
  boost: 'boosted',
  favourite: 'favourited',
};

interface Found {
  /** What each did, and how that was read. */
  rows: [ContactType, Finding][];
  isCutShort: boolean;
}

async function readPages<Row>(
  read: (cursor?: string) => Promise<Page<Row>>,
  rowOf: (row: Row) => Found['rows'][number],
): Promise<Found> {
  const rows: Row[] = [];
  let cursor: string | undefined;
  for (let pages = 0; pages < MOST_PAGES && rows.length <= MOST_READ; pages += 1) {
    const page = await read(cursor);
    rows.push(...page.items);
    cursor = page.next;
    if (cursor === undefined) break;
  }
  return { rows: rows.slice(0, MOST_READ).map(rowOf), isCutShort: cursor !== undefined || rows.length > MOST_READ };
}

/** The quotes are null where the server will not list them. */
async function readReactions(api: EvidenceApi, { id, author }: Post): Promise<[Found[], quotes: Found | null]> {
  const as =
    (type: ContactType) =>
    (post: Answered<WholePost>): [ContactType, Finding] => [type, fromPost(post)];
  const whole = await api.post(id);
  if (!whole) throw new Failure('unknownPost');
  const found = [
    { rows: [as('post')(whole)], isCutShort: false },
    await readPages(
      async () => ({ items: await api.replies(id) }),
      (reply) => as(typeOfPost(reply.value, author.id))(reply),
    ),
  ];
  const quotes = await readPages((cursor) => api.quotes(id, cursor), as('quote')).catch(orUnknown);
  if (quotes) found.push(quotes);
  for (const type of ['boost', 'favourite'] as const) {
    const rowOf = (profile: Answered<Profile>): [ContactType, Finding] => [type, fromProfile(profile)];
    found.push(await readPages((cursor) => api.reactions(id, type, cursor), rowOf));
  }
  return [found, quotes];
}

function sendersOf(rows: Found['rows']): Sender[] {
  const senders = new Map<string, Sender>();
  for (const [type, { author, post }] of rows) {
    const sender = senders.get(author.id) ?? { profile: author, contacts: [] };
    const id = `${type} ${post?.id}`;
    if (!sender.contacts.some((one) => one.id === id)) sender.contacts.push({ id, type, at: post?.createdAt, post });
    senders.set(author.id, sender);
  }
  return [...senders.values()];
}

function tieOf({ profile, relationship }: Sender, ownId: string): Participant['tie'] {
  if (profile.id === ownId) return 'self';
  if (!relationship) return 'unknown';
  return relationship.isFollowed ? 'followed' : relationship.loss.followers > 0 ? 'follower' : undefined;
}

function participantOf(sender: Sender, ownId: string): Participant {
  const { handle, displayName } = sender.profile;
  const reactions = [...new Set(sender.contacts.map(({ type }) => REACTIONS[type] ?? 'replied'))];
  return { handle, displayName, reactions, tie: tieOf(sender, ownId) };
}

/**
 * A post's author, and those who replied to it, quoted, boosted or favourited it, as far as the user's server knows. It
 * changes nothing there. What was read is kept for the evidence, unless it is asked for from a private window.
 */
export function gatherPileOn(
  context: Context,
  connectionId: string,
  address: string,
  isPrivate = false,
): Promise<PileOn> {
  return lookUp(context, connectionId, async (lookup) => {
    const { session, service } = lookup;
    const ownId = session.connection.accountId;
    const [, post] = await lookUpPost(lookup, address);
    const api = service.evidence?.(0);
    if (!api) throw new Failure('notOffered');
    const [found, quotes] = await readReactions(api, post);
    const rows = found.flatMap((one) => one.rows);
    const isOwnPost = post.author.id === ownId;
    const everyone = sendersOf(isOwnPost ? rows.filter(([type]) => type !== 'post') : rows);
    const senders = everyone.filter(({ profile }) => profile.id !== ownId);
    for (const some of slices(senders, RELATIONSHIPS_AT_ONCE)) {
      const ids = some.map(({ profile }) => profile.id);
      const relationships = await readRelationships(context, connectionId, ids);
      for (const [index, sender] of some.entries()) sender.relationship = relationships[index];
    }

    if (!isPrivate && senders.length > 0 && !(await readSettings(context.db)).skipsEvidence) {
      await keepGathered(
        context,
        connectionId,
        rows.map(([, finding]) => finding),
      );
      await catchUp(context, session, api);
    }
    return {
      post,
      isOwnPost,
      people: everyone.map((sender) => participantOf(sender, ownId)),
      senders,
      isCutShort: found.some(({ isCutShort }) => isCutShort),
      lacksQuotes: quotes === null || undefined,
    };
  });
}
