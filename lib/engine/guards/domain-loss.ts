import { type FollowLoss, type Kind, type Loss, lossOf } from '../../blocks/model.ts';
import { requestsReachedBy } from './follow-lists.ts';
import { type Inquiry, orUnknown } from './inquiry.ts';

/** What the user's block on a domain would end. The preview leaves out pending requests, which it rejects too. */
export async function previewDomain(
  inquiry: Inquiry,
  kind: Kind,
  domain: string,
  previewSince = inquiry.since,
): Promise<Loss> {
  const { session, service } = inquiry;
  const { follows } = service;
  if (!follows) return 'unknown';
  const [counts, requests] = await Promise.all([
    session.memo.get(`preview ${domain}`, previewSince, () => follows.onDomain(domain)).catch(orUnknown),
    requestsReachedBy(inquiry, kind, domain),
  ]);
  return counts && requests !== undefined ? lossOf((side) => ({ ...counts, requests })[side]) : 'unknown';
}

/** Every member's follows that a suspension would end, as they stand now. */
export async function serverWideLoss({ service }: Inquiry, domain: string): Promise<FollowLoss | undefined> {
  return (await service.follows?.serverWide(domain).catch(orUnknown)) ?? undefined;
}
