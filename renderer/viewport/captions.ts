import type { Run } from '../../electron/backend/project/runs.ts';
import { fieldLook } from '../../solver/display/fields.ts';
import { formatConditions, formatLength } from '../../solver/display/format.ts';
import { timeUnit } from '../../solver/display/summary-facts.ts';
import { useCaseStore } from '../stores/cases.ts';
import type { ShownResult } from './use-result.ts';

export const caseNameOf = ({ caseId }: Run): string =>
  useCaseStore().all.find(({ id }) => id === caseId)?.name ?? '';

export const runCaption = ({ id, conditions }: Run): string =>
  [`Run ${id}`, formatConditions(conditions)].filter(Boolean).join(' · ');

export function timeCaption({ conditions, summary }: Run, time?: number): string {
  if (time === undefined || conditions.mode !== 'unsteady') return '';
  return `t = ${formatLength(time)} ${timeUnit(conditions, summary?.reference.length) ?? ''}`.trim();
}

/** Where the slice and the iso-surface of a 3D picture lie. */
export function shownCaption(shown?: ShownResult): string[] {
  const [plane, level] = [shown?.answers.fluid?.plane, shown?.answers.iso?.level];
  const iso = shown?.views.iso;
  const { label } = fieldLook(iso?.part === 'iso' ? iso.quantity : 'qCriterion');
  // The middle of a body at the origin comes out as round-off.
  const position = Number(plane?.position.toFixed(9));
  return [
    ...(plane ? [`${'xyz'[plane.axis]} = ${formatLength(position || 0)}`] : []),
    ...(level === undefined ? [] : [`${label} = ${formatLength(level)}`]),
  ];
}
