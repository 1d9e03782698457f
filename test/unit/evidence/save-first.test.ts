import { describe, expect, test } from 'vitest';
import { lines, on, seen } from '../api/network.ts';
import { standIn } from '../engine/stand-ins.ts';
import { add, remove, update } from '../engine/support.ts';
import {
  ALL_OF_IT,
  ATTACK,
  attacked,
  control,
  gapsOf,
  item,
  kept,
  lastSave,
  mention,
  NOTIFICATIONS,
  OTHER,
  record,
  saveOnly,
  TROLL,
} from './support.ts';

const POST = 'https://noisy.example/@troll/905';
const leftOnServer = async (rig) => (await rig.elsewhere('GET /api/v1/notifications?include_filtered=true')).json();

describe.each(['documented', 'current'])('in the %s dialect', (dialect) => {
  test.each(['account', 'mute'])('what a click of kind %s deletes is stored before it leaves', async (kind) => {
    const rig = await attacked({ dialect });
    let atTheWrite: unknown;
    on('POST /api/v1/accounts/*', async () => {
      atTheWrite = await kept(rig);
    });
    expect(await rig.outcomes(await rig.submit(kind, [add(TROLL)]))).toEqual(['done']);
    expect(atTheWrite).toEqual(ALL_OF_IT);
    expect((await leftOnServer(rig)).map(({ account }) => account.acct)).toEqual([OTHER]);
    expect([await kept(rig), await gapsOf(rig)]).toEqual([ALL_OF_IT, {}]);
    expect(await lastSave(rig)).toMatchObject({ rest: undefined, openOn: undefined });
  });
});

test('an item has the post, its author, what it answered and the server’s answers', async () => {
  const rig = await attacked();
  const notifications = await leftOnServer(rig);
  await rig.submit('account', [add(TROLL)]);
  expect(await item(rig, '902')).toMatchObject({
    savedAt: expect.closeTo(rig.now(), -2),
    author: { handle: TROLL, url: 'https://noisy.example/@troll' },
    post: {
      url: 'https://noisy.example/@troll/902',
      createdAt: expect.any(Number),
      visibility: 'direct',
      warning: 'Read this',
      html: expect.stringContaining('A private threat'),
      media: [{ type: 'image', remoteUrl: 'https://noisy.example/media/1.png', description: 'A front door' }],
    },
  });
  expect((await item(rig, '902')).answers[0]).toEqual({
    path: '/api/v1/notifications',
    body: notifications.find(({ status }) => status.id === '902'),
  });
  expect((await item(rig, '904')).notification).toMatchObject({ type: 'mention', isFiltered: true });
  expect((await item(rig, '901')).parent).toMatchObject({ id: '900', html: expect.stringContaining('My talk') });
  expect(await record(rig)).toMatchObject({
    handle: TROLL,
    baseUrl: 'https://home.example',
    counts: { post: 1, privatePost: 2, notification: 1, context: 1 },
  });
});

test.each([
  ['popup', true],
  ['page', true],
  ['manager', true],
  ['pileOn', true],
  ['import', false],
])('a block from %s saves: %s', async (origin, saves) => {
  const rig = await attacked();
  expect(await rig.outcomes(await rig.submit('account', [add(TROLL)], { origin }))).toEqual(['done']);
  expect(await kept(rig)).toEqual(saves ? ALL_OF_IT : []);
  expect(lines().some((line) => /notifications|conversations|statuses/.test(line))).toBe(saves);
});

test('a mute that comes to hide notifications saves again', async () => {
  const rig = await attacked({ mastodon: { mutes: [{ by: 'me', target: TROLL, notifications: false }] } });
  await rig.submit('mute', [update(TROLL, { hideNotifications: true })], { origin: 'manager' });
  expect(await kept(rig)).toEqual(ALL_OF_IT);
});

test('undo and a cleared history keep it, and a second block adds nothing twice', async () => {
  const rig = await attacked();
  await rig.undo(await rig.submit('account', [add(TROLL)]));
  const before = await rig.db.getAll('evidenceItems');
  await rig.submit('account', [add(TROLL)]);
  await rig.submit('account', [remove(TROLL)]);
  await rig.engine.clearHistory();
  expect([await rig.db.getAll('evidenceItems'), await rig.db.count('evidenceSaves')]).toEqual([before, 0]);
});

test('with saving turned off, only a save that is asked for reads anything', async () => {
  const rig = await attacked();
  await rig.engine.saveSettings(() => ({ skipsEvidence: true }));
  await rig.engine.readEvidenceAhead(rig.connectionId, TROLL);
  await rig.submit('account', [add(OTHER)], { postUrl: 'https://noisy.example/@pest/906' });
  expect(lines().filter((line) => /notifications|conversations|statuses|search/.test(line))).toEqual([]);
  await saveOnly(rig);
  expect(await kept(rig)).toContain('privatePost 902');
});

test('the popup’s reading stores nothing, and has the server contact nobody', async () => {
  const rig = await attacked();
  await rig.engine.readEvidenceAhead(rig.connectionId, TROLL);
  expect(lines().join()).toMatch(/notifications.*conversations.*context/);
  expect([rig.stored.filter(({ store }) => store !== 'paces'), lines().join()]).toEqual([
    [],
    expect.not.stringContaining('resolve'),
  ]);
});

test('a mention that came after the popup had read is fetched afterwards', async () => {
  const rig = await attacked();
  on(NOTIFICATIONS, [], 1);
  await rig.engine.readEvidenceAhead(rig.connectionId, TROLL);
  await rig.submit('account', [add(TROLL)], { origin: 'popup' });
  expect(await kept(rig)).toEqual(ALL_OF_IT.filter((one) => one !== 'notification'));
});

describe('the clicked post', () => {
  test.each([
    ['account', TROLL, { postUrl: POST }],
    ['account', TROLL, { sourceUrl: `${POST}?from=feed` }],
    ['account', POST, {}],
    ['mute', TROLL, { postUrl: `https://home.example/@${TROLL}/905` }],
  ])('is saved with a click of kind %s on %s from %o', async (kind, target, about) => {
    const rig = await attacked();
    await rig.submit(kind, [add(target)], about);
    expect([await kept(rig), (await lastSave(rig)).postId]).toEqual([[...ALL_OF_IT, 'post 905'].sort(), '905']);
  });

  test.each(['domain', 'serverDomain'])('is all that a block of kind %s saves', async (kind) => {
    const rig = await attacked();
    await rig.submit(kind, [add('noisy.example')], { postUrl: 'https://noisy.example/@troll/901' });
    expect([await kept(rig), (await item(rig, '901')).parent.id]).toEqual([['post 901'], '900']);
    expect(lines().join()).not.toContain('notifications');
  });

  test('is not fetched from their server if it is among the notifications', async () => {
    const rig = await attacked();
    await rig.submit('account', [add(TROLL)], { postUrl: 'https://noisy.example/@troll/901' });
    expect([(await lastSave(rig)).postId, lines().join()]).toEqual(['901', expect.not.stringContaining('search')]);
  });

  test.each([
    ['account', OTHER],
    ['domain', 'far.example'],
  ])('is not saved with a block of kind %s on %s, who did not write it', async (kind, target) => {
    const rig = await attacked();
    await rig.submit(kind, [add(target)], { postUrl: POST });
    expect([await item(rig, '905'), await gapsOf(rig)]).toEqual([undefined, {}]);
  });

  test('is said to be missing if the server does not find it', async () => {
    const rig = await attacked();
    await rig.submit('account', [add(TROLL)], { postUrl: 'https://noisy.example/@troll/999' });
    expect([await kept(rig), await gapsOf(rig)]).toEqual([ALL_OF_IT, { clickedPost: 'notFound' }]);
  });

  test('is not saved from a private window, and its address is nowhere', async () => {
    const rig = await attacked();
    await rig.submit('account', [add(POST)], { isPrivate: true, postUrl: POST, sourceUrl: POST });
    expect(await kept(rig)).toEqual(ALL_OF_IT);
    expect(await rig.dump()).not.toContain('/905');
  });

  test('is not sought on an ordinary site', async () => {
    const rig = await attacked();
    const request = { ...add('blog.example'), also: { kind: 'link' } };
    await rig.submit('domain', [request], { sourceUrl: 'https://blog.example/post/123' });
    expect(lines().join()).not.toContain('search');
  });
});

test('every page of a long run of notifications is saved', async () => {
  const ids = Array.from({ length: 170 }, (_, at) => String(1000 + at));
  const posts = ids.map((id) => ({ id, author: TROLL, text: `Number ${id}`, mentions: ['me'] }));
  const rig = await attacked({ mastodon: { posts, notifications: ids.map((id) => mention(id)) } });
  await rig.submit('account', [add(TROLL)]);
  expect([(await record(rig)).counts, await gapsOf(rig)]).toEqual([{ post: 170 }, {}]);
});

test('a server that gives everyone’s notifications has only theirs saved', async () => {
  const rig = await attacked();
  on(NOTIFICATIONS, await leftOnServer(rig));
  await rig.submit('account', [add(TROLL)]);
  expect(await kept(rig)).toEqual(ALL_OF_IT);
});

test('Sharkey’s notifications are not read, which would mark them as seen', async () => {
  const rig = await standIn('sharkey', { mastodon: ATTACK });
  await rig.submit('account', [add(TROLL)]);
  expect([lines().join(), await gapsOf(rig)]).toEqual([
    expect.not.stringContaining('notifications'),
    { notifications: 'marksSeen' },
  ]);
  expect(await kept(rig)).toContain('privatePost 902');
});

describe('saving without blocking', () => {
  test('changes nothing on the server, and keeps the profile too', async () => {
    const rig = await attacked();
    await saveOnly(rig, TROLL, POST);
    expect(await kept(rig)).toEqual([...ALL_OF_IT, 'post 905', 'profile'].sort());
    expect(seen.filter(({ method }) => method !== 'GET')).toEqual([]);
  });

  test('finds what is left of someone who was blocked in another app', async () => {
    const rig = await attacked();
    await control(rig, 'POST blocks', { by: 'me', target: TROLL });
    await saveOnly(rig);
    expect(await kept(rig)).toEqual(['post 901', 'privatePost 902', 'privatePost 904', 'profile']);
  });

  test('keeps an edit beside what it replaced, and counts the post once', async () => {
    const rig = await attacked();
    await saveOnly(rig);
    Object.assign(rig.server.mock.world.mastodon.statusWithId('902'), { text: 'Only a joke' });
    await saveOnly(rig);
    const versions = (await rig.db.getAll('evidenceItems')).filter(({ remoteId }) => remoteId === '902');
    expect(versions.map(({ post }) => /threat|joke/.exec(post.html)[0]).sort()).toEqual(['joke', 'threat']);
    expect((await record(rig)).counts.privatePost).toBe(2);
  });

  test('says so if there is no such account', async () => {
    const rig = await attacked();
    await saveOnly(rig, 'nobody@noisy.example');
    expect(await lastSave(rig)).toMatchObject({ problem: { code: 'unknownAccount' }, rest: undefined });
  });
});

test('at most 40 answered posts are fetched, and one that is saved already costs no request', async () => {
  const mine = Array.from({ length: 42 }, (_, index) => ({ id: String(700 + index), author: 'me', text: 'Mine' }));
  const replyTo = ({ id }) => ({ id: `${id}0`, author: TROLL, text: 'Rude', replyTo: id, mentions: ['me'] });
  const replies = mine.map(replyTo);
  const notifications = [
    { to: 'me', from: TROLL, type: 'favourite', post: '700' },
    ...replies.map(({ id }) => mention(id)),
  ];
  const rig = await attacked({ mastodon: { posts: [...mine, ...replies], notifications } });
  await rig.submit('account', [add(TROLL)]);
  const withParent = (await rig.db.getAll('evidenceItems')).filter(({ parent }) => parent);
  expect([withParent.length, await gapsOf(rig)]).toEqual([41, { parents: 'tooMany' }]);
  expect((await item(rig, '7000')).parent.id).toBe('700');
  expect(lines().filter((line) => /^GET \/api\/v1\/statuses\/\d+$/.test(line))).toHaveLength(40);
});
