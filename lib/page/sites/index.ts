import type { Site } from '../site.ts';
import { appnet } from './appnet.ts';
import { bluesky } from './bluesky.ts';
import { elk } from './elk.ts';
import { flipboard } from './flipboard.ts';
import { gotosocial } from './gotosocial.ts';
import { lemmy } from './lemmy.ts';
import { mastodon } from './mastodon.ts';
import { misskey } from './misskey.ts';
import { peertube } from './peertube.ts';
import { phanpy } from './phanpy.ts';
import { piefed } from './piefed.ts';
import { pixelfed } from './pixelfed.ts';
import { pleroma } from './pleroma.ts';
import { threads } from './threads.ts';

/** The first to recognise a page reads it. Those known by host or head come first: a post cannot imitate those. */
export const SITES: readonly Site[] = [
  threads,
  flipboard,
  bluesky,
  appnet,
  elk,
  misskey,
  peertube,
  pixelfed,
  mastodon,
  lemmy,
  pleroma,
  gotosocial,
  phanpy,
  piefed,
];
