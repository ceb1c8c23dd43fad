import { createTRPCClient, httpLink, type TRPCClient } from '@trpc/client';
import { onTestFinished } from 'vitest';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startBackend, type Backend } from '../../electron/backend/backend.ts';
import { findHome } from '../../electron/backend/locations.ts';
import type { LibraryRouter } from '../../electron/backend/server/library-calls.ts';
import type { Router } from '../../electron/backend/server/router.ts';

export interface Connection extends Backend {
  key: string;
  calls: TRPCClient<Router>;
  library: TRPCClient<LibraryRouter>;
  /** The same backend from another page: `/` or `/p/KEY/`. Paths start from the page. */
  at(page: string): Connection;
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
export async function connect(
  folder = scratchFolder(),
  home = scratchFolder(),
): Promise<Connection> {
  const backend = await startBackend(folder, findHome(home));
  onTestFinished(backend.close);
  const [setCookie] = (await fetch(backend.url)).headers.getSetCookie();
  const headers = { cookie: setCookie.split(';')[0] };
  const links = (url: URL) => [httpLink({ url, headers })];
  const at = (page: string): Connection => {
    const base = new URL(page, backend.url);
    const address = (path: string) => new URL(path.replace(/^\//, ''), base);
    return {
      ...backend,
      key: base.pathname.split('/')[2],
      calls: createTRPCClient<Router>({ links: links(address('api')) }),
      library: createTRPCClient<LibraryRouter>({ links: links(new URL('/api', base)) }),
      get: (path) => fetch(address(path), { headers }),
      post: (path, body) => fetch(address(path), { method: 'POST', headers, body }),
      at,
    };
  };
  return at(backend.url);
}
