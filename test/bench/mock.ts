import assert from 'node:assert/strict';
import { Agent, request } from 'node:http';
import { interleave, limit, ratio, timed } from './figures.ts';
import { spawnMock, spawnServer } from './rig.ts';

const PATH = '/api/v1/admin/domain_blocks';
const HEADERS = { Authorization: 'Bearer admin-token' };

/** Milliseconds for `count` requests, `width` at a time, on kept-alive connections. */
async function load(url, count, width, { method = 'GET', query = () => '' } = {}) {
  const agent = new Agent({ keepAlive: true });
  const send = () =>
    new Promise((resolve, reject) => {
      request(url + PATH + query(), { agent, method, headers: HEADERS }, (response) =>
        response.resume().on('end', () => resolve(response.statusCode)),
      )
        .on('error', reject)
        .end();
    });
  const lane = async () => {
    for (let sent = 0; sent < count / width; sent += 1) assert.equal(await send(), 200);
  };
  const time = await timed(() => Promise.all(Array.from({ length: width }, lane)));
  agent.destroy();
  return time;
}

async function mockWith(count) {
  const mock = await spawnMock('--no-rate-limit');
  await mock.control('generate', { kind: 'server-domain', count });
  return mock;
}

async function startTime(start) {
  const begun = performance.now();
  await using server = await start();
  assert((await fetch(server.url + PATH, { headers: HEADERS })).ok);
  return performance.now() - begun;
}

export async function mock() {
  const [starts] = await interleave(9, [() => startTime(spawnMock)]);
  await using small = await mockWith(1000);
  await using large = await mockWith(1_000_000);
  const rows = await (await fetch(small.url + PATH, { headers: HEADERS })).text();
  await using bare = await spawnServer('test/bench/baselines/bare-express.ts', [rows]);

  const rate =
    ({ url }) =>
    async () =>
      2000 / ((await load(url, 2000, 8)) / 1000);
  const [ours, theirs] = await interleave(7, [rate(small), rate(bare)]);

  const middlePage =
    ({ url }, size) =>
    async () =>
      (await load(url, 500, 1, { query: () => `?max_id=${size / 2}` })) / 500;
  const [largePages, smallPages] = await interleave(7, [middlePage(large, 1_000_000), middlePage(small, 1000)]);

  let made = 0;
  const create =
    ({ url }) =>
    async () =>
      (await load(url, 100, 1, { method: 'POST', query: () => `?domain=new-${made++}.example` })) / 100;
  const [largeCreates, smallCreates] = await interleave(9, [create(large), create(small)], { warmUp: 2 });

  return [
    ratio('Mock: pages of 100', ours, { name: 'bare Express', values: theirs }, 'a second', { least: 0.7 }),
    ratio('Mock: a page at 1,000,000 rows', largePages, { name: 'at 1,000', values: smallPages }, 'ms', { most: 1.5 }),
    ratio('Mock: a create at 1,000,000 rows', largeCreates, { name: 'from 1,000', values: smallCreates }, 'ms', {
      most: 1.5,
    }),
    limit('Mock: start until first answer', starts, 'ms', 400),
  ];
}
