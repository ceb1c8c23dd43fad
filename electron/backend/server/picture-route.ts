import type { ServerResponse } from 'node:http';
import { drawPicture, type PictureJob } from '../pictures/draw.ts';
import type { Project } from '../project/project.ts';

/** Answers `/pictures/mesh/CASE` and `/pictures/result/RUN`, which are too large for JSON. */
export async function servePicture(
  project: Project,
  url: string,
  response: ServerResponse,
): Promise<void> {
  const reply = (status: number, body: string | Uint8Array): void => {
    const type = typeof body === 'string' ? 'text/plain' : 'application/octet-stream';
    response.writeHead(status, { 'Content-Type': type }).end(body);
  };
  const abandoned = new AbortController();
  response.on('close', () => abandoned.abort());
  try {
    const job = findJob(project, url);
    if (job) reply(200, await drawPicture(job, abandoned.signal));
    else reply(404, 'There is no such picture.');
  } catch (error) {
    reply(500, (error as Error).message);
  }
}

function findJob(project: Project, url: string): PictureJob | undefined {
  const [, subject, digits] = /^\/pictures\/(mesh|result)\/(\d+)(?:\?|$)/.exec(url) ?? [];
  const id = Number(digits);
  if (subject === 'mesh') {
    const stored = project.cases.find(id);
    return stored && { subject, caseText: stored.text };
  }
  if (subject === 'result' && project.runs.find(id)?.summary) {
    return { subject, runFolder: project.runFolder(id) };
  }
  return undefined;
}
