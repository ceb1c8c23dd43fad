import { createWriteStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { ARCHIVE_ENDING, checkSize } from '../archive/limits.ts';
import { checkSignature } from '../archive/read.ts';
import { writeArchive } from '../archive/write.ts';
import { nameOf } from '../library/digest.ts';
import type { Library } from '../library/library.ts';
import { importProject } from '../library/new-projects.ts';
import { plainStem } from '../project/imports.ts';
import { ProjectError } from '../project/project-error.ts';
import type { Project } from '../project/project.ts';

export type Imported = { key: string } | { refusal: string };

/** Answers `GET /p/KEY/archive`. */
export function sendArchive(project: Project, response: ServerResponse): Promise<void> {
  const name = encodeURIComponent(plainStem(nameOf(project), 'Project') + ARCHIVE_ENDING);
  return writeArchive(project, () =>
    response.writeHead(200, {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
    }),
  );
}

async function* checkedBody(request: IncomingMessage): AsyncIterable<Buffer> {
  checkSize({ bytes: Number(request.headers['content-length'] ?? 0) });
  let bytes = 0;
  // The request outlives a refusal, so that the sender hears why.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if (bytes === 0 && chunk.length > 1) checkSignature(chunk);
    checkSize({ bytes: (bytes += chunk.length) });
    yield chunk;
  }
}

/** Takes the bytes of `POST /archives?name=NAME`, and answers with an Imported in JSON. */
export async function receiveArchive(
  library: Library,
  { searchParams }: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  let outcome: Imported;
  try {
    const receive = (path: string): Promise<void> =>
      pipeline(checkedBody(request), createWriteStream(path));
    outcome = { key: await importProject(library, searchParams.get('name') ?? '', receive) };
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    outcome = { refusal: error.message };
  } finally {
    request.resume();
  }
  response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(outcome));
}
