import * as v from 'valibot';
import { domainAndParents, normaliseDomain } from '../mastodon/domains.ts';
import { canonicalEmailHash } from '../mastodon/emails.ts';
import type { Mock } from '../mock.ts';
import type { EmailDomainBlock } from '../state/records.ts';

export const signUpSchema = v.strictObject({
  email: v.pipe(v.string(), v.maxLength(320), v.regex(/^[^@\s]+@[^@\s]+$/, 'expected an email address')),
  ip: v.optional(v.pipe(v.string(), v.ip('expected an IP address')), '192.0.2.1'),
});

interface Verdict {
  outcome: 'allowed' | 'needs-approval' | 'refused';
  block: { kind: 'email-domain' | 'canonical-email'; id: string; target: string } | null;
}

/** Says which block would stop a sign-up, and counts the attempt in each matching domain's history. */
export function trySignUp(mock: Mock, { email, ip }: v.InferOutput<typeof signUpSchema>): Verdict {
  const db = mock.world.mastodon;
  const domain = normaliseDomain(email.slice(email.indexOf('@') + 1)) ?? '';
  const covering = domainAndParents(domain).flatMap((name) => db.emailDomainBlocks.withKey(name) ?? []);
  for (const block of covering) block.attempts.push({ at: mock.now(), ip });

  const refusing = covering.find(({ allowWithApproval }) => !allowWithApproval);
  if (refusing) return byDomain('refused', refusing);
  const address = db.canonicalEmailBlocks.withKey(canonicalEmailHash(email));
  if (address)
    return { outcome: 'refused', block: { kind: 'canonical-email', id: String(address.id), target: address.hash } };
  return covering[0] ? byDomain('needs-approval', covering[0]) : { outcome: 'allowed', block: null };
}

function byDomain(outcome: Verdict['outcome'], { id, domain }: EmailDomainBlock): Verdict {
  return { outcome, block: { kind: 'email-domain', id: String(id), target: domain } };
}
