import type { Account, Home, Route } from './route.ts';

/** A document at an address, before its kind is known. */
export interface View {
  document: Document;
  url: URL;
  /** The first `meta` tag with this `name` or `property`; empty if there is none. */
  meta(name: string): string;
}

export interface Page extends View {
  site: Site;
  home: Home | null;
}

/**
 * What stands for someone without being a post of theirs. Like a quote, each has a person of its own, named by a
 * byline in it, or has nobody: never the post or profile around it. It gets no button and no fold.
 */
export interface Cards {
  profile?: string;
  hoverCard?: string;
  /** In a list of accounts or of chats. */
  row?: string;
  notification?: string;
  /** The line that says who boosted, repeated or renoted the post below it. */
  repeat?: string;
  /** A few words of another post, such as the user's own under a like. */
  excerpt?: string;
}

/** Where a kind of site puts its posts. The strings are CSS selectors. */
export interface PostMarkup {
  /** A post, a comment or a quoted post. */
  post: string;
  /** Narrows `post` where a selector cannot. */
  isPost?(element: Element, page: Page): boolean;
  cards?: Cards;
  /** Wraps one post together with, say, its booster's line. */
  frame?: string;
  /** Names the author in a post's own header. A post whose bylines disagree has no author. */
  byline: string;
  /** Narrows a post's bylines where a selector cannot. */
  choose?(bylines: Element[], post: Element, page: Page): Element[];
  /** The account that a byline stands for. By default, the one in its `href`. */
  read?(byline: Element, page: Page): Account | null;
  /** Links outside the header that `read` understands too. */
  readable?: string;
  /** Mentions that the app has labelled itself, in a way that no writer can. `read` understands them. */
  mention?: string;
  /** Mentions whose words and address the writer chose separately. Where `read` doubts one, it names nobody. */
  typedMention?: string;
  /** What people wrote. Nothing inside counts as a post or a byline, whatever it looks like. */
  content?: string;
  /** The display name. By default, the byline's text. */
  name?: string;
  /** A post's links to itself and to its pictures. */
  permalink?: string;
  /** Among `post`, a private conversation. Its bylines name the participants, and do not mark the sender. */
  conversation?: string;
  /** What is left of a post that is far from the screen. */
  placeholder?: string;
  /** The row of a post's own buttons, which a Block button joins. */
  actions?: string;
  /** Without that row the button takes a line at the foot of this. By default, of the post. */
  column?: string;
  /** CSS that keeps the app's layout whole around buttons and folds. */
  style?: string;
}

/** One kind of site. */
export interface Site {
  /** Knows it by its address alone. */
  serves?(url: URL): boolean;
  /** Knows it by its head or its markup. */
  recognises?(view: View): boolean;
  home(view: View): Home | null;
  /** Reads one of the site's own addresses. */
  route(url: URL): Route | null;
  /** Whose page this is, going by what it shows. */
  subject?(page: Page, route: Route): Account | null;
  posts?: PostMarkup;
  /** A profile's header. Outside posts and cards, only a click in it means the page's author. */
  header?: string;
  /** Dialogs, sheets and windows that do not declare themselves as such. */
  overlay?: string;
  /** Whom an overlay is about, where it says so beyond doubt. */
  inOverlay?(overlay: Element, page: Page): Account | null;
  /** Pages that the app keeps drawn behind the current one. */
  behind?: string;
}

/** A site at well-known hosts, whose addresses can be read with no page. */
export interface Service extends Site {
  serves(url: URL): boolean;
  home(at: { url: URL }): Home | null;
  /** For a client: the address of one of its posts on the server that it is reading. */
  onServer?(url: URL): string;
}
