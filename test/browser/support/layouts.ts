import * as shapes from '../../unit/page/layouts.ts';
import { mastodon, meta, page, quote, state, status } from '../../unit/page/markup.ts';
import * as app from '../../unit/page/other-apps.ts';

export const TROLL = 'troll@noisy.localhost';
export const HECKLER = 'heckler@noisy.localhost';
export const CRITIC = 'critic@split.localhost';
const MEMBER = 'member@home.localhost';

/** A dark page, with controls in the corners and at the ends of rows, where the apps have theirs. */
const STYLE = `<style>
  body { max-width: 600px; margin: 0 auto; background: #17191f; color: #e8e8f0; font: 15px sans-serif }
  a { color: #b8b8ff }
  .status, .detailed-status, .conversation, [aria-roledescription] { position: relative; padding: 12px }
  .status__info, .meta, .top, .status__action-bar, .detailed-status__action-bar, .status-actions {
    display: flex; justify-content: space-between; gap: 8px }
  .status__action-bar > button, .status-actions > button { flex: none; width: 150px }
  .status__quote { border: 1px solid }
  article.status, .conversation { display: flex; gap: 8px }
  .container, .conversation__content { flex: 1; min-width: 0 }
  .corner { position: absolute; top: 2px; right: 8px }
  .cover { position: fixed; inset: 0; z-index: 9; display: grid; place-content: center; background: #000c }
  #home-page { position: absolute; opacity: 0; pointer-events: none }
</style>`;

export const words = (id) => `<span id="${id}">Some words</span>`;
export const mastodonPage = (body) => mastodon(body, state('noisy.localhost') + STYLE);
export const blogPage = (body) =>
  page(
    meta('fediverse:creator', 'writer@press.localhost') + STYLE,
    `<article><h1>Title</h1><p>${words('essay')}</p></article>${body}`,
  );

const quoted = status(CRITIC, words('quoted')).replace(/<div class="status__action-bar">.*?<\/div>/, '');

/** Each is troll's thread, with a reply by heckler. */
export const THREADS = {
  mastodon: (more = '') => [
    mastodonPage(
      status(MEMBER) +
        shapes.opened('troll') +
        status(HECKLER, words('reply'), { after: shapes.gallery('a') + quote(quoted), wrapper: 'tabindex="0"' }) +
        more,
    ),
    'noisy.localhost/@troll/1',
  ],
  phanpy: ({ viewer = '', sheet = '' } = {}) => [
    shapes.phanpy(
      viewer +
        shapes.phanpyPost(MEMBER, 9) +
        shapes.phanpyPost(TROLL, 1) +
        shapes.phanpyPost(HECKLER, 2, { words: words('reply') }) +
        shapes.phanpyPost(CRITIC, 3, { host: 'social.split.localhost', time: words('time') }),
      { sheet, head: STYLE },
    ),
    'client.localhost/#/oak.example/s/1',
  ],
  elk: (more = '') => [
    shapes.elk(
      shapes.elkCard(MEMBER) +
        shapes.elkOpened(TROLL) +
        shapes.elkCard(HECKLER, { words: words('reply'), above: shapes.elkBoost(CRITIC) }) +
        more,
      STYLE,
    ),
    `client.localhost/toot.oak.example/@${TROLL}/1`,
  ],
};

/** Three placeholders, and a store that knows their posts, where Mastodon's app keeps its own. */
export const SCROLLED_TIMELINE = `${mastodonPage([1, 2, 3].map(shapes.placeholder).join('') + status(HECKLER))}<script>
  const table = (rows) => ({ getIn: (path) => path.reduce((at, key) => at?.[key], rows) });
  const state = {
    meta: table({ domain: 'noisy.localhost' }),
    statuses: table({ 1: { account: 'a' }, 2: { account: 'a', reblog: '4' }, 3: { account: 'c' }, 4: { account: 'b' } }),
    accounts: table({ a: { acct: 'troll' }, b: { acct: '${CRITIC}' }, c: { acct: '<b>not a handle</b>' } }),
  };
  const current = { child: { memoizedProps: { store: { getState: () => state } } } };
  document.querySelector('#mastodon').__reactContainer$x = { stateNode: { current } };
</script>`;

export const SHEET = THREADS.phanpy({
  sheet: shapes.phanpyAccount(CRITIC, { bio: words('bio'), host: 'social.split.localhost' }),
});
export const ELK_VIEWER = THREADS.elk(
  `<div aria-modal="true" class="cover"><div class="dialog-main">${shapes.picture('a', 'id="viewer"')}</div></div>`,
);

const appStyle = (rules) => `${STYLE}<style>${rules}</style>`;
/** Lemmy's script gives each post its place by its height before any button. */
const placed = (post, index) => `<div style="position: absolute; top: ${index * 90}px; width: 100%">${post}</div>`;

/** Each has posts by troll, heckler and critic, laid out as that app does it. */
export const OTHER_APPS = {
  lemmy: app.lemmy(
    `<div class="post-listings-grid" style="position: relative; height: 270px">${[TROLL, HECKLER, CRITIC]
      .map((acct, index) => placed(app.listing(acct, index), index))
      .join('')}</div><button id="after">Mark page as read</button>`,
    appStyle('.post-container { height: 90px } h1, p { margin: 0 }'),
  ),
  misskey: app.misskey(
    app.note(TROLL, 'n1') + app.subNote(HECKLER) + app.note(CRITIC, 'n2'),
    appStyle('article, .sub { display: flex; gap: 8px; > div { flex: 1 } } footer > button { height: 36px }'),
  ),
  pleroma: app.pleroma(
    [TROLL, HECKLER, CRITIC].map((acct, index) => app.notice(acct, `N${index}`)).join(''),
    appStyle('.status-container { display: flex; gap: 8px; padding: 12px } .right-side { flex: 1 }'),
  ),
};
