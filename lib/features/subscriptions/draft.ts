import { KINDS, type Kind } from '../../blocks/model.ts';
import type { Agreement, SubscriptionChoices } from '../../store/subscription-records.ts';

/** What the popup or an import already knows of a list. It only fills in the form. */
export interface Draft extends Partial<Omit<SubscriptionChoices, 'paused'>> {
  url: string;
  kind?: Kind;
  connectionId?: string;
  importedAs?: string;
  agreement?: Agreement;
}

/** An address can be anyone's link, so it cannot make a list automatic. */
export function routeFor({ settings, ...draft }: Omit<Draft, 'apply' | 'maxSeverity' | 'agreement'>): string {
  const { hideNotifications, warns } = settings ?? {};
  const known = Object.entries({ ...draft, hideNotifications, warns }).filter(([, value]) => value !== undefined);
  return `#/subscriptions?${new URLSearchParams(known.map(([name, value]) => [name, String(value)]))}`;
}

export function draftIn(query: URLSearchParams): Draft {
  const flags = ['hideNotifications', 'warns'].filter((name) => query.has(name));
  return {
    url: query.get('url') ?? '',
    kind: KINDS.find((kind) => kind === query.get('kind')),
    connectionId: query.get('connectionId') ?? undefined,
    importedAs: query.get('importedAs') ?? undefined,
    defaultSeverity: (['silence', 'suspend'] as const).find((one) => one === query.get('defaultSeverity')),
    settings: Object.fromEntries(flags.map((name) => [name, query.get(name) === 'true'])),
  };
}
