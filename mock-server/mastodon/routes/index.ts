import type { Route } from '../../http/call.ts';
import { appRoutes } from '../oauth/apps.ts';
import { authorizeRoutes } from '../oauth/authorize.ts';
import { tokenRoutes } from '../oauth/tokens.ts';
import { accountSearchRoutes } from './account-search.ts';
import { accountStatusRoutes } from './account-statuses.ts';
import { accountRoutes } from './accounts.ts';
import { canonicalEmailBlockRoutes } from './canonical-email-blocks.ts';
import { conversationRoutes } from './conversations.ts';
import { discoveryRoutes } from './discovery.ts';
import { domainBlockRoutes } from './domain-blocks.ts';
import { emailDomainBlockRoutes } from './email-domain-blocks.ts';
import { keywordRoutes } from './filter-keywords.ts';
import { filterRoutes } from './filters.ts';
import { followRoutes } from './follows.ts';
import { instanceRoutes } from './instance.ts';
import { listRoutes } from './lists.ts';
import { measureRoutes } from './measures.ts';
import { muteRoutes } from './mutes.ts';
import { notificationPolicyRoutes } from './notification-policy.ts';
import { notificationRequestRoutes } from './notification-requests.ts';
import { notificationRoutes } from './notifications.ts';
import { relationRoutes } from './relations.ts';
import { reportRoutes } from './reports.ts';
import { searchRoutes } from './search.ts';
import { serverDomainBlockRoutes } from './server-domain-blocks.ts';
import { statusRoutes } from './statuses.ts';

export const mastodonRoutes: Route[] = [
  ...domainBlockRoutes,
  ...serverDomainBlockRoutes,
  ...emailDomainBlockRoutes,
  ...canonicalEmailBlockRoutes,
  ...relationRoutes,
  ...muteRoutes,
  ...filterRoutes,
  ...keywordRoutes,
  ...reportRoutes,
  ...statusRoutes,
  ...accountStatusRoutes,
  ...notificationPolicyRoutes,
  // Before `notifications/:id`, which would take `requests` for an id.
  ...notificationRequestRoutes,
  ...notificationRoutes,
  ...conversationRoutes,
  ...followRoutes,
  ...listRoutes,
  // Before `accounts/:id`, which would take `search` for an id.
  ...accountSearchRoutes,
  ...accountRoutes,
  ...searchRoutes,
  ...measureRoutes,
  ...instanceRoutes,
  ...discoveryRoutes,
  ...appRoutes,
  ...authorizeRoutes,
  ...tokenRoutes,
];
