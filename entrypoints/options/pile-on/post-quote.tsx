import type { VNode } from 'preact';
import type { PileOn } from '../../../lib/blocks/post.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import { t } from '../../../lib/ui/strings.ts';

export function PostQuote({ pileOn: { post, isOwnPost } }: { pileOn: PileOn }): VNode {
  return (
    <figure class="post-quote">
      <figcaption>
        {isOwnPost ? t('pileOnOwnPost') : t('pileOnPostBy', { handle: bothSpellings(post.author.handle) })}
      </figcaption>
      {post.excerpt && <blockquote dir="auto">{post.excerpt}</blockquote>}
    </figure>
  );
}
