import { nodeHTTPRequestHandler } from '@trpc/server/adapters/node-http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Library } from '../library/library.ts';
import { receiveResults } from './archive-routes.ts';
import { callOptions } from './call-options.ts';
import { serveExport } from './export-route.ts';
import { receiveAnyFile, receiveMesh } from './file-routes.ts';
import { servePicture } from './picture-route.ts';
import { router } from './router.ts';

/** Answers what lies under `/p/KEY`. The address is given without that part. */
export async function serveProject(
  library: Library,
  key: string,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const open = await library.open(key);
  const context = open.enter();
  if (response.closed) return;
  response.once(
    'close',
    open.hold(() => response.destroy()),
  );
  const { project, studio } = context;
  const { pathname } = url;
  const isPost = request.method === 'POST';
  if (pathname.startsWith('/api/')) {
    const options = callOptions(url, request, response);
    await nodeHTTPRequestHandler({ ...options, router, createContext: () => context });
  } else if (pathname.startsWith('/pictures/')) {
    await servePicture(project, studio, url, response);
  } else if (pathname.startsWith('/exports/')) {
    await serveExport(project, url, request, response);
  } else if (pathname === '/meshes' && isPost) {
    await receiveMesh(project, url, request, response);
  } else if (pathname === '/files' && isPost) {
    await receiveAnyFile(project, studio, url, request, response);
  } else if (pathname === '/results' && isPost) {
    await receiveResults(context, url, request, response);
  } else {
    response.writeHead(404).end();
  }
}
