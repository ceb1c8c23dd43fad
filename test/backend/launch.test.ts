import { describe, expect, test } from 'vitest';
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from '../../scripts/runtime.js';
import { scratchFolder } from './connection.ts';

/** Says each signal it hears, and ends on SIGTERM. */
const listener = `
  process.on('SIGINT', () => console.log('SIGINT'));
  process.on('SIGTERM', () => { console.log('SIGTERM'); process.exit(7); });
  setInterval(() => {}, 1000);
  console.log('ready');
`;

function start(script: string, args: string[], env = {}): [ChildProcess, AsyncIterator<string>] {
  const launcher = spawn(process.execPath, [join(root, 'scripts', script), ...args], {
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
    env: { ...process.env, ...env },
  });
  return [launcher, createInterface(launcher.stdout)[Symbol.asyncIterator]()];
}

async function startListener(): Promise<[ChildProcess, AsyncIterator<string>]> {
  const file = join(scratchFolder(), 'listener.ts');
  writeFileSync(file, listener);
  const [launcher, lines] = start('run.js', [file]);
  expect((await lines.next()).value).toBe('ready');
  return [launcher, lines];
}

describe.skipIf(process.platform === 'win32')('the launcher', () => {
  test('passes on a Ctrl-C once, and returns the exit status', async () => {
    const [launcher, lines] = await startListener();
    // A terminal signals the whole group.
    process.kill(-Number(launcher.pid), 'SIGINT');
    expect((await lines.next()).value).toBe('SIGINT');
    const exit = once(launcher, 'exit');
    launcher.kill('SIGTERM');
    expect((await lines.next()).value).toBe('SIGTERM');
    expect(await exit).toEqual([7, null]);
  });

  test('leaves nothing running when it is killed', async () => {
    const [launcher, lines] = await startListener();
    launcher.kill('SIGKILL');
    expect((await lines.next()).value).toBe('SIGTERM');
  });

  test('works through a symbolic link', () => {
    const link = join(scratchFolder(), 'cutwater');
    symlinkSync(join(root, 'bin/cutwater.js'), link);
    expect(spawnSync(link, ['--help'], { encoding: 'utf8' }).stdout).toContain('gui');
    expect(spawnSync(link, ['gui', '--nonsense']).status).toBe(2);
  });

  test('takes a relative project from where npm was called', async () => {
    const [INIT_CWD, CUTWATER_HOME] = [scratchFolder(), scratchFolder()];
    const [launcher, lines] = start('start.js', ['gui', 'wing', '--no-open'], {
      INIT_CWD,
      CUTWATER_HOME,
    });
    const { value: url } = await lines.next();
    launcher.kill('SIGINT');
    expect(await once(launcher, 'exit')).toEqual([0, null]);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/p\/\w+\/\?token=/);
    expect(existsSync(join(INIT_CWD, 'wing/project.db'))).toBe(true);
  });
});
