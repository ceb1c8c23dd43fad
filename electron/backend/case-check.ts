import { InputError, parseCase, type InputIssue } from '../../solver/index.ts';

/** What tells one run of a case from another at a glance. */
export interface Conditions {
  mode: 'steady' | 'unsteady';
  mach?: number;
  reynolds?: number;
  speed?: number;
  alpha?: number;
}

export type CaseCheck =
  { valid: true; name: string; conditions: Conditions } | { valid: false; issues: InputIssue[] };

export const UNNAMED = 'Untitled case';

/** Judges a case file as the command line would. */
export function checkCase(text: string): CaseCheck {
  try {
    const { name, flow, solve } = parseCase(text);
    const conditions = {
      mode: solve.mode,
      mach: flow?.mach,
      reynolds: flow?.reynolds,
      speed: flow?.speed,
      alpha: flow?.alpha,
    };
    return { valid: true, name: name || UNNAMED, conditions };
  } catch (error) {
    if (error instanceof InputError) return { valid: false, issues: error.issues };
    throw error;
  }
}
