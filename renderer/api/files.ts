import type { Receipt } from '../../electron/backend/jobs/enter.ts';
import type { Imported, Refusal } from '../../electron/backend/server/archive-routes.ts';
import type { Arrival } from '../../electron/backend/server/file-routes.ts';
import { projectUrl } from './address.ts';

type Accepted<Answer> = Exclude<Answer, { refusal: string }>;
export type ProjectFile = Accepted<Arrival>;

const nameOf = ({ name }: File): URLSearchParams => new URLSearchParams({ name });

async function upload<Answer>(address: string, body: Blob): Promise<Accepted<Answer>> {
  const response = await fetch(address, { method: 'POST', body });
  if (!response.ok) throw new Error(await response.text());
  const answer = (await response.json()) as Accepted<Answer> & Partial<Refusal>;
  if (answer.refusal !== undefined) throw new Error(answer.refusal, { cause: answer });
  return answer;
}

/** Copies a geometry or mesh file into the project, or throws why it cannot be read. */
export async function uploadFile(file: File, key?: string): Promise<ProjectFile> {
  // A dropped folder looks like a file until it is read.
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Error('cannot be read; if it is a folder, drop the files that are in it');
    });
  return upload<Arrival>(projectUrl(`files?${nameOf(file)}`, key), file);
}

/** Whether it is a ZIP file or should be one, so that a damaged archive is refused as an archive. */
export async function isArchive(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 4)
    .text()
    .catch(() => '');
  return start === 'PK\x03\x04' || /\.(cutwater|zip)$/i.test(file.name);
}

async function uploadZip<Answer>(address: string, file: File): Promise<Accepted<Answer>> {
  // A browser sends all of a file before it hears an answer, and the start is enough for a refusal.
  const start = file.slice(0, 2);
  const body = (await start.text()) === 'PK' ? file : start;
  return upload<Answer>(`${address}?${nameOf(file)}`, body);
}

/** Makes a project of an archive and returns its key, or throws why it cannot. */
export const uploadArchive = async (file: File): Promise<string> =>
  (await uploadZip<Imported>('/archives', file)).key;

/** Whether an archive was refused because it is the zip of a job, a sweep or a run. */
export const holdsResults = ({ cause }: Error): boolean =>
  (cause as Refusal | undefined)?.holdsResults === true;

export const uploadResults = (file: File): Promise<Receipt> =>
  uploadZip<Receipt>(projectUrl('results'), file);
