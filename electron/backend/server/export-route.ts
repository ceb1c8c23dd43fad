import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Project } from '../project/project.ts';

/** Answers whatever lies under `/exports/`. */
export async function serveExport(
  project: Project,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  void [project, url, request];
  response.writeHead(404).end();
}
