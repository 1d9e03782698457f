// The shapes that Mastodon's, Phanpy's and Elk's web apps draw, cut down to what is read and laid out.
import { meta, nameLink, page } from './markup.ts';

const nameOf = (acct) => acct.split('@')[0];
const PICTURE = (id) => `data:image/svg+xml,%3Csvg id='${id}' xmlns='http://www.w3.org/2000/svg'/%3E`;

export const picture = (id, attributes = '') =>
  `<img ${attributes} alt="Peas" width="200" height="80" src="${PICTURE(id)}">`;
export const DIALOG = `<div role="dialog" aria-modal="true" class="cover">${picture('unknown', 'id="viewer"')}</div>`;

// Mastodon

export const labelled = (acct, href = `/@${acct}`, words = nameOf(acct)) =>
  `<a data-hover-card-account="1" title="@${acct}" href="${href}">${words}</a>`;

export const opened = (acct, words = 'Hello.') =>
  `<div class="detailed-status__wrapper"><div><div class="detailed-status">${nameLink(acct, { className: 'detailed-status__display-name' })}<div class="status__content"><p>${words}</p></div></div></div><div class="detailed-status__action-bar"><button>Reply</button><button>More</button></div></div>`;

export const profileHeader = (handle, bio = 'Hello.') =>
  `<div class="_comp_account_header__barWrapper"><button class="_comp_account_header__handleHelpButton">@${handle}</button><div class="_comp_account_bio__bio translate"><p>${bio}</p></div></div>`;

export const accountRow = (acct, bio = 'Hello.') =>
  `<article tabindex="0"><div class="_comp_account_list_item__wrapper"><h3>${labelled(acct)}</h3><div class="_comp_account_list_item__bio translate"><p>${bio}</p></div></div></article>`;

export const conversation = (accts, words = 'Hello.') =>
  `<div class="conversation" tabindex="0"><div class="conversation__content"><div class="conversation__content__names">With ${accts.map((acct) => labelled(acct)).join(', ')}</div><div class="status__content"><div class="status__content__text">${words}</div></div><div class="status__action-bar"><button>Reply</button><button>More</button></div></div></div>`;

export const boostNotice = (actor, author, words) =>
  `<div class="notification-group"><div class="notification-group__main__header">${labelled(actor)} boosted your post</div><div class="notification-group__embedded-status"><div class="notification-group__embedded-status__account"><span class="display-name__account">@${author}</span></div><p>${words}</p></div></div>`;

export const gallery = (id) =>
  `<div class="media-gallery"><a href="${PICTURE(id)}">${picture(`small-${id}`)}</a></div>`;

export const viewer = (id, attributes = 'id="here"') =>
  `<div class="modal-root"><div role="dialog" class="cover"><div class="modal-root__modal media-modal">${picture(id, attributes)}</div></div></div>`;

export const placeholder = (id) =>
  `<article data-id="${id}"><div><div class="status__wrapper"><span>A name</span><span>Some words</span></div></div></article>`;

// Phanpy

const profileOf = (acct, host) => `https://${host ?? acct.split('@')[1]}/@${nameOf(acct)}`;

export const phanpyPost = (
  acct,
  id,
  { words = 'Hello.', host, server = 'oak.example', time = '1h', after = '' } = {},
) =>
  `<article class="status" tabindex="-1" data-state-post-id="${server}/${id}"><a title="@${acct}" href="${profileOf(acct, host)}">Face</a><div class="container"><div class="meta"><span class="meta-name"><a class="name-text" title="Someone (${acct})" href="${profileOf(acct, host)}"><b>Someone</b></a></span><a class="time" href="#/${server}/s/${id}">${time}</a></div><div class="content-container"><div class="content"><div class="inner-content"><p>${words}</p></div></div>${after}</div></div></article>`;

export const phanpyAccount = (acct, { bio = 'Hello.', host, name = 'Someone' } = {}) =>
  `<div class="account-container" tabindex="-1"><header><a class="account-block" title="${acct}" href="${profileOf(acct, host)}"><b>${name}</b></a></header><main><div class="note"><p>${bio}</p></div></main></div>`;

export const phanpyViewer = (id, attributes = 'id="here"') =>
  `<div class="media-modal-container cover">${picture(id, attributes)}<a class="media-post-link" href="#/oak.example/s/${id}?media=1">View post</a></div>`;

export const phanpy = (deck, { home = '', sheet = '', head = '' } = {}) =>
  page(
    `<meta name="apple-mobile-web-app-title" content="Phanpy">${head}`,
    `<div id="app"><div id="home-page" class="deck-container">${home}</div><div class="deck-backdrop">${deck}</div></div><div id="modal-container">${sheet && `<div class="cover"><div class="sheet">${sheet}</div></div>`}</div>`,
  );

// Elk

const elkHandle = (handle) =>
  `<p dir="ltr" leading-tight><span>@${nameOf(handle)}</span><span>@${handle.split('@')[1]}</span></p>`;

export const elkName = (acct, handle = acct) =>
  `<a href="/toot.oak.example/@${acct}"><span class="content-rich">Someone</span>${elkHandle(handle)}</a>`;

const elkBody = (words) => `<div class="status-body"><span class="content-rich"><p>${words}</p></span></div>`;
const ELK_ACTIONS = '<div class="status-actions"><button>Reply</button><button>Bookmark</button></div>';

export const elkCard = (acct, { words = 'Hello.', above = '', handle = acct } = {}) =>
  `<div aria-roledescription="status-card" tabindex="0">${above}<div flex="~ col 1"><div class="top">${elkName(acct, handle)}<a href="/toot.oak.example/@${acct}/1"><time>1h</time></a><button>More</button></div>${elkBody(words)}${ELK_ACTIONS}</div></div>`;

export const elkBoost = (acct) =>
  `<div><div class="status-boosted"></div><a href="/toot.oak.example/@${acct}">Booster</a></div>`;

export const elkOpened = (acct, handle = acct) =>
  `<div aria-roledescription="status-details"><button class="corner">More</button>${elkName(acct, handle)}${elkBody('Hello.')}<div class="status-actions"></div>${ELK_ACTIONS}</div>`;

export const elkHeader = (handle, bio) => `<div><div mt--18>${elkHandle(handle)}<p>${bio}</p></div></div>`;

export const elk = (body, head = '') => page(meta('og:site_name', 'Elk') + head, body);
