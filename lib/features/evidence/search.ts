import { bothSpellings } from '../../blocks/unicode.ts';
import type { Database } from '../../store/database.ts';
import { itemId, personId } from '../../store/evidence.ts';
import type { EvidenceItem, EvidenceRecord } from '../../store/evidence-records.ts';
import { readInParts } from '../../store/large-reads.ts';
import { textOf, textOfPost } from './text.ts';

/** Items are large, and a click must not wait for a long read. */
const READ_TOGETHER = 100;

/** For each person, the words of each item, by their ids. */
export type EvidenceIndex = Map<string, Map<string, string>>;

export interface Match {
  record: EvidenceRecord;
  /** Absent if all of the person's items count. */
  itemIds?: Set<string>;
}

function wordsOfItem({ author, post, group }: EvidenceItem): string {
  const words = [
    author.displayName,
    ...(post ? [textOfPost(post), post.url] : []),
    group === 'profile' ? textOf(author.bio) : '',
  ];
  return words.join('\n').toLowerCase();
}

export async function readIndex(db: Database): Promise<EvidenceIndex> {
  const index: EvidenceIndex = new Map();
  for await (const items of readInParts(db, 'evidenceItems', undefined, READ_TOGETHER)) {
    for (const item of items) {
      const person = personId(item);
      index.set(person, (index.get(person) ?? new Map()).set(itemId(item), wordsOfItem(item)));
    }
  }
  return index;
}

/** Each word must be in the person's handle, note or reports, or else all the others in one item. */
export function findMatches(records: EvidenceRecord[], index: EvidenceIndex, words: string[]): Match[] {
  return records.flatMap((record): Match | [] => {
    const { handle, note, reports } = record;
    const own = [`@${handle}`, bothSpellings(handle), note, ...reports.map(({ comment }) => comment)].join('\n');
    const others = words.filter((word) => !own.toLowerCase().includes(word));
    if (others.length === 0) return { record };
    const items = [...(index.get(personId(record)) ?? [])];
    const found = items.filter(([, text]) => others.every((word) => text.includes(word)));
    return found.length > 0 ? { record, itemIds: new Set(found.map(([key]) => key)) } : [];
  });
}
