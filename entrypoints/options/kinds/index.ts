import type { Kind } from '../../../lib/blocks/model.ts';
import { accountView } from './account.ts';
import { canonicalEmailView } from './canonical-email.tsx';
import { domainView } from './domain.ts';
import { emailDomainView } from './email-domain.tsx';
import { linkView } from './link.tsx';
import { muteView } from './mute.tsx';
import { serverDomainView } from './server-domain.tsx';
import type { KindView } from './view.ts';

export const KIND_VIEWS: Record<Kind, KindView> = {
  account: accountView,
  mute: muteView,
  domain: domainView,
  link: linkView,
  serverDomain: serverDomainView,
  emailDomain: emailDomainView,
  canonicalEmail: canonicalEmailView,
};
