import { formatConditions, formatCount } from '../../solver/display/format.ts';
import { shapeAt, SHAPES } from '../bodies/shapes.ts';
import { countAt, hasKey, readField } from './case-document.ts';
import { tidy } from './forms/vector.ts';
import type { SetUpNode, Subject } from './nodes.ts';
import { PRESET_LABELS, presetOf } from './presets.ts';
import type { Sheet } from './sheet.ts';

const joined = (...parts: unknown[]): string => parts.filter(Boolean).join(' · ');

const SUMMARIES: Record<Subject, (sheet: Sheet, body: number) => string> = {
  geometry({ text, dimension, isAxisymmetric }) {
    const count = countAt(text, ['bodies']);
    const bodies = count === 1 ? '1 body' : count && `${count} bodies`;
    return isAxisymmetric ? 'Axisymmetric' : joined(`${dimension}D`, bodies);
  },
  bodies({ text, bodies }, body) {
    const shape = shapeAt(text, ['bodies', body]);
    if (shape === 'naca') return `NACA ${readField(text, ['bodies', body, shape])}`;
    const format = shape === 'file' && bodies?.[body]?.file?.format;
    return format || (shape ? SHAPES[shape].label : '');
  },
  flow({ text, stream, derived, isOvertaken, isScalar, isTurbulent }) {
    if (isScalar) {
      if (!hasKey(text, ['scalar', 'velocity'])) return 'Diffusion';
      return Number(readField(text, ['scalar', 'diffusivity']))
        ? 'Advection–diffusion'
        : 'Advection';
    }
    const [mach, reynolds, knudsen, speed, alpha] = [
      'mach',
      'reynolds',
      'knudsen',
      'speed',
      'alpha',
    ].map((key) => Number(readField(text, ['flow', key])) || undefined);
    if (stream === 'none') return isTurbulent ? 'Turbulent · no stream' : 'No stream';
    const given = { mach, reynolds, knudsen, speed, alpha, isTurbulent };
    if (speed && !isOvertaken && derived?.reynolds) given.reynolds = tidy(derived.reynolds, 3);
    return mach || speed ? formatConditions({ mode: 'steady', ...given }) : '';
  },
  domain(sheet) {
    const preset = presetOf(sheet);
    if (hasKey(sheet.text, ['mesh', 'file'])) return 'That of the mesh';
    if (sheet.isScalar && !hasKey(sheet.text, ['domain'])) return 'Automatic';
    return preset ? PRESET_LABELS[preset] : 'Custom';
  },
  mesh({ text, survey }) {
    const [file, cells] = ['file', 'cells'].map((key) => readField(text, ['mesh', key], true));
    const resolution =
      readField(text, ['mesh', 'resolution']) || (survey?.settings.mesh.resolution ?? 'medium');
    const regions = countAt(text, ['mesh', 'refine']);
    return joined(
      file?.replace(/.*\//, '') ||
        (cells && `${cells.replaceAll(',', ' ×')} cells`) ||
        resolution.replace(/^./, (first) => first.toUpperCase()),
      regions && `${formatCount(regions)} ${regions === 1 ? 'region' : 'regions'}`,
    );
  },
  method({ survey }) {
    if (!survey) return '';
    const { method, solve } = survey.settings;
    return joined(solve.accuracy ? 'To a goal' : `Degree ${method.order}`, solve.mode);
  },
  outputs({ survey }) {
    if (!survey) return '';
    const { solve, outputs } = survey.settings;
    const isPlayed = solve.mode === 'unsteady' && outputs.snapshots !== 0;
    return joined(
      survey.settings.flow && survey.bounds ? 'Forces' : 'Field',
      isPlayed && 'playback',
    );
  },
};

/** A few words on a node, for the tree. */
export const summaryOf = (sheet: Sheet, { subject, body }: SetUpNode): string =>
  SUMMARIES[subject](sheet, body);
