// How people write names in posts, chats and lists. The popup loads this, so it is kept small.

// Not stars, which can hide letters; not `_`, `-` or `@`, which addresses have; not the `#` of a tag or the `!` of a community.
const OPENING = /^(?:\*\.|[*-]\s|(?![*_@#!-])[\s\p{P}<>`´|])+/u;
const CLOSING = /(?![*_@-])[\s\p{P}\p{So}<>`´|]$/u;
const MARKDOWN_LINK = /!?\[([^[\]]*)\]\(([^()\s]*)[^()]{0,200}\)/g;

/** Undoes what hides a name anywhere in a text: invisible marks, wide letters, `[at]`, `[.]` and Markdown links. */
export function undisguise(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\p{DI}/gu, '')
    .replace(
      / ?[[({] ?(?:(at|@)|(:)|\.|dot) ?[\])}] ?/gi,
      (_, at?: string, colon?: string) => colon ?? (at ? '@' : '.'),
    )
    .replace(MARKDOWN_LINK, (_, label: string, address: string) =>
      /^[^\s.。]+[.。]\S+$/.test(label) ? label : address,
    );
}

function trimPunctuation(typed: string): string {
  const text = typed.replace(OPENING, '');
  // A pattern anchored only at the end would take quadratic time.
  let end = text.length;
  for (
    let last: string | undefined = '';
    last !== undefined;
    last = CLOSING.exec(text.slice(Math.max(0, end - 2), end))?.[0]
  ) {
    end -= last.length;
  }
  return text.slice(0, end);
}

/** One name or address as it was typed, selected or pasted, without all that surrounds or disguises it. */
export function plainSpelling(typed: string): string {
  const text = trimPunctuation(
    undisguise(typed).replace(/^([^\w*@]{0,3})([*_]{1,3})(?!\.)(.+)\2([^\w*]{0,3})$/, '$1$3$4'),
  );
  return text
    .replace(/^(?:acct:|web\+a(?:p|ctivitypub):(?:\/\/)?(?=@?[^/@]+@))/i, '')
    .replace(/^(?:web\+a(?:p|ctivitypub)|hxxps?):(?:\/\/)?/i, 'https://');
}
