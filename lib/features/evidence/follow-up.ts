import { Failure, isPassing, type Problem, problemOf } from '../../blocks/problem.ts';
import { MINUTE } from '../../blocks/time.ts';
import { openSession } from '../../engine/connections/session.ts';
import type { Context } from '../../engine/context.ts';
import { lookUp } from '../../engine/guards/lookup.ts';
import type { EvidenceSave, Source, Subject } from '../../store/evidence-records.ts';
import { readParents } from './parents.ts';
import { DELETED_BY_BLOCK, mayPass, Reading } from './reading.ts';
import { itemsFrom, storeStep } from './store-save.ts';

/** Before each further try. Then the save ends with what it has. */
const WAITS = [10_000, MINUTE, 5 * MINUTE, 15 * MINUTE, 60 * MINUTE];
/** Of the rate limit. Work that nobody is waiting for leaves room for a run of clicks. */
const LEFT = { unasked: 100, asked: 3 };

type Rest = NonNullable<EvidenceSave['rest']>;

function nextTry({ now }: Context, rest: Rest, sources: Source[]): Rest | undefined {
  const wait = WAITS[rest.tries];
  return wait && sources.length > 0
    ? { ...rest, sources, tries: rest.tries + 1, since: now(), retryAt: now() + wait }
    : undefined;
}

async function findAccount(context: Context, connectionId: string, target: string): Promise<Subject['account']> {
  const account = await lookUp(context, connectionId, ({ service }) => service.findAccount(target, true));
  if (!account) throw new Failure('unknownAccount');
  return { id: account.id, handle: account.handle };
}

async function fetchRest(context: Context, { id, connectionId }: EvidenceSave, rest: Rest): Promise<void> {
  const { sources, isForWrite, target, tries } = rest;
  const session = await openSession(context, connectionId);
  const api = session.urgent.evidence?.(isForWrite || tries > 0 ? LEFT.unasked : LEFT.asked);
  if (!api) throw new Failure('notOffered');
  const subject = {
    ...rest,
    account: rest.account ?? (target ? await findAccount(context, connectionId, target) : undefined),
  };

  const reading = new Reading({ session, api, since: context.now() }, subject);
  await reading.read(sources);
  const { account, postId } = reading;
  const items = await itemsFrom(context, connectionId, account, reading.found);
  const step = { id, connectionId, account };
  await storeStep(context, {
    ...step,
    items,
    change: (stored) => stored && { ...stored, postId: postId ?? stored.postId },
  });

  const person = account && { connectionId, accountId: account.id };
  const parents = person && (await readParents(context.db, session, api, person));
  const gaps = { ...reading.gaps, parents: parents?.gap };
  const failed = (Object.keys(gaps) as Source[]).filter((source) => mayPass(gaps[source]));
  // The block has deleted these, so a good answer now does not show that none is missing.
  if (isForWrite) for (const source of DELETED_BY_BLOCK) delete gaps[source];
  await storeStep(context, {
    ...step,
    items: parents?.items ?? [],
    change: (stored) =>
      stored && {
        ...stored,
        gaps: { ...stored.gaps, ...gaps },
        problem: undefined,
        rest: nextTry(context, { ...subject, account }, failed),
      },
  });
}

/** Fetches what a save has left to fetch, once, and stores what is left after that. */
export async function followUp(context: Context, save: EvidenceSave, rest: Rest): Promise<void> {
  try {
    await fetchRest(context, save, rest);
  } catch (error) {
    const problem: Problem = problemOf(error);
    const mayWork = isPassing(problem) || problem.code === 'storageFull' || problem.code === 'unexpected';
    const next = nextTry(context, rest, mayWork ? rest.sources : []);
    await storeStep(context, { ...save, items: [], change: (stored) => stored && { ...stored, problem, rest: next } });
  }
}
