import { isRecent } from '../blocks/time.ts';

const LIFETIME = 10 * 60_000;

/** Shares recent answers, so that a click need not ask again what its popup has just asked. */
export class AnswerCache {
  readonly #entries = new Map<string, { askedAt: number; answer: Promise<unknown> }>();
  readonly #now: () => number;

  constructor(now: () => number) {
    this.#now = now;
  }

  /** The answer to `key` if it was asked at `since` or later; otherwise asks. Failures are not kept. */
  get<Answer>(key: string, since: number, ask: () => Promise<Answer>): Promise<Answer> {
    const now = this.#now();
    for (const [name, { askedAt }] of this.#entries) {
      if (isRecent(askedAt, LIFETIME, now)) break;
      this.#entries.delete(name);
    }
    const known = this.#entries.get(key);
    if (known && this.has(key, since)) return known.answer as Promise<Answer>;

    const answer = ask();
    this.#entries.delete(key);
    this.#entries.set(key, { askedAt: now, answer });
    answer.catch(() => this.#entries.get(key)?.answer === answer && this.#entries.delete(key));
    return answer;
  }

  has(key: string, since: number): boolean {
    const askedAt = this.#entries.get(key)?.askedAt ?? -Infinity;
    return askedAt >= since && isRecent(askedAt, LIFETIME, this.#now());
  }

  forget(key: string): void {
    this.#entries.delete(key);
  }

  clear(): void {
    this.#entries.clear();
  }
}

/** As `since`: no remembered answer will do. */
export const UNCACHED = Number.POSITIVE_INFINITY;
