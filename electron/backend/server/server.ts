import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import sirv from 'sirv';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pageFolder } from '../locations.ts';
import { Studio } from '../pictures/studio.ts';
import { serveExport } from './export-route.ts';
import { receiveAnyFile, receiveMesh } from './file-routes.ts';
import { guard } from './guard.ts';
import { servePicture } from './picture-route.ts';
import { router } from './router.ts';
import type { Context } from './trpc.ts';

const MAX_BODY_BYTES = 8 * 2 ** 20;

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

export interface Server {
  url: string;
  close(): Promise<void>;
}

export async function startServer(context: Context): Promise<Server> {
  const token = randomBytes(24).toString('hex');
  // `dev` reads the folder at each request, so that a rebuilt page is served whole.
  const servePage = sirv(pageFolder, { dev: true });
  const serveCall = createHTTPHandler({
    router,
    basePath: '/api/',
    createContext: () => context,
    maxBodySize: MAX_BODY_BYTES,
  });

  const studio = new Studio();

  const server = createServer((request, response) => {
    response.setHeaders(securityHeaders);
    const refusal = guard(request, response, token);
    const url = URL.parse(request.url ?? '', 'http://localhost');
    if (refusal) {
      response.writeHead(refusal.status, { 'Content-Type': 'text/plain' }).end(refusal.reason);
    } else if (request.url?.startsWith('/api/')) {
      serveCall(request, response);
    } else if (url?.pathname.startsWith('/pictures/')) {
      void servePicture(context.project, studio, url, response);
    } else if (url?.pathname.startsWith('/exports/')) {
      void serveExport(context.project, url, request, response);
    } else if (url?.pathname === '/meshes' && request.method === 'POST') {
      void receiveMesh(context.project, url, request, response);
    } else if (url?.pathname === '/files' && request.method === 'POST') {
      void receiveAnyFile(context.project, studio, url, request, response);
    } else {
      servePage(request, response);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    close: async () => {
      server.close().closeAllConnections();
      await Promise.all([once(server, 'close'), studio.close()]);
    },
  };
}
