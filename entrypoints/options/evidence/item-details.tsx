import type { VNode } from 'preact';
import type { Attachment, Profile, WholePost } from '../../../lib/blocks/evidence.ts';
import type { SentReport } from '../../../lib/blocks/report.ts';
import { textOf } from '../../../lib/features/evidence/text.ts';
import { isTheirPost, timeOf } from '../../../lib/store/evidence.ts';
import type { EvidenceItem, EvidenceRecord } from '../../../lib/store/evidence-records.ts';
import { joinFacts } from '../../../lib/ui/format.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { type Fact, Facts } from '../parts/facts.tsx';
import { Words } from '../parts/folded-text.tsx';

// Drawn both on the screen and in the exported file. Addresses are text: a link would tell their server who looked.

export type FormatTime = (time: number) => string;

const VISIBILITIES = ['public', 'unlisted', 'private', 'direct'] as const;
const REACTIONS = ['favourite', 'reblog', 'follow', 'follow_request'] as const;

function kindOf({ group, post, notification }: EvidenceItem): string {
  if (group === 'profile') return t('itemKind_profile');
  if (group === 'notification')
    return t(`itemKind_${REACTIONS.find((one) => one === notification?.type) ?? 'notification'}`);
  return t(`itemKind_${VISIBILITIES.find((one) => one === post?.visibility) ?? 'post'}`);
}

export function itemTitle(item: EvidenceItem, formatTime: FormatTime): string {
  // Nobody must take another's words for theirs.
  const by = item.group === 'context' && t('itemBy', { handle: item.author.handle });
  return joinFacts(by, kindOf(item), formatTime(timeOf(item)));
}

/** What can be said of an item without any of its words. */
export function itemRemarks({ group, post, notification }: EvidenceItem, formatTime: FormatTime): string {
  const own = group === 'notification' ? undefined : post;
  return joinFacts(
    own?.replyTo && t('itemIsReply'),
    own?.quotes && t('itemIsQuote'),
    own && own.media.length > 0 && plural('itemFiles', own.media.length),
    own?.editedAt !== undefined && t('itemIsEdited', { time: formatTime(own.editedAt) }),
    notification?.isFiltered && t('itemIsFiltered'),
  );
}

function attachmentLines({ type, description, remoteUrl, url }: Attachment): string {
  return [joinFacts(type, description || t('itemNoDescription')), remoteUrl, url].filter(Boolean).join('\n');
}

function PostWords({ post }: { post: WholePost }): VNode {
  return (
    <>
      {post.warning && <Facts facts={[['itemWarning', post.warning]]} />}
      <Words text={textOf(post.html)} />
    </>
  );
}

function postFacts({ id, url, uri, mentions, quotes, pollOptions, media }: WholePost): Fact[] {
  return [
    ['itemPoll', pollOptions.join('\n')],
    ['itemAttachment', media.map(attachmentLines).join('\n\n')],
    ['itemSentTo', mentions.map(({ handle }) => handle).join(', ')],
    ['itemQuotes', quotes?.url],
    ['itemAddress', url],
    ['itemUri', uri === url ? undefined : uri],
    ['itemId', id],
  ];
}

function authorFacts(author: Profile): Fact[] {
  // Mastodon gives only the day, as midnight UTC.
  const joined =
    author.createdAt &&
    new Date(author.createdAt).toLocaleDateString(undefined, { dateStyle: 'long', timeZone: 'UTC' });
  return [
    ['itemAuthor', author.handle],
    ['itemName', author.displayName],
    ['itemBio', textOf(author.bio)],
    ['itemProfile', author.url],
    ['itemAvatar', author.avatarUrl],
    ['itemAccountMade', joined || undefined],
  ];
}

interface OtherProps {
  caption: 'itemAnswered' | 'itemAbout';
  post: WholePost;
  formatTime: FormatTime;
}

function OtherPost({ caption, post, formatTime }: OtherProps): VNode {
  const time = post.createdAt === undefined ? t('itemTimeUnknown') : formatTime(post.createdAt);
  return (
    <div class="other-post stack">
      <p class="hint">{t(caption, { handle: post.author.handle, time })}</p>
      <PostWords post={post} />
      <p class="hint">{post.url ?? post.uri}</p>
    </div>
  );
}

interface Props {
  record: EvidenceRecord;
  item: EvidenceItem;
  formatTime: FormatTime;
}

export function ItemDetails({ record, item, formatTime }: Props): VNode {
  const { group, author, post, parent, notification, savedAt, isCut } = item;
  const own = group === 'notification' ? undefined : post;
  const facts: Fact[] = [
    ...(own ? postFacts(own) : [['itemType', notification?.type] as Fact]),
    ...authorFacts(author),
    ['itemSaved', t('itemSavedFrom', { time: formatTime(savedAt), server: new URL(record.baseUrl).host })],
  ];
  return (
    <>
      {own && <PostWords post={own} />}
      {!own && post && <OtherPost caption="itemAbout" post={post} formatTime={formatTime} />}
      {parent && <OtherPost caption="itemAnswered" post={parent} formatTime={formatTime} />}
      {isTheirPost(item) && own?.replyTo && !parent && (
        <p class="hint">{t(parent === null ? 'itemAnsweredGone' : 'itemAnsweredUnread')}</p>
      )}
      {isCut && <p class="caution">{t('itemIsCut')}</p>}
      <Facts facts={facts} />
    </>
  );
}

export function ReportDetails({ report }: { report: SentReport }): VNode {
  const { category, rules, postIds, comment, forward } = report;
  const facts: Fact[] = [
    ['reportCategory', [t(`category_${category}`), ...rules].join(' · ')],
    ['sentReportPosts', postIds.join(', ') || t('reportNone')],
    ['sentReportCopy', t(forward ? 'sentReportAsked' : 'sentReportNotAsked')],
    ['reportCommentFact', comment || t('reportNone')],
  ];
  return <Facts facts={facts} />;
}
