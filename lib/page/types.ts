/** `name@domain`, normalised; or an address that only the user's server can turn into an account. */
export type Author = string | { resolveUrl: string };

/** What a page, a post or a link claims. It stays a candidate until the user's server resolves it. */
export interface Detection {
  author: Author | null;
  /** Normalised. Null where there is none to block: a client's own host, App.net, a local file. */
  domain: string | null;
  /** On an ordinary `site`, a domain block does not hide links to it. */
  place: 'fediverse' | 'site';
  /**
   * The domain is only the host in an address, and the author's handle may have another. Whatever makes a detection
   * has to say, and `domainRequest` passes it on to the queue.
   */
  domainIsGuess: boolean | undefined;
  /** The server of the account that an ordinary site credits, where that is not the site itself. */
  creditedDomain?: string;
  /** The account is the site's own, and the page is someone else's work. It is never blocked as the author's. */
  isSiteAccount?: boolean;
  /** Nobody could be read there, so the domain is only that of the server being viewed. It must not be blocked. */
  isUnclear?: boolean;
  /** The address of the post that was pointed at. Only the content script sets it. */
  postUrl?: string;
}

/** Someone who wrote a post on the page, or takes part in a conversation there. */
export interface Person {
  handle: string;
  displayName: string;
  posts: number;
}

/** What the popup learns from the page. */
export interface PageReading {
  page: Detection;
  people: Person[];
  /** A dialog covers the page, and does not say whom it shows. */
  isCovered?: boolean;
  /** Some posts have been swapped for placeholders that name nobody. */
  hasPlaceholders?: boolean;
  showsList?: boolean;
}
