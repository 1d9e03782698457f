import { expect, onTestFinished, test } from 'vitest';
import { click, fill, launchFirefox, startMock, waitForText } from '../support/index.ts';
import { sendChanges } from '../support/lists.ts';

test('a list is subscribed to and reviewed, is checked conditionally, and has a row withdrawn', async () => {
  const mock = await startMock();
  onTestFinished(() => mock.close());
  const firefox = await launchFirefox();
  onTestFinished(() => firefox.close());
  const read = async (route) => (await fetch(`${mock.url}/__mock/${route}`)).json();
  const domains = async () => (await read('state')).mastodon.domainBlocks.map(({ domain }) => domain).sort();
  const statuses = async () =>
    (await read('log')).filter(({ path }) => path === '/lists/one.txt').map(({ status }) => status);
  const publish = (text) =>
    fetch(`${mock.url}/__mock/lists/one.txt`, {
      method: 'PUT',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({ text }),
    });
  async function review(count) {
    await waitForText(page, new RegExp(`${count} suggestions? (is|are) waiting`));
    await click(page, 'Review', 'button');
    await waitForText(page, `All ${count} Needs a look`);
    await sendChanges(page, count);
    await waitForText(page, 'No suggestions are waiting.');
  }

  await publish('a.example\nb.example\nc.example');
  const page = await firefox.connect(mock.url, 'user-token');
  await click(page, 'Subscriptions', 'link');
  await fill(page, 'Address of the list', `${mock.url}/lists/one.txt`);
  await click(page, 'Subscribe', 'button');
  await review(3);
  await expect.poll(domains).toEqual(['a.example', 'b.example', 'c.example']);
  await click(page, 'Check now', 'button');
  await expect.poll(statuses).toEqual([200, 304]);
  await waitForText(page, '3 rows');

  await publish('a.example\nb.example');
  await click(page, 'Check now', 'button');
  await review(1);
  await expect.poll(domains).toEqual(['a.example', 'b.example']);
  expect(firefox.errors).toEqual([]);
});
