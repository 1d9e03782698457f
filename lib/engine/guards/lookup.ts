import type { Account, PostApi, Service } from '../../api/service.ts';
import type { Block, Kind, Relationship } from '../../blocks/model.ts';
import type { Post } from '../../blocks/post.ts';
import { Failure, nullOn } from '../../blocks/problem.ts';
import { UNCACHED } from '../answer-cache.ts';
import { apiFor, diagnose, openSession } from '../connections/session.ts';
import type { Context, Session } from '../context.ts';

/** A way to ask about follows: through which service, and how old an answer may be. */
export interface Lookup {
  context: Context;
  session: Session;
  service: Service;
  since: number;
}

/** Asks something on a screen's behalf, at once and afresh. */
export async function lookUp<Answer>(
  context: Context,
  connectionId: string,
  ask: (lookup: Lookup) => Promise<Answer>,
): Promise<Answer> {
  const session = await openSession(context, connectionId);
  try {
    return await ask({ context, session, service: session.urgent, since: UNCACHED });
  } catch (error) {
    const problem = await diagnose(context, session, error);
    throw new Failure(problem.code, problem);
  }
}

/** The server answered, but not with the fact. Being offline or over a limit is different: that is waited out. */
export const orUnknown = nullOn('notFound', 'forbidden', 'rejected', 'redirected', 'badAnswer', 'serverError');

export function relationshipWith({ session, service, since }: Lookup, accountId: string): Promise<Relationship | null> {
  return session.answers
    .get(`relationship ${accountId}`, since, () => service.relationship(accountId))
    .catch(orUnknown);
}

/** The account if the user's server already knows it. This makes the server contact nobody. */
export function knownAccount({ session, service, since }: Lookup, target: string): Promise<Account | null> {
  return session.answers.get(`account ${target}`, since, () => service.findAccount(target, false));
}

/** A block made in another app since the last sync is on the first page of its list. It may be gone again by now. */
export async function findAmongNewest(
  { session, service, since }: Lookup,
  { kind, target }: { kind: Kind; target: string },
): Promise<Block | undefined> {
  const page = await session.answers.get(`newest ${kind}`, since, () => apiFor(service, kind).page().catch(orUnknown));
  return page?.items.find((block) => block.target === target);
}

/** Has the user's server fetch the post, if it does not know it. */
export async function lookUpPost({ service: { posts } }: Lookup, address: string): Promise<[PostApi, Post]> {
  if (!posts) throw new Failure('notOffered');
  const post = await posts.find(address);
  if (!post) throw new Failure('unknownPost');
  return [posts, post];
}
