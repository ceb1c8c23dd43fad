import { writeFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import type { ExportProgress } from '../../../solver/cli/export-command.ts';
import { formatBytes } from '../../../solver/display/format.ts';
import { MAX_FIGURE_BYTES } from '../../../solver/report/attachments.ts';
import { runExport } from '../exports/export-process.ts';
import { recipeOf, wishSchema, type Wish } from '../exports/items.ts';
import { findParcel, Parcel } from '../exports/parcel.ts';
import type { Project } from '../project/project.ts';
import type { Run } from '../project/runs.ts';

/** A line of the answer. The last says where to get the file, or why there is none. */
export type ExportNews = ExportProgress | { path: string; warnings: string[] } | { error: string };

function findWish({ searchParams }: URL): Wish | undefined {
  try {
    return wishSchema.parse(JSON.parse(searchParams.get('wish') ?? ''));
  } catch {
    return undefined;
  }
}

/** The flags that give a report its title, the case's notes, and the PNG that the page sent. */
async function attachments(
  { cases }: Project,
  { caseId }: Run,
  request: IncomingMessage,
  { folder }: Parcel,
): Promise<string[]> {
  const [notesPath, figurePath] = [join(folder, 'notes.txt'), join(folder, 'view.png')];
  const { name = '', notes = '' } = cases.find(caseId) ?? {};
  const bytes = Number(request.headers['content-length'] ?? 0);
  if (bytes > MAX_FIGURE_BYTES)
    throw new Error(`The picture is larger than ${formatBytes(MAX_FIGURE_BYTES)}.`);
  await writeFile(notesPath, notes);
  if (bytes > 0) await writeFile(figurePath, request);
  return [
    `--title=${name.replaceAll('\0', '')}`,
    `--notes=${notesPath}`,
    ...(bytes > 0 ? [`--figure=${figurePath}`] : []),
  ];
}

async function prepare(
  project: Project,
  run: Run,
  wish: Wish,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const tell = (news: ExportNews): void => void response.write(`${JSON.stringify(news)}\n`);
  const abandoned = new AbortController();
  response.on('close', () => abandoned.abort());
  const parcel = new Parcel();
  response.writeHead(200, { 'Content-Type': 'application/x-ndjson' });
  try {
    if (!run.summary) throw new Error('This run has no result.');
    const { flags, file } = recipeOf(wish);
    if (wish.item === 'report') flags.push(...(await attachments(project, run, request, parcel)));
    const args = [`--out=${parcel.folder}`, ...flags, '--', project.runFolder(run.id)];
    const { files, warnings } = await runExport(args, tell, abandoned.signal);
    const paths = files.map(({ path }) => path);
    const contents = file ? paths.find((path) => path === join(parcel.folder, file)) : paths;
    if (!contents) throw new Error(`This run has no ${wish.item}.`);
    parcel.seal(contents);
    tell({ path: `exports/files/${parcel.key}`, warnings });
  } catch (error) {
    await parcel.discard();
    tell({ error: (error as Error).message });
  }
  response.end();
}

/**
 * `POST /exports/RUN?wish=JSON` makes a file, and answers as it goes with lines of ExportNews. A
 * `GET` of the path that ends them then streams it, so that the page never holds it.
 */
export async function serveExport(
  project: Project,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const [, id, key] = /^\/exports\/(?:(\d+)|files\/(.+))$/.exec(url.pathname) ?? [];
  const [parcel, wish] = [findParcel(key), findWish(url)];
  const run = id && request.method === 'POST' && project.runs.find(Number(id));
  if (parcel && request.method === 'GET') await parcel.send(response);
  else if (run && wish) await prepare(project, run, wish, request, response);
  else response.writeHead(404, { 'Content-Type': 'text/plain' }).end('There is no such export.');
}
