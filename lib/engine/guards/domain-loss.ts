import { type FollowLoss, type Kind, type Loss, lossOf } from '../../blocks/model.ts';
import { requestsReachedBy } from './follow-lists.ts';
import { type Lookup, orUnknown } from './lookup.ts';

/** What the user's block on a domain would end. The preview leaves out pending requests, which it rejects too. */
export async function previewDomain(
  lookup: Lookup,
  kind: Kind,
  domain: string,
  previewSince = lookup.since,
): Promise<Loss> {
  const { session, service } = lookup;
  const { follows } = service;
  if (!follows) return 'unknown';
  const [counts, requests] = await Promise.all([
    session.answers.get(`preview ${domain}`, previewSince, () => follows.onDomain(domain)).catch(orUnknown),
    requestsReachedBy(lookup, kind, domain),
  ]);
  return counts && requests !== undefined ? lossOf((side) => ({ ...counts, requests })[side]) : 'unknown';
}

/** Every member's follows that a suspension would end, as they stand now. */
export async function serverWideLoss({ service }: Lookup, domain: string): Promise<FollowLoss | undefined> {
  return (await service.follows?.serverWide(domain).catch(orUnknown)) ?? undefined;
}
