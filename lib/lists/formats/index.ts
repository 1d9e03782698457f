import { fediblockholeCsv } from './fediblockhole-csv.ts';
import type { Format } from './format.ts';
import { gotosocialJson } from './gotosocial-json.ts';
import { headerlessCsv } from './headerless-csv.ts';
import { mastodonAccountsCsv } from './mastodon-accounts-csv.ts';
import { mastodonAdminJson } from './mastodon-admin-json.ts';
import { mastodonCsv } from './mastodon-csv.ts';
import { mastodonPublicJson } from './mastodon-public-json.ts';
import { plainJson } from './plain-json.ts';
import { plainText } from './plain-text.ts';
import { rapidblockJson } from './rapidblock-json.ts';

/** The first that reads a file is its format, so the particular comes before the general. */
export const FORMATS: Format[] = [
  mastodonAdminJson,
  mastodonPublicJson,
  gotosocialJson,
  plainJson,
  rapidblockJson,
  mastodonAccountsCsv,
  mastodonCsv,
  fediblockholeCsv,
  headerlessCsv,
  plainText,
];
