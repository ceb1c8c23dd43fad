import { Command } from 'commander';
import open from 'open';
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { appRoot } from './backend/locations.ts';
import { serveUntilQuit } from './backend/serve.ts';

const BAD_INPUT = 2;

const command = new Command('cutwater gui')
  .description('Open the workbench.')
  .argument('[project]', 'project folder, created if missing (default: the start page)')
  .option('--browser', 'use the web browser even where Electron is installed')
  .option('--no-open', 'only print the address')
  .exitOverride((error) => process.exit(error.exitCode === 0 ? 0 : BAD_INPUT))
  .parse();

const options = command.opts<{ browser?: boolean; open: boolean }>();
const project = command.args[0] ? resolve(command.args[0]) : undefined;
const showsWindow = options.open && hasDisplay();
const electron = showsWindow && !options.browser ? installedElectron() : undefined;

if (electron) openInElectron(electron);
else await openInBrowser();

function hasDisplay(): boolean {
  if (process.platform === 'darwin' || process.platform === 'win32') return true;
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Importing the `electron` package would download its binary, so look without asking it. */
function installedElectron(): string | undefined {
  const folder = join(appRoot, 'node_modules/electron');
  const record = join(folder, 'path.txt');
  if (!existsSync(record)) return undefined;
  const executable = join(folder, 'dist', readFileSync(record, 'utf8'));
  return existsSync(executable) ? executable : undefined;
}

function openInElectron(executable: string): void {
  const shell = spawn(executable, project ? [appRoot, project] : [appRoot], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => shell.kill(signal));
  }
  shell.on('error', (error) => console.error(error.message));
  shell.on('close', (code) => {
    if (code !== 0) console.error('Electron ended abnormally. `--browser` does without it.');
    process.exit(code === 0 ? 0 : 1);
  });
}

async function openInBrowser(): Promise<void> {
  const outcome = await serveUntilQuit(project);
  if ('refusal' in outcome) {
    console.error(outcome.refusal);
    process.exit(BAD_INPUT);
  }
  console.error(
    `${project ? `Project ${project}` : 'Cutwater'} is open at this address. Ctrl-C quits.`,
  );
  console.log(outcome.url);
  if (!showsWindow) return;
  await open(outcome.url).catch(() => console.error('No browser opened; use the address above.'));
}
