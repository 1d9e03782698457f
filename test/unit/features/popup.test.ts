import { expect, test } from 'vitest';
import { appWith, connectionOf } from './support.ts';

const { cardFor } = await import('../../../lib/features/popup/card.ts');
const { hold, offerFromAddress, offerFromPage } = await import('../../../lib/features/popup/offer.ts');
const { warningFor } = await import('../../../lib/features/popup/preview.ts');

const pageOf = (author) => ({ author, domain: 'noisy.example', place: 'fediverse' });
const TROLL = 'troll@noisy.example';
const workOf = ({ work }) => work.map(([{ id }, [{ op, target }]]) => `${id} ${op} ${target}`);

test('a card blocks where the target is not yet blocked, and unblocks once it is everywhere', async () => {
  const app = await appWith([connectionOf('a'), connectionOf('b')], { useAllConnections: true });
  const blockOn = (connectionId) => app.db.put('blocks', { connectionId, kind: 'account', target: TROLL, fields: {} });
  async function card() {
    const { author } = await offerFromAddress(app, pageOf(TROLL));
    return cardFor(app, author, author.states);
  }
  await blockOn('a');
  expect([workOf(await card()), (await card()).offersMute]).toEqual([[`b add ${TROLL}`], true]);
  await blockOn('b');
  expect([workOf(await card()), (await card()).offersMute]).toEqual([
    [`a remove ${TROLL}`, `b remove ${TROLL}`],
    false,
  ]);
});

test('the user’s own account gets a reason and no work', async () => {
  const app = await appWith([connectionOf('me')]);
  const { author } = await offerFromAddress(app, pageOf('me@home.example'));
  expect(cardFor(app, author, author.states)).toMatchObject({
    isOwn: true,
    work: [],
    refusal: expect.stringContaining('own account'),
  });
});

test('the domain leads on a page with no author, and nothing leads on a covered one', async () => {
  const app = await appWith([connectionOf('me')]);
  const leadOf = async (reading) => (await offerFromPage(app, pageOf(null), { people: [], ...reading })).lead;
  expect(await leadOf({ page: pageOf(TROLL) })).toBe('author');
  expect(await leadOf({ page: pageOf(null) })).toBe('domain');
  expect(await leadOf({ page: pageOf(null), isCovered: true })).toBeUndefined();
});

test('a page that names someone else leaves the drawn button alone, and offers them below', async () => {
  const app = await appWith([connectionOf('me')]);
  const shown = await offerFromAddress(app, pageOf(TROLL));
  const held = hold(
    shown,
    await offerFromPage(app, pageOf(TROLL), { page: pageOf('other@noisy.example'), people: [] }),
  );
  expect([held.author, held.unconfirmed]).toEqual([shown.author, [shown.author]]);
  expect(held.late.map(({ request }) => request.target)).toEqual(['other@noisy.example']);
});

test('a drawn button becomes a guess if the page says that it is one', async () => {
  const app = await appWith([connectionOf('me')]);
  const page = { ...pageOf({ resolveUrl: 'https://noisy.example/7' }), domainIsGuess: true };
  const held = hold(await offerFromAddress(app, pageOf(null)), await offerFromPage(app, page, { page, people: [] }));
  expect(held.domain.request).toMatchObject({ target: 'noisy.example', isGuess: true });
});

test('a domain’s unknown loss is a warning, and no loss is none', () => {
  expect(warningFor('domain', 'unknown')).toEqual(expect.any(String));
  expect(warningFor('domain', { following: 0, followers: 0 })).toBeUndefined();
  expect(warningFor('domain', { following: 2, followers: 3 })).toMatch(/2.*3|3.*2/);
});
