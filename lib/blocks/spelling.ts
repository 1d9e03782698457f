// How people write names in posts, chats and lists. The popup loads this, so it is kept small.

// Stars can hide letters, addresses have `_`, `-` and `@`, `#` begins a tag and `!` a community: those stay.
const OPENING = /^(?:[*-][.\s]|(?![*_@#!-])[\s\p{P}<>`|])+/u;
const UP_TO_CLOSING = /^.*(?:[*_@-]|[^\s\p{P}\p{So}<>`|])/su;
const EMPHASIS = /^[^\w*@]*([*_]{1,3})(?!\.)(.+)\1[^\w*]*$/;
const MARKDOWN_LINK = /\[([^[\]]*)\]\(([^()\s]*)[^()]{0,99}\)/g;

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

/** One name or address as it was typed, selected or pasted, without all that surrounds or disguises it. */
export function plainSpelling(typed: string): string {
  const text = undisguise(typed).replace(EMPHASIS, '$2').replace(OPENING, '');
  return (UP_TO_CLOSING.exec(text)?.[0] ?? '').replace(/^(?:acct|web\+a\w+|hxxps?):\/*/i, '');
}
