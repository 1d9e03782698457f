import { isSameOrSubdomain } from '../../blocks/domain.ts';
import { all, attribute, matches } from '../dom.ts';
import { hrefOf } from '../head.ts';
import { hasMarker } from '../marker.ts';
import { postsOn, soleAuthor } from '../posts.ts';
import { type Account, homeAt, hostOf, type Route, type Service, soleAccount, toAccount } from '../route.ts';
import type { Page, Site } from '../site.ts';

/** `#/{server}/s/{id}`: the server is the one being read, which need not be the author's. */
const FRAGMENT = /^#\/(?:([^/]+\.[^/]+)\/)?([sa])\/(\w+)/;

function route(url: URL): Route | null {
  const letter = FRAGMENT.exec(url.hash)?.[2];
  return letter ? { kind: letter === 's' ? 'post' : 'account' } : null;
}

/** The title is `Display name (acct)`. The display name is free text, so only the last brackets count. */
function read(link: Element, page: Page): Account | null {
  const title = attribute(link, 'title');
  const acct = title.endsWith(')') ? title.slice(title.lastIndexOf('(') + 1, -1) : title;
  return toAccount(acct, homeAt(hrefOf(link, page)?.hostname ?? '', true));
}

function subject(page: Page, { kind }: Route): Account | null {
  if (kind === 'account') {
    return soleAccount(all(page.document, '.account-container header a.account-block').map((one) => read(one, page)));
  }
  const [, server = '', , id] = FRAGMENT.exec(page.url.hash) ?? [];
  const isOpened = (post: Element): boolean => {
    const keys = attribute(post, 'data-state-post-id');
    return keys ? keys.split(' ').some((key) => key.endsWith(`${server}/${id}`)) : matches(post, '.large');
  };
  return soleAuthor(page, postsOn(page).filter(isOpened));
}

export const phanpyService: Service = {
  serves: (url) => isSameOrSubdomain(hostOf(url), 'phanpy.social') || FRAGMENT.exec(url.hash)?.[1] !== undefined,
  route,
  home: () => null,
};

export const phanpy: Site = {
  recognises: ({ document, url, meta }) =>
    phanpyService.serves(url) ||
    meta('apple-mobile-web-app-title') === 'Phanpy' ||
    hasMarker(document, 'article.status .meta-name a.name-text'),
  home: () => null,
  route,
  subject,
  posts: {
    post: 'article.status',
    frame: '.status-reblog',
    byline: '.meta-name a.name-text',
    read,
    readable: 'a.name-text',
    content: '.inner-content, .content > p',
    name: '.meta-name a.name-text b',
  },
};
