import { accountAt } from '../address.ts';
import { first } from '../dom.ts';
import { hrefOf } from '../head.ts';
import { homeAt, ofAccount, onFediverse, pathOf } from '../route.ts';
import type { View } from '../site.ts';
import type { Detection } from '../types.ts';

/** Mastodon shows signed-out visitors of a copy a page outside its app, whose canonical link is the original. */
export function redirectTarget(view: View): Detection | null {
  if (!/^\/redirect\/(?:accounts|statuses)\/\d+$/.test(pathOf(view.url))) return null;
  const original = hrefOf(first(view.document, 'head link[rel="canonical"]'), view);
  if (!original || original.host === view.url.host) return null;
  const account = accountAt(original, ['account', 'post']);
  return account ? ofAccount(account) : onFediverse({ resolveUrl: original.href }, homeAt(original.hostname, true));
}
