import { JSDOM } from 'jsdom';
import { detectTarget } from '../../../lib/page/detect.ts';

export function parse(html) {
  return new JSDOM(html).window.document;
}

export function page(head, body = '') {
  return `<!doctype html><html><head>${head}</head><body>${body}</body></html>`;
}

/** Detects the page or, if something in it has `id="here"`, a right-click on that. */
export function detect(url, html) {
  const document = parse(html);
  return detectTarget(
    document,
    url,
    Object.getPrototypeOf(document).querySelector.call(document, '#here') ?? undefined,
  );
}

export function pair({ author, domain }) {
  return [author, domain];
}

export const HERE = '<span id="here">words</span>';
export const meta = (name, content) => `<meta property="${name}" content="${content}">`;
export const alternate = (href) => `<link rel="alternate" type="application/activity+json" href="${href}">`;
export const link = (href) => `<a href="${href}">${HERE}</a>`;

export function state(domain) {
  const json = JSON.stringify({ meta: { domain, access_token: 'secret-token' } });
  return `<script id="initial-state" type="application/json">${json}</script>`;
}

export function mastodon(body, head = state('oak.example')) {
  return page(head, `<div id="mastodon" class="app-holder">${body}</div>`);
}

export function nameLink(acct, { name = 'Someone', href = `/@${acct}`, className = 'status__display-name' } = {}) {
  return `<a class="${className}" href="${href}"><span class="display-name"><strong class="display-name__html">${name}</strong> <span class="display-name__account">@${acct}</span></span></a>`;
}

export function status(acct, words = 'Hello.', { before = '', after = '', wrapper = '', ...name } = {}) {
  return `<div class="status__wrapper" ${wrapper}>${before}<div class="status"><div class="status__info">${nameLink(acct, name)}<a class="status__relative-time" href="/@${acct}/1"><time>1h</time></a></div><div class="status__content"><div class="status__content__text">${words}</div></div>${after}<div class="status__action-bar"><button>Reply</button></div></div></div>`;
}

export const quote = (inner) => `<div class="status__quote">${inner}</div>`;
