import { describe, expect, test } from 'vitest';
import { hashEmail } from '../../../lib/blocks/email.ts';
import { appWith, connectionOf } from './support.ts';

const { intentsFor } = await import('../../../lib/features/one-click/intents.ts');
const { planClick } = await import('../../../lib/features/one-click/plan.ts');
const { targetOfMenuClick } = await import('../../../lib/features/one-click/target.ts');

const TAB = { tabId: 1, pageUrl: 'https://noisy.example/@troll', isPrivate: false, canToast: true };
const NO_ROLE = { serverDomain: 'noScope', emailDomain: 'noScope', canonicalEmail: 'noScope' };
const add = (target) => ({ request: { op: 'add', target } });

test('the menu has the items that some connection can use', () => {
  expect(intentsFor([])).toEqual(['block-author', 'block-domain']);
  expect(intentsFor([connectionOf('me', { ...NO_ROLE, mute: 'noScope' })])).toEqual([
    'block-author',
    'block-domain',
    'mute-author',
    'save-evidence',
  ]);
  expect(intentsFor([connectionOf('me', NO_ROLE), connectionOf('admin')])).toHaveLength(8);
});

describe('a menu click', () => {
  test.each([
    ['block-author', { selectionText: '@troll@noisy.example' }, add('troll@noisy.example')],
    ['block-domain', { selectionText: 'noisy.example' }, add('noisy.example')],
    ['block-email-domain', { linkUrl: 'mailto:a@spam.example' }, add('spam.example')],
    ['block-author', { selectionText: '@troll' }, { refusal: expect.stringContaining('@troll') }],
    ['block-email-domain', { selectionText: ' Spam.example ' }, add('spam.example')],
    ['block-email-domain', { selectionText: '@spam.example' }, add('spam.example')],
    ['block-email-domain', { selectionText: 'some words' }, { refusal: expect.stringContaining('or its domain') }],
    ['block-email', { selectionText: 'spam.example' }, { refusal: expect.stringContaining('email') }],
    ['block-email', { selectionText: 'some words' }, { refusal: expect.stringContaining('email') }],
    ['block-author', { frameId: 2, frameUrl: 'https://noisy.example/@troll/1' }, { refusal: expect.any(String) }],
    ['block-domain', { frameId: 2, frameUrl: 'https://forum.example/post/1' }, { request: { isGuess: true } }],
  ])('%s on %j', async (intent, click, expected) => {
    expect(await targetOfMenuClick(intent, click, TAB)).toMatchObject(expected);
  });

  test('on an email address sends only its hash', async () => {
    const target = await targetOfMenuClick('block-email', { selectionText: 'a@spam.example' }, TAB);
    expect(target).toEqual(add(await hashEmail('a@spam.example')));
  });

  test('on a post’s words is left to the page', async () => {
    expect(await targetOfMenuClick('block-author', { selectionText: 'some words' }, TAB)).toBeUndefined();
  });

  test('on a link in an embedded post is left to the page, which can ask about a mention', async () => {
    const click = { frameId: 2, frameUrl: 'https://noisy.example/@troll/1/embed', linkUrl: 'https://a.example/@ann' };
    expect(await targetOfMenuClick('block-author', click, TAB)).toBeUndefined();
  });
});

describe('its plan', () => {
  test('for a site hides links too, on each connection that can, and says where it cannot', async () => {
    const app = await appWith([connectionOf('new'), connectionOf('old', { link: 'noScope' })], {
      useAllConnections: true,
    });
    const plan = planClick(app, 'block-domain', { ...add('rag.example'), place: 'site' }, TAB);
    expect(
      plan.submissions.map(({ connectionId, kind, requests }) => [connectionId, kind, requests[0].also?.kind]),
    ).toEqual([
      ['new', 'domain', 'link'],
      ['old', 'domain', undefined],
    ]);
    expect(plan.footnote.offersManager).toBe(true);
  });

  test('keeps the page’s address, unless it could give an email address away', async () => {
    const app = await appWith([connectionOf('admin')]);
    const sourceOf = (intent) => planClick(app, intent, add('x'), TAB).submissions[0].sourceUrl;
    expect([sourceOf('suspend-domain'), sourceOf('block-email')]).toEqual([TAB.pageUrl, undefined]);
  });

  test('is a refusal that leads to the manager, where no connection can', async () => {
    const app = await appWith([connectionOf('me', { mute: 'noScope' })]);
    expect(planClick(app, 'mute-author', add('troll@noisy.example'), TAB)).toEqual({
      refusal: expect.stringMatching(/sign in/i),
      offersManager: true,
    });
  });
});
