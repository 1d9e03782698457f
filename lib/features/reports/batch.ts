import { type Problem, type ProblemCode, problemOf } from '../../blocks/problem.ts';
import { type Filing, MAX_POSTS, type Report } from '../../blocks/report.ts';
import { send } from '../../messages.ts';
import { isReportable } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { itemsOf } from '../../store/evidence.ts';
import type { ItemGroup } from '../../store/evidence-records.ts';
import { readActions } from '../../store/queries.ts';

// A report for each account of one batch, from one form.

export interface Reportable {
  actionId: string;
  handle: string;
  /** The ids of their saved posts, newest first. */
  posts: Record<'post' | 'privatePost', string[]>;
  /** The report that has followed this action, and the last one on them by any way. */
  filing?: Filing;
  earlier?: Filing;
}

export async function readReportable(db: Database, batchId: string): Promise<Reportable[]> {
  const actions = (await readActions(db, batchId)).filter(isReportable);
  return Promise.all(
    actions.map(async ({ id: actionId, connectionId, remoteId: accountId, target: handle, filing }) => {
      const [keys, record] = await Promise.all([
        db.getAllKeys('evidenceItems', itemsOf({ connectionId, accountId })),
        db.get('evidence', [connectionId, accountId]),
      ]);
      const idsIn = (wanted: ItemGroup): string[] =>
        [...new Set(keys.flatMap(([, , group, id]) => (group === wanted ? id : [])))].sort((a, b) =>
          b.localeCompare(a, 'en', { numeric: true }),
        );
      const posts = { post: idsIn('post'), privatePost: idsIn('privatePost') };
      return { actionId, handle, posts, filing, earlier: filing ?? record?.reports.at(-1) };
    }),
  );
}

/** The reports that have left, by the action that they followed. */
export async function readFilings(db: Database, batchId: string): Promise<Map<string, Filing | undefined>> {
  return new Map((await readActions(db, batchId)).map(({ id, filing }) => [id, filing]));
}

export function postsOf({ posts }: Reportable, groups: (keyof Reportable['posts'])[]): string[] {
  return groups.flatMap((group) => posts[group]).slice(0, MAX_POSTS);
}

/** These are about one account. Anything else would meet the next report too. */
const ABOUT_ONE: ProblemCode[] = ['notFound', 'rejected', 'unknownAccount', 'reportedAlready'];
const SHORTEST_WAIT = 1000;

interface Listener {
  signal: AbortSignal;
  onRefused(actionId: string, problem: Problem): void;
  /** With the time until which the rate limit holds the rest, or none once it goes on. */
  onWait(until: number | undefined): void;
}

function pause(until: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, Math.max(SHORTEST_WAIT, until - Date.now()));
    signal.addEventListener('abort', () => resolve(clearTimeout(timer)), { once: true });
  });
}

/**
 * Sends each once, in turn. Only one that the rate limit has kept from being made is tried again. After a lost answer
 * it stops, and gives the problem, so that no more are put in doubt.
 */
export async function sendInTurn(
  reports: (Report & { actionId: string; rules: string[] })[],
  { signal, onRefused, onWait }: Listener,
): Promise<Problem | undefined> {
  for (const report of reports) {
    while (!signal.aborted) {
      const problem = await send('report.send', { ...report, isBulk: true }).then(() => undefined, problemOf);
      if (problem?.code !== 'rateLimited') {
        if (problem && !ABOUT_ONE.includes(problem.code)) return problem;
        if (problem) onRefused(report.actionId, problem);
        break;
      }
      onWait(problem.retryAt);
      await pause(problem.retryAt ?? 0, signal);
      onWait(undefined);
    }
  }
  return undefined;
}
