import { parameterLabel } from '../../solver/display/sweep.ts';
import type { OpenCase } from '../stores/cases.ts';
import { presetsOf } from './presets.ts';

export interface ParameterChoice {
  key: string;
  label: string;
  /** To start from. */
  values: string;
}

export function parameterChoices(item: OpenCase): ParameterChoice[] {
  return presetsOf(item).flatMap(({ parameter }) =>
    parameter ? { ...parameter, label: parameterLabel(parameter.key) } : [],
  );
}
