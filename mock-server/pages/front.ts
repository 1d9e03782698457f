import { scopesOf } from '../appnet/auth.ts';
import type { Call } from '../http/call.ts';
import { type Html, html } from '../http/html.ts';
import { roleOf } from '../mastodon/roles.ts';
import { originOf } from '../state/sites.ts';
import type { TourStop, World } from '../state/world.ts';
import { blocksInForce } from './blocks-in-force.ts';
import { page } from './layout.ts';

/** Shows new blocks when the visitor comes back from another tab. */
const REFRESH = html`<script>
document.addEventListener('visibilitychange', async () => {
  const text = document.hidden ? '' : await fetch('/').then((response) => response.text(), () => '');
  const fresh = new DOMParser().parseFromString(text, 'text/html').getElementById('blocks');
  if (fresh) document.getElementById('blocks').replaceWith(fresh);
});
</script>`;

export function frontPage(call: Call): Html {
  const { world, dialect } = call.mock;
  const { title, domain } = world.mastodon.settings;
  const link = (stop: TourStop): Html =>
    html`<a href="${originOf(stop.host, call.portSuffix)}${stop.path}">${stop.title}</a>`;
  const [first] = world.tour;
  return page(
    title,
    html`<main>
<h1>${title}</h1>
<p class="muted">A pretend Mastodon server, ${domain}, on your own computer. Nothing you do here reaches a real one.</p>
${
  first
    ? html`<h2>Your first block</h2>${steps(call.origin, link(first))}
<h2>Pages to try</h2>
<ul class="tour">${world.tour.map((stop) => html`<li class="card">${link(stop)}<p class="muted">${stop.description}</p></li>`)}</ul>`
    : html`<p>Its address is <code class="copy">${call.origin}</code>. For pages to click around in, start it with <code>--scenario demo</code>.</p>`
}
<h2>Blocks in force</h2>
<div class="card" id="blocks">${blocksInForce(world, call.mock.now())}</div>
<h2>Tokens</h2>
<div class="card">${tokenTable(world)}</div>
<p class="muted">Dialect <code>${dialect.name}</code>. Every route is in the <a href="/openapi.json">OpenAPI description</a>.</p>
</main>${REFRESH}`,
  );
}

function steps(origin: string, firstPage: Html): Html {
  return html`<ol class="card steps">
<li><strong>Connect.</strong> On Palisade’s Connections page, press “Sign in” and then “Authorize”.
<code>npm start</code> has opened that page in the next tab, filled in. Otherwise reach it from Palisade’s toolbar button,
and type <code class="copy">${origin}</code> as the server.</li>
<li><strong>Open a page:</strong> ${firstPage}.</li>
<li><strong>Block.</strong> Click the toolbar button there, then the Block button with the author’s name.
The block appears below, and Undo takes it back.</li>
</ol>`;
}

function tokenTable({ mastodon, appnet }: World): Html {
  const row = (token: string, holder: string, scopes: string[]): Html =>
    html`<tr><td><code class="copy">${token}</code></td><td>${holder}</td><td>${scopes.join(' ')}</td></tr>`;
  const mastodonRows = [...mastodon.tokens.values()]
    .filter(({ issued, state }) => !issued && state === 'active')
    .map(({ token, user, scopes }) =>
      row(token, user ? `@${user.username} (${roleOf(user).name || 'ordinary user'})` : 'An app', scopes),
    );
  const appnetRows = [...appnet.tokens.values()]
    .filter(({ state }) => state === 'active')
    .map((token) =>
      row(token.token, token.user ? `@${token.user.username} on App.net` : 'An App.net app', scopesOf(token)),
    );
  return html`<table><thead><tr><th>Token</th><th>Acts as</th><th>Scopes</th></tr></thead>
<tbody>${mastodonRows}${appnetRows}</tbody></table>`;
}
