import type { CheckedScenario } from '../scenario/schema.ts';

export type AppnetUser = CheckedScenario['appnet']['users'][number];

export interface AppnetToken extends Omit<CheckedScenario['appnet']['tokens'][number], 'user'> {
  /** Null for an app token. */
  user: AppnetUser | null;
}

/** Who follows, or blocks, whom. */
export class Graph {
  readonly #targets = new Map<AppnetUser, Set<AppnetUser>>();

  has(from: AppnetUser, to: AppnetUser): boolean {
    return this.#targets.get(from)?.has(to) ?? false;
  }

  add(from: AppnetUser, to: AppnetUser): void {
    this.#targets.set(from, (this.#targets.get(from) ?? new Set<AppnetUser>()).add(to));
  }

  remove(from: AppnetUser, to: AppnetUser): void {
    this.#targets.get(from)?.delete(to);
  }

  /** Newest first. */
  targetsOf(from: AppnetUser): AppnetUser[] {
    return [...(this.#targets.get(from) ?? [])].reverse();
  }

  countFrom(from: AppnetUser): number {
    return this.#targets.get(from)?.size ?? 0;
  }

  countTo(to: AppnetUser): number {
    return [...this.#targets.values()].filter((targets) => targets.has(to)).length;
  }

  pairs(): [from: AppnetUser, to: AppnetUser][] {
    return [...this.#targets].flatMap(([from, targets]) =>
      [...targets].map((to): [AppnetUser, AppnetUser] => [from, to]),
    );
  }
}

/** App.net's database. */
export class Appnet {
  readonly users = new Map<string, AppnetUser>();
  readonly #byName = new Map<string, AppnetUser>();
  readonly tokens = new Map<string, AppnetToken>();
  readonly posts = new Map<string, { id: string; author: AppnetUser; text: string }>();
  readonly follows = new Graph();
  readonly blocks = new Graph();
  lastUserId = 0;

  addUser(user: AppnetUser): AppnetUser {
    this.users.set(user.id, user);
    this.#byName.set(user.username.toLowerCase(), user);
    this.lastUserId = Math.max(this.lastUserId, Number(user.id));
    return user;
  }

  named(username: string): AppnetUser | undefined {
    return this.#byName.get(username.toLowerCase());
  }
}
