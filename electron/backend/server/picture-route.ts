import type { ServerResponse } from 'node:http';
import {
  isReading,
  viewSchema,
  type Order,
  type PictureSource,
  type View,
} from '../pictures/orders.ts';
import type { Studio } from '../pictures/studio.ts';
import type { Project } from '../project/project.ts';

const ADDRESS = /\/pictures\/(bodies|mesh|result)\/(\d+)$/;

/**
 * Answers `/pictures/bodies/CASE`, `/pictures/mesh/CASE` and `/pictures/result/RUN`, which are too
 * large for JSON. The parameter `view` says, in JSON, which part is wanted.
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
    const view = findView(url);
    const wanted = view && findOrder(project, url, view);
    if (wanted) reply(200, await studio.draw(...wanted, abandoned.signal));
    else reply(404, 'There is no such picture.');
  } catch (error) {
    reply(500, (error as Error).message);
  }
}

function findView({ searchParams }: URL): View | undefined {
  try {
    return viewSchema.parse(JSON.parse(searchParams.get('view') ?? '{ "part": "fluid" }'));
  } catch {
    return undefined;
  }
}

function findOrder(
  project: Project,
  { pathname }: URL,
  view: View,
): [PictureSource, Order] | undefined {
  const [, subject, digits] = ADDRESS.exec(pathname) ?? [];
  if (!subject) return undefined;
  const id = Number(digits);
  if (subject === 'result') return findResult(project, id, view);
  const caseText = project.cases.find(id)?.text;
  if (caseText === undefined || isReading(view)) return undefined;
  const projectFolder = project.folder;
  return subject === 'bodies'
    ? [{ subject: 'files', projectFolder }, { caseText }]
    : [{ subject: 'mesh', caseText, projectFolder }, view];
}

function findResult(project: Project, id: number, view: View): [PictureSource, View] | undefined {
  const run = project.runs.find(id);
  const isLive = view.frame === 'live';
  if (!run || !(run.summary || isLive)) return undefined;
  const hasEnded = run.state !== 'running' && run.summary !== undefined;
  const version = hasEnded ? `${run.summary?.steps}` : 'live';
  // The page may ask for the live frame of a run that has ended since.
  const frame = isLive && hasEnded ? 'last' : view.frame;
  const subject = hasEnded && view.part === 'wall' ? 'walls' : 'result';
  return [
    { subject, runFolder: project.runFolder(id), version },
    { ...view, frame },
  ];
}
