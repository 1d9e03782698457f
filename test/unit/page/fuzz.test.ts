import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalizeDomain } from '../../../lib/blocks/domain.ts';
import { normalizeHandle } from '../../../lib/blocks/handle.ts';
import { detectAddress } from '../../../lib/page/address.ts';
import { detectTarget, readPage } from '../../../lib/page/detect.ts';
import { meta, page, parse, state } from './markup.ts';

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const segment = fc.oneof(
  oneOf(
    '@ada @rook@elm.example @1@handle.invalid @ @@ u c p users statuses notice notes post profile deck 17 $X % %40a %2F .. #/a.example/s/1',
  ),
  fc.string({ unit: 'binary', maxLength: 6 }),
);
const origin = oneOf(
  'https://oak.example https://bsky.app https://elk.zone https://threads.net https://alpha.app.net https://phanpy.social http://[::1] javascript: ',
);
const address = fc
  .tuple(origin, fc.array(segment, { maxLength: 4 }))
  .map(([start, path]) => `${start}/${path.join('/')}`);
const opening = oneOf('div article header form a blockquote address').chain((tag) =>
  fc
    .tuple(
      fc.array(
        oneOf(
          'status status__wrapper status__info status__display-name status__content Status status-heading account-name post-listing person-listing card username h-entry h-cite p-author mastodon-embed meta-name name-text render_username author_link _noSelect profile main private-message user-card user-screen-name repeat-info MentionLink short comments media profile-sidebar-component byline',
        ),
        { maxLength: 3 },
      ),
      address,
      oneOf('me author tag'),
      oneOf('closest parentElement children matches getAttribute querySelectorAll textContent'),
      segment,
    )
    .map(
      ([classes, href, rel, name, title]) =>
        `<${tag} class="${classes.join(' ')}" href="${href}" rel="${rel}" name="${name}" title="${title}" aria-roledescription="status-card"><input name="${name}">`,
    ),
);
const body = fc.array(fc.oneof(opening, opening, oneOf('</div> </a> </article> text')), { maxLength: 25, size: 'max' });
const marker = fc.constantFrom(
  [state('oak.example'), '<div id="mastodon">'],
  ['', '<div class="lemmy-site">'],
  ['', '<noscript>Pleroma</noscript>'],
  ...[meta('application-name', 'Misskey'), meta('og:site_name', 'Elk'), meta('og:site_name', 'Pixelfed'), ''].map(
    (head) => [head, ''],
  ),
);
const jsonLd = fc
  .jsonValue({ maxDepth: 3 })
  .map((value) => `<script type="application/ld+json">${JSON.stringify({ '@graph': value, author: value })}</script>`);

function expectWellFormed({ author, domain }) {
  if (typeof author === 'string') expect(normalizeHandle(author)).toBe(author);
  else if (author) expect(author.resolveUrl).toMatch(/^https?:\/\//);
  if (domain !== null) expect(normalizeDomain(domain)).toBe(domain);
  expect(domain).not.toBe('handle.invalid');
}

test('any address gives a well-formed answer', async () => {
  await fc.assert(
    fc.property(fc.oneof(address, fc.webUrl(), fc.string()), (url) => expectWellFormed(detectAddress(url))),
    { seed: 6, numRuns: 3000 },
  );
});

test('any page gives a well-formed answer for itself and for each element', async () => {
  await fc.assert(
    fc.property(marker, jsonLd, body, address, ([head, root], json, parts, url) => {
      const document = parse(page(head + json, root + parts.join('')));
      const reading = readPage(document, url);
      expectWellFormed(reading.page);
      for (const { handle } of reading.people) expect(normalizeHandle(handle)).toBe(handle);
      for (const element of Object.getPrototypeOf(document).querySelectorAll.call(document, 'body :not(input)')) {
        expectWellFormed(detectTarget(document, url, element));
      }
    }),
    { seed: 6, numRuns: 150 },
  );
});

test.each(['a', '1', '@', '/', 'a.', '%'])('a very long run of %s ends', (unit) => {
  for (const start of ['/notes/', '/w/', '/@', '/#/']) {
    expectWellFormed(detectAddress(`https://oak.example${start}${unit.repeat(2000)}!`));
    expect(detectAddress(`https://oak.example${start}${unit.repeat(1_000_000)}`).author).toBeNull();
  }
});
