import { describe, expect, test } from 'vitest';
import { postAt } from '../../../lib/page/address.ts';
import { codeFrom, json, on, refusal } from '../api/network.ts';
import { add, gate, HOUR, Rig, writes } from './support.ts';

const TROLL = 'troll@noisy.example';
const FRIEND = 'friend@friendly.example';

test.each([
  ['https://noisy.example/@troll/101?x=1#y', 'https://noisy.example/@troll/101'],
  ['https://home.example/deck/@troll@noisy.example/7/favourites', 'https://home.example/@troll@noisy.example/7'],
  ['https://elk.zone/home.example/@troll@noisy.example/7', 'https://home.example/@troll@noisy.example/7'],
  ['https://lemmy.example/post/12', 'https://lemmy.example/post/12'],
  ['https://noisy.example/@troll', undefined],
  ['https://medium.com/@writer/123', undefined],
  ['https://phanpy.social/#/home.example/s/7', undefined],
  ['javascript:alert(1)', undefined],
])('the post at %s is %s', (address, expected) => expect(postAt(address)).toBe(expected));

describe('a pile-on', () => {
  const crowd = Array.from({ length: 170 }, (_, n) => `fan${n}@crowd.example`);
  const mastodon = {
    accounts: [...crowd, 'baker@friendly.example', 'locked@friendly.example'].map((acct) => ({ acct })),
    follows: [{ from: 'baker@friendly.example', to: 'me' }],
    followRequests: [{ from: 'me', to: 'locked@friendly.example' }],
    posts: [
      {
        id: '500',
        author: TROLL,
        text: 'Look at <b>this</b> & laugh',
        favouritedBy: [...crowd, 'locked@friendly.example'],
        alsoBoostedBy: [crowd[0], 'baker@friendly.example'],
      },
      { id: '501', author: FRIEND, replyTo: '500', text: 'Stop it' },
      { id: '502', author: crowd[0], replyTo: '501', text: 'No' },
      { id: '503', author: 'me', replyTo: '500', text: 'Please' },
    ],
  };
  const gather = (rig, address = 'https://noisy.example/@troll/500') =>
    rig.engine.gatherPileOn(rig.connectionId, address);

  test('has everyone on every page, once, with what they did and what they are to the user', async () => {
    const rig = await Rig.connected({ mastodon });
    const { post, people, isOwnPost, isCutShort } = await gather(rig);
    expect([post.excerpt, isOwnPost, isCutShort, people.length]).toEqual([
      'Look at <b>this</b> & laugh',
      false,
      false,
      175,
    ]);
    expect(people.find(({ handle }) => handle === crowd[0]).reactions).toEqual(['replied', 'boosted', 'favourited']);
    expect(Object.fromEntries(people.flatMap(({ handle, tie }) => (tie ? [[handle, tie]] : [])))).toEqual({
      [FRIEND]: 'followed',
      'locked@friendly.example': 'followed',
      'baker@friendly.example': 'follower',
      'me@home.example': 'self',
    });
    expect(people[0]).toMatchObject({ handle: TROLL, reactions: ['wrote'] });
    expect(writes()).toEqual([]);
    expect((await gather(rig, 'https://home.example/@me/503')).isOwnPost).toBe(true);
  });

  test('has those who quoted, past a page from which the server has left everyone out', async () => {
    const quotes = crowd.slice(0, 90).map((author, at) => ({ id: `${600 + at}`, author, quotes: '500', text: 'Ha' }));
    const accountBlocks = crowd.slice(10, 50).map((target) => ({ by: 'me', target }));
    const rig = await Rig.connected({
      mastodon: { ...mastodon, accountBlocks, posts: [...mastodon.posts, ...quotes] },
    });
    const path = '/api/v1/statuses/500/quotes';
    on(`GET ${path}`, json([], 200, { Link: `<https://home.example${path}?max_id=999>; rel="next"` }), 1);
    const { people, lacksQuotes } = await gather(rig);
    expect([people.filter(({ reactions }) => reactions.includes('quoted')).length, lacksQuotes]).toEqual([
      50,
      undefined,
    ]);
  });

  test('on a server without quotes has the rest, and says so', async () => {
    const rig = await Rig.connected({ mastodon });
    on('GET /api/v1/statuses/500/quotes', refusal(404));
    const { people, lacksQuotes } = await gather(rig);
    expect([people.length, lacksQuotes]).toEqual([175, true]);
  });

  test('tells a reply to the post’s author from one to someone else, and leaves the user out of its rows', async () => {
    const { senders } = await gather(await Rig.connected({ mastodon }));
    const typesOf = (handle) =>
      senders.find(({ profile }) => profile.handle === handle)?.contacts.map(({ type }) => type);
    expect([FRIEND, crowd[0], 'me@home.example'].map(typesOf)).toEqual([
      ['reply'],
      ['sideReply', 'boost', 'favourite'],
      undefined,
    ]);
  });

  test('mutes its thread, and takes that back', async () => {
    const rig = await Rig.connected({ mastodon });
    expect(await rig.engine.muteThread(rig.connectionId, '502', true)).toBe(true);
    expect((await gather(rig)).post.isMuted).toBe(true);
    expect(await rig.engine.muteThread(rig.connectionId, '500', false)).toBe(false);
    expect((await gather(rig)).post.isMuted).toBeUndefined();
  });

  test('takes nobody for a stranger when the server will not say, and a profile for no post', async () => {
    const rig = await Rig.connected({ mastodon });
    on('GET /api/v1/accounts/relationships', refusal(500));
    expect(new Set((await gather(rig)).people.map(({ tie }) => tie))).toEqual(new Set(['unknown', 'self']));
    expect(await codeFrom(gather(rig, 'https://noisy.example/@troll'))).toBe('unknownPost');
  });
});

describe('a report', () => {
  async function afterBlock() {
    const rig = await Rig.connected();
    const batchId = await rig.submit('account', [add(TROLL)]);
    const { id: actionId } = await rig.action(batchId);
    const request = {
      actionId,
      category: 'spam',
      ruleIds: [],
      postIds: ['101'],
      comment: 'Every day',
      forward: false,
    };
    return {
      rig,
      report: (more) => rig.engine.sendReport({ ...request, ...more }),
      filing: async () => (await rig.action(batchId)).filing,
      sent: () => writes().filter(({ line }) => line.endsWith('/reports')).length,
    };
  }

  test('is sent once, however often it is asked for', async () => {
    const { report, filing, sent } = await afterBlock();
    const results = await Promise.allSettled([report(), report()]);
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
    expect([sent(), (await filing()).isConfirmed]).toEqual([1, true]);
  });

  test('whose answer was lost is sent again only when the user, told of it, asks', async () => {
    const { rig, report, filing, sent } = await afterBlock();
    rig.loseAnswer('POST /api/v1/reports');
    expect(await codeFrom(report())).toBe('offline');
    await rig.restart();
    await rig.engine.stopWaiting();
    await rig.pass(HOUR);
    expect(await codeFrom(report())).toBe('reportedAlready');
    const { sentAt, isConfirmed } = await filing();
    expect([sent(), isConfirmed]).toEqual([1, undefined]);
    await report({ after: sentAt });
    expect([sent(), (await filing()).isConfirmed]).toEqual([2, true]);
  });

  test('is on record before it leaves', async () => {
    const { rig, report, filing } = await afterBlock();
    const held = gate();
    on('POST /api/v1/reports', (_seen, request) => held.pass().then(() => rig.serve(request)));
    const sending = report();
    await held.reached;
    expect(await filing()).toEqual({ sentAt: rig.now() });
    held.open();
    await sending;
  });

  test('that is refused leaves no record, and can be put right', async () => {
    const { report, filing } = await afterBlock();
    expect(await codeFrom(report({ postIds: ['102'] }))).toBe('notFound');
    expect(await filing()).toBeUndefined();
    await report({ postIds: [] });
    expect((await filing()).isConfirmed).toBe(true);
  });
});
