import { type Connection, canRead } from '../../blocks/connection.ts';
import { normalizeHash } from '../../blocks/email.ts';
import { KINDS, type Kind } from '../../blocks/model.ts';
import { KIND_RULES } from '../../kinds/index.ts';
import type { Database } from '../../store/database.ts';
import { isOfList } from '../../store/queries.ts';
import { readSubscriptions } from '../../store/subscriptions.ts';
import { type Finding, readFindings } from './findings.ts';
import { gapInList, gapInSubscription, type ListGap, type SubscriptionGap } from './gaps.ts';
import { readSubject, type Subject } from './subject.ts';

/** One kind of block on one connection, and what the text means to it. */
export interface Searched {
  connection: Connection;
  kind: Kind;
  subject: Subject;
}

/** What the cache says of a text. Rows that merely have its words are found apart, in memory. */
export interface Answer {
  text: string;
  /** The lists in which it is a whole name. None, if it is only words. */
  searched: Searched[];
  findings: Finding[];
  listGaps: ListGap[];
  subscriptionGaps: SubscriptionGap[];
}

export async function readAnswer(db: Database, connections: Connection[], text: string, now: number): Promise<Answer> {
  const listsOf = async (connection: Connection): Promise<Searched[]> => {
    const subject = await readSubject(db, connection, text);
    return KINDS.map((kind) => ({ connection, kind, subject }));
  };
  const lists = (await Promise.all(connections.map(listsOf))).flat();
  const named = lists.filter(({ kind, subject }) => subject.names[KIND_RULES[kind].nameType]);
  const readable = named.filter(({ connection, kind }) => canRead(connection.offers[kind]));
  const [findings, syncs, subscriptions] = await Promise.all([
    Promise.all(readable.map(({ connection, kind, subject }) => readFindings(db, connection, kind, subject))),
    db.getAll('syncs'),
    readSubscriptions(db),
  ]);
  // On App.net any word could be a handle. Unless it is one that Palisade knows of, it is far more likely a word.
  const isWord = /^\w+$/.test(text) && findings.flat().length === 0 && !normalizeHash(text);
  const searched = isWord ? [] : readable;
  const listGaps = (searched.length > 0 ? named : lists).flatMap(({ connection, kind }) => {
    const sync = syncs.find((one) => isOfList(one, { connectionId: connection.id, kind }));
    return gapInList(connection, kind, sync, now) ?? [];
  });
  const subscriptionGaps = subscriptions
    .filter((one) => searched.some(({ connection, kind }) => isOfList(one, { connectionId: connection.id, kind })))
    .flatMap((one) => gapInSubscription(one, now) ?? []);
  return { text, searched, findings: findings.flat(), listGaps, subscriptionGaps };
}
