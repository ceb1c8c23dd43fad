import { expect, test } from 'vitest';
import { appRoot } from '../../electron/backend/locations.ts';
import { startBackendProcess } from '../../electron/shell/backend-process.ts';
import { scratchFolder } from './connection.ts';

test("the shell's backend process serves a project, refuses it twice, and quits", async () => {
  const folder = scratchFolder();
  const backend = await startBackendProcess(appRoot, folder);
  try {
    expect((await fetch(backend.url.replace('/?', '/api/project?'))).status).toBe(200);
    await expect(startBackendProcess(appRoot, folder)).rejects.toThrow(/already open/);
  } finally {
    await backend.quit();
  }
  await expect(fetch(backend.url)).rejects.toThrow();
});
