import type { LeavingWrite } from '../../engine/feature.ts';
import { namesAccount } from '../../kinds/index.ts';
import { accountAt, postAt, postBy } from '../../page/address.ts';
import { parseUrl } from '../../page/route.ts';
import { isAgainst } from '../../store/actions.ts';
import { savesEvidence } from '../../store/evidence.ts';
import type { Subject } from '../../store/evidence-records.ts';
import { sizeOf } from '../../store/queries.ts';

/** Where the page did not say which post was clicked, the one at its address may be the target's. */
function clickedPost({ batch, action }: LeavingWrite): string | undefined {
  const { postUrl, sourceUrl } = batch;
  const { kind, target, requested, also } = action;
  if (postUrl) return postAt(postUrl) ?? postUrl;
  // `also` comes with an ordinary site, whose address only looks like a post's.
  if (!namesAccount(kind)) return also ? undefined : postAt(sourceUrl);
  // Of several people on a page, only one that its address names can be taken for its author.
  const isNamed = sizeOf(batch) === 1 || accountAt(parseUrl(sourceUrl ?? ''), ['post']) !== null;
  return postAt(requested) ?? (isNamed ? postBy(target, sourceUrl) : undefined);
}

/** What to save before this write, if anything. No page of a private window is remembered, so no post on one is. */
export function subjectOf(write: LeavingWrite): Subject | undefined {
  const { batch, action, current } = write;
  const { op, kind, target, remoteId = current?.remoteId } = action;
  if (!savesEvidence(batch) || !isAgainst(op)) return undefined;
  const postUrl = batch.isPrivate ? undefined : clickedPost(write);
  if (!namesAccount(kind)) return postUrl ? { domain: target, postUrl } : undefined;
  return remoteId ? { account: { id: remoteId, handle: target }, postUrl } : undefined;
}
