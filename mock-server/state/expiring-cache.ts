/** Keeps each value for a fixed time from when it was computed; reading it does not extend that. */
export class ExpiringCache<T> {
  readonly #entries = new Map<string, { value: T; expiresAt: number }>();
  readonly #lifetimeMs: number;

  constructor(lifetimeMs: number) {
    this.#lifetimeMs = lifetimeMs;
  }

  fetch(key: string, now: number, compute: () => T): T {
    for (const [oldKey, { expiresAt }] of this.#entries) {
      if (expiresAt <= now) this.#entries.delete(oldKey);
    }
    const entry = this.#entries.get(key) ?? { value: compute(), expiresAt: now + this.#lifetimeMs };
    this.#entries.set(key, entry);
    return entry.value;
  }
}
