import type { Call } from '../http/call.ts';
import { type Html, html } from '../http/html.ts';
import { isShown } from '../mastodon/notifications/entity.ts';
import type { NotificationType } from '../state/enums.ts';
import type { Account, Notification, Post } from '../state/records.ts';
import { accountLink, nameOf, status } from './status.ts';
import { webApp } from './web-app.ts';

const DEEDS: Record<Exclude<NotificationType, 'mention'>, string> = {
  quote: 'quoted your post',
  reblog: 'boosted your post',
  favourite: 'favourited your post',
  follow: 'followed you',
  follow_request: 'has asked to follow you',
};

/** In each of the two lists. */
const MAX_ROWS = 100;

/** What the API would list for the user, with the filtered ones set apart. */
export function notificationsPage(call: Call, user: Account): Html {
  const { db } = call;
  const rows = db.notifications
    .of(user)
    .rows.filter((row) => isShown(db, row))
    .toReversed();
  const accepted = rows.filter((row) => !row.filtered);
  const filtered = rows.filter((row) => row.filtered);
  const column = html`<div class="column-header"><h1>Notifications</h1>${rows.length > 0 && summary(rows, filtered.length)}</div>
${accepted.length > 0 ? list(call, accepted) : html`<p class="empty-column-indicator">No notifications.</p>`}
${filtered.length > 0 && html`<div class="column-header" id="filtered"><h2>Filtered notifications</h2></div>${list(call, filtered)}`}`;
  return webApp(call, 'Notifications', column);
}

function summary(rows: Notification[], filtered: number): Html {
  const senders = new Set(rows.map(({ from }) => from)).size;
  const link = filtered > 0 && html` <a href="#filtered">${filtered} filtered</a>.`;
  return html`<p class="muted">${rows.length} from ${senders} ${senders === 1 ? 'account' : 'accounts'}.${link}</p>`;
}

function list(call: Call, rows: Notification[]): Html {
  const items = rows.slice(0, MAX_ROWS).map((row) => {
    const { post, from, id } = row;
    return html`<article data-id="${id}">${post?.author === from ? withPost(call, row, post) : withoutPost(call, row)}</article>`;
  });
  const rest =
    rows.length > MAX_ROWS && html`<p class="empty-column-indicator">And ${rows.length - MAX_ROWS} older.</p>`;
  return html`<div class="item-list" role="feed">${items}</div>${rest}`;
}

function label(call: Call, { type, from, to, post }: Notification): Html | string {
  if (type !== 'mention') return html`${accountLink(call, '', from, html`<bdi>${nameOf(from)}</bdi>`)} ${DEEDS[type]}`;
  const isReply = post?.replyTo?.author === to;
  if (post?.visibility === 'direct') return isReply ? 'Private reply' : 'Private mention';
  return isReply ? 'Reply' : 'Mention';
}

/** A mention or a quote, which shows the sender's post in full. */
function withPost(call: Call, row: Notification, post: Post): Html {
  return html`<div class="notification-ungrouped notification-ungrouped--${row.type}${post.visibility === 'direct' && ' notification-ungrouped--direct'}">
<div class="notification-ungrouped__header"><span>${label(call, row)}</span></div>${status(call, post)}</div>`;
}

function withoutPost(call: Call, row: Notification): Html {
  const excerpt = row.post && html`<p class="muted">${row.post.contentWarning || row.post.text}</p>`;
  return html`<div class="notification-group notification-group--${row.type.replace('_', '-')}"><div class="notification-group__main">
<div class="notification-group__main__header"><div class="notification-group__main__header__label"><span>${label(call, row)}</span></div></div>
${excerpt && html`<div class="notification-group__main__status">${excerpt}</div>`}</div></div>`;
}
