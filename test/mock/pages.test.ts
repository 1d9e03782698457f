import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { DOMAINS, send, useMock } from './harness.ts';

const mock = useMock({ scenario: 'demo' });
const at = (host, path) => `http://${host}:${new URL(mock.url).port}${path}`;

function visit(address) {
  const { host, pathname, search } = new URL(address);
  return send(mock.url, 'GET', pathname + search, { headers: { host } });
}

async function open(address) {
  const { status, text } = await visit(address);
  expect(status, address).toBe(200);
  return new JSDOM(text, { url: address }).window.document;
}

const hrefs = (document, selector) => [...document.querySelectorAll(selector)].map((link) => link.getAttribute('href'));
const resolve = async (q) => (await mock.user.get(`/api/v2/search?resolve=true&q=${encodeURIComponent(q)}`)).body;

test('the front page shows the address, the scenario’s tokens and the blocks in force, as text', async () => {
  await mock.user.post(DOMAINS, { domain: '<img>.example' });
  const app = (await mock.anyone.post('/api/v1/apps', { client_name: 'a', redirect_uris: 'app://x' })).body;
  const issued = (await mock.anyone.post('/oauth/token', { ...app, grant_type: 'client_credentials' })).body
    .access_token;
  const document = await open(mock.url);
  for (const text of [mock.url, 'user-token', 'appnet-app-token', '<img>.example', 'spam-wave.example']) {
    expect(document.body.textContent).toContain(text);
  }
  expect(document.querySelector('img')).toBeNull();
  expect(document.body.textContent).not.toContain(issued);
});

test('every link on the front page and on the pages it suggests works, on this port', async () => {
  const linksOn = async (address) => [...(await open(address)).querySelectorAll('a')].map(({ href }) => href);
  const tour = (await linksOn(mock.url)).filter((href) => href.includes('.localhost'));
  expect(new Set(tour).size).toBe(9);
  const privateMentions = (await mock.control('state')).mastodon.posts
    .filter(({ visibility }) => visibility === 'direct')
    .map(({ author, id }) => `/@${author}/${id}`);
  for (const href of new Set((await Promise.all(tour.map(linksOn))).flat())) {
    const { port, pathname } = new URL(href);
    const status = privateMentions.includes(pathname) ? 404 : 200;
    expect([port, (await visit(href)).status], href).toEqual([new URL(mock.url).port, status]);
  }
});

test('a thread has Mastodon’s markup, with authors from several servers', async () => {
  const document = await open(at('noisy.localhost', '/@troll/202'));
  expect(JSON.parse(document.querySelector('#initial-state').textContent).meta.domain).toBe('noisy.localhost');
  expect(hrefs(document, '#mastodon .detailed-status > a.detailed-status__display-name')).toEqual(['/@troll']);
  expect(hrefs(document, '.status__wrapper > .status > .status__info > a.status__display-name')).toEqual([
    '/@member@home.localhost',
    '/@heckler',
    '/@critic@split.localhost',
    '/@stranger@far.localhost',
    '/@friend@friendly.localhost',
    '/@grump@friendly.localhost',
  ]);
});

test('the home timeline has boosts, a quote and mentions', async () => {
  const document = await open(at('home.localhost', '/home'));
  expect(hrefs(document, 'article[data-id="209"] .status__prepend a.muted')).toEqual(['/@friend@friendly.localhost']);
  expect(hrefs(document, '.status__quote .status--is-quote a.status__display-name')).toEqual([
    '/@gardener@friendly.localhost',
  ]);
  expect(hrefs(document, '.status[data-id="211"] a.mention')).toEqual(['/@neighbour@friendly.localhost']);
});

test('the article’s creator and the pages’ addresses resolve', async () => {
  const document = await open(at('blog.localhost', '/your-hobby'));
  const creator = document.querySelector('meta[name="fediverse:creator"]').content;
  expect((await resolve(creator)).accounts[0].acct).toBe('writer@press.localhost');
  expect((await resolve(at('noisy.localhost', '/@troll'))).accounts).toMatchObject([
    { url: at('noisy.localhost', '/@troll') },
  ]);
  expect((await resolve(at('noisy.localhost', '/@stranger@far.localhost/205'))).statuses[0].account.acct).toBe(
    'stranger@far.localhost',
  );
  expect((await mock.user.get(`${DOMAINS}/preview?domain=friendly.localhost`)).body).toEqual({
    following_count: 2,
    followers_count: 3,
  });
});

test('a server with two names gives its true handle everywhere but in lookup', async () => {
  const web = 'social.split.localhost';
  const document = await open(at(web, '/@critic'));
  expect(document.querySelector('meta[property="profile:username"]').content).toBe('critic@split.localhost');
  expect((await resolve(`critic@${web}`)).accounts[0].acct).toBe('critic@split.localhost');
  expect(await mock.idOf(`critic@${web}`)).toBeUndefined();
  expect((await visit(at(web, '/api/v2/instance'))).body.domain).toBe('split.localhost');
  const { headers } = await visit(at('split.localhost', `/.well-known/webfinger?resource=acct:critic@${web}`));
  expect((await visit(headers.location)).body.subject).toBe('acct:critic@split.localhost');
});

test('other servers’ hosts offer neither the home server’s API nor its control routes', async () => {
  for (const path of [DOMAINS, '/__mock/state', '/@nobody'])
    expect((await visit(at('noisy.localhost', path))).status).toBe(404);
  expect((await visit(at('noisy.localhost', '/users/troll/statuses/202'))).headers.location).toBe('/@troll/202');
});

const timeline = () => open(at('home.localhost', '/home'));
const postIds = (document, selector = 'article') =>
  [...document.querySelectorAll(selector)].map((element) => element.closest('article').dataset.id);
const addFilter = (keywords, rest) =>
  mock.user.post('/api/v2/filters', {
    title: '<img> links',
    context: ['home'],
    keywords_attributes: keywords.map((keyword) => ({ keyword, whole_word: false })),
    ...rest,
  });
const TABLOID = ['://tabloid.localhost/', '.tabloid.localhost/'];

test('a link reads without a port and leads to the news site, which is no fediverse server', async () => {
  const link = (await timeline()).querySelector('[data-id="215"] .status__content a');
  expect([link.textContent, link.href]).toEqual([
    'https://tabloid.localhost/outrage',
    at('tabloid.localhost', '/outrage'),
  ]);
  expect((await open(link.href)).querySelector('meta[name="fediverse:creator"], #mastodon')).toBeNull();
  const paths = ['/api/v1/instance', '/api/v2/instance', '/api/v1/instance/rules', '/.well-known/webfinger'];
  for (const path of [...paths, '/.well-known/nodeinfo', '/home', '/@troll']) {
    expect((await visit(at('tabloid.localhost', path))).status, path).toBe(404);
  }
});

test('the timeline folds or hides what a filter matches, but not a look-alike or the user’s own post', async () => {
  const all = postIds(await timeline());
  await addFilter(TABLOID, { context: ['thread'], filter_action: 'hide' });
  const { id } = (await addFilter([...TABLOID, 'my first tomatoes'])).body;
  const folded = await timeline();
  expect([postIds(folded), postIds(folded, 'details:not([open]) .status')]).toEqual([all, ['217', '215']]);
  expect(folded.querySelector('summary').textContent).toBe('Filtered: <img> links');
  await mock.user.put(`/api/v2/filters/${id}`, { filter_action: 'hide' });
  expect(postIds(await timeline())).toEqual(all.filter((post) => post !== '215' && post !== '217'));
});

test('the timeline leaves out a muted account’s posts, boosts and quoted posts, and keeps a blocked one’s', async () => {
  const act = async (action, acct) => mock.user.post(`/api/v1/accounts/${await mock.idOf(acct)}/${action}`);
  await act('mute', 'troll@noisy.localhost');
  await act('mute', 'gardener@friendly.localhost');
  await act('block', 'heckler@noisy.localhost');
  const named = hrefs(await timeline(), 'a.status__display-name');
  expect(named.filter((href) => /troll@noisy.localhost|gardener|heckler/.test(href))).toEqual(
    Array(2).fill('/@heckler@noisy.localhost'),
  );
});

test('the front page shows mutes, keywords and reports while they are in force', async () => {
  const id = await mock.idOf('grump@friendly.localhost');
  await mock.user.post(`/api/v1/accounts/${id}/mute`, { duration: 60 });
  await mock.user.post('/api/v1/reports', { account_id: id, category: 'spam' });
  await addFilter(['<b>'], { expires_in: 60 });
  const rows = async () =>
    [...(await open(mock.url)).querySelectorAll('#blocks td + td')].slice(2, 5).map((cell) => cell.textContent);
  const report = 'grump@friendly.localhost by @member, spam';
  expect(await rows()).toEqual([
    expect.stringMatching(/^grump@friendly.localhost by @member, until .* UTC$/),
    '<b> by @member, warn, in “<img> links”',
    report,
  ]);
  await mock.control('clock', { offsetMs: 61_000 });
  expect(await rows()).toEqual(['None', 'None', report]);
});

test('the page of notifications names each sender and post, and loses those of a blocked account', async () => {
  const page = () => open(at('home.localhost', '/notifications'));
  const posts = (document) =>
    hrefs(document, '.notification-ungrouped a.status__relative-time').filter((href) => /\/2\d\d$/.test(href));
  const reactors = (document) => hrefs(document, '.notification-group--favourite .notification-group__main__header a');
  const others = ['/@friend@friendly.localhost/206', '/@heckler@noisy.localhost/203', '/@heckler@noisy.localhost/232'];
  const before = await page();
  expect(posts(before).sort()).toEqual([...others, '/@troll@noisy.localhost/202', '/@troll@noisy.localhost/231']);
  expect(reactors(before)).toEqual(['/@defender@kind.localhost', '/@troll@noisy.localhost']);
  expect(before.querySelector('.status-direct details:not([open]) img').alt).toContain('red dots');

  await mock.user.post(`/api/v1/accounts/${await mock.idOf('troll@noisy.localhost')}/block`);
  const after = await page();
  expect([posts(after), reactors(after)]).toEqual([others, ['/@defender@kind.localhost']]);
});

test('the page of notifications counts them all, and shows the newest hundred', async () => {
  await mock.control('state', { version: 1, extends: 'basic' }, 'PUT');
  await mock.control('generate', { kind: 'notification', count: 130, accounts: 7 });
  const document = await open(`${mock.url}/notifications`);
  expect(document.querySelector('.column-header p').textContent).toBe('130 from 7 accounts. 10 filtered.');
  expect([...document.querySelectorAll('.item-list')].map(({ children }) => children.length)).toEqual([100, 10]);
  expect(document.querySelector('.empty-column-indicator').textContent).toBe('And 20 older.');
});

test('the attack is on its own servers’ pages, and not on the home page', async () => {
  expect(postIds(await timeline()).filter((id) => Number(id) > 300)).toEqual([]);
  expect(postIds(await open(at('brigade.localhost', '/')))).toContain('303');
  expect((await open(at('kind.localhost', '/@defender'))).body.textContent).toContain('Leave them alone');
});

test('no public page shows a private or direct post, and a stranger’s words stay text', async () => {
  const author = 'troll@noisy.localhost';
  const words = '<i>"secret';
  const hidden = { author, replyTo: '202', text: words, mentions: ['member'] };
  const posts = [
    { ...hidden, id: '501', visibility: 'private' },
    {
      ...hidden,
      id: '502',
      visibility: 'direct',
      contentWarning: words,
      media: [{ url: 'https://a.example/b', description: words }],
    },
    { id: '503', author, replyTo: '502', quotes: '501' },
  ];
  const notifications = [{ to: 'member', from: author, type: 'mention', post: '502' }];
  await mock.control('state', { version: 1, extends: 'demo', mastodon: { posts, notifications } }, 'PUT');
  for (const path of ['/', '/@troll', '/@troll/202', '/@troll/503']) {
    const { body } = await open(at('noisy.localhost', path));
    expect([body.querySelector('[href="/@troll/503"]') !== null, body.innerHTML.includes('secret')], path).toEqual([
      true,
      false,
    ]);
  }
  for (const path of ['/@troll/501', '/@troll/502', '/notifications']) {
    expect((await visit(at('noisy.localhost', path))).status, path).toBe(404);
  }
  const home = await open(at('home.localhost', '/home'));
  expect(['501', '502'].filter((id) => home.querySelector(`article[data-id="${id}"]`))).toEqual(['501']);
  const shown = (await open(at('home.localhost', '/notifications'))).querySelector('.status[data-id="502"]');
  expect([
    shown.querySelector('summary').textContent,
    shown.querySelector('img').alt,
    shown.querySelector('i'),
  ]).toEqual([words, words, null]);
});
