import { createTRPCClient, httpLink, type TRPCClient } from '@trpc/client';
import { onTestFinished } from 'vitest';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startBackend, type Backend } from '../../electron/backend/backend.ts';
import type { Router } from '../../electron/backend/server/router.ts';

export interface Connection extends Backend {
  calls: TRPCClient<Router>;
  get(path: string): Promise<Response>;
  post(path: string, body: BodyInit): Promise<Response>;
}

export const cylinder = `bodies:
  - circle: { radius: 0.5 }
flow: { mach: 0.2, reynolds: 20 }
mesh: { resolution: coarse }
method: { order: 1 }
`;

/** A folder that lasts as long as the test. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'cutwater-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts a backend for the length of the test, and signs in as a browser would. */
export async function connect(folder = scratchFolder()): Promise<Connection> {
  const backend = await startBackend(folder);
  onTestFinished(backend.close);
  const [setCookie] = (await fetch(backend.url)).headers.getSetCookie();
  const headers = { cookie: setCookie.split(';')[0] };
  const url = new URL('/api', backend.url);
  return {
    ...backend,
    calls: createTRPCClient<Router>({ links: [httpLink({ url, headers })] }),
    get: (path) => fetch(new URL(path, backend.url), { headers }),
    post: (path, body) => fetch(new URL(path, backend.url), { method: 'POST', headers, body }),
  };
}
