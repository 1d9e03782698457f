import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { howToInstall, VIRTUAL_DISPLAY } from '../../../scripts/system-packages.ts';
import { until } from './until.ts';

/** For `describe.skipIf(!hasDisplay)`. Only `npm test` makes it false, and then says what it left out. */
export const hasDisplay = !process.env.PALISADE_NO_DISPLAY;

/** Positions in Palisade's submenu. A native menu cannot be read, so its items are reached by counting. */
export const MENU_ITEMS = {
  blockAuthor: 0,
  blockDomain: 1,
  limit: 2,
  suspend: 3,
  blockEmail: 4,
  blockEmailDomain: 5,
  /** For someone with no moderator's items. */
  muteAuthor: 2,
  saveEvidence: 3,
} as const;

export const SCREEN = { width: 1280, height: 1000 };

/** A virtual X display of our own, with a real mouse and keyboard. */
export class Display {
  readonly env: NodeJS.ProcessEnv;
  readonly #server: ChildProcess;

  private constructor(server: ChildProcess, number: string) {
    this.#server = server;
    this.env = { ...process.env, DISPLAY: `:${number}`, WAYLAND_DISPLAY: undefined, XDG_SESSION_TYPE: 'x11' };
  }

  static async start(): Promise<Display> {
    if (!VIRTUAL_DISPLAY.isMet()) throw new Error(`This test needs Xvfb and xdotool. ${howToInstall(VIRTUAL_DISPLAY)}`);
    const args = [
      '-displayfd',
      '3',
      '-nolisten',
      'tcp',
      '-noreset',
      '-screen',
      '0',
      `${SCREEN.width}x${SCREEN.height}x24`,
    ];
    const server = spawn('Xvfb', args, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
    process.once('exit', () => server.kill());
    const [number] = await once(server.stdio[3] as Readable, 'data', { signal: AbortSignal.timeout(30_000) });
    return new Display(server, String(number).trim());
  }

  stop(): void {
    this.#server.kill();
  }

  async xdotool(...args: (string | number)[]): Promise<string> {
    return (await promisify(execFile)('xdotool', args.map(String), { env: this.env })).stdout.trim();
  }

  /** Each open menu is a window of its own. */
  async #windows(): Promise<string[]> {
    return (await this.xdotool('search', '--onlyvisible', '--maxdepth', 1, '--name', '')).split('\n');
  }

  /** Moves the mouse. With no window manager, nothing else gives a window the keyboard. */
  async focusWindowAt(x: number, y: number): Promise<void> {
    await this.xdotool('mousemove', x, y);
    await this.xdotool('search', '--onlyvisible', '--name', 'Mozilla Firefox$| - .*(Chrom|Edge)', 'windowfocus');
  }

  /** Right-clicks where the mouse is, and picks from the lowest submenu, which is where extensions' items go. */
  async pickFromContextMenu(position: number, caughtUp: () => Promise<unknown>): Promise<void> {
    const before = await this.#windows();
    const menus = async (): Promise<number> => (await this.#windows()).filter((id) => !before.includes(id)).length;
    await this.xdotool('click', 3);
    await until('a context menu', menus);
    await caughtUp();
    for (let tries = 0; tries < 7; tries++) {
      await this.xdotool('key', 'Up', 'Right');
      await caughtUp();
      if ((await menus()) < 2) continue;
      // The submenu's window can appear a look late. The last Up then went inside it, and wrapped round to its end.
      await this.xdotool('key', 'Home', ...Array<string>(position).fill('Down'), 'Return');
      return;
    }
    await this.xdotool('key', 'Escape');
    throw new Error('The context menu has no Palisade submenu.');
  }
}
