import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { DOMAINS, refusal, useMock } from './harness.ts';

const HEADER = '#domain,#severity,#reject_media,#reject_reports,#public_comment,#obfuscate';
const mock = useMock({ scenario: 'demo' });
const { anyone, control } = mock;

const open = async () => new JSDOM((await anyone.get('/lists')).text).window.document;
const textOf = async (name) => (await anyone.get(`/lists/${name}`)).text;
const linesOf = async (name) => (await textOf(name)).trim().split('\n').slice(1);
const domainsOf = async (name) => (await linesOf(name)).map((line) => line.split(',')[0]);
const post = (body, headers = { origin: mock.url, 'sec-fetch-site': 'same-origin' } as Record<string, string>) =>
  anyone.call('POST', '/lists', { body, headers });

/** Sends what a browser would for that button. */
async function press(name, label) {
  const button = (await open()).getElementById(name).querySelector(`[aria-label^="${label}"]`);
  return post(String(new URLSearchParams({ list: button.form.elements.list.value, [button.name]: button.value })));
}

test('demo’s lists overlap, differ in one severity, and have one row that would end a follow', async () => {
  const [community, neighbours] = [await domainsOf('community.csv'), await domainsOf('neighbours.csv')];
  expect([community.length, neighbours.length]).toEqual([8, 5]);
  expect(neighbours.filter((domain) => community.includes(domain))).toHaveLength(3);
  expect(await textOf('community.csv')).toContain('hot-takes.example,silence');
  expect(await textOf('neighbours.csv')).toContain('hot-takes.example,suspend');
  const costly: string[] = [];
  for (const domain of [...community, ...neighbours]) {
    const { body } = await mock.user.get(`${DOMAINS}/preview?domain=${domain}`);
    if (body.following_count + body.followers_count > 0) costly.push(domain);
  }
  expect(costly).toEqual(['friendly.example']);
});

test('the page has the steps, and each list’s address and rows', async () => {
  const document = await open();
  expect(document.querySelectorAll('.steps li')).toHaveLength(4);
  expect([...document.querySelectorAll('section a')].map(({ href }) => href)).toEqual(
    ['community', 'neighbours'].map((name) => `${mock.url}/lists/${name}.csv`),
  );
  expect(document.querySelectorAll('section li')).toHaveLength(13);
  expect(document.body.textContent).toContain('bot-farm.example suspend · Spam, mostly automated');
});

test('Remove takes out that row alone, however often it is sent', async () => {
  const before = await linesOf('community.csv');
  const { etag } = (await anyone.get('/lists/community.csv')).headers;
  expect(await press('community.csv', 'Remove noisy.example')).toMatchObject({
    status: 303,
    headers: { location: '/lists#community.csv' },
  });
  await post('list=community.csv&remove=noisy.example');
  expect(await linesOf('community.csv')).toEqual(before.slice(1));
  expect((await anyone.get('/lists/community.csv')).headers.etag).not.toBe(etag);
  expect(await domainsOf('neighbours.csv')).toContain('noisy.example');
});

test('Add a row never runs out of domains that no list has', async () => {
  await press('neighbours.csv', 'Add a row');
  for (let n = 0; n < 8; n++) await post('list=community.csv&add=');
  expect((await linesOf('neighbours.csv')).at(-1)).toBe('coin-shills.example,suspend,false,false,Newly reported,false');
  expect(new Set([...(await domainsOf('community.csv')), ...(await domainsOf('neighbours.csv'))]).size).toBe(19);
});

test('rows stay text, and an edit keeps quoted line breaks and the status', async () => {
  const kept = '<img>.example,silence,false,false,"<img>\r\n""b"", c",false';
  await control('lists/a.csv', { text: `${HEADER}\r\nb.example,suspend\r\n${kept}`, status: 500 }, 'PUT');
  await press('a.csv', 'Remove b.example');
  await press('a.csv', 'Add a row');
  const section = (await open()).getElementById('a.csv');
  expect(section.querySelector('img')).toBeNull();
  expect(section.textContent).toContain('<img>.example silence · <img>\n"b", c');
  expect(section.textContent).toContain('status 500');
  expect((await control('state')).lists['a.csv']).toContain(`${HEADER}\r\n${kept}\ncoin-shills.example,`);
});

test.each([
  ['another format', 'a.example\n'],
  ['many rows', `${HEADER}\n${'a.example\n'.repeat(2000)}`],
])('a list with %s has a link but cannot be changed', async (_, text) => {
  await control('lists/a.csv', { text }, 'PUT');
  const section = (await open()).getElementById('a.csv');
  expect([section.querySelector('a').href, section.querySelector('button')]).toEqual([`${mock.url}/lists/a.csv`, null]);
  expect((await post('list=a.csv&add=')).status).toBe(422);
});

test('a form that names no list, or not one action, is refused', async () => {
  expect(await post('list=none.csv&add=')).toMatchObject(refusal(404, 'No such list'));
  for (const rest of ['', '&remove=', '&add=&remove=far.example']) {
    expect(await post(`list=community.csv${rest}`)).toMatchObject(
      refusal(400, 'Send either add, or remove with a domain'),
    );
  }
});

test.each([
  { origin: 'https://page.example' },
  { origin: 'null' },
  { 'sec-fetch-site': 'cross-site' },
  { host: 'rebound.example', origin: 'http://rebound.example' },
])('a post with %j changes nothing', async (headers) => {
  expect((await post('list=community.csv&add=', headers as Record<string, string>)).status).toBe(403);
  expect(await domainsOf('community.csv')).toHaveLength(8);
});

test('without lists, the page says how to get some', async () => {
  await mock.extend({});
  expect((await open()).querySelector('main').textContent).toContain('--scenario demo');
});
