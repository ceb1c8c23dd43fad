import type { Fact } from '../../solver/display/fact.ts';
import { formatCount, formatLength } from '../../solver/display/format.ts';
import type { BodyReport, FileReport } from '../../solver/index.ts';
import type { Box } from '../../solver/numerics/space.ts';

/** Of its size: a spline reaches no farther than this beyond the points of its file. */
const ALIKE = 0.01;

const extentOf = ({ min, max }: Box): number[] => min.map((low, k) => max[k] - low);
const sizeOf = (box: Box): string => extentOf(box).map(formatLength).join(' × ');

function spanOf({ min, max }: Box, k: number): string {
  const ends = [min[k], max[k]].map((x) => (Math.abs(x) < 1e-3 * (max[k] - min[k]) ? 0 : x));
  return ends.map(formatLength).join(' to ');
}

/** The rows are there before the box is known, so that the form below them stays still. */
export function sizeFacts(box: Box | undefined, dimension: number, unit: string): Fact[] {
  const known = box?.min.length === dimension ? box : undefined;
  return [
    { label: 'Size', value: known ? sizeOf(known) + unit : '–' },
    ...['x', 'y', 'z'].slice(0, dimension).map((axis, k) => ({
      label: `Along ${axis}`,
      value: known ? spanOf(known, k) + unit : '–',
    })),
  ];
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
