import { unknownRoute } from '../http/answer.ts';
import { type Call, type Reply, type Route, redirect } from '../http/call.ts';
import { type Html, html } from '../http/html.ts';
import { isForAnyone } from '../mastodon/posts/visibility.ts';
import { editList } from '../published/edit.ts';
import { accountOn, isMastodon, originOf } from '../state/sites.ts';
import { articlePage } from './article.ts';
import { frontPage } from './front.ts';
import { notificationsPage } from './notifications.ts';
import { publishedListsPage } from './published-lists.ts';
import { profilePage, threadPage, timelinePage } from './web-app.ts';

const AVATAR = html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><path fill="#17604f" d="M0 0h8v8H0z"/><circle cx="4" cy="3" r="1.5" fill="#fff"/><circle cx="4" cy="8" r="3" fill="#fff"/></svg>`;
/** Stands for every attachment: the mock has no files, and fetches none. */
const PICTURE = html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 12"><path fill="#dcd9d0" d="M0 0h32v12H0z"/><path fill="#b3402f" d="M11 5a.5.5 0 1 0 .01 0M16 5a.5.5 0 1 0 .01 0M21 5a.5.5 0 1 0 .01 0"/><path fill="#565e5a" d="M6 8h20v1H6z"/></svg>`;

export const pageRoutes: Route[] = [
  { method: 'get', path: '/openapi.json', handle: openApi },
  { method: 'get', path: '/avatar.svg', handle: () => svg(AVATAR) },
  { method: 'get', path: '/media_proxy/:id/:size', onEverySite: true, handle: () => svg(PICTURE) },
  { method: 'get', path: '/', onEverySite: true, handle: root },
  { method: 'get', path: '/lists', handle: (call) => ({ html: publishedListsPage(call) }) },
  { method: 'post', path: '/lists', handle: editList },
  { method: 'get', path: '/notifications', handle: notifications },
  mastodonPage('/home', (call) => ({ html: timelinePage(call, 'home') })),
  mastodonPage('/public/local', (call) => ({ html: timelinePage(call, 'public') })),
  mastodonPage('/@:acct{/:id}', profileOrThread),
  mastodonPage('/users/:acct{/statuses/:id}', ({ segments: { acct = '', id } }) =>
    redirect(`/@${encodeURIComponent(acct)}${id ? `/${encodeURIComponent(id)}` : ''}`),
  ),
  { method: 'get', path: '/*rest', onEverySite: true, handle: article },
];

function mastodonPage(path: string, show: (call: Call) => Reply): Route {
  const handle = (call: Call): Reply =>
    call.service === 'mastodon' && isMastodon(call.site) ? show(call) : article(call);
  return { method: 'get', path, onEverySite: true, handle };
}

function svg(picture: Html): Reply {
  return { html: picture, headers: { 'Content-Type': 'image/svg+xml' } };
}

/** Like the home timeline, as the first user sees it. */
function notifications(call: Call): Reply {
  const [user] = call.db.accounts.locals;
  return user ? { html: notificationsPage(call, user) } : unknownRoute(call);
}

async function openApi(call: Call): Promise<Reply> {
  const { describeApi } = await import('../openapi/index.ts');
  return { json: describeApi(call.origin), headers: { 'Access-Control-Allow-Origin': '*' } };
}

function root(call: Call): Reply {
  const { site, mock } = call;
  if (site.kind === 'home') return { html: frontPage(call) };
  if (site.kind === 'remote') return { html: timelinePage(call, 'public') };
  if (site.kind === 'alias') return redirect(`${originOf(site.webHost, call.portSuffix)}/`);
  const first = mock.world.articles.find(({ host }) => host === call.hostname);
  return first ? { html: articlePage(call, first) } : unknownRoute(call);
}

function profileOrThread(call: Call): Reply {
  const { world } = call.mock;
  const { acct = '', id } = call.segments;
  const account = accountOn(world, call.site, acct);
  if (account && !id) return { html: profilePage(call, account) };
  const post = world.mastodon.posts.get(id ?? '');
  return post && post.author === account && isForAnyone(post) ? { html: threadPage(call, post) } : unknownRoute(call);
}

function article(call: Call): Reply {
  const found = call.mock.world.articles.find(({ host, path }) => host === call.hostname && path === call.path);
  return found ? { html: articlePage(call, found) } : unknownRoute(call);
}
