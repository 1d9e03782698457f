import type { Call } from '../http/call.ts';
import { type Html, html } from '../http/html.ts';
import { displayDomain } from '../mastodon/entities.ts';
import { copyPath } from '../mastodon/posts/media.ts';
import { linkLabel, partsOf } from '../mastodon/posts/text.ts';
import { isForAnyone } from '../mastodon/posts/visibility.ts';
import type { Account, Post } from '../state/records.ts';
import { originOf } from '../state/sites.ts';

// The class names and nesting are those of Mastodon 4.6's web app, which is what the extension reads.

function domainOf(call: Call, account: Account): string {
  return account.domain ?? call.db.settings.domain;
}

export function handleOf(call: Call, account: Account): string {
  return `${account.username}@${displayDomain(domainOf(call, account))}`;
}

export function isLocal(call: Call, account: Account): boolean {
  return domainOf(call, account) === call.site.domain;
}

/** As the server being viewed writes it: its own accounts have no domain. */
function acctHere(call: Call, account: Account): string {
  return isLocal(call, account) ? account.username : handleOf(call, account);
}

export function nameOf(account: Account): string {
  return account.displayName || account.username;
}

export function avatar(account: Account): Html {
  const hue = [...account.username].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  return html`<div class="account__avatar" style="--hue: ${hue}" data-initial="${[...nameOf(account)][0]}" aria-hidden="true"></div>`;
}

export function accountLink(call: Call, className: string, account: Account, content: Html): Html {
  const acct = acctHere(call, account);
  return html`<a class="${className}" href="/@${acct}" title="@${acct}" data-hover-card-account="${account.id}">${content}</a>`;
}

function identity(account: Account, acct: string): Html {
  return html`<div class="status__avatar">${avatar(account)}</div><span class="display-name"><bdi><strong class="display-name__html">${nameOf(account)}</strong></bdi> <span class="display-name__account">@${acct}</span></span>`;
}

function postPath(call: Call, post: Post): string {
  return `/@${acctHere(call, post.author)}/${post.id}`;
}

function time({ createdAt }: Post): Html {
  return html`<time datetime="${createdAt}">${new Date(createdAt).toUTCString().slice(5, 11)}</time>`;
}

/** A post cannot know the mock's port, so a link to one of the scenario's sites is led there. */
function destination({ mock, portSuffix }: Call, address: string): string {
  const { host, pathname, search, hash } = new URL(address);
  const isServedHere = host.endsWith('.localhost') && mock.world.sites.has(host);
  return isServedHere ? `${originOf(host, portSuffix)}${pathname}${search}${hash}` : address;
}

function content(call: Call, post: Post): Html {
  const parts = partsOf(call.db, post).map(({ text, isLink, mentioned }) => {
    if (isLink)
      return html`<a class="unhandled-link" href="${destination(call, text)}" title="${text}" target="_blank" rel="nofollow noopener" translate="no">${linkLabel(text)}</a>`;
    if (!mentioned) return text;
    return html`<span class="h-card">${accountLink(call, 'u-url mention', mentioned, html`@<span>${mentioned.username}</span>`)}</span>`;
  });
  return html`<div class="status__content"><div class="status__content__text"><p>${parts}</p></div></div>`;
}

function gallery(post: Post): Html | false {
  const items = post.media.map(
    ({ description }, index) =>
      html`<div class="media-gallery__item"><a class="media-gallery__item-thumbnail" href="${copyPath(post, index, 'original')}" target="_blank" rel="noopener"><img src="${copyPath(post, index, 'small')}" alt="${description ?? 'No description'}"></a></div>`,
  );
  return items.length > 0 && html`<div class="media-gallery">${items}</div>`;
}

/** All that a content warning covers. */
function body(call: Call, post: Post): Html {
  const shown = html`${content(call, post)}${gallery(post)}`;
  if (!post.contentWarning) return shown;
  return html`<details class="content-warning"><summary>${post.contentWarning}</summary>${shown}</details>`;
}

function head(call: Call, post: Post): Html {
  const name = accountLink(
    call,
    'status__display-name',
    post.author,
    identity(post.author, acctHere(call, post.author)),
  );
  return html`<div class="status__info">${name}<a class="status__relative-time" href="${postPath(call, post)}">${time(post)}</a></div>`;
}

function quote(call: Call, { quotes }: Post): Html | null {
  if (!quotes || !isForAnyone(quotes)) return null;
  return html`<div class="status__quote"><div class="status__wrapper status__wrapper-${quotes.visibility}">
<div class="status status-${quotes.visibility} status--is-quote" data-id="${quotes.id}">${head(call, quotes)}${body(call, quotes)}</div></div></div>`;
}

export function status(call: Call, post: Post, booster: Account | null = null): Html {
  const boost =
    booster &&
    html`<div class="status__prepend"><span>${accountLink(call, 'status__display-name muted', booster, html`<bdi>${nameOf(booster)}</bdi>`)} boosted</span></div>`;
  const action = isForAnyone(post) && html`<a href="${postPath(call, post)}">Open thread</a>`;
  return html`<div class="status__wrapper status__wrapper-${post.visibility}">${boost}
<div class="status status-${post.visibility}${post.quotes && ' status--has-quote'}" data-id="${post.id}">
${head(call, post)}${body(call, post)}${quote(call, post)}
<div class="status__action-bar">${action}</div></div></div>`;
}

export function detailedStatus(call: Call, post: Post): Html {
  return html`<div class="detailed-status__wrapper"><div class="detailed-status">
${accountLink(call, 'detailed-status__display-name', post.author, identity(post.author, handleOf(call, post.author)))}
${body(call, post)}${quote(call, post)}
<div class="detailed-status__meta"><a class="detailed-status__datetime" href="${postPath(call, post)}">${time(post)}</a></div></div></div>`;
}
