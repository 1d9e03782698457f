const SAMPLE = 20_000;
const LEAST_NAMES = 2;
const RAW_TEXT =
  /^(?:text\/(?:plain|csv|tab-separated-values|markdown|(?:x-)?yaml)|application\/(?:\w+\+)?(?:json|yaml))$/;
/** A domain, a handle or a hash that is a whole line, cell, bullet or string. One within prose or an address is not. */
const NAME =
  /(?:^[ \t]{0,16}(?:[-*|] {0,4}|\|\||0\.0\.0\.0 |\*:\/\/\*\.)?|")(?:@?[\w.-]{1,64}@)?(?:(?:[a-z\d*-]{1,63}\.){1,8}[a-z*][a-z\d*-]{1,23}|[\da-f]{64})(?=[",;\t^]|\/\*|[ ]{0,8}(?:$|[#|(:–—-]))/gim;

/** Whether the tab shows a raw file that may be a blocklist. Reading it in full is left to the subscription. */
export function showsList(document: Document): boolean {
  if (!RAW_TEXT.test(document.contentType)) return false;
  const text = document.body?.textContent?.slice(0, SAMPLE) ?? '';
  return text.includes('fires.fedimod.org/context') || (text.match(NAME)?.length ?? 0) >= LEAST_NAMES;
}
