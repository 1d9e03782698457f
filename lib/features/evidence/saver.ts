import pLimit from 'p-limit';
import { Failure, waitEnd } from '../../blocks/problem.ts';
import { type Context, newId, WATCHDOG } from '../../engine/context.ts';
import type { Feature, LeavingWrite, ListChange } from '../../engine/feature.ts';
import { Locks } from '../../engine/locks.ts';
import { type Writing, write } from '../../store/database.ts';
import { savesEvidence } from '../../store/evidence.ts';
import type { EvidenceSave } from '../../store/evidence-records.ts';
import { followUp } from './follow-up.ts';
import { dropOldGathered } from './gathered.ts';
import { firstSources, LONGEST_HOLD, saveFirst } from './save-first.ts';
import { gatheredFor, saveGathered } from './save-gathered.ts';
import { subjectOf } from './subject.ts';

const FOLLOW_UPS_AT_ONCE = 2;

/** Saves evidence before a write and after it, and on request. What is left to fetch is in the database. */
export class Saver implements Feature<'evidenceSaves'> {
  readonly stores: ['evidenceSaves'] = ['evidenceSaves'];
  readonly scheduler = { startDue: () => this.#startDue(), idle: () => this.#locks.idle() };
  readonly #context: Context;
  readonly #locks = new Locks();
  readonly #inTurn = pLimit(FOLLOW_UPS_AT_ONCE);
  /** Clicks on several people that have been held for as long as a click may be. The rest of them are not held. */
  readonly #slowBatches = new Set<string>();

  constructor(context: Context) {
    this.#context = context;
  }

  async beforeWrite(write: LeavingWrite): Promise<void> {
    const subject = subjectOf(write);
    const gathered = await gatheredFor(this.#context, write);
    if (!subject && !gathered) return;
    const { batch, action } = write;
    const { promise: timeUp, resolve } = Promise.withResolvers<void>();
    const timer = setTimeout(
      () => {
        if (batch.urgent && batch.counts.waiting > 1) this.#slowBatches.add(batch.id);
        resolve();
      },
      this.#slowBatches.has(batch.id) ? 0 : LONGEST_HOLD,
    );
    const saving: Promise<{ ended?: Promise<void> } | undefined> = gathered
      ? saveGathered(this.#context, write, gathered, timeUp).then(() => undefined)
      : saveFirst(this.#context, write, subject ?? {}, timeUp);
    // It cannot wait for the lock, but the follow-up must wait for it, though not for its late answers.
    const stored = saving.catch(() => undefined);
    const ended = stored.then((first) => first?.ended).catch(() => undefined);
    void this.#locks.run(action.id, () => stored);
    void this.#locks.run(`${action.id} late`, () => ended);
    await Promise.race([saving, timeUp]).finally(() => clearTimeout(timer));
  }

  async onListChanged(_tx: unknown, { write }: ListChange): Promise<void> {
    if (write && write.action.state !== 'waiting' && savesEvidence(write.batch)) this.#start(write.action.id);
  }

  /** Only their results go. The evidence stays. */
  async onHistoryCleared(tx: Writing<'evidenceSaves'>): Promise<string[]> {
    const finished = (await tx.evidenceSaves.getAll()).filter(({ rest }) => !rest);
    await Promise.all(finished.map(({ id }) => tx.evidenceSaves.delete(id)));
    return [];
  }

  /** Saves without blocking. Gives the save's id once it is sure to be carried out. */
  async save(request: { connectionId: string; target: string; postUrl?: string }): Promise<string> {
    const { connectionId, ...subject } = request;
    const sources = [...firstSources(subject), 'posts', 'profile', 'parents'] as const;
    const rest = { ...subject, sources: [...sources], tries: 0, isForWrite: false };
    const save: EvidenceSave = { id: newId(this.#context), connectionId, gaps: {}, rest, openOn: connectionId };
    await write(this.#context.db, ['connections', 'evidenceSaves'], async (tx) => {
      if (!(await tx.connections.getKey(connectionId))) throw new Failure('noConnection');
      await tx.evidenceSaves.add(save);
    });
    this.#start(save.id);
    return save.id;
  }

  async #startDue(): Promise<void> {
    for (const id of await this.#context.db.getAllKeysFromIndex('evidenceSaves', 'openOn'))
      if (!this.#locks.isHeld(id)) this.#start(id);
    await dropOldGathered(this.#context);
  }

  #start(id: string): void {
    const { now, wakeAt } = this.#context;
    this.#locks.run(id, () => this.#followUpIfDue(id)).catch(() => wakeAt(now() + WATCHDOG));
  }

  async #followUpIfDue(id: string): Promise<void> {
    const { db, now, wakeAt } = this.#context;
    const save = await db.get('evidenceSaves', id);
    const rest = save?.rest;
    // A write that is still waiting saves first again at its next try.
    if (!rest || (rest.isForWrite && (await db.get('actions', id))?.state === 'waiting')) return;
    if (waitEnd(rest, now()) > now()) return wakeAt(waitEnd(rest, now()));
    wakeAt(now() + WATCHDOG);
    const work = (): Promise<void> => followUp(this.#context, save, rest);
    await (rest.isForWrite ? this.#inTurn(work) : work());
    const { retryAt } = (await db.get('evidenceSaves', id))?.rest ?? {};
    if (retryAt) wakeAt(retryAt);
  }
}
