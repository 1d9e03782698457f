import type { VNode } from 'preact';
import { useId, useMemo } from 'preact/hooks';
import { domainOfHandle, nameOfHandle } from '../../../lib/blocks/handle.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import { textOf, textOfPost } from '../../../lib/features/evidence/text.ts';
import { latestOf } from '../../../lib/features/senders/query.ts';
import { ageText, chipsOf, contactsText, contactTitle } from '../../../lib/features/senders/row-words.ts';
import type { SenderRow } from '../../../lib/features/senders/rows.ts';
import { writtenBy } from '../../../lib/features/senders/words.ts';
import { formatTime, joinFacts } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';
import { Facts } from '../parts/facts.tsx';
import { FoldedText, Words } from '../parts/folded-text.tsx';

const MOST_SHOWN = 50;

/** Their name and bio are their words too. */
function Writings({ row }: { row: SenderRow }): VNode {
  const { displayName, bio, movedTo } = row.profile;
  const written = row.contacts.flatMap((contact) => {
    const post = writtenBy(row, contact);
    return post ? { contact, post } : [];
  });
  return (
    <>
      {written.slice(0, MOST_SHOWN).map(({ contact, post }) => (
        <div key={contact.id}>
          <p class="hint">{contactTitle(contact)}</p>
          <Words text={textOfPost(post)} />
        </div>
      ))}
      {written.length > MOST_SHOWN && <p class="hint">{t('addMore', { count: written.length - MOST_SHOWN })}</p>}
      {written.length === 0 && <p class="hint">{t('senderNoPosts')}</p>}
      <Facts
        facts={[
          ['senderName', displayName],
          ['senderBio', textOf(bio)],
          ['senderMovedTo', movedTo && bothSpellings(movedTo)],
        ]}
      />
    </>
  );
}

function factsOf(row: SenderRow): { contacts: string; times: string } {
  const latest = latestOf(row);
  const times = joinFacts(
    ageText(row.profile, Date.now()),
    latest > 0 && t('senderLatest', { time: formatTime(latest) }),
  );
  return { contacts: contactsText(row), times };
}

interface Props {
  row: SenderRow;
  isTicked: boolean;
  onTick(isTicked: boolean): void;
}

export function SenderItem({ row, isTicked, onTick }: Props): VNode {
  const { handle } = row.profile;
  const id = useId();
  // Dates and plurals are slow to word, and each page that is read draws every row again.
  const facts = useMemo(() => factsOf(row), [row.profile, row.contacts.length]);
  return (
    <li class="sender">
      <label class="check">
        <input
          type="checkbox"
          checked={isTicked}
          aria-describedby={`${id}-chips ${id}-facts`}
          onChange={(event) => onTick(event.currentTarget.checked)}
        />
        <span>
          <b>{nameOfHandle(handle)}</b>
          <wbr />@{bothSpellings(domainOfHandle(handle))}
        </span>
      </label>
      <p class="sender-chips" id={`${id}-chips`}>
        {chipsOf(row).map(([text, tone = '']) => (
          <span key={text} class={`chip ${tone}`}>
            {text}
          </span>
        ))}
      </p>
      <p class="sender-facts hint" id={`${id}-facts`}>
        <span>{facts.contacts}</span>
        <span>{facts.times}</span>
      </p>
      <FoldedText about={handle}>{() => <Writings row={row} />}</FoldedText>
    </li>
  );
}
