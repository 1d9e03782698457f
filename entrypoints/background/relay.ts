import type { IDBPDatabase } from 'idb';
import * as v from 'valibot';
import { Failure, problemOf } from '../../lib/blocks/problem.ts';
import { browser, type Runtime } from '../../lib/browser.ts';
import type { Change } from '../../lib/store/changes.ts';
import type { Database } from '../../lib/store/database.ts';
import {
  IS_RELAYED,
  type KeyedValue,
  NoLastingStorage,
  READ_METHODS,
  type RelayedChanges,
  toKeyRange,
} from '../../lib/store/relay.ts';
import { isOwnPage } from '../../lib/ui/own-pages.ts';
import type { RelayReply } from '../../lib/ui/relayed-database.ts';
import type { Background } from './background.ts';

const KeyPart = v.union([v.string(), v.number(), v.strictTuple([])]);
const Key = v.union([KeyPart, v.array(KeyPart)]);
const Envelope = v.object({ type: v.literal('database.read') });
const Read = v.object({
  store: v.picklist(Object.entries(IS_RELAYED).flatMap(([name, isRelayed]) => (isRelayed ? [name] : []))),
  index: v.optional(v.string()),
  method: v.picklist(READ_METHODS),
  query: v.optional(
    v.object({ lower: v.optional(Key), upper: v.optional(Key), lowerOpen: v.boolean(), upperOpen: v.boolean() }),
  ),
  limit: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
});

async function read(
  db: Database,
  { store, index, method, query, limit }: v.InferOutput<typeof Read>,
): Promise<unknown> {
  const whole = (db as unknown as IDBPDatabase).transaction(store, 'readonly').store;
  const source = index === undefined ? whole : whole.index(index);
  const range = query && toKeyRange(query);
  if (method === 'getAll' || method === 'getAllKeys') return source[method](range, limit);
  if (method === 'count') return source.count(range);
  if (method !== 'getLast') return range && source[method](range);

  const last: KeyedValue[] = [];
  let cursor = await source.openCursor(range, 'prev');
  for (; cursor && last.length !== limit; cursor = await cursor.continue())
    last.push({ key: cursor.key, value: cursor.value });
  return last;
}

export function isRelayedRead(message: unknown): boolean {
  return import.meta.env.FIREFOX && v.is(Envelope, message);
}

/** Reads for a page that cannot open the database. Always answers. */
export async function answerRead(
  starting: Promise<Background>,
  message: unknown,
  sender: Runtime.MessageSender,
): Promise<RelayReply> {
  try {
    if (!isOwnPage(sender)) throw new Failure('badMessage', { detail: 'sender' });
    const asked = v.safeParse(Read, message, { abortEarly: true });
    if (!asked.success) throw new Failure('badMessage', { detail: v.getDotPath(asked.issues[0]) ?? 'payload' });
    return { ok: true, value: await read((await starting).db, asked.output) };
  } catch (error) {
    return error instanceof NoLastingStorage ? 'noLastingStorage' : { ok: false, problem: problemOf(error) };
  }
}

/** Like the broadcast channel, this reaches no content script. */
export function relayChanges(changes: Change[]): void {
  if (!import.meta.env.FIREFOX) return;
  // Usually no page is listening, which counts as a failure.
  browser.runtime.sendMessage({ type: 'database.changed', changes } satisfies RelayedChanges).catch(() => undefined);
}
