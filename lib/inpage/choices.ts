import type { Wanted } from '../messages.ts';
import { contains } from '../page/dom.ts';
import { detectPost, detectSubject } from '../page/page.ts';
import { displayNameOf, excerptOf, isCard, isConversation, isInSight, peopleIn, postsOn } from '../page/posts.ts';
import { ofAccount } from '../page/route.ts';
import type { Page } from '../page/site.ts';
import type { Detection } from '../page/types.ts';
import { t } from '../ui/strings.ts';
import { withPostUrl } from './post-address.ts';

/** One line of the picker. Its title is exactly what picking it would block. */
export interface Choice {
  /** Null for the page itself. */
  post: Element | null;
  detection: Detection;
  title: string;
  detail: string;
}

export function choicesIn(page: Page, post: Element, wants: Wanted): Choice[] {
  return peopleIn(page, post).flatMap((account) => {
    const { handle } = account;
    const detection = isConversation(page, post) ? ofAccount(account) : withPostUrl(page, post, detectPost(page, post));
    const title = wants === 'domain' ? detection.domain : handle;
    const who = wants === 'domain' ? handle : displayNameOf(page, post, handle);
    // Which participant wrote a conversation's words is not known.
    const words = isConversation(page, post) ? '' : excerptOf(page, post);
    return title ? { post, detection, title, detail: [who, words].filter(Boolean).join(': ') } : [];
  });
}

function pageChoice(page: Page, wants: Wanted): Choice | null {
  const detection = detectSubject(page);
  const target = wants === 'domain' ? detection.domain : detection.author;
  if (!target) return null;
  const label = t(
    wants === 'domain' ? 'inpagePickPageDomain' : detection.isSiteAccount ? 'inpagePickSite' : 'inpagePickPage',
  );
  const isNamed = typeof target === 'string';
  return { post: null, detection, title: isNamed ? target : label, detail: isNamed ? label : page.url.host };
}

/** An app draws many cards of one person, so a card is listed only for someone who has no other line. */
function withoutSpareCards(page: Page, choices: Choice[]): Choice[] {
  const kept = new Set(choices.filter(({ post }) => !(post && isCard(page, post))));
  const titles = new Set([...kept].map(({ title }) => title));
  for (const choice of choices) {
    if (!titles.has(choice.title)) kept.add(choice);
    titles.add(choice.title);
  }
  return choices.filter((choice) => kept.has(choice));
}

/** Everyone who can be read on the page, with those in a dialog first. */
export function choicesOn(page: Page, wants: Wanted, overlay: Element | null): Choice[] {
  const found = postsOn(page).flatMap((post) => (isInSight(page, post) ? choicesIn(page, post, wants) : []));
  const choices = withoutSpareCards(page, found);
  const inFront = choices.filter(({ post }) => overlay && post && contains(overlay, post));
  const own = pageChoice(page, wants);
  const isListed = choices.some(({ title }) => title === own?.title);
  return [...new Set([...inFront, ...(own && !isListed ? [own] : []), ...choices])];
}
