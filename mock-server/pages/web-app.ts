import type { Call } from '../http/call.ts';
import { type Html, html, scriptJson } from '../http/html.ts';
import { actorUrl, profileUrl } from '../mastodon/entities.ts';
import { isForAnyone, isInAudience } from '../mastodon/posts/visibility.ts';
import type { FilterContext } from '../state/enums.ts';
import type { Account, Post } from '../state/records.ts';
import { statusAsSeenBy } from './filtered-status.ts';
import { page, siteBar } from './layout.ts';
import { avatar, detailedStatus, handleOf, isLocal, nameOf, status } from './status.ts';

export function webApp(call: Call, title: string, column: Html, head?: Html): Html {
  const { domain } = call.site;
  return page(
    `${title} - ${domain}`,
    html`<div class="notranslate app-holder" id="mastodon">${siteBar(domain, call.portSuffix)}
<main class="narrow"><div class="column">${column}</div></main></div>`,
    html`${head}<script id="initial-state" type="application/json">${scriptJson({ meta: { domain } })}</script>`,
  );
}

/** A server describes only its own accounts in the head; a copy gets just the link to its original. */
function headTags(call: Call, account: Account, post?: Post): Html {
  const url = profileUrl(call, account) + (post ? `/${post.id}` : '');
  const actor = actorUrl(call, account) + (post ? `/statuses/${post.id}` : '');
  const own = html`<meta property="og:url" content="${url}">
<meta property="profile:username" content="${handleOf(call, account)}">
<link rel="alternate" type="application/activity+json" href="${actor}">`;
  return html`<link rel="canonical" href="${url}">${isLocal(call, account) && own}`;
}

function allPosts(call: Call): Post[] {
  return [...call.db.posts.values()];
}

function feed(posts: Post[], show: (post: Post) => Html | null): Html {
  const items = posts.toReversed().map((post) => {
    const shown = show(post);
    return shown && html`<article data-id="${post.id}">${shown}</article>`;
  });
  return html`<div class="item-list" role="feed">${items}</div>`;
}

export function profilePage(call: Call, account: Account): Html {
  const posts = allPosts(call)
    .filter(isForAnyone)
    .filter(({ author, boostedBy }) => author === account || boostedBy === account);
  const column = html`<div class="account__header"><div class="account__header__tabs">${avatar(account)}
<div class="account__header__tabs__name"><h1><bdi>${nameOf(account)}</bdi> <small>@${handleOf(call, account)}</small></h1></div></div>
<div class="account__header__content"><p>${account.note}</p></div></div>
${feed(posts, (post) => status(call, post, post.author === account ? null : account))}`;
  return webApp(call, `${nameOf(account)} (@${handleOf(call, account)})`, column, headTags(call, account));
}

export function threadPage(call: Call, post: Post): Html {
  const ancestors: Post[] = [];
  for (let parent = post.replyTo; parent; parent = parent.replyTo) ancestors.unshift(parent);
  // A reply always comes after its parent, so one pass finds every descendant.
  const thread = new Set([post]);
  for (const other of allPosts(call)) if (other.replyTo && thread.has(other.replyTo)) thread.add(other);
  const replies = [...thread].slice(1).filter(isForAnyone);
  const column = html`<div class="column-header"><h1>Post by ${nameOf(post.author)}</h1></div>
${ancestors.filter(isForAnyone).map((other) => status(call, other))}${detailedStatus(call, post)}${replies.map((other) => status(call, other))}`;
  return webApp(call, `Post by ${nameOf(post.author)}`, column, headTags(call, post.author, post));
}

/** The home server shows every server's posts, as its first user would see them; any other shows its own. */
export function timelinePage(call: Call, context: FilterContext): Html {
  const atHome = call.site.kind === 'home';
  const reader = atHome ? call.db.accounts.locals[0] : undefined;
  // Direct posts are left to the page of notifications.
  const belongs = (post: Post): boolean =>
    reader && context === 'home'
      ? post.visibility !== 'direct' && isInAudience(call.db, reader, post)
      : post.visibility === 'public';
  const posts = allPosts(call).filter(
    (post) => (atHome ? post.onHomePage : isLocal(call, post.author)) && belongs(post),
  );
  const title = atHome ? 'Home' : 'Local timeline';
  const show = (post: Post): Html | null =>
    reader ? statusAsSeenBy(call, reader, post, context) : status(call, post, post.boostedBy);
  return webApp(call, title, html`<div class="column-header"><h1>${title}</h1></div>${feed(posts, show)}`);
}
