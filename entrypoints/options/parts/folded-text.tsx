import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../../lib/ui/strings.ts';

interface Props {
  /** Tells this button from the others like it, for a screen reader. */
  about: string;
  /** Not called until the user asks, so the words are nowhere in the page. */
  children(): ComponentChildren;
}

/** What a stranger wrote. Nobody has to read it. */
export function FoldedText({ about, children }: Props): VNode {
  const [isShown, setIsShown] = useState(false);
  return (
    <div class="folded-text">
      <button
        type="button"
        class="link"
        aria-expanded={isShown}
        aria-description={about}
        onClick={() => setIsShown(!isShown)}
      >
        {t(isShown ? 'hideText' : 'showText')}
      </button>
      {isShown && <div class="stack unfolded">{children()}</div>}
    </div>
  );
}

export function Words({ text }: { text: string }): VNode {
  return (
    <blockquote class="words" dir="auto">
      {text || t('itemNoText')}
    </blockquote>
  );
}
