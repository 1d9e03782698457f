import type { Call } from '../http/call.ts';
import { type Html, html } from '../http/html.ts';
import { isEditable, type ListRow, rowsOf } from '../published/rows.ts';
import type { PublishedList } from '../state/world.ts';
import { page, siteBar } from './layout.ts';

const STEPS = html`<ol class="card steps">
<li><strong>Subscribe.</strong> Open a list’s address below and press Palisade’s toolbar button, which offers
“Subscribe to this list”. Or paste the address under Subscriptions in the manager.</li>
<li><strong>Review.</strong> In the manager, press “Review” and send the suggestions.</li>
<li><strong>Change the list.</strong> Come back here, add a row, and remove one that you sent.</li>
<li><strong>Check.</strong> Press “Check now” in the manager to see one new suggestion and one withdrawal.</li>
</ol>`;

const NONE = html`<p>This scenario publishes no lists. For two to try, start it with <code>--scenario demo</code>.</p>`;

export function publishedListsPage({ mock, origin, portSuffix }: Call): Html {
  const sections = [...mock.world.lists].map(([name, list]) => section(`${origin}/lists/${name}`, name, list));
  return page(
    'Published blocklists',
    html`${siteBar('Blocklist host', portSuffix)}<main>
<h1>Published blocklists</h1>
<p class="muted">Lists that other people keep, and that you can subscribe to. Here you play their keeper too.</p>
${sections.length > 0 ? html`<h2>Try a subscription</h2>${STEPS}${sections}` : NONE}
</main>`,
  );
}

function section(address: string, name: string, { text, status }: PublishedList): Html {
  return html`<section id="${name}"><h2>${name}</h2><div class="card published">
<p><a href="${address}">${address}</a></p>
${status !== 200 && html`<p>For now its address answers with status ${status}.</p>`}
${isEditable(text) ? form(name, rowsOf(text)) : html`<p class="muted">Only a short list in Mastodon’s CSV can be shown and changed here.</p>`}
</div></section>`;
}

function form(name: string, rows: ListRow[]): Html {
  return html`<form method="post" action="/lists"><input type="hidden" name="list" value="${name}">
${rows.length > 0 ? html`<ul>${rows.map(row)}</ul>` : html`<p class="muted">It has no rows.</p>`}
<button class="primary" type="submit" name="add" aria-label="Add a row to ${name}">Add a row</button></form>`;
}

function row({ domain, severity, comment }: ListRow): Html {
  return html`<li><bdi>${domain}</bdi> <span class="muted">${severity}${comment && html` · <bdi>${comment}</bdi>`}</span>
<button type="submit" name="remove" value="${domain}" aria-label="Remove ${domain}">Remove</button></li>`;
}
