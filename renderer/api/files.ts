import type { Arrival } from '../../electron/backend/server/file-routes.ts';
import { projectUrl } from './address.ts';

export type ProjectFile = Extract<Arrival, { path: string }>;

/** Copies a geometry or mesh file into the project, or throws why it cannot be read. */
export async function uploadFile(file: File, key?: string): Promise<ProjectFile> {
  const address = projectUrl(`files?${new URLSearchParams({ name: file.name })}`, key);
  const response = await fetch(address, { method: 'POST', body: file });
  if (!response.ok) throw new Error(await response.text());
  const arrival = (await response.json()) as Arrival;
  if ('refusal' in arrival) throw new Error(arrival.refusal);
  return arrival;
}
