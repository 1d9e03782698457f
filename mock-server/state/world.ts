import type { CheckedScenario } from '../scenario/schema.ts';
import { Appnet } from './appnet.ts';
import { Instance } from './instance.ts';

/** What a host name stands for. The mock plays every server of its scenario on one port. */
export type Site =
  | { kind: 'home'; domain: string }
  | { kind: 'remote'; domain: string }
  /** The handle domain of a server whose pages are elsewhere. */
  | { kind: 'alias'; domain: string; webHost: string }
  | { kind: 'blog'; domain: string };

export type Article = CheckedScenario['articles'][number];
export type TourStop = CheckedScenario['tour'][number];

/** A blocklist as a file on a static host. */
export interface PublishedList {
  text: string;
  /** Any other than 200 is answered in place of the text. Like a fault, it is not part of the saved state. */
  status: number;
}

/** All that a scenario describes. */
export class World {
  readonly mastodon = new Instance();
  readonly appnet = new Appnet();
  readonly articles: Article[] = [];
  readonly tour: TourStop[] = [];
  /** The blocklists under `/lists/`, by file name. */
  readonly lists = new Map<string, PublishedList>();
  /** The hosts that are not the home server. */
  readonly sites = new Map<string, Site>();
}
