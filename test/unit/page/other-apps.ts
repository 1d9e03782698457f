// The shapes that Lemmy, Pleroma, Akkoma, Misskey, Bluesky and Pixelfed draw, cut down to what is read and laid out.
import { meta, page } from './markup.ts';

const idOf = (acct) => [...acct].reduce((sum, letter) => sum * 7 + letter.charCodeAt(0), 0) % 100_000;
const isRemote = (acct) => acct.includes('@');
const face = (attributes = '') => `<img ${attributes} alt="" width="32" height="32">`;

// Lemmy

export const lemmy = (body, head = '') => page(head, `<div class="lemmy-site">${body}</div>`);
export const person = (acct, href = `/u/${acct}`, name = 'Someone') =>
  `<a class="person-listing" title="fay@ash.example" href="${href}"><span>${name}</span></a>`;

export const listing = (acct, id, { title = 'Peas', words = 'Hello.', after = '' } = {}) =>
  `<div class="post-listing"><article class="post-container"><h1><a href="/post/${id}">${title}</a></h1>${person(acct)}<div class="md-div"><p>${words}</p></div></article>${after}</div>`;

export const crossPost = (acct, id, title = 'Peas again') =>
  `<div class="row"><div class="d-flex"><div class="col"><div class="post-title"><h1><a href="/post/${id}">${title}</a></h1></div>${person(acct)}</div></div></div>`;

export const listedComment = (acct, title) =>
  `<article class="comment-node"><a class="community-link" href="/c/peas">Peas</a><a href="/post/5">${title}</a>${person(acct)}</article>`;

export const message = (word, acct, icon, words) =>
  `<div class="private-message"><div><span>${word}</span>${person(acct)}</div><div class="md-div">${words}</div><button><svg><use xlink:href="/symbols.svg#icon-${icon}"></use></svg></button></div>`;

// Pleroma and Akkoma

export const pleroma = (body, head = '') =>
  page(head, `<noscript>Pleroma needs JavaScript.</noscript><div id="app">${body}</div>`);
const userPath = (acct) => `/users/${isRemote(acct) ? `$${idOf(acct)}` : acct}`;
export const avatar = (acct, attributes = '') =>
  `<div class="still-image avatar" title="${acct}">${face(attributes)}</div>`;
export const avatarLink = (acct, className, attributes = '') =>
  `<a class="${className}" href="${userPath(acct)}">${avatar(acct, attributes)}</a>`;
const written = (words) =>
  `<div class="StatusContent"><div class="StatusBody"><span class="RichContent">${words}</span></div></div>`;

export const repeatLine = (acct, { attributes = '', name = 'Someone', words = 'repeated' } = {}) =>
  `<div class="status-container repeat-info">${avatar(acct, attributes)}<div class="right-side"><bdi class="repeater-name" title="fay"><a href="${userPath(acct)}">${name}</a></bdi> ${words}</div></div>`;

export const notice = (acct, id, { words = 'Hello.', above = '', quoted = '', after = '', className = '' } = {}) =>
  `<div class="Status ${className}">${above}<div class="status-container">${avatarLink(acct, 'left-side')}<div class="right-side"><div class="status-heading"><a class="account-name" title="${acct}" href="${userPath(acct)}">@${acct}</a><a class="timeago" href="/notice/${id}">1h</a></div>${written(words).replace('</span>', `</span>${quoted}`)}${after}</div></div></div>`;

/** The link is wrapped, as one link inside another would not survive parsing. */
export const akkomaQuote = (inner) =>
  `<div class="quote"><a class="quote-card" href="/notice/Q1"><object>${inner}</object></a></div>`;

export const pleromaMention = (href, full, words) =>
  `<span class="MentionLink"><a class="short" href="${href}">${words}</a>${full && `<span class="full">@<span>${full}</span></span>`}</span>`;

export const userCard = (acct, bio = 'Hello.') =>
  `<div class="user-card"><div class="user-info">${avatar(acct)}<div class="user-screen-name"><a title="${acct}" href="${userPath(acct)}">@${acct}</a></div></div><span class="user-card-bio">${bio}</span></div>`;

export const favourite = (acct, { attributes = '', name = 'Someone', time = '1h', words = 'Mine.' } = {}) =>
  `<div class="Notification non-mention">${avatarLink(acct, 'avatar-container', attributes)}<div class="name-and-action"><span class="RichContent username" title="@${acct}">${name}</span></div><a href="/notice/Mine1">${time}</a>${written(words)}</div>`;

export const chat = (acct, side, words) =>
  `<div class="chat-view"><div class="chat-title" title="${acct}">Someone</div><div class="chat-message ${side}">${written(words)}</div></div>`;

// Misskey and Sharkey

export const misskey = (body, head = '') => page(meta('application-name', 'Misskey') + head, body);
export const misskeyAvatar = (acct, attributes = '') =>
  `<a class="_noSelect" title="${acct}" href="/@${acct}">${face(attributes)}</a>`;
const header = (acct, id) =>
  `<header><a href="/@${acct}">Someone</a>${id ? ` <a href="/notes/${id}"><time>1h</time></a>` : ''}</header>`;
const FOOTER = '<footer><button>Reply</button><button>Renote</button><button>More</button></footer>';

export const note = (acct, id, { words = 'Hello.', inside = '' } = {}) =>
  `<article>${misskeyAvatar(acct)}<div>${header(acct, id)}<span class="_selectable">${words}</span>${inside}${FOOTER}</div></article>`;

export const openedNote = (acct, id) =>
  `<article>${header(acct)}<span class="_selectable">Hello.</span><footer><a href="/notes/${id}"><time>1h</time></a></footer></article>`;

export const subNote = (acct, { words = 'Hello.', attributes = '' } = {}) =>
  `<div class="sub">${misskeyAvatar(acct, attributes)}<div>${header(acct, `s${idOf(acct)}`)}<span>${words}</span></div></div>`;

export const misskeyProfile = (handle, bio = 'Hello.') =>
  `<div class="profile"><div class="main"><span class="username">@${handle}</span><div class="description">${bio}</div></div></div>`;

export const misskeyCard = (acct, bio) =>
  `<div class="_panel"><a href="/@${acct}"><span class="_noSelect" title="${acct}">${face()}</span></a><div><span>${bio}</span></div></div>`;

export const reaction = (acct, { time = '1h', words = 'Mine.' } = {}) =>
  `<div class="reaction"><div>${misskeyAvatar(acct)}</div><div><header><a href="/@${acct}">Someone</a><time>${time}</time></header><a href="/notes/mine1">${words}</a></div></div>`;

export const misskeyWindow = (inner) =>
  `<div class="_shadow"><div class="_forceShrinkSpacer"><div class="_pageContainer">${inner}</div></div></div>`;

// Bluesky

export const bluesky = (body) => page('', body);
const skyAvatar = (handle, did) =>
  `<a aria-label="Avatar" href="/profile/${handle}"><div data-testid="userAvatarImage"><img src="https://cdn.example/plain/${did}/a@jpeg"></div></a>`;

/** With no `label` it is a search result. */
export const skeet = (handle, { label = '', role = 'link', did = 'x', above = '', words = 'Hi.', after = '' } = {}) =>
  `<div role="${role}" ${label && `data-testid="${label}-by-${handle}"`}><div><div>${above}</div><div>${skyAvatar(handle, did)}<a aria-label="Noon" href="/profile/${handle}/post/1">1h</a><div data-word-wrap="1" data-testid="postText">${words}</div>${after}</div></div></div>`;

export const skyQuote = (handle, words) =>
  `<div role="link" aria-label="Post by ${handle}"><div>@fay.ash.example</div><div data-word-wrap="1">${words}</div></div>`;

export const skyLink = (handle, words, rest = '') =>
  `<a aria-label="Someone" href="/profile/${handle}${rest}">${words}</a>`;

export const skyNotice = (handles, href, words) =>
  `<a data-testid="feedItem-by-${handles[0]}" href="${href}"><object>${handles.map((one) => skyLink(one, 'Someone')).join('')}</object><div>${words}</div></a>`;

export const skyProfile = (handle, bio = 'Hello.') =>
  `<div><div><div><div><div data-testid="profileHeaderDisplayName">@fay.ash.example</div></div><div><div>\u202a@${handle}\u202c</div></div></div><div data-word-wrap="1" data-testid="profileHeaderDescription">${bio}</div></div></div>`;

// Pixelfed

export const pixelfed = (body, head = '') => page(head, `${body}<div class="app-drawer-component"></div>`);

export const photo = (acct, { above = '', after = '' } = {}) =>
  `<div class="card">${above}<div class="card-header"><p class="username"><a href="#">${acct}</a></p></div>${after}</div>`;

export const sidebar = (acct, className, bio = 'Hello.') =>
  `<div class="profile-sidebar-component"><p class="username ${className}">@${acct}</p><div class="card"><div class="bio-body">${bio}</div></div></div>`;

export const publicPhoto = (name, { caption = 'Peas.', comments = '' } = {}) =>
  page(
    meta('og:site_name', 'Pixelfed'),
    `<div class="card status-container"><span class="username-link">${name}</span><span class="comment-text">${caption}</span><div class="comments">${comments}</div></div>`,
  );

export const publicComment = (name, href, words) =>
  `<div class="media"><div class="media-body"><p class="read-more"><span><a title="${name}" href="${href}">${name}</a><span class="comment-body">${words}</span></span></p></div></div>`;

export const like = (acct, { name = acct.split('@')[0], href = '/i/web/post/7', words = 'post' } = {}) =>
  `<div class="media"><p><a title="${acct}" href="/i/web/profile/${idOf(acct)}">${name}</a> liked your <a href="${href}">${words}</a></p></div>`;
