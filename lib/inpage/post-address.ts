import { authorOf, permalinksOf, postAround } from '../page/posts.ts';
import type { Page } from '../page/site.ts';
import type { Detection } from '../page/types.ts';

/** Adds the address of the post around `element`, for a report, if it is that author's. A mention in it is not. */
export function withPostUrl(page: Page, element: Element, detection: Detection): Detection {
  const post = postAround(page, element);
  const url = post && authorOf(page, post)?.handle === detection.author && permalinksOf(page, post).find(Boolean);
  return url ? { ...detection, postUrl: url.href } : detection;
}
