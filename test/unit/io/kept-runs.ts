import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { parseCase, runCase } from '../../../solver/index.ts';

export const NASTY_NAMES = ['<b>x</b>', "a'; --", '=1+1'];

/** Gives a function that solves a case, by default for no time, into a folder that lasts for the file's tests. */
export function runKeeper() {
  const parent = mkdtempSync(join(tmpdir(), 'cutwater-'));
  afterAll(() => rmSync(parent, { recursive: true }));
  return async (written) => {
    const out = mkdtempSync(join(parent, 'run-'));
    const input = parseCase(JSON.stringify({ solve: { endTime: 0 }, ...written }));
    await runCase(input, { out, backend: 'wasm', threads: 1 });
    return out;
  };
}
