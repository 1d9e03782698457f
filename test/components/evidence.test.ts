import { JSDOM } from 'jsdom';
import { beforeEach, describe, expect, test } from 'vitest';
import { textOf as plainText } from '../../lib/features/evidence/text.ts';
import { OLD_SCOPES } from '../support/scopes.ts';
import {
  all,
  cardSaying,
  chooseFile,
  click,
  connect,
  controlsNamed,
  dialogOf,
  download,
  fill,
  find,
  followTab,
  idle,
  inspect,
  inspectWidths,
  one,
  openManager,
  popupOn,
  send,
  serveDemo,
  server,
  stored,
  textOf,
  textsOf,
  until,
  user,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const TROLL = 'troll@noisy.localhost';
const HECKLER = 'heckler@noisy.localhost';
const THEIR_WORDS = /tomatoes|stamps|ruler|salad|peas/;
const people = () => textsOf('article.evidence h2');
const wholePage = () => document.body.innerHTML;

async function blockTroll() {
  await popupOn('noisy.localhost/@troll/202');
  await click(`Block ${TROLL}`);
  await find('Undo');
  await idle();
}

/** The troll is blocked. The heckler is not. */
async function withEvidence() {
  const connectionId = await connect();
  await blockTroll();
  await send('evidence.save', { connectionId, target: HECKLER });
  await idle();
  await openManager('#/evidence');
  await until('both people', () => people().length === 2);
}

const cardOf = (handle) => all('article.evidence').find((card) => one('h2', card).textContent === handle);

async function showAllText(within) {
  for (const button of controlsNamed('Show text', { within })) await user().click(button);
}

beforeEach(() => serveDemo());

describe('the popup', () => {
  test('reads ahead, stores nothing until the press, and then says what is kept', async () => {
    await connect();
    await popupOn('noisy.localhost/@troll/202');
    const paths = async () => (await server.requests()).map(({ path }) => path);
    await expect.poll(paths).toEqual(expect.arrayContaining(['/api/v1/notifications', '/api/v1/conversations']));
    expect(JSON.stringify(await stored())).not.toMatch(THEIR_WORDS);
    await click(`Block ${TROLL}`);
    await waitForText(`Blocked ${TROLL} Undo Report… 3 items kept as evidence`);
    expect((await paths()).filter((path) => path.endsWith('/notifications'))).toHaveLength(1);
    await click('3 items kept as evidence');
    await followTab('#/evidence?');
    await waitForText('1 post, 1 private mention, 1 other notification');
  });

  test('saves without blocking', async () => {
    await connect();
    await popupOn('noisy.localhost/@troll/202');
    await click('Save evidence');
    await waitForText('Saved, without blocking Kept as evidence: 1 post, 1 private mention');
    await find(`Block ${TROLL}`);
    inspect('evidence-saved');
    expect([await server.blocks(), wholePage()]).toEqual([[], expect.not.stringMatching(THEIR_WORDS)]);
    await click('See evidence');
    await followTab('#/evidence?');
    await waitForText('their profile');
  });

  test('says that nothing was found, and what failed', async () => {
    await connect();
    await popupOn('press.localhost/@writer');
    await click('Block writer@press.localhost');
    await waitForText('No evidence found to save');
    for (const path of ['/api/v1/notifications', '/api/v1/conversations'])
      await server.fault({ type: 'status', status: 500, path });
    await blockTroll();
    await waitForText('so they may not be saved: their notifications, your conversations.');
    await waitForText('2 posts kept as evidence');
    inspect('evidence-failed');
  });

  test('says that a domain block has kept the post', async () => {
    await connect();
    await popupOn('noisy.localhost/@troll/202');
    await click('Block noisy.localhost');
    await find('The post is kept as evidence');
    inspect('evidence-domain');
  });

  test('has room for a save that offers a sign-in', async () => {
    await server.extendDemo({ tokens: [{ token: 'old-token', user: 'member', scopes: OLD_SCOPES }] });
    await connect('old-token');
    await popupOn('noisy.localhost/@troll/202');
    await click('Save evidence');
    await find('Sign in again');
    inspect('evidence-saved-old-token');
  });

  test('offers a token from before a new sign-in, once', async () => {
    await server.extendDemo({ tokens: [{ token: 'old-token', user: 'member', scopes: OLD_SCOPES }] });
    await connect('old-token');
    await blockTroll();
    await waitForText('no permission to read them: their notifications.');
    await waitForText('2 posts kept as evidence');
    inspect('evidence-old-token');
    await click('Sign in again');
    await followTab('#/evidence');
    await waitForText('This needs a token with read:notifications');
    await waitForText('1 private mention');
    await inspectWidths('evidence-old-token');
    await openManager('#/connections');
    await waitForText('so Palisade saves less evidence');
    await inspectWidths('connection-less-evidence');

    await popupOn('noisy.localhost/@heckler/203');
    await click(`Block ${HECKLER}`);
    await waitForText('no permission to read them: their notifications.');
    expect(textOf()).not.toMatch(/sign.in/i);
  });
});

describe('the screen', () => {
  test('lists people with counts, and has none of their words until they are asked for', async () => {
    await withEvidence();
    expect(people()).toEqual([HECKLER, TROLL]);
    expect(textOf(cardOf(HECKLER))).toMatch(/1 post, 1 private mention, their profile.*Filtered by the server/);
    expect(wholePage()).not.toMatch(THEIR_WORDS);
    await inspectWidths('evidence');
    await showAllText(cardOf(TROLL));
    expect(textOf(cardOf(TROLL))).toMatch(/Content warning About your tomatoes .*Take up stamps.*Three red dots/);
    expect(textOf(cardOf(TROLL))).toMatch(/You call those tomatoes.*In answer to member@home.localhost.*My first/);
    expect(all('img, a[href^="http"]', cardOf(TROLL))).toEqual([]);
    await inspectWidths('evidence-shown');
  });

  test('is searched by their words, which stay folded, and by a note', async () => {
    await withEvidence();
    await fill('Search', 'STAMPS troll');
    await until('one item', () => all('.evidence-items > li').length === 1);
    expect([people(), wholePage()]).toEqual([[TROLL], expect.not.stringContaining('Take up')]);
    await fill('Search', 'allotment');
    await waitForText('No evidence has those words.');

    await fill('Search', '');
    await click('Note…', { within: await until('the card', () => cardOf(HECKLER)) });
    await fill('Note', 'From the <b>allotment</b>');
    await inspectWidths('evidence-note');
    await click('Save note');
    await waitForText('From the <b>allotment</b>');
    await fill('Search', 'allotment');
    await until('the heckler alone', () => people().join() === HECKLER);
  });

  test('deletes an item or people, after asking, and lifts no block', async () => {
    await withEvidence();
    await click('Delete item…', { within: cardOf(TROLL) });
    await click('Delete', { within: await dialogOf() });
    await until('two items', () => all('li', cardOf(TROLL)).length === 2);
    await click('Select all');
    await waitForText('2 people selected');
    await inspectWidths('evidence-selected');
    await click('Delete…', { within: one('.selection-bar') });
    await waitForText(`Delete the evidence about 2 people? ${HECKLER}, ${TROLL}`);
    await inspectWidths('evidence-delete');
    await click('Delete');
    await waitForText('No evidence is saved.');
    await inspectWidths('evidence-empty');
    expect([JSON.stringify(await stored()), await server.blocks()]).toEqual([
      expect.not.stringMatching(THEIR_WORDS),
      [TROLL],
    ]);
  });

  test('turns saving off', async () => {
    await connect();
    await openManager('#/evidence');
    await click('Save evidence before each block or mute');
    await waitForText('You can choose Save evidence');
    await blockTroll();
    expect([await stored('evidence'), textOf()]).toEqual([[], expect.not.stringContaining('evidence')]);
  });

  test('is linked from History, also after an undo, and from Find a block', async () => {
    await withEvidence();
    await openManager('#/history');
    await click('Undo');
    await cardSaying('since lifted');
    await inspectWidths('history-evidence');
    await click('3 items kept as evidence', { within: await cardSaying('since lifted') });
    await until('the troll alone', () => people().join() === TROLL);
    await openManager('#/find');
    await fill('Who or what', HECKLER);
    await find(`Evidence about ${HECKLER}`);
    await inspectWidths('find-evidence');
    await click(`Evidence about ${HECKLER}`);
    await until('the heckler alone', () => people().join() === HECKLER);
    await click('Show everyone');
    await until('both people', () => people().length === 2);
  });
});

test.each([
  ['<p>One<br>two</p><p>three &amp; &lt;b&gt;</p>', 'One\ntwo\n\nthree & <b>'],
  ['<a href="https://a.example/x"><span class="invisible">https://</span>a.example/x</a>', 'https://a.example/x'],
  ['<a href="https://trap.example/">your bank</a>', 'your bank (https://trap.example/)'],
  ['<a class="u-url mention" href="https://a.example/@me">@me</a> hi', '@me hi'],
  ['<script>go()</script><img src="https://a.example/x" alt=":rude:" onerror="go()">', 'go():rude:'],
])('%s reads as %j', (html, text) => {
  expect(plainText(html)).toBe(text);
});

describe('an export', () => {
  const HOSTILE = '</style></blockquote><script>alert(1)</script><img src="https://noisy.localhost/pixel">';

  test('as HTML stands alone, explains itself, and keeps all text as text', async () => {
    const media = [{ url: 'https://noisy.localhost/"><img src=x>', description: HOSTILE }];
    await server.extendDemo({
      posts: [{ id: '900', author: TROLL, text: HOSTILE, contentWarning: HOSTILE, mentions: ['member'], media }],
    });
    await withEvidence();
    const [{ connectionId, accountId }] = await stored('evidence');
    await send('evidence.note', { connectionId, accountId, note: HOSTILE });
    await waitForText(HOSTILE);
    await click('Select all');
    await find('Select none');
    const { name, text } = await download('Export as HTML', { within: one('.selection-bar') });
    const file = new JSDOM(text).window.document;
    expect(name).toMatch(/^palisade-evidence-\d{4}-\d\d-\d\d\.html$/);
    expect(all('script, img, link, iframe, [src], [href]', file)).toEqual([]);
    expect(textsOf('h2', file)).toEqual(['How to read it', HECKLER, TROLL]);
    expect(file.body.textContent.split(HOSTILE)).toHaveLength(5);
    expect(file.body.textContent).toMatch(/a copy, and no proof.*Mastodon is a social network.*Take up stamps/s);
    const saved = all('article', file).map(
      (article) => one('dd:last-child', one('.facts:last-child', article)).textContent,
    );
    expect(saved).toEqual(Array(7).fill(expect.stringMatching(/UTC, from 127\.0\.0\.1:\d+$/)));
    expect(text).not.toContain('user-token');
  });

  test('as JSON has one person or several, with the server’s answers as they came', async () => {
    const sent = await server.api('user-token', 'GET', '/api/v1/notifications?limit=80');
    await withEvidence();
    const { name, text } = await download('Export as JSON', { within: cardOf(TROLL) });
    const {
      notice,
      people: [person, ...others],
    } = JSON.parse(text);
    expect([name, notice, others]).toEqual([
      expect.stringContaining('troll-noisy.localhost'),
      expect.stringContaining('no proof'),
      [],
    ]);
    const item = person.items.find(({ group }) => group === 'privatePost');
    expect(item).toMatchObject({
      server: server.url,
      savedAt: expect.stringMatching(/^\d{4}-.*Z$/),
      post: { text: expect.stringContaining('stamps') },
    });
    expect(item.answers[0].body).toEqual(sent.find(({ status }) => status?.id === '231'));
    expect(text).not.toMatch(/user-token|salad/);

    await click('Select all');
    await find('Select none');
    const both = JSON.parse((await download('Export as JSON', { within: one('.selection-bar') })).text);
    expect(both.people.map(({ handle }) => handle)).toEqual([HECKLER, TROLL]);
  });
});

describe('it is the user’s own', () => {
  async function signOut(choice?) {
    await openManager('#/connections');
    await click('Sign out');
    await waitForText('You have saved evidence about 2 people');
    if (choice) await click(choice);
    else await inspectWidths('sign-out-evidence');
    await click('Sign out', { within: await dialogOf() });
    await waitForNoText('member@home.localhost');
  }

  test('signing out keeps it unless told otherwise, and it can still be read', async () => {
    await withEvidence();
    await signOut();
    await openManager('#/evidence');
    await waitForText('For member@home.localhost · Signed out');
    expect(controlsNamed('Report…')).toEqual([]);
  });

  test('a backup has it only if asked, and brings it back after it was deleted', async () => {
    await withEvidence();
    await openManager('#/import');
    await find('Include the evidence about 2 people');
    expect((await download('Save a backup')).text).not.toMatch(THEIR_WORDS);
    await waitForText('The evidence is not in it.');
    await inspectWidths('backup-evidence');
    await click('Include the evidence about 2 people');
    const { name, text } = await download('Save a backup');

    await signOut('Delete the evidence too, for good');
    await idle();
    expect(JSON.stringify(await stored())).not.toMatch(/troll|heckler/);
    await openManager('#/import');
    await chooseFile('Restore a backup', name, text);
    await waitForText('Evidence 2 people');
    await inspectWidths('restore-evidence');
    await click('Restore');
    await waitForText('restored');
    await openManager('#/evidence');
    await waitForText('1 post, 1 private mention, 1 other notification');
  });
});

describe('a report from the evidence', () => {
  async function reportBothPosts(handle) {
    await withEvidence();
    await click('Report…', { within: cardOf(handle) });
    await waitForText('Posts from your evidence');
    await click('Select all');
    await fill('Comment (optional)', 'Every day');
  }

  async function review(button = 'Review and send…') {
    await click(button);
    await find('Send report');
  }

  test('takes several posts, needs no block, and is kept', async () => {
    await reportBothPosts(HECKLER);
    await inspectWidths('report-evidence');
    await review();
    await waitForText('Posts 2 posts are included. 1 is a private mention.');
    expect(wholePage()).not.toMatch(THEIR_WORDS);
    await click('Send report');
    await waitForText('was sent');
    expect(await server.rows('reports')).toMatchObject([
      { target: HECKLER, posts: ['232', '203'], comment: 'Every day' },
    ]);
    await openManager('#/evidence');
    await waitForText('Your report Reported on');
    await showAllText(cardOf(HECKLER));
    expect(textOf()).toMatch(/Ids of its posts 232, 203 .* Comment Every day/);
  });

  test('that is refused for a deleted post goes without it, and quotes it', async () => {
    await reportBothPosts(TROLL);
    await server.control('DELETE', 'posts/231');
    await click('Also send a copy to noisy.localhost');
    await review();
    await click('Send report');
    await waitForText('Your server refused one of the posts.');
    await inspectWidths('report-post-gone');
    await review('Send without it, and quote it…');
    await waitForText('1 post has gone, and is left out. The comment quotes 1');
    await waitForText('Their server gets the quotes too');
    expect([wholePage(), await server.rows('reports')]).toEqual([expect.not.stringMatching(THEIR_WORDS), []]);
    await showAllText(await dialogOf());
    await inspectWidths('report-quoting');
    await click('Send report');
    await waitForText('was sent');
    expect(await server.rows('reports')).toMatchObject([
      { posts: ['202'], comment: expect.stringMatching(/^Every day\n\nNo longer available.*\n.*Take up stamps/) },
    ]);
  });

  test('on someone who has blocked the user can go with no post and no quote', async () => {
    await reportBothPosts(TROLL);
    await server.control('POST', 'blocks', { by: TROLL, target: 'member' });
    await review();
    await click('Send report');
    await review('Send without them…');
    await click('Send report');
    await waitForText('was sent');
    expect(await server.rows('reports')).toMatchObject([{ posts: [], comment: 'Every day' }]);
  });
});
