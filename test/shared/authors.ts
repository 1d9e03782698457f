import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { JSDOM } from 'jsdom';
import { detectTarget } from '../../lib/page/detect.ts';
import type { Author } from '../../lib/page/types.ts';

interface AuthorCase {
  name: string;
  url: string;
  html: string;
  target?: string;
  author: Author | null;
  domain: string | null;
  /** Naming no author is right too. */
  orNobody?: boolean;
}

function failureOf({ url, html, target, author, domain, orNobody }: AuthorCase): string | null {
  const { document } = new JSDOM(html).window;
  const element = target ? document.querySelector(target) : undefined;
  if (element === null) return `nothing matches ${target}`;
  const found = detectTarget(document, url, element);
  if (orNobody && found.author === null) return null;
  const actual = { author: found.author, domain: found.domain };
  const wanted = { author: typeof author === 'string' ? author.toLowerCase() : author, domain };
  return isDeepStrictEqual(actual, wanted) ? null : `wanted ${JSON.stringify(wanted)}, got ${JSON.stringify(actual)}`;
}

/** Compares detection with the model-labelled pages in `cases/FILE` under `sharedDir`. */
export async function checkAuthors(sharedDir: string, file: string): Promise<boolean> {
  const cases: AuthorCase[] = JSON.parse(readFileSync(join(sharedDir, 'cases', file), 'utf8'));
  let passed = 0;
  for (const page of cases) {
    const failure = failureOf(page);
    if (failure) console.log(`FAIL ${page.name}: ${failure}`);
    else passed += 1;
  }
  console.log(`${file}: ${passed} of ${cases.length} pages right`);
  return cases.length > 0 && passed === cases.length;
}
