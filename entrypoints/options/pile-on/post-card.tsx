import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Connection, needsWiderSignIn } from '../../../lib/blocks/connection.ts';
import type { PileOn, Post } from '../../../lib/blocks/post.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import { send } from '../../../lib/messages.ts';
import { singleClick, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { plural, t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { StepHeading } from '../import/step-heading.tsx';
import { FoldedText, Words } from '../parts/folded-text.tsx';

function MuteThread({ connection, post }: { connection: Connection; post: Post }): VNode {
  const [isMuted, setIsMuted] = useState(post.isMuted === true);
  const task = useTask();
  const toggle = async (): Promise<void> =>
    setIsMuted(await send('thread.mute', { connectionId: connection.id, postId: post.id, isMuted: !isMuted }));
  const code = task.problem?.code;
  const lacksScope = code === 'forbidden' && (connection.via !== 'oauth' || needsWiderSignIn(connection.offers.mute));
  return (
    <>
      <div class="row">
        <button type="button" data-widest={t('threadUnmute')} onClick={singleClick(() => void task.run(toggle))}>
          {t(isMuted ? 'threadUnmute' : 'threadMute')}
        </button>
        <p class="hint" role="status">
          {t(isMuted ? 'threadMuted' : 'threadMuteHint')}
        </p>
      </div>
      {lacksScope && <WiderSignIn connection={connection} scopes={['write:mutes']} />}
      {code === 'notFound' && (
        <p class="error" role="alert">
          {t('threadNotMutable')}
        </p>
      )}
      {!lacksScope && code !== 'notFound' && <ProblemNote problem={task.problem} />}
    </>
  );
}

/** The post that was gathered, and how complete its list is. */
export function PostCard({ connection, pileOn }: { connection: Connection; pileOn: PileOn }): VNode {
  const { post, isOwnPost, senders, isCutShort, lacksQuotes } = pileOn;
  const caption = isOwnPost ? t('pileOnOwnPost') : t('pileOnPostBy', { handle: bothSpellings(post.author.handle) });
  const words = (): VNode => <Words text={post.excerpt} />;
  return (
    <section class="card stack">
      <StepHeading text={senders.length > 0 ? plural('pileOnFound', senders.length) : t('pileOnNobody')} />
      <div>
        <p class="pile-on-caption">{caption}</p>
        {isOwnPost ? words() : <FoldedText about={caption}>{words}</FoldedText>}
      </div>
      <p class="hint">{`${t('pileOnKnown')} ${lacksQuotes ? t('pileOnNoQuotes') : ''}`}</p>
      {isCutShort && <p class="caution">{t('pileOnCutShort')}</p>}
      <MuteThread connection={connection} post={post} />
    </section>
  );
}
