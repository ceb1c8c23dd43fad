import { join } from 'node:path';
import { handOver } from './hand-over.js';
import { root } from './runtime.js';
import { ensureWindowBuild } from './window-build.js';

/**
 * Sends the arguments of `cutwater` to the workbench or to the solver's command line.
 * @param {string[]} args
 * @param {string} cwd the folder that relative paths start from
 */
export function launch(args, cwd) {
  if (args[0] === 'pack' || args[0] === 'unpack') {
    handOver(join(root, 'electron/archive-command.ts'), args, cwd);
    return;
  }
  if (args.length > 0 && args[0] !== 'gui') {
    handOver(join(root, 'solver/cli/main.ts'), args, cwd);
    return;
  }
  if (!args.includes('--help') && !args.includes('-h')) ensureWindowBuild();
  handOver(join(root, 'electron/gui.ts'), args.slice(1), cwd);
}
