import { nodeHTTPRequestHandler } from '@trpc/server/adapters/node-http';
import sirv from 'sirv';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Library } from '../library/library.ts';
import { galleryFolder, pageFolder } from '../locations.ts';
import { ProjectError } from '../project/project-error.ts';
import { receiveArchive, sendArchive } from './archive-routes.ts';
import { callOptions } from './call-options.ts';
import { guard } from './guard.ts';
import { libraryRouter } from './library-calls.ts';
import { serveProject } from './project-routes.ts';

const securityHeaders = new Headers({
  'Content-Security-Policy': [
    "default-src 'self'",
    // naive-ui and CodeMirror write their styles into the page.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
});

// `dev` reads the folder at each request, so that a rebuilt page is served whole.
const servePage = sirv(pageFolder, { dev: true });
const serveGallery = sirv(galleryFolder, { dev: true });

export interface Server {
  /** Of the start page, or of a project's page, with the token. */
  address(key?: string): string;
  close(): Promise<void>;
}

async function route(
  library: Library,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const url = new URL(request.url ?? '', 'http://localhost');
  const [, key, rest] = /^\/p\/(\w+)(\/.*)$/.exec(url.pathname) ?? [];
  if (rest === '/') {
    servePage(Object.assign(request, { url: '/' }), response);
  } else if (rest === '/archive') {
    await library.use(key, (project) => sendArchive(project, response));
  } else if (key) {
    await serveProject(library, key, Object.assign(url, { pathname: rest }), request, response);
  } else if (url.pathname.startsWith('/api/')) {
    await nodeHTTPRequestHandler({
      ...callOptions(url, request, response),
      router: libraryRouter,
      createContext: () => ({ library }),
    });
  } else if (url.pathname === '/archives' && request.method === 'POST') {
    await receiveArchive(library, url, request, response);
  } else if (url.pathname.startsWith('/gallery/')) {
    serveGallery(Object.assign(request, { url: url.pathname.slice('/gallery'.length) }), response);
  } else {
    servePage(request, response);
  }
}

export async function startServer(library: Library): Promise<Server> {
  const token = randomBytes(24).toString('hex');
  const server = createServer((request, response) => {
    const refuse = (status: number, reason: string): void => {
      if (response.headersSent) response.destroy();
      else response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(reason);
    };
    response.setHeaders(securityHeaders);
    const refusal = guard(request, response, token);
    if (refusal) return refuse(refusal.status, refusal.reason);
    route(library, request, response).catch((error: Error) =>
      refuse(error instanceof ProjectError ? 409 : 500, error.message),
    );
  });
  // A large file may take any time to come through a tunnel.
  server.requestTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;

  return {
    address: (key) => `http://127.0.0.1:${port}/${key ? `p/${key}/` : ''}?token=${token}`,
    close: async () => {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
