import { beforeEach, expect, test } from 'vitest';
import {
  choose,
  click,
  connect,
  fill,
  find,
  followTab,
  idle,
  inspect,
  inspectWidths,
  openManager,
  popupOn,
  serveDemo,
  server,
  textOf,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const TROLL = 'troll@noisy.localhost';
const SITE = 'tabloid.localhost';
const OLD_SCOPES = ['read:accounts', 'read:blocks', 'read:follows', 'read:search', 'write:blocks', 'write:follows'];
const reports = () => server.rows('reports');

async function blockFromPost() {
  await popupOn('noisy.localhost/@troll/202');
  await click(`Block ${TROLL}`);
  await find('Report…');
}

async function reportAfterBlock() {
  await blockFromPost();
  await click('Report…');
  await followTab('#/report');
}

beforeEach(() => serveDemo());

test('a block from a post offers a report', async () => {
  await connect();
  await blockFromPost();
  expect(textOf()).toContain(`Blocked ${TROLL} Undo Report…`);
  await waitForText('Author Blocked');
  inspect('blocked-report');
});

test('a report has the post and the rules, always asks, and is not forwarded unless chosen', async () => {
  await connect();
  const [rule] = (await server.state()).rules;
  await reportAfterBlock();
  await waitForText('You call those tomatoes?');
  await choose('What is wrong', 'It breaks a rule of my server');
  await click('Review and send…');
  await waitForText('Tick at least one rule.');
  await click(rule.text);
  await fill('Comment (optional)', '<b>Every</b> day');
  await inspectWidths('report');
  await click('Review and send…');
  await waitForText('cannot be changed or withdrawn');
  await inspectWidths('notice-asks');
  expect(await reports()).toEqual([]);
  await click('Send report');
  await waitForText(`Your report on ${TROLL} was sent`);
  await inspectWidths('report-sent');
  expect(await reports()).toMatchObject([
    {
      target: TROLL,
      category: 'violation',
      rules: [rule.id],
      posts: ['202'],
      comment: '<b>Every</b> day',
      forward: false,
    },
  ]);
});

async function sendUnanswered() {
  await connect();
  await reportAfterBlock();
  await fill('Link to the post (optional)', server.at('noisy.localhost/@heckler/203'));
  await click('Find the post');
  await waitForText('That post is by heckler@noisy.localhost');
  await click('Also send a copy to noisy.localhost');
  await server.fault({ type: 'html', method: 'POST', path: '/api/v1/reports', count: 1 });
  await click('Review and send…');
  await click('Send report');
  await waitForText('may have arrived');
}

test('a report that may have arrived says so after a reload too, and is not sent again', async () => {
  await sendUnanswered();
  await inspectWidths('report-unsure');
  await openManager(location.hash);
  await waitForText('may have arrived');
  await idle();
  expect((await server.requests()).filter(({ path }) => path.endsWith('/reports'))).toHaveLength(1);
});

test('a report that may have arrived is sent again, as it was, only when the user asks', async () => {
  await sendUnanswered();
  await click('Send it again…');
  await click('Review and send…');
  await click('Send report');
  await waitForText(`Your report on ${TROLL} was sent`);
  expect(await reports()).toMatchObject([{ posts: [], forward: true }]);
});

test('a token from before goes on blocking, and is offered a new sign-in for the rest', async () => {
  await server.extendDemo({ tokens: [{ token: 'old-token', user: 'member', scopes: OLD_SCOPES }] });
  await connect('old-token');
  await popupOn(`${SITE}/outrage`);
  await waitForText('Hiding links to the site needs a new sign-in');
  inspect('site-old-token');
  await click(`Block ${SITE}`);
  await waitForText(`Blocked ${SITE}`);
  expect(textOf()).not.toContain('Hid links');
  await click('Sign in again');
  await followTab('#/links');
  await waitForText('read:filters, write:filters');
  await inspectWidths('links-old-token');

  await popupOn('noisy.localhost/@troll');
  await click('Mute…');
  await find('Sign in again');
  await click('Back to Block');
  await reportAfterBlock();
  await waitForText('write:reports');
  await connect();
  await waitForNoText('write:reports');
  await find('Review and send…');
});
