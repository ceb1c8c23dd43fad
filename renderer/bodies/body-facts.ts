import type { Fact } from '../../solver/display/fact.ts';
import { formatCount, formatLength } from '../../solver/display/format.ts';
import type { BodyReport, FileReport } from '../../solver/index.ts';
import type { Box } from '../../solver/numerics/space.ts';

/** Of its size: a spline reaches no farther than this beyond the points of its file. */
const ALIKE = 0.01;

const extentOf = ({ min, max }: Box): number[] => min.map((low, k) => max[k] - low);
export const sizeOf = (box: Box): string => extentOf(box).map(formatLength).join(' × ');

export function spanFacts({ min, max }: Box, unit: string): Fact[] {
  return min.map((low, k) => {
    const ends = [low, max[k]].map((x) => (Math.abs(x) < 1e-3 * (max[k] - low) ? 0 : x));
    return { label: `Along ${'xyz'[k]}`, value: ends.map(formatLength).join(' to ') + unit };
  });
}

/** `units` are those that the case gives the body. */
export function fileFacts(report: BodyReport, file: FileReport, units?: string | null): Fact[] {
  const [unit, is3D] = [file.units ? 'm' : units, file.dimension === 3];
  const inFile = { label: 'Size in the file', value: `${sizeOf(file)} ${unit ?? ''}`.trim() };
  const margin = ALIKE * Math.max(...extentOf(file));
  const isAsInFile = extentOf(file).every(
    (side, k) => Math.abs(side - extentOf(report)[k]) < margin,
  );
  return [
    { label: 'Format', value: file.format },
    { label: 'Unit of the file', value: file.units ?? 'not stated' },
    ...(isAsInFile ? [] : [inFile]),
    {
      label: (is3D ? 'Volume' : 'Area') + (isAsInFile ? '' : ' in the file'),
      value: formatLength(file.volume) + (unit ? ` ${unit}${is3D ? '³' : '²'}` : ''),
    },
    ...(file.facets ? [{ label: 'Facets', value: formatCount(file.facets) }] : []),
    { label: 'Open edges', value: formatCount(file.openEdges) },
  ];
}
