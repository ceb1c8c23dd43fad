import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../../scripts/runtime.js';

/** The solver's tests, with those that `test/support/long.ts` keeps out of `npm test`. */
export function longTests(judge) {
  const args = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', 'test/unit'];
  const env = { ...process.env, CUTWATER_LONG_TESTS: '1' };
  const { status } = spawnSync(process.execPath, args, { cwd: root, env, stdio: 'inherit' });
  judge('long tests, exit status', status ?? NaN, 0, 0);
}
