import { expect, test } from 'vitest';
import {
  choose,
  click,
  dialogOf,
  fill,
  find,
  finished,
  inspectWidths,
  mentionsRead,
  openManager,
  respond,
  scenarioWith,
  server,
  start,
  textOf,
  waitForText,
} from './support/index.ts';

const [ANN, BOB, CAT] = ['ann@one.example', 'bob@two.example', 'cat@two.example'];
const posts = [
  ...[ANN, BOB, CAT].map((author, at) => ({ id: `${501 + at}`, author })),
  { id: '504', author: ANN, visibility: 'direct' },
].map((post) => ({ ...post, text: '@member@home.example Boo' }));
const scenario = scenarioWith({
  accounts: [ANN, BOB, CAT].map((acct) => ({ acct })),
  posts,
  notifications: posts.map(({ id, author }) => ({ to: 'member', from: author, type: 'mention', post: id })),
});
const reports = async () => (await server.rows('reports')).map(({ target, posts: ids }) => `${target} ${ids}`).sort();

async function afterBlocks() {
  await start('#/mentions', ['user-token'], { scenario });
  await mentionsRead();
  await click('Select all');
  await respond('Block…', 'Block 3 accounts');
  const { id } = await finished(1);
  await click('Report…');
  await waitForText(/Report 3 accounts.*1 post is included/);
  return () => openManager(`#/report?batch=${id}`);
}

test('one form sends a report for each, without private mentions unless asked, and none twice', async () => {
  const reopen = await afterBlocks();
  await choose('What is wrong', 'Spam');
  await fill('Comment (optional)', 'All at once');
  await click(CAT);
  await inspectWidths('reports-form');
  await click('Review and send…');
  expect(textOf(await dialogOf())).toMatch(/Send 2 reports\?.*2 posts are included\. Comment All at once/);
  await inspectWidths('reports-question');
  await click('Send 2 reports');
  await waitForText('2 of 2 reports sent');
  expect(await reports()).toEqual([`${ANN} 501`, `${BOB} 502`]);
  expect(await server.rows('reports')).toMatchObject(
    [ANN, BOB].map(() => ({ category: 'spam', comment: 'All at once' })),
  );

  await reopen();
  await find(CAT);
  await respond('Review and send…', 'Send 1 report');
  await waitForText('3 of 3 reports sent');
  expect(await reports()).toHaveLength(3);
});

test('a refusal of one stops no other, and leads to its own form', async () => {
  await afterBlocks();
  await server.control('DELETE', 'posts/502');
  await click('Include their private mentions, which the moderators can then read');
  await respond('Review and send…', 'Send 3 reports');
  await waitForText(/2 of 3 reports sent Your server refused 1\./);
  expect(await reports()).toEqual([expect.stringMatching(/^ann.* (501,504|504,501)$/), `${CAT} 503`]);
  await inspectWidths('reports-refused');
  await click('Open this report');
  await waitForText(`Report ${BOB}`);
});

test('after a lost answer the rest wait for the user, and that one is never sent again', async () => {
  await afterBlocks();
  await server.fault({ type: 'status', status: 502, path: '/api/v1/reports' });
  await respond('Review and send…', 'Send 3 reports');
  await waitForText(/0 of 3 reports sent The rest were not sent\..*1 may have arrived/);
  await server.control('DELETE', 'faults');
  await respond('Review and send…', 'Send 2 reports');
  await waitForText('2 of 3 reports sent');
  expect((await server.requests()).filter(({ path }) => path === '/api/v1/reports')).toHaveLength(3);
});

test('a rate limit is waited out, and the wait can be stopped', async () => {
  await afterBlocks();
  await server.fault({ type: 'status', status: 429, path: '/api/v1/reports' });
  await respond('Review and send…', 'Send 3 reports');
  await waitForText(/rate limit is used up for now\. It goes on at/);
  await inspectWidths('reports-waiting');
  await click('Stop sending');
  await waitForText(/0 of 3 reports sent(?! Keep)/);
  expect(await reports()).toEqual([]);
});
