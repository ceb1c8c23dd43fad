import {
  InputError,
  locateError,
  parseCase,
  type Case,
  type InputIssue,
} from '../../solver/index.ts';
import { isProjectMesh, MESH_FOLDER } from './project/meshes.ts';

/** What tells one run of a case from another at a glance. */
export interface Conditions {
  mode: 'steady' | 'unsteady';
  mach?: number;
  reynolds?: number;
  speed?: number;
  alpha?: number;
  beta?: number;
}

export type CaseCheck =
  { valid: true; name: string; conditions: Conditions } | { valid: false; issues: InputIssue[] };

export const UNNAMED = 'Untitled case';

export function conditionsOf({ flow, solve }: Case): Conditions {
  const { mach, reynolds, speed, alpha, beta } = flow ?? {};
  return { mode: solve.mode, mach, reynolds, speed, alpha, beta };
}

/** As the command line would, but that a page may name no mesh outside its project. */
export function parseProjectCase(text: string): Case {
  const input = parseCase(text);
  if (input.mesh.file === undefined || isProjectMesh(input.mesh.file)) return input;
  const message = `must be ${MESH_FOLDER}/NAME, a file of this project; use Open mesh, or drop the file on the window`;
  throw locateError(new InputError([{ key: 'mesh.file', message }]), input);
}

export function checkCase(text: string): CaseCheck {
  try {
    const input = parseProjectCase(text);
    return { valid: true, name: input.name || UNNAMED, conditions: conditionsOf(input) };
  } catch (error) {
    if (error instanceof InputError) return { valid: false, issues: error.issues };
    throw error;
  }
}
