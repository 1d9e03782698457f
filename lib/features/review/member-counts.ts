import { serverOf } from '../../api/servers.ts';
import { type Connection, hasScope } from '../../blocks/connection.ts';
import { parentDomains } from '../../blocks/domain.ts';
import type { Problem } from '../../blocks/problem.ts';
import { isFresh, type MemberCount } from '../../blocks/question.ts';
import type { CountOutcome, ReviewRow } from '../../lists/comparing/compare.ts';

/** As many as the queue has out at once. */
export const COUNTED_TOGETHER = 4;

/** Why no row's count can be had. `refused` is the role or the scope: a pasted token's scopes are not known for sure. */
export type Obstacle = 'noMeasures' | 'noScope' | 'noRole' | 'refused';

/** What is known without asking. */
export function obstacleOn(connection: Connection): Obstacle | undefined {
  if (!serverOf(connection).hasMeasures) return 'noMeasures';
  return hasScope(connection, ['admin:read']) ? undefined : 'noScope';
}

/** What a failed count says of all the others. */
export function obstacleIn({ code }: Problem, { via }: Connection): Obstacle | undefined {
  if (code === 'notFound') return 'noMeasures';
  if (code === 'forbidden') return via === 'oauth' ? 'noRole' : 'refused';
  return undefined;
}

export interface CountProgress {
  counted: number;
  due: number;
  failed: number;
  /** Suspensions that `obstacle` leaves without a count. */
  uncountable: number;
  obstacle?: Obstacle;
}

/** Members' follows for one review's suspensions, as far as they have been counted. */
export class MemberCounts {
  obstacle: Obstacle | undefined;
  readonly #counts = new Map<string, MemberCount | 'failed'>();
  /** Last first. Kept between counts, since going through a long review again for each would be slow. */
  #line: string[] = [];

  constructor(obstacle: Obstacle | undefined) {
    this.obstacle = obstacle;
  }

  of(target: string): CountOutcome {
    const count = this.#counts.get(target);
    if (typeof count === 'object') return count;
    return this.obstacle ? 'impossible' : (count ?? 'pending');
  }

  set(target: string, count: MemberCount | 'failed'): void {
    this.#counts.set(target, count);
  }

  /** Going back and reviewing again need not cost the counts a second time. */
  inherit(earlier: MemberCounts, now: number): void {
    for (const [target, count] of earlier.#counts) {
      if (count !== 'failed' && isFresh(count, now)) this.set(target, count);
    }
  }

  forgetFailures(): void {
    for (const [target, count] of this.#counts) if (count === 'failed') this.#counts.delete(target);
  }

  /** The rows that are due have changed. */
  reorder(): void {
    this.#line = [];
  }

  /** The next targets to count. A subdomain waits for its parent, which may turn out to cover it. */
  next(most: number, rows: () => readonly ReviewRow[]): string[] {
    while (this.#line.length > 0 && this.of(this.#line.at(-1) as string) !== 'pending') this.#line.pop();
    if (this.#line.length === 0) {
      const due = new Set(rows().flatMap(({ target, isCountDue }) => (isCountDue ? [target] : [])));
      this.#line = [...due].filter((target) => !parentDomains(target).some((parent) => due.has(parent))).reverse();
    }
    return this.#line
      .slice(-most)
      .reverse()
      .filter((target) => this.of(target) === 'pending');
  }

  progress(rows: readonly ReviewRow[]): CountProgress {
    const progress = { counted: 0, due: 0, failed: 0, uncountable: 0, obstacle: this.obstacle };
    for (const { members, isCountDue, cautions, fields } of rows) {
      if (members) progress.counted += 1;
      if (isCountDue) progress.due += 1;
      if (cautions.includes('countFailed')) progress.failed += 1;
      if (this.obstacle && !members && fields.severity === 'suspend') progress.uncountable += 1;
    }
    return progress;
  }
}
