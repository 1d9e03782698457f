// No block is lifted unless the user, or a list that owns it, asked for that during this life of the block. What was
// asked is taken from the requests as they were accepted, and never from the engine's notes.
import type { Stored } from './disk.ts';
import { IDENTIFIED, listOf } from './world.ts';

/** A write that leaves this soon after its click is taken to meet the block that was clicked. */
const AT_ONCE = 5000;
const BY_HAND = ['popup', 'page', 'manager'];

/** The expiry that the user wants, if any, and when they said so. */
interface Wish {
  expiresAt?: number;
  askedAt: number;
}

interface Life {
  wish?: Wish;
  /** The wish of the block that last ended. */
  lastWish?: Wish;
  cached?: { remoteId?: string };
  cachedAt?: number;
  /** When Palisade saw a block on this target end. */
  seenEnds: number[];
}

export class Lives {
  readonly #ledger;
  readonly #lives = new Map<string, Life>();
  /** For each action: what it asked as it was accepted, and the wish that it replaced. */
  readonly #asked = new Map<object, { expiresAt?: number | null; wasCached: boolean }>();
  readonly #replaced = new Map<object, Wish | undefined>();
  readonly #announcedAt = new Map<object, number>();
  readonly #done = new Set<object>();

  constructor(ledger) {
    this.#ledger = ledger;
  }

  of(list: string, target: string): Life {
    const key = `${list} ${target}`;
    if (!this.#lives.has(key)) this.#lives.set(key, { seenEnds: [] });
    return this.#lives.get(key) as Life;
  }

  #end(life: Life, at: number): void {
    Object.assign(life, { lastWish: life.wish, wish: undefined, cached: undefined });
    life.seenEnds.push(at);
  }

  /** After the ledger has taken in the commit's batches and actions. */
  read(rows: Stored[], at: number): void {
    for (const { store, value, deleted } of rows) {
      if (store !== 'blocks') continue;
      const [connectionId, kind, target] = value ? [value.connectionId, value.kind, value.target] : deleted;
      const life = this.of(listOf({ connectionId, kind }), target);
      if (life.cached && (!value || life.cached.remoteId !== value.remoteId)) this.#end(life, at);
      if (value) Object.assign(life, { cached: value, cachedAt: at });
    }
    for (const { store, value } of rows) {
      if (store === 'actions' && value) this.#readAction(this.#ledger.entries.get(value.id), rows.length === 1, at);
    }
    for (const { store, value } of rows) {
      if (store !== 'notes' || !value?.expiresAt) continue;
      const { wish } = this.of(listOf(value), value.target);
      this.#ledger.require(value.expiresAt === wish?.expiresAt, `${value.target} has an expiry that nobody wants`);
    }
  }

  #readAction(entry, isAnnounced: boolean, at: number): void {
    const { op, target, state, batchId, undoOf, noteChange } = entry.action;
    const life = this.of(entry.list, target);
    const batch = this.#ledger.batches.get(batchId);
    if (!this.#asked.has(entry)) {
      const expiresAt = noteChange ? noteChange.expiresAt : batch.expiresAt;
      this.#asked.set(entry, { expiresAt, wasCached: life.cached !== undefined });
    }
    if (isAnnounced) this.#announcedAt.set(entry, at);
    if (state !== 'done' || this.#done.has(entry)) return;
    this.#done.add(entry);
    if (op === 'remove') this.#replaced.set(entry, life.lastWish);
    if (op !== 'add' && op !== 'update') return;

    const original = this.#ledger.entries.get(undoOf);
    const { expiresAt } = this.#asked.get(entry);
    const isLatest = !(life.wish?.askedAt > entry.since);
    // A new block owes nothing to the last, unless the user edited its row while the add was in doubt.
    if (op === 'add' && (isLatest || !entry.isInDoubt)) life.wish = undefined;
    const asks = original
      ? this.#replaced.has(original)
      : expiresAt !== undefined && (op === 'add' || BY_HAND.includes(batch.origin));
    const wanted = original ? this.#replaced.get(original)?.expiresAt : (expiresAt ?? undefined);
    if (!asks || life.wish?.askedAt > entry.since || (op === 'update' && wanted === life.wish?.expiresAt)) return;
    this.#replaced.set(entry, life.wish);
    // An expiry that comes back with its block, or too late to act, gives way to any edit that has waited.
    if (original && op === 'add' && wanted <= at) return;
    const isOld = original && (op === 'add' || wanted <= at);
    life.wish = { expiresAt: wanted, askedAt: isOld ? 0 : entry.since };
  }

  /** A write of ours has lifted a block. */
  judgeLift({ by: entry, list, target, at }): void {
    const ledger = this.#ledger;
    const { wish, seenEnds } = this.of(list, target);
    const { origin } = ledger.batches.get(entry.action.batchId);
    const birth = ledger.changesTo(entry).findLast(({ before, after }) => after && (!before || before.id !== after.id));
    const announcedAt = this.#announcedAt.get(entry);
    const hasSeenEnd = (since: number, until = announcedAt) => seenEnds.some((time) => time > since && time < until);
    // No write can be made to depend on a block's being the one that stood when the write left.
    if (!birth || birth.at >= announcedAt) return;

    if (origin === 'expiry') {
      const wasWithdrawnLate = wish?.askedAt >= announcedAt || seenEnds.at(-1) >= announcedAt;
      ledger.require(
        entry.consent || wish?.expiresAt <= at || wasWithdrawnLate,
        'lifted a block by an expiry that was not its own',
        entry,
      );
      return;
    }
    const adds = [...ledger.entries.values()].filter(
      ({ action, ...one }) =>
        one.list === list && action.target === target && action.op === 'add' && action.state === 'done',
    );
    // With its answer lost, an add cannot tell its own block from an equal one that was made meanwhile.
    const isTwin = adds.some(
      (one) =>
        one.isInDoubt &&
        !hasSeenEnd(one.action.sentAt, one.endedAt) &&
        one.since <= birth.at &&
        birth.at <= one.endedAt,
    );
    if (isTwin) return;
    const made = ledger.entries.get(entry.action.undoOf)?.effects.at(-1);
    const lastMadeAt = Math.max(
      ...adds.filter((one) => one.action.undoOf || one.effects.includes(made)).map((one) => one.endedAt),
    );
    const isAnothers = made && birth !== made && !birth.by?.action.undoOf && hasSeenEnd(Math.max(made.at, lastMadeAt));
    ledger.require(!isAnothers, 'an undo lifted a later block', entry);

    const isInTurn = birth.by !== undefined && birth.by.since <= entry.since;
    // The screens offer to lift only what is cached, and only an id shows an end that no sync has seen.
    const isShown = IDENTIFIED.includes(list) && announcedAt - entry.since >= AT_ONCE;
    const isKnowable = this.#asked.get(entry).wasCached && (hasSeenEnd(entry.since) || isShown);
    ledger.require(
      birth.at <= entry.since || isInTurn || !isKnowable,
      'lifted a block that was made after that was asked',
      entry,
    );
  }
}
