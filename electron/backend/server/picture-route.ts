import type { ServerResponse } from 'node:http';
import { z } from 'zod';
import type { PictureView } from '../../../solver/index.ts';
import type { PictureSource, Studio } from '../pictures/studio.ts';
import type { Project } from '../project/project.ts';

const viewSchema: z.ZodType<PictureView> = z.discriminatedUnion('part', [
  z.object({
    part: z.literal('fluid'),
    plane: z.object({ axis: z.int().min(0).max(2), position: z.number() }).optional(),
  }),
  z.object({ part: z.literal('vortices'), share: z.number().positive().max(1) }),
  z.object({ part: z.literal(['wall', 'streamlines']) }),
]);

/**
 * Answers `/pictures/mesh/CASE` and `/pictures/result/RUN`, which are too large for JSON. The
 * parameter `view` says, in JSON, which part is wanted.
 */
export async function servePicture(
  project: Project,
  studio: Studio,
  url: URL,
  response: ServerResponse,
): Promise<void> {
  const reply = (status: number, body: string | Uint8Array): void => {
    const type = typeof body === 'string' ? 'text/plain' : 'application/octet-stream';
    response.writeHead(status, { 'Content-Type': type }).end(body);
  };
  const abandoned = new AbortController();
  response.on('close', () => abandoned.abort());
  try {
    const [source, view] = [findSource(project, url), findView(url)];
    if (source && view) reply(200, await studio.draw(source, view, abandoned.signal));
    else reply(404, 'There is no such picture.');
  } catch (error) {
    reply(500, (error as Error).message);
  }
}

function findView({ searchParams }: URL): PictureView | undefined {
  try {
    return viewSchema.parse(JSON.parse(searchParams.get('view') ?? '{ "part": "fluid" }'));
  } catch {
    return undefined;
  }
}

function findSource(project: Project, { pathname }: URL): PictureSource | undefined {
  const [, subject, digits] = /^\/pictures\/(mesh|result)\/(\d+)$/.exec(pathname) ?? [];
  const id = Number(digits);
  if (subject === 'mesh') {
    const stored = project.cases.find(id);
    return stored && { subject, caseText: stored.text, projectFolder: project.folder };
  }
  if (subject === 'result' && project.runs.find(id)?.summary) {
    return { subject, runFolder: project.runFolder(id) };
  }
  return undefined;
}
