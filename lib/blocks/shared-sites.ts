/** Hosts of many authors, and shorteners. A subdomain of one is one author's. The suffix list knows many more. */
const SHARED_SITES = new Set(
  `archive.is archive.ph archiveofourown.org bandcamp.com bearblog.dev beehiiv.com bit.ly buff.ly buttondown.com
  codeberg.org dev.to deviantart.com docs.google.com dreamwidth.org facebook.com flickr.com flipboard.com ghost.io
  github.com gitlab.com goo.gl hackmd.io hashnode.com hashnode.dev huggingface.co imgur.com instagram.com itch.io
  ko-fi.com linkedin.com linktr.ee livejournal.com medium.com micro.blog neocities.org news.ycombinator.com
  note.com observablehq.com odysee.com pastebin.com patreon.com pinterest.com pixiv.net qiita.com quora.com
  reddit.com replit.com sites.google.com skeb.jp soundcloud.com squarespace.com stackoverflow.com substack.com
  t.co t.me telegra.ph tiktok.com tinyurl.com tumblr.com twitch.tv twitter.com unsplash.com velog.io vimeo.com
  wattpad.com weebly.com wordpress.com write.as x.com youtu.be youtube.com zenn.dev`.split(/\s+/),
);

export function isSharedSite(domain: string): boolean {
  return SHARED_SITES.has(domain.replace(/^(?:www|m|open|old|gist)\./, ''));
}
