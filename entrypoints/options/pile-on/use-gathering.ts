import { mayReadPosts } from '../../../lib/api/abilities.ts';
import { type Connection, hasScope } from '../../../lib/blocks/connection.ts';
import type { PileOn } from '../../../lib/blocks/post.ts';
import { type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import { browser } from '../../../lib/browser.ts';
import { send } from '../../../lib/messages.ts';
import type { BatchDetails } from '../../../lib/store/actions.ts';
import { useComputed } from '../../../lib/ui/hooks.ts';
import { grantOf } from '../connections/sign-in.ts';

export const POST_SCOPES = ['read:statuses', 'read:search', 'read:accounts'];

/** One press of the button. The same address can be asked for again. */
export interface Asked {
  address: string;
}

export interface Gathered {
  pileOn: PileOn;
  readAt: number;
  details: Pick<BatchDetails, 'sourceUrl' | 'isPrivate'>;
}

export interface Gathering {
  isBusy?: boolean;
  gathered?: Gathered;
  problem?: Problem;
}

/** A pasted token may have fewer scopes than its app lists. */
export function surelyReadsPosts(connection: Connection): boolean {
  return connection.via === 'oauth' && POST_SCOPES.every((scope) => hasScope(connection, ['read', scope]));
}

async function gather(connectionId: string, address: string, isFromPrivate: boolean): Promise<Gathered> {
  const isPrivate = isFromPrivate || (await browser.tabs.getCurrent())?.incognito !== false;
  const readAt = Date.now();
  const pileOn = await send('pileOn.gather', { connectionId, address, isPrivate });
  return { pileOn, readAt, details: isPrivate ? { isPrivate } : { sourceUrl: address } };
}

/** Ties are one account's, so another connection gathers afresh. So does a new sign-in. */
export function useGathering(
  connection: Connection | undefined,
  asked: Asked | undefined,
  isPrivate: boolean,
): Gathering {
  const isDue = connection && asked && mayReadPosts(connection);
  const answer = useComputed(async (): Promise<Gathering> => {
    if (!isDue) return {};
    return gather(connection.id, asked.address, isPrivate).then(
      (gathered) => ({ gathered }),
      (error: unknown) => ({ problem: problemOf(error) }),
    );
  }, [asked, connection && grantOf(connection)]);
  return answer ?? { isBusy: Boolean(isDue) };
}
