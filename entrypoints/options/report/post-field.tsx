import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isAddress } from '../../../lib/blocks/handle.ts';
import type { Post } from '../../../lib/blocks/post.ts';
import { problemOf } from '../../../lib/blocks/problem.ts';
import { send } from '../../../lib/messages.ts';
import { formatProblem } from '../../../lib/ui/format.ts';
import { useComputed } from '../../../lib/ui/hooks.ts';
import { t } from '../../../lib/ui/strings.ts';
import { Checkbox, TextField } from '../parts/controls.tsx';
import { FoldedText, Words } from '../parts/folded-text.tsx';

/** The post, or why there is none to include. */
type Finding = { post?: Post; words?: string };

async function find(connectionId: string, accountId: string, address: string): Promise<Finding> {
  if (!address) return {};
  if (!isAddress(address)) return { words: t('reportPostNoAddress') };
  try {
    const post = await send('post.find', { connectionId, address });
    // The server would refuse the whole report.
    return post.author.id === accountId ? { post } : { words: t('reportPostOthers', { author: post.author.handle }) };
  } catch (error) {
    const problem = problemOf(error);
    const isHidden = problem.code === 'forbidden' || problem.code === 'remoteDown';
    return {
      words: t('reportPostUnread', { problem: formatProblem(isHidden ? { code: 'unknownPost' } : problem) }),
    };
  }
}

export interface PostChoice {
  field: VNode;
  /** The post to include. */
  post?: Post;
  whyNone?: string;
  isFinding: boolean;
  /** Looks up what has been typed, unless its post has been found. */
  lookUp(): void;
}

/** The field for a post's address. A half-typed address is not sent, since the server would fetch it. */
export function usePostField(connectionId: string, accountId: string, initial: string): PostChoice {
  const [typed, setTyped] = useState(initial);
  const [address, setAddress] = useState(initial);
  const [isLeftOut, setIsLeftOut] = useState(false);
  const [tries, setTries] = useState(0);
  const found = useComputed(() => find(connectionId, accountId, address), [address, tries]);
  const isCurrent = typed.trim() === address;
  const finding = isCurrent ? found : {};

  function lookUp(): void {
    setAddress(typed.trim());
    if (!finding?.post) setTries(tries + 1);
  }

  const field = (
    <div class="stack">
      <TextField label={t('reportPost')} value={typed} onInput={setTyped} />
      {!isCurrent && typed.trim() && (
        <p>
          <button type="button" onClick={lookUp}>
            {t('reportPostFind')}
          </button>
        </p>
      )}
      <div role="status">
        {!finding && address && <p class="hint">{t('reportPostFinding')}</p>}
        {finding?.words && <p class="caution">{finding.words}</p>}
        {finding?.post && (
          <Checkbox label={t('reportPostInclude')} checked={!isLeftOut} onChange={(on) => setIsLeftOut(!on)} />
        )}
      </div>
      {finding?.post && (
        <FoldedText key={finding.post.id} about={t('reportPostInclude')}>
          {() => <Words text={finding.post?.excerpt ?? ''} />}
        </FoldedText>
      )}
    </div>
  );
  return { field, post: isLeftOut ? undefined : finding?.post, whyNone: finding?.words, isFinding: !finding, lookUp };
}
