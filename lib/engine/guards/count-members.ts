import type { Problem } from '../../blocks/problem.ts';
import type { MemberCount } from '../../blocks/question.ts';
import { diagnose, openSession } from '../connections/session.ts';
import type { Context } from '../context.ts';

/**
 * For each of a few domains, every member's follows that suspending it would end, or why that is not known. It is bulk
 * work and keeps nothing, so whoever asks can simply ask again.
 */
export async function countMembers(
  context: Context,
  connectionId: string,
  domains: string[],
): Promise<(MemberCount | Problem)[]> {
  const session = await openSession(context, connectionId);
  const { pacer, bulk } = session;

  async function count(domain: string): Promise<MemberCount | Problem> {
    if (!bulk.follows) return { code: 'notFound' };
    const countedAt = context.now();
    const answer = await bulk.follows.serverWide(domain).then(
      (serverLoss) => ({ serverLoss, countedAt }),
      (error: unknown) => diagnose(context, session, error),
    );
    if (!('code' in answer && answer.code === 'rateLimited')) pacer.disownBulkRequest();
    return answer;
  }

  const answers = await Promise.all(domains.map(count));
  // The review's estimate of time rests on what is left of the limit.
  pacer.save();
  return answers;
}
