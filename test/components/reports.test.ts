import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  choose,
  chrome,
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

test('a later popup still offers the report', async () => {
  await connect();
  await blockFromPost();
  await popupOn('noisy.localhost/@troll');
  await find(`Unblock ${TROLL}`);
  await find('Report…');
  inspect('already-report');
  await click('Report…');
  await followTab('#/report');
  await waitForText(`Report ${TROLL}`);
});

test('a very long name leaves the form within the window', async () => {
  const name = 'long'.repeat(30);
  await server.extendDemo({ accounts: [{ acct: `${name}@noisy.localhost` }] });
  await connect();
  await popupOn(`noisy.localhost/@${name}`);
  await click(`Block ${name}@noisy.localhost`);
  await click('Report…');
  await followTab('#/report');
  await find('Also send a copy to noisy.localhost');
  await inspectWidths('report-long-name');
});

test('a report has the post and the rules, always asks, and is not forwarded unless chosen', async () => {
  await connect();
  const [rule] = (await server.state()).rules;
  await reportAfterBlock();
  await waitForText('Posts from your evidence');
  expect(document.body.textContent).not.toContain('You call those tomatoes?');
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
  expect(await reports()).toMatchObject([{ posts: ['202'], forward: true }]);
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

describe('on another program', () => {
  /** From now on the mock describes itself so. */
  function describeAs(instance) {
    const realFetch = globalThis.fetch;
    const spy = vi
      .spyOn(globalThis, 'fetch')
      .mockImplementation(async (url, init) =>
        String(url).endsWith('/api/v2/instance')
          ? Response.json({ domain: 'home.localhost', ...instance })
          : realFetch(url, init),
      );
    onTestFinished(() => spy.mockRestore());
  }
  const PROMISES = /is not told|does not name you/;

  test('Hollo’s form says that the report goes out in the user’s name, and needs a yes to that', async () => {
    describeAs({ version: '0.9.13', source_url: 'https://github.com/fedify-dev/hollo' });
    await connect();
    await reportAfterBlock();
    await waitForText('sends every report to noisy.localhost, in your name');
    await click('Review and send…');
    await waitForText('Tick this box, or send none.');
    expect(textOf()).not.toMatch(PROMISES);
    await inspectWidths('report-always-named');
    await click('Send it to noisy.localhost in my name');
    await click('Review and send…');
    await waitForText('To noisy.localhost, in your name');
    await click('Send report');
    await waitForText('was sent');
  });

  test('Akkoma’s says that a copy names the user', async () => {
    describeAs({ version: '2.7.2 (compatible; Akkoma 3.16.0)' });
    await connect();
    await reportAfterBlock();
    await click('Also send a copy to noisy.localhost');
    await inspectWidths('report-copy-named');
    await click('Review and send…');
    await waitForText('with a copy to noisy.localhost that names you');
    expect(textOf()).not.toMatch(PROMISES);
  });

  test('an unknown one’s promises nothing, though it was once taken for Mastodon', async () => {
    await connect();
    describeAs({ version: '1.4.0' });
    await reportAfterBlock();
    await waitForText('Palisade does not know what home.localhost does with a report');
    await inspectWidths('report-unknown-program');
    await click('Review and send…');
    await waitForText('which may pass it on to noisy.localhost with your name');
    expect(textOf()).not.toMatch(PROMISES);
  });

  test('Pixelfed is offered no report', async () => {
    describeAs({ version: '3.5.3 (compatible; Pixelfed 0.12.4)' });
    await connect();
    await popupOn('noisy.localhost/@troll/202');
    await click(`Block ${TROLL}`);
    await find('Undo');
    expect(textOf()).not.toContain('Report');
  });
});

test.each([
  ['before the report was recorded', false, 'The report was not made Palisade was stopped before it could answer.'],
  ['after it was sent', true, 'was sent'],
])('a background that stops %s is told of truly', async (_when, isHandled, words) => {
  await connect();
  await reportAfterBlock();
  await click('Review and send…');
  await find('Send report');
  const { onMessage } = chrome;
  onTestFinished(() => void Object.assign(chrome, { onMessage }));
  chrome.onMessage = async (...message) => {
    chrome.onMessage = onMessage;
    if (isHandled) await onMessage(...message);
    throw new Error('The message channel closed before a response was received.');
  };
  await click('Send report');
  await waitForText(words);
  expect(await reports()).toHaveLength(Number(isHandled));
});
