import type { Wanted } from '../messages.ts';
import { detectAround } from '../page/pointer.ts';
import { isConversation, postAround } from '../page/posts.ts';
import type { Page } from '../page/site.ts';
import type { Detection } from '../page/types.ts';
import { t } from '../ui/strings.ts';
import { type Choice, choicesIn } from './choices.ts';
import { withPostUrl } from './post-address.ts';

// "Block author" on a mention can mean the one who wrote it or the one it names, so the user says which.

function choiceOf(post: Element | null, detection: Detection, wants: Wanted, detail: string): Choice[] {
  const { author, domain } = detection;
  const title = wants === 'domain' ? domain : typeof author === 'string' ? author : author?.resolveUrl;
  return author && title ? [{ post, detection, title, detail }] : [];
}

export function writerOfEmbed(embed: Detection, wants: Wanted): Choice[] {
  return choiceOf(null, embed, wants, t('inpagePickWriter'));
}

export function writersAround(page: Page, mention: Element, wants: Wanted): Choice[] {
  const post = postAround(page, mention);
  if (post && isConversation(page, post)) return choicesIn(page, post, wants);
  return choiceOf(post, withPostUrl(page, mention, detectAround(page, mention)), wants, t('inpagePickWriter'));
}

/** The writers, then whoever is mentioned. Null if that leaves nothing to ask. */
export function mentionChoices(
  writers: Choice[],
  mentioned: Detection,
  wants: Wanted,
  isTyped: boolean,
): Choice[] | null {
  // "Block domain" on a link to a site means that site.
  if (wants === 'domain' && mentioned.place === 'site' && !mentioned.domainIsGuess) return null;
  const [named] = choiceOf(null, mentioned, wants, t(isTyped ? 'inpagePickMentionedTyped' : 'inpagePickMentioned'));
  const others = writers.filter(({ title }) => title !== named?.title);
  const isWritersOwn = writers.length > 0 && others.length === 0;
  return named && !isWritersOwn ? [...new Map(others.map((one) => [one.title, one])).values(), named] : null;
}
