import type { WholePost } from '../../blocks/evidence.ts';

const BLOCKS = 'p, div, blockquote, pre, ul, ol, h1, h2, h3, h4, h5, h6';

/** A post's markup as plain text. A parsed document is inert: nothing in it runs or loads. */
export function textOf(html: string): string {
  const { body } = new DOMParser().parseFromString(`<body>${html}`, 'text/html');
  for (const picture of body.querySelectorAll('img')) picture.replaceWith(picture.alt);
  for (const link of body.querySelectorAll('a[href]:not(.mention, .hashtag)')) {
    // A link's words can hide where it leads.
    const address = link.getAttribute('href');
    if (address !== link.textContent) link.append(` (${address})`);
  }
  for (const line of body.querySelectorAll('br, li')) line.after('\n');
  for (const block of body.querySelectorAll(BLOCKS)) block.after('\n\n');
  return (body.textContent ?? '').replace(/\n{3,}/g, '\n\n').trim();
}

/** All that its author wrote in a post. */
export function textOfPost({ warning, html, media, pollOptions }: WholePost): string {
  return [warning, textOf(html), ...pollOptions, ...media.map(({ description }) => description)]
    .filter(Boolean)
    .join('\n');
}
