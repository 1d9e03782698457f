import type { Connection } from '../blocks/connection.ts';
import { APPNET_DOMAIN } from '../blocks/handle.ts';
import { type BlockFields, type Kind, SEVERITIES, type Severity } from '../blocks/model.ts';
import type { WriteLimit } from '../blocks/pace.ts';

/** What a server gives away of its program and version. */
export interface Signs {
  /** Its source's address and its version. */
  build: string;
  namesAccountDomain: boolean;
  hasBlockWithoutSeverity?: boolean;
}

/** How one program, or some versions of it, differ. Whether a server has a route is asked of it, not listed here. */
export interface Server {
  /** Stored with a connection, to find this row again. */
  mark: Pick<Connection, 'service' | 'suspendOnly'>;
  shows?(signs: Signs): boolean;
  /** It is no part of the fediverse: only it can block the accounts on this domain, and it can block no others. */
  closedNetwork?: { name: string; domain: string };
  hasSignIn: boolean;
  refusedScopes?: RegExp;
  canFollow: boolean;
  /** It would turn any other into one of these. */
  severities: readonly Severity[];
  canEdit: boolean;
  /** Fields that some of its versions drop without a word. */
  drops: (keyof BlockFields)[];
  /** It answers a duplicate with the old block, as if that were new. */
  echoesDuplicates?: boolean;
  /** What the screens say of its limits, beside a kind. */
  caveats?: Partial<Record<Kind, 'suspendOnly'>>;
  /** Assumed until it has named its own. */
  usualLimit: WriteLimit;
}

const MASTODON: Server = {
  mark: { service: 'mastodon', suspendOnly: false },
  hasSignIn: true,
  canFollow: true,
  severities: SEVERITIES,
  canEdit: true,
  drops: ['allowWithApproval'],
  usualLimit: { bucket: 'general', limit: 300, window: 300_000 },
};

/** The first row that a server shows itself to be counts, so a version goes ahead of its program. */
export const SERVERS = {
  goToSocial: {
    ...MASTODON,
    mark: { service: 'mastodon', suspendOnly: true },
    shows: (signs) =>
      signs.namesAccountDomain || signs.hasBlockWithoutSeverity || /gotosocial|\bgit-/i.test(signs.build),
    refusedScopes: /email/,
    severities: ['suspend'],
    canEdit: false,
    drops: ['rejectMedia', 'rejectReports', 'allowWithApproval'],
    echoesDuplicates: true,
    caveats: { serverDomain: 'suspendOnly' },
  },
  mastodon: MASTODON,
  appnet: {
    ...MASTODON,
    mark: { service: 'appnet', suspendOnly: false },
    closedNetwork: { name: 'App.net', domain: APPNET_DOMAIN },
    hasSignIn: false,
    canFollow: false,
    usualLimit: { bucket: 'writes', limit: 20, window: 60_000 },
  },
} satisfies Record<string, Server>;

export const ALL_SERVERS: Server[] = Object.values(SERVERS);

/** Any other program that speaks Mastodon's API is taken for Mastodon. */
export function recognise(signs: Signs): Server {
  return ALL_SERVERS.find(({ shows }) => shows?.(signs)) ?? MASTODON;
}

export function serverOf({ service, suspendOnly }: Connection): Server {
  return ALL_SERVERS.find(({ mark }) => mark.service === service && mark.suspendOnly === suspendOnly) ?? MASTODON;
}
