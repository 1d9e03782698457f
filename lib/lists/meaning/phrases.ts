// Verdicts that are said in passing: in a heading, a key, a remark or a file's name.
import { ALLOWED, isNoBlock, LIFTED, readVerdict, together, type Verdict, verdictOfWord, wordsOf } from './verdict.ts';

const MAX_LENGTH = 300;
const MAX_WORDS = 8;
const BLOCKED = '(?:block|suspend|silenc|limit|mut|bann?|defederat)(?:e|ed)?';
const FILLER =
  /\b(?:instances?|servers?|domains?|hosts?|sites?|accounts?|users|lists?|title|the|our|my|of|are|is|we|have|all|these|following|current|currently|recently|fully|full|fediverse|mastodon)\b/g;
const ALLOWING = new RegExp(
  `\\b(?:(?:allow|white|safe) ?list(?:s|ed)?|friends|(?:never|do not|don t|dont|not to) (?:be )?${BLOCKED}(?! without))\\b`,
);
const LIFTING = new RegExp(
  `\\b(?:un ?${BLOCKED}|refederated|retract(?:ed|ions?)|lifted|(?:not|no longer|formerly|former|previously|once|were|used to be) (?:being )?${BLOCKED}s?(?! to\\b)|removed from (?:the |this |our )?(?:block ?)?list)\\b`,
);
const DOUBTING =
  /\b(?:consider(?:ing|ation)|watch ?list|watching|propos(?:ed|als?)|candidates|under review|maybe|no longer exists?|(?:as|set) sensitive)\b/;
/** The parts of a page that name its makers and their sources. */
const BESIDE_THE_LIST =
  /^(?:(?:special )?thanks|credits?|donat\w+|sponsors?|support us|acknowledge?ments?|contributors?|maintain(?:ers?|ed by)|sources?|references?|see also|(?:useful |related |other )?(?:links|resources|projects|tools)|mirrors?|contacts?|how to|usage|licen[cs]e|other (?:block ?)?lists)\b/;
const BLOCKING =
  /\b(?:(?:block|deny|black|ban) ?lists?|fediblock|moderat(?:ed|ion)|spam\w*|abus\w+|harass\w+|hate\w*|trolls?|bots?|scam\w*)\b/;
const GRADING =
  /\b(?:tier|level|severity|status|priority|soft|hard|partial\w*|temporar\w+|restrict\w*|quarantin\w+|suspen\w+|silenc\w+)\b/;

function contentOf(words: string): string[] {
  return words.split(' ').filter((word) => word.replace(FILLER, ''));
}

function refusalIn(words: string): Verdict | undefined {
  if (ALLOWING.test(words)) return ALLOWED;
  if (LIFTING.test(words)) return LIFTED;
  return DOUBTING.test(words) ? { stance: 'aside' } : undefined;
}

/** "Suspended for spam" and "Spam (suspended)", but not "Servers that ban critics" or "Suspended or silenced". */
function blockIn(text: string, words: string[]): Verdict | undefined {
  const named = words.flatMap((word) => verdictOfWord(word) ?? []).filter((verdict) => !isNoBlock(verdict));
  const parts = text.split(/[:(),/]| [-–—] | (?:for|by|since|due to|because|on|from) /i);
  const said = parts.flatMap((part) => verdictOfWord(contentOf(wordsOf(part)).join(' ')) ?? []);
  const verdict = together(said);
  return verdict && (isNoBlock(verdict) || together([verdict, ...named])) ? verdict : undefined;
}

/** What a heading or a key says of the names under it. A comment's words about its sources are not about those names. */
export function readHeading(heading: string, isComment = false): Verdict | undefined {
  const text = heading.slice(0, MAX_LENGTH);
  const words = wordsOf(text);
  const content = contentOf(words);
  // A long sentence can have any word between two commas.
  const verdict =
    refusalIn(words) ?? blockIn(content.length > MAX_WORDS ? (text.split(/[:(,]/, 1)[0] ?? '') : text, content);
  if (verdict) return verdict;
  if (!isComment && BESIDE_THE_LIST.test(words)) return { stance: 'aside' };
  return BLOCKING.test(words) && !GRADING.test(words) ? { stance: 'listed' } : undefined;
}

/** Whether a heading or a column that is not understood sounds as if it held a severity. */
export function soundsGraded(heading: string): boolean {
  return GRADING.test(wordsOf(heading.slice(0, MAX_LENGTH)));
}

/** What the words after a name say of it, as in "(unblocked in May)" or "- silenced: adverts". */
export function readRemark(remark: string): Verdict | undefined {
  const text = remark.slice(0, MAX_LENGTH);
  // "Friends with trolls" is a reason to block.
  const words = wordsOf(text).replace('friends', '');
  const [first = ''] = text.replace(/^\P{L}+/u, '').split(/[:;,.)\]]| [-–—(]| for /, 1);
  return refusalIn(words) ?? readVerdict(first);
}

/** What a file's name or address says it holds, if that is not blocks. */
export function readFileName(name: string): 'allowlist' | 'lifted' | 'peers' | undefined {
  const words = wordsOfFileName(name);
  const isNamedForAllowing =
    /(?<!\b(?:not|non|dis) )\b(?:(?:allow|white|safe) ?list(?:s|ed)?|(?:domain)?allow(?:s|ed\w*)?|(?:never|do ?not|don ?t) ?block|endorsements)\b/.test(
      words,
    );
  if (isNamedForAllowing) return 'allowlist';
  if (/\b(?:unblock(?:s|ed)?|retract(?:ed|ions))\b/.test(words)) return 'lifted';
  if (isNamedForBlocking(name)) return undefined;
  if (/\b(?:friends|trusted|accepted|approvals|guarantees)\b/.test(words)) return 'allowlist';
  return /\bpeers\b/.test(words) && !/\bsuspended\b/.test(words) ? 'peers' : undefined;
}

export function isNamedForBlocking(name: string): boolean {
  return /block|\b(?:deny|black|ban|suspen|spam|disposable)/.test(wordsOfFileName(name));
}

/** Of an address, only the end counts: its host and a repository's name could be anything. */
function wordsOfFileName(name: string): string {
  if (!URL.canParse(name) || !name.includes('//')) return wordsOf(name.split(/[/\\]/).at(-1) ?? '');
  const { pathname, search } = new URL(name);
  const [, fromApi] = /\/api\/v\d+\/(?:admin\/|instance\/)?([^/]+)/.exec(pathname) ?? [];
  return wordsOf(`${fromApi ?? pathname.split('/').at(-1)} ${search}`.replace(/%[\da-f]{2}/gi, ' '));
}
