import { normalizeDomain } from '../../blocks/domain.ts';
import { unicodeSpelling } from '../../blocks/unicode.ts';

/**
 * The keywords that catch addresses on a site and its subdomains, in both spellings of an international name.
 * A keyword is plain text, so only the slash keeps `x.com` from matching `x.com.au`, and only what comes before it
 * keeps it from matching `my-x.com`.
 */
export function keywordsFor(site: string): string[] {
  return [site, unicodeSpelling(site) ?? []].flat().flatMap((name) => [`://${name}/`, `.${name}/`]);
}

/** The site that a keyword is for, or null if it is not one of `keywordsFor`. */
export function siteOf(keyword: string): string | null {
  const name = /^(?::\/\/|\.)([^/]+)\/$/.exec(keyword)?.[1];
  const site = name ? normalizeDomain(name) : null;
  return site && keywordsFor(site).includes(keyword.toLowerCase()) ? site : null;
}
