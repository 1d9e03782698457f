import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { MAX_POSTS } from '../../../lib/blocks/report.ts';
import { textOfPost } from '../../../lib/features/evidence/text.ts';
import type { ReportedPost } from '../../../lib/features/reports/quotes.ts';
import type { EvidenceItem } from '../../../lib/store/evidence-records.ts';
import { formatDateTime } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';
import { itemTitle } from '../evidence/item-details.tsx';
import { Checkbox } from '../parts/controls.tsx';
import { FoldedText, Words } from '../parts/folded-text.tsx';

const FIRST_SHOWN = 20;

export function reportedPostOf({ remoteId: id, post }: EvidenceItem): ReportedPost {
  return { id, createdAt: post?.createdAt, text: post ? textOfPost(post) : '' };
}

interface Props {
  posts: EvidenceItem[];
  ticked: string[];
  onChange(ticked: string[]): void;
}

/** The saved posts that a report can take, newest first. */
export function SavedPosts({ posts, ticked, onChange }: Props): VNode | null {
  const [showsAll, setShowsAll] = useState(false);
  if (posts.length === 0) return null;
  const shown = posts.filter(({ remoteId }, index) => showsAll || index < FIRST_SHOWN || ticked.includes(remoteId));
  const newest = posts.slice(0, MAX_POSTS).map(({ remoteId }) => remoteId);
  return (
    <fieldset class="field saved-posts">
      <legend>{t('reportSavedPosts')}</legend>
      <p class="hint">{t('reportSavedPostsHint', { most: MAX_POSTS })}</p>
      {posts.length > 1 && (
        <div class="row">
          <button type="button" onClick={() => onChange(newest)}>
            {posts.length > MAX_POSTS ? t('reportSelectNewest', { most: MAX_POSTS }) : t('evidenceSelectAll')}
          </button>
          <button type="button" onClick={() => onChange([])}>
            {t('evidenceSelectNone')}
          </button>
        </div>
      )}
      {shown.map((item) => {
        const { remoteId: id } = item;
        const title = itemTitle(item, formatDateTime);
        return (
          <div key={id}>
            <Checkbox
              label={title}
              checked={ticked.includes(id)}
              onChange={(on) => onChange(on ? [...ticked, id] : ticked.filter((one) => one !== id))}
            />
            <FoldedText about={title}>{() => <Words text={reportedPostOf(item).text} />}</FoldedText>
          </div>
        );
      })}
      {shown.length < posts.length && (
        <div>
          <button type="button" onClick={() => setShowsAll(true)}>
            {t('showMore')}
          </button>
        </div>
      )}
    </fieldset>
  );
}
