import type { PolicyAction, PolicyField } from './enums.ts';

export type NotificationPolicy = Record<PolicyField, PolicyAction>;

export const DEFAULT_POLICY: NotificationPolicy = {
  forNotFollowing: 'accept',
  forNotFollowers: 'accept',
  forNewAccounts: 'accept',
  forPrivateMentions: 'filter',
  forLimitedAccounts: 'filter',
  forBots: 'accept',
};
