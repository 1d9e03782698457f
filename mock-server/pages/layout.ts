import { type Html, html } from '../http/html.ts';
import { STYLES } from './styles.ts';

export function page(title: string, body: Html, head?: Html): Html {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
${head}
<style>${STYLES}</style>
</head>
<body>${body}</body>
</html>`;
}

export function errorPage(title: string, explanation: string): Html {
  return page(title, html`<main class="narrow"><h1>${title}</h1><p>${explanation}</p></main>`);
}

/** Tops each invented site, and leads back to the front page. */
export function siteBar(name: string, portSuffix: string): Html {
  return html`<header class="site-bar"><strong>${name}</strong>
<span class="muted">An invented site. <a href="http://localhost${portSuffix}/">Back to the demo</a></span></header>`;
}
