import { join, sep } from 'node:path';
import { conditionsOf, type Conditions } from '../../solver/display/conditions.ts';
import { refuse } from '../../solver/errors/input-error.ts';
import {
  InputError,
  locateError,
  parseCase,
  type Case,
  type InputIssue,
} from '../../solver/index.ts';
import { isProjectFile, SHELVES, type FileKind } from './project/imports.ts';

export type CaseCheck =
  | { valid: true; name: string; dimension: number; conditions: Conditions }
  | { valid: false; issues: InputIssue[] };

export const UNNAMED = 'Untitled case';

function projectPath(projectFolder: string, kind: FileKind, name: string, key = ''): string {
  if (isProjectFile(kind, name)) return join(projectFolder, name);
  const message = `must be ${SHELVES[kind].folder}/NAME, a file of this project; use Open file, or drop the file on the window`;
  throw new InputError([{ key, message }]);
}

/** As the command line would, but that a page may name no file outside its project. */
export function parseProjectCase(text: string, projectFolder: string): Case {
  const input = parseCase(text, {
    findFile: (name) => projectPath(projectFolder, 'geometry', name),
  });
  try {
    input.mesh.file &&= projectPath(projectFolder, 'mesh', input.mesh.file, 'mesh.file');
    if (!/^runs\/\d+$/.test(input.initial?.from ?? 'runs/1'))
      refuse('initial.from', 'must be runs/NUMBER, a run of this project');
  } catch (error) {
    throw locateError(error, input);
  }
  return input;
}

/** The issues of an error, with files named as from this folder. */
export function issuesWithin(folder: string, error: unknown): InputIssue[] {
  if (!(error instanceof InputError)) throw error;
  const shorten = (text: string): string => text.replaceAll(join(folder, sep), '');
  return error.issues.map((issue) => ({
    ...issue,
    key: shorten(issue.key),
    message: shorten(issue.message),
  }));
}

export function checkCase(text: string, projectFolder: string): CaseCheck {
  try {
    const input = parseProjectCase(text, projectFolder);
    return {
      valid: true,
      name: input.name || UNNAMED,
      dimension: input.dimension,
      conditions: conditionsOf(input),
    };
  } catch (error) {
    return { valid: false, issues: issuesWithin(projectFolder, error) };
  }
}
