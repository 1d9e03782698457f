import { all, closest } from './dom.ts';

/** Where sites put what people wrote. */
const WRITTEN =
  '.e-content, .h-cite, .p-comment, .comment-content, .entry-content, .md-div, .StatusContent, .status-body';

/** Whether a page has a sign of some software, other than an imitation in a post or a comment. */
export function hasMarker(document: Document, selector: string): boolean {
  return all(document, selector).some((marker) => !closest(marker, WRITTEN));
}
