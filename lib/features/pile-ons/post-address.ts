const MAX_LENGTH = 2048;

/** What was typed or pasted as a web address that could be a post's, or null. Only the server can tell if it is. */
export function postAddress(typed: string): string | null {
  const text = typed.trim();
  const address = /^[a-z][a-z\d+.-]*:\/\//i.test(text) ? text : `https://${text}`;
  if (/\s/.test(address) || !URL.canParse(address)) return null;
  const url = new URL(address);
  url.hash = '';
  const isPage = /^https?:$/.test(url.protocol) && url.pathname !== '/' && !url.username && !url.password;
  return isPage && url.href.length <= MAX_LENGTH ? url.href : null;
}
