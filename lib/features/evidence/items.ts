import { sha256Hex } from '../../blocks/email.ts';
import type { Answered, Notification, Profile, WholePost } from '../../blocks/evidence.ts';
import type { EvidenceItem, Finding, ItemGroup, PersonKey } from '../../store/evidence-records.ts';

/** In characters of JSON. A hostile server can send posts of a megabyte, and so fill the room that there is. */
const MAX_ITEM = 100_000;
const CUT_TEXT = 5000;
const CUT_LIST = 20;
const VERSION_DIGITS = 16;

export function fromNotification({
  value: { id, from, post, ...notification },
  answer,
}: Answered<Notification>): Finding {
  return { notificationId: id, author: from, post, notification, answers: [answer] };
}

export function fromPost({ value: post, answer }: Answered<WholePost>): Finding {
  return { author: post.author, post, answers: [answer] };
}

export function fromProfile({ value: author, answer }: Answered<Profile>): Finding {
  return { author, answers: [answer] };
}

export function sizeOfItem(item: EvidenceItem): number {
  return new TextEncoder().encode(JSON.stringify(item)).length;
}

export function withinLimit<Item extends Finding>(item: Item): Item {
  if (JSON.stringify(item).length <= MAX_ITEM) return item;
  const cut = (_key: string, value: unknown): unknown =>
    typeof value === 'string' ? value.slice(0, CUT_TEXT) : Array.isArray(value) ? value.slice(0, CUT_LIST) : value;
  return { ...JSON.parse(JSON.stringify(item, cut)), isCut: true };
}

function groupOf({ author, post, notification }: Finding, accountId: string): ItemGroup {
  if (post?.author.id === accountId) return post.visibility === 'direct' ? 'privatePost' : 'post';
  if (notification) return 'notification';
  return author.id === accountId ? 'profile' : 'context';
}

const wordsOf = ({ handle, displayName, bio }: Profile): string[] => [handle, displayName, bio];

export async function itemFrom(
  { notificationId = '', ...finding }: Finding,
  person: PersonKey,
  savedAt: number,
): Promise<EvidenceItem> {
  const { author, post } = finding;
  const group = groupOf(finding, person.accountId);
  const words = post ? [post.warning, post.html, post.editedAt] : wordsOf(author);
  const version = group === 'notification' ? '' : (await sha256Hex(JSON.stringify(words))).slice(0, VERSION_DIGITS);
  const remoteId = group === 'notification' ? notificationId : (post ?? author).id;
  return withinLimit({ ...finding, ...person, group, remoteId, version, savedAt });
}

/** What was saved first stays. A later reading only adds what that lacked. Gives `kept` itself if there is nothing. */
export function merged(kept: EvidenceItem, later: EvidenceItem): EvidenceItem {
  const addsNotification = !kept.notification && later.notification !== undefined;
  const addsParent = kept.parent === undefined && later.parent !== undefined;
  const addsConversation = !kept.endsConversation && later.endsConversation === true;
  if (!addsNotification && !addsParent && !addsConversation) return kept;
  return withinLimit({
    ...kept,
    notification: kept.notification ?? later.notification,
    endsConversation: kept.endsConversation ?? later.endsConversation,
    parent: addsParent ? later.parent : kept.parent,
    answers: [...kept.answers, ...later.answers.filter(({ path }) => !kept.answers.some((one) => one.path === path))],
  });
}
