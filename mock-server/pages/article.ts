import type { Call } from '../http/call.ts';
import { type Html, html } from '../http/html.ts';
import type { Article } from '../state/world.ts';
import { page, siteBar } from './layout.ts';

export function articlePage(call: Call, { host, title, creator, paragraphs }: Article): Html {
  return page(
    title,
    html`${siteBar(host, call.portSuffix)}<main class="narrow"><article class="h-entry">
<h1 class="p-name">${title}</h1>${creator && html`<p class="muted">By ${creator}</p>`}
<div class="e-content">${paragraphs.map((text) => html`<p>${text}</p>`)}</div></article></main>`,
    creator ? html`<meta name="fediverse:creator" content="${creator}">` : undefined,
  );
}
