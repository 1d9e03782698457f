import { spawnSync } from 'node:child_process';
import { findChromium, findFirefox } from './browsers.ts';
import { findProgram, IS_ROOT_USER, run } from './programs.ts';

export interface Requirement {
  name: string;
  isMet: () => boolean;
  apt: string[];
  dnf: string[];
  /** The line to run where Palisade installs nothing itself. */
  elsewhere?: Partial<Record<NodeJS.Platform, string>>;
}

export const CHROMIUM: Requirement = {
  name: 'Chromium',
  isMet: () => findChromium() !== undefined,
  apt: ['chromium', 'fonts-liberation'],
  dnf: ['chromium'],
  elsewhere: { darwin: 'brew install --cask google-chrome', win32: 'winget install Google.Chrome' },
};

export const FIREFOX: Requirement = {
  name: 'Firefox',
  isMet: () => findFirefox() !== undefined,
  apt: ['firefox-esr'],
  dnf: ['firefox'],
  elsewhere: { darwin: 'brew install --cask firefox', win32: 'winget install Mozilla.Firefox' },
};

export const VIRTUAL_DISPLAY: Requirement = {
  name: 'Xvfb and xdotool',
  isMet: () => process.platform === 'linux' && ['Xvfb', 'xdotool'].every((name) => findProgram(name)),
  apt: ['xvfb', 'xdotool'],
  dnf: ['xorg-x11-server-Xvfb', 'xdotool'],
};

function installCommands({ apt, dnf }: Requirement): string[][] {
  if (process.platform !== 'linux') return [];
  if (findProgram('apt-get')) {
    return [
      ['apt-get', 'update', '-qq'],
      ['apt-get', 'install', '-qq', '-y', '--no-install-recommends', ...apt],
    ];
  }
  return findProgram('dnf') ? [['dnf', 'install', '-y', ...dnf]] : [];
}

/** Installs what is missing, where that needs no password, and says whether the requirement is now met. */
export function ensure(requirement: Requirement): boolean {
  if (requirement.isMet()) return true;
  const commands = installCommands(requirement);
  if (commands.length === 0 || !(IS_ROOT_USER || spawnSync('sudo', ['-n', 'true']).status === 0)) return false;
  console.log(`Installing ${requirement.name}, which the tests need: ${commands.at(-1)?.join(' ')}`);
  for (const command of commands) {
    const args = ['DEBIAN_FRONTEND=noninteractive', ...command];
    if (IS_ROOT_USER) run('env', args);
    else run('sudo', ['-n', 'env', ...args]);
  }
  return requirement.isMet();
}

export function howToInstall(requirement: Requirement): string {
  const commands = installCommands(requirement).map((command) => ['sudo', ...command].join(' '));
  const line = commands.join(' && ') || requirement.elsewhere?.[process.platform];
  if (line) return `Run: ${line}`;
  return process.platform === 'linux'
    ? `Install ${requirement.name} with your package manager.`
    : 'They run on Linux only.';
}
