import type { WholePost } from '../../blocks/evidence.ts';
import type { EvidenceItem, EvidenceRecord } from '../../store/evidence-records.ts';
import { textOf } from './text.ts';

/** One person's evidence, oldest first. */
export interface Exported {
  record: EvidenceRecord;
  items: EvidenceItem[];
}

/** A file is written a person at a time, so that a large one does not freeze the screen. */
export interface ExportWriter {
  type: string;
  start: string;
  person(person: Exported, isFirst: boolean): string;
  end: string;
}

const TIMES = new Set(['madeAt', 'savedAt', 'sentAt', 'createdAt', 'editedAt']);

function withText(post: WholePost | null | undefined): object | null | undefined {
  return post && { ...post, text: textOf(post.html) };
}

/** Palisade's own fields, with their times in ISO 8601. */
function dated(fields: object): object {
  const asDate = (key: string, value: unknown): unknown =>
    TIMES.has(key) && typeof value === 'number' ? new Date(value).toISOString() : value;
  return JSON.parse(JSON.stringify(fields, asDate));
}

function personIn({ record, items }: Exported): object {
  const { handle, accountId, baseUrl: server, ownHandle: savedFor, note, reports } = record;
  return {
    ...dated({ handle, accountId, server, savedFor, note, reports }),
    items: items.map(({ group, savedAt, author, notification, post, parent, isCut, answers }) => ({
      ...dated({ group, savedAt, server, isCut, author, notification, post: withText(post), parent: withText(parent) }),
      answers,
    })),
  };
}

export function jsonWriter(notice: string, now: number): ExportWriter {
  const header = JSON.stringify(dated({ format: 'palisade-evidence', version: 1, madeAt: now, notice }), null, 2);
  return {
    type: 'application/json',
    start: `${header.slice(0, -'\n}'.length)},\n  "people": [\n`,
    person: (person, isFirst) => (isFirst ? '' : ',\n') + JSON.stringify(personIn(person), null, 2),
    end: '\n]}\n',
  };
}
