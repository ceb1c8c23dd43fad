import type { CheckedCase } from '../../electron/backend/server/case-calls.ts';
import { projectCalls } from '../api/client.ts';
import { uploadFile, type ProjectFile } from '../api/files.ts';
import { caseOnFile, withFileBody } from '../set-up/new-cases.ts';
import type { Subject } from '../stores/cases.ts';

/** Where files go, and who hears how they fare. */
export interface Intake {
  /** Of the project, if it is not the open one. */
  key?: string;
  /** Takes geometry that would otherwise start a case. */
  join?(name: string, copy: ProjectFile): Promise<void>;
  /** Does one step with a file, and says so if it throws. */
  attempt(file: File, step: () => Promise<unknown>): Promise<void>;
}

export interface NewCase {
  added: CheckedCase;
  subject: Subject;
}

const MOST_CASE_BYTES = 2 ** 20;

export const stemOf = ({ name }: File): string => name.replace(/(?<=.)\.\w+$/, '');
const isCaseFile = ({ name }: File): boolean => /\.(ya?ml|json)(\.txt)?$/i.test(name);

async function base64Of(file: File): Promise<string> {
  if (file.size > MOST_CASE_BYTES) throw new Error('is larger than the 1 MiB that a case may be');
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

/**
 * A case file takes the files that it names. Of the rest, geometry files become the bodies of one
 * case, and each mesh starts its own.
 */
export async function takeFiles(
  files: readonly File[],
  { key, join, attempt }: Intake,
): Promise<NewCase[]> {
  const calls = projectCalls(key).cases;
  const made: NewCase[] = [];
  const copies = new Map<File, ProjectFile>();
  for (const file of files.filter((file) => !isCaseFile(file)))
    await attempt(file, async () => copies.set(file, await uploadFile(file, key)));

  const paths = [...copies].map(([{ name }, { path }]): [string, string] => [name, path]);
  const taken = new Set<string>();
  for (const file of files.filter(isCaseFile)) {
    await attempt(file, async () => {
      const input = { name: stemOf(file), content: await base64Of(file), copies: paths };
      const { added, files: names } = await calls.addFile.mutate(input);
      made.push({ added, subject: 'bodies' });
      for (const name of names) taken.add(name);
    });
  }

  let shared: NewCase | undefined;
  async function place(name: string, copy: ProjectFile): Promise<void> {
    const isMesh = copy.report.kind === 'mesh';
    if (!isMesh && join) return join(name, copy);
    if (!isMesh && shared) {
      const { id: caseId, text, dimension } = shared.added;
      shared.added = await calls.save.mutate({
        caseId,
        text: withFileBody(text, name, copy, dimension),
      });
      return;
    }
    const added = await calls.add.mutate({ text: caseOnFile(name, copy), name });
    made.push({ added, subject: isMesh ? 'mesh' : 'bodies' });
    if (!isMesh) shared = made.at(-1);
  }
  for (const [file, copy] of copies)
    if (!taken.has(file.name)) await attempt(file, () => place(stemOf(file), copy));
  return made;
}
