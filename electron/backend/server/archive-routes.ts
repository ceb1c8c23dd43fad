import { createWriteStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { parse } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ARCHIVE_ENDING, checkSize } from '../archive/limits.ts';
import { checkSignature, ResultsInstead } from '../archive/read.ts';
import { writeArchive } from '../archive/write.ts';
import { checkIsZip } from '../jobs/gather.ts';
import { importResults } from '../jobs/import.ts';
import { nameOf } from '../library/digest.ts';
import type { Library } from '../library/library.ts';
import { importProject } from '../library/new-projects.ts';
import { plainStem } from '../project/imports.ts';
import { ProjectError } from '../project/project-error.ts';
import type { Project } from '../project/project.ts';
import type { Context } from './trpc.ts';

export interface Refusal {
  refusal: string;
  /** Of a zip that is no project, but can be imported into one. */
  holdsResults?: boolean;
}

export type Imported = { key: string } | Refusal;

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

async function* checkedBody(
  request: IncomingMessage,
  checkStart: (start: Uint8Array) => void,
): AsyncIterable<Buffer> {
  checkSize({ bytes: Number(request.headers['content-length'] ?? 0) });
  let bytes = 0;
  // The request outlives a refusal, so that the sender hears why.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if (bytes === 0 && chunk.length > 1) checkStart(chunk);
    checkSize({ bytes: (bytes += chunk.length) });
    yield chunk;
  }
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  take: () => Promise<object>,
): Promise<void> {
  let outcome: object;
  try {
    outcome = await take();
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    const holdsResults = error instanceof ResultsInstead || undefined;
    outcome = { refusal: error.message, holdsResults } satisfies Refusal;
  } finally {
    request.resume();
  }
  response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(outcome));
}

/** Takes the bytes of `POST /archives?name=NAME`, and answers with an Imported in JSON. */
export function receiveArchive(
  library: Library,
  { searchParams }: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const receive = (path: string): Promise<void> =>
    pipeline(checkedBody(request, checkSignature), createWriteStream(path));
  return answer(request, response, async () => ({
    key: await importProject(library, searchParams.get('name') ?? '', receive),
  }));
}

/** Takes the zip of `POST /p/KEY/results?name=NAME`, and answers with a Receipt or a Refusal. */
export function receiveResults(
  context: Context,
  { searchParams }: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { name } = parse(searchParams.get('name') ?? '');
  const receive = (path: string): Promise<string> =>
    pipeline(checkedBody(request, checkIsZip), createWriteStream(path)).then(() => path);
  return answer(request, response, () => importResults(context, name, receive));
}
