import { formatConditions, formatCount } from '../../solver/display/format.ts';
import { shapeAt, SHAPES } from '../bodies/shapes.ts';
import { countAt, hasKey, readField } from './case-document.ts';
import type { SetUpNode, Subject } from './nodes.ts';
import { PRESET_LABELS, presetOf } from './presets.ts';
import type { Sheet } from './sheet.ts';

const joined = (...parts: unknown[]): string => parts.filter(Boolean).join(' · ');

const SUMMARIES: Record<Subject, (sheet: Sheet, body: number) => string> = {
  geometry({ text, dimension, isAxisymmetric }) {
    const count = countAt(text, ['bodies']);
    const bodies = count === 1 ? '1 body' : `${count || 'no'} bodies`;
    return joined(isAxisymmetric ? 'Axisymmetric' : `${dimension}D`, !isAxisymmetric && bodies);
  },
  bodies({ text, bodies }, body) {
    const shape = shapeAt(text, ['bodies', body]);
    if (shape === 'naca') return `NACA ${readField(text, ['bodies', body, shape])}`;
    const format = shape === 'file' && bodies?.[body]?.file?.format;
    return format || (shape ? SHAPES[shape].label : '');
  },
  flow({ text, stream }) {
    const [mach, reynolds, speed, alpha] = ['mach', 'reynolds', 'speed', 'alpha'].map(
      (key) => Number(readField(text, ['flow', key])) || undefined,
    );
    if (stream === 'none') return 'No stream';
    return mach || speed ? formatConditions({ mode: 'steady', mach, reynolds, speed, alpha }) : '';
  },
  domain(sheet) {
    const preset = presetOf(sheet);
    if (hasKey(sheet.text, ['mesh', 'file'])) return 'That of the mesh';
    return preset ? PRESET_LABELS[preset] : 'Custom';
  },
  mesh({ text }) {
    const [file, cells] = ['file', 'cells'].map((key) => readField(text, ['mesh', key], true));
    const resolution = readField(text, ['mesh', 'resolution']) || 'medium';
    const regions = countAt(text, ['mesh', 'refine']);
    return joined(
      file?.replace(/.*\//, '') ||
        cells?.replaceAll(',', ' ×') ||
        resolution.replace(/^./, (first) => first.toUpperCase()),
      regions && `${formatCount(regions)} ${regions === 1 ? 'region' : 'regions'}`,
    );
  },
  method({ survey }) {
    if (!survey) return '';
    const { method, solve } = survey.settings;
    return joined(`Degree ${method.order}`, solve.mode);
  },
  outputs({ survey }) {
    const { solve, outputs, flow } = survey?.settings ?? {};
    const count = solve?.mode === 'unsteady' && outputs?.snapshots;
    return count ? `${formatCount(count)} snapshots` : flow ? 'Forces, field' : 'Field';
  },
};

/** A few words on a node, for the tree. */
export const summaryOf = (sheet: Sheet, { subject, body }: SetUpNode): string =>
  SUMMARIES[subject](sheet, body);
