import { expect, test, vi } from 'vitest';
import { appRoot } from '../../electron/backend/locations.ts';
import { startBackendProcess } from '../../electron/shell/backend-process.ts';
import { connect, scratchFolder } from './connection.ts';

test("the shell's backend process serves a project, refuses one that another has, and quits", async () => {
  const folder = scratchFolder();
  vi.stubEnv('CUTWATER_HOME', scratchFolder());
  const backend = await startBackendProcess(appRoot);
  try {
    const address = await backend.addressOf(folder);
    expect((await fetch(address.replace('/?', '/api/project?'))).status).toBe(200);
    await expect(connect(folder)).rejects.toThrow(/already open/);
    const other = scratchFolder();
    await connect(other);
    await expect(backend.addressOf(other)).rejects.toThrow(/already open/);
  } finally {
    await backend.quit();
  }
  await expect(fetch(backend.url)).rejects.toThrow();
});
