import type { Chore } from '../../store/chores.ts';
import { write } from '../../store/database.ts';
import { restoreNext } from '../backup/restore.ts';
import { type Context, WATCHDOG } from '../context.ts';
import { forgetNext } from '../local-data.ts';
import { unpackNext } from '../queue/batches.ts';
import { controlInPieces } from '../queue/press.ts';
import { dropChore, STAGE_LIFETIME } from './stage.ts';

/** A batch's rows must all be there before a control meets them. */
const TURNS: Chore['type'][] = ['batch', 'control', 'forget', 'restore'];

/** Does one piece of a chore. False once the chore is gone. */
type Step = () => Promise<boolean>;

async function inSteps(context: Context, step: Step): Promise<void> {
  do {
    // Telling the browser of progress is also what keeps Firefox from stopping an idle background.
    context.announce({ about: 'queue' }, true);
  } while (await context.rightOfWay.inTurn(false, step));
}

function carryOut(context: Context, chore: Chore): Promise<void> {
  if (chore.type === 'control') return controlInPieces(context, chore);
  if (chore.type === 'forget') return inSteps(context, () => forgetNext(context, chore));
  return inSteps(context, () => (chore.type === 'batch' ? unpackNext : restoreNext)(context, chore.id));
}

/** Chores in one line take turns. A restore may bring back the very actions that are being forgotten. */
function lineOf(chore: Chore): string | undefined {
  return chore.type === 'restore' || chore.type === 'forget' ? 'history' : chore.batchId;
}

/** Carries accepted chores to their end. */
export class ChoreRunner {
  readonly #context: Context;
  readonly #afterEach: () => Promise<unknown>;
  readonly #busyLines = new Set<string | undefined>();
  readonly #running = new Set<Promise<unknown>>();

  constructor(context: Context, afterEach: () => Promise<unknown>) {
    this.#context = context;
    this.#afterEach = afterEach;
  }

  /** Starts those whose turn it is, and throws away what was staged and then left. Safe to call at any time. */
  async start(): Promise<void> {
    const { db, now, wakeAt } = this.#context;
    const chores = await db.getAll('chores');
    for (const chore of chores.sort((a, b) => TURNS.indexOf(a.type) - TURNS.indexOf(b.type))) {
      if (!('size' in chore) || chore.isAccepted) this.#begin(chore);
      else if (chore.touchedAt + STAGE_LIFETIME > now()) wakeAt(chore.touchedAt + STAGE_LIFETIME);
      else await write(db, ['chores', 'pieces'], (tx) => dropChore(tx, chore.id));
    }
  }

  async idle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }

  #begin(chore: Chore): void {
    const context = this.#context;
    const line = lineOf(chore);
    context.wakeAt(context.now() + WATCHDOG);
    if (this.#busyLines.has(line)) return;
    this.#busyLines.add(line);
    const running = carryOut(context, chore)
      .finally(() => this.#busyLines.delete(line))
      .then(() => {
        context.announce({ about: chore.type === 'restore' ? 'everything' : 'queue' });
        return this.#afterEach();
      })
      // What is left is still on disk, and the wake-up that is booked tries it again.
      .catch(() => undefined)
      .finally(() => this.#running.delete(running));
    this.#running.add(running);
  }
}
