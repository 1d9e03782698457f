import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { readFlags } from '../../mock-server/flags.ts';
import { startMockServer } from '../../mock-server/index.ts';
import { send } from './harness.ts';

function run(...flags) {
  const child = spawn(process.execPath, [
    fileURLToPath(new URL('../../mock-server/cli.ts', import.meta.url)),
    ...flags,
  ]);
  onTestFinished(() => void child.kill());
  const command = { child, output: '', exitCode: once(child, 'close').then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      command.output += text;
    });
  }
  return command;
}

test('the defaults are the published ones', () => {
  expect(readFlags([]).options).toMatchObject({
    port: 4545,
    host: '127.0.0.1',
    dialect: 'documented',
    scenario: 'basic',
  });
  expect(readFlags(['--no-rate-limit', '--quiet']).options).toMatchObject({ rateLimit: false, log: false });
});

test('serves with its flags, prints each request, and stops on Ctrl-C', async () => {
  const command = run('--port', '0', '--scenario', 'demo', '--rate-limit-scale', '0.1');
  await expect.poll(() => command.output, { timeout: 20_000 }).toContain('listening on');
  const answer = await send(/http:\S+/.exec(command.output)[0], 'GET', '/api/v2/instance');
  expect(answer).toMatchObject({ body: { domain: 'home.localhost' }, headers: { 'x-ratelimit-limit': '30' } });
  command.child.kill('SIGINT');
  expect(await command.exitCode).toBe(0);
  expect(command.output).toContain('GET /api/v2/instance 200');
});

test('a busy port gets a plain message', async () => {
  const { port, close } = await startMockServer();
  onTestFinished(close);
  const command = run('--port', String(port));
  expect(await command.exitCode).toBe(1);
  expect(command.output).toContain(`Port ${port} on 127.0.0.1 is already in use`);
});

test.each([
  [['--help'], 0, '--scenario NAME|FILE'],
  [['--port', 'x'], 1, '--port takes a number'],
  [['--fly'], 1, "Unknown option '--fly'"],
  [['--dialect', 'old'], 1, 'expected documented or current'],
])('%j exits with %i and says: %s', async (flags, code, message) => {
  const command = run(...flags);
  expect(await command.exitCode).toBe(code);
  expect(command.output).toContain(message);
  expect(command.output).not.toContain('    at ');
});
