import { fieldLook, fieldTitle } from '../display/fields.ts';
import type { Summary } from '../io/summary.ts';
import type { Plot } from '../io/svg-plot.ts';
import type { HistoryRow } from '../io/tables.ts';
import { chunks } from '../numerics/arrays.ts';
import { boundingBox, type Point } from '../numerics/space.ts';
import type { LineSample } from '../post/sampling.ts';
import { isInSi } from './verdict.ts';

const MOST_POINTS = 1200;
/** The share of a history that is its start, whose forces would dwarf the rest. */
const START = 0.3;
/** Of the drag: the least that a plot of a force spans, so that round-off looks flat. */
const LEAST_SPAN = 0.02;
const ROUND_OFF = 1e-8;

/** The lowest and highest point of each stretch, so that no peak is lost. */
function thinned(points: Point[]): Point[] {
  if (points.length <= MOST_POINTS) return points;
  return chunks(points, Math.ceil((2 * points.length) / MOST_POINTS)).flatMap((stretch) => {
    const sorted = stretch.toSorted((a, b) => a[1] - b[1]);
    return [sorted[0], sorted[sorted.length - 1]].sort((a, b) => a[0] - b[0]);
  });
}

function settledSpan(points: Point[], drag: number): number[] {
  const from = points[0][0] + START * (points[points.length - 1][0] - points[0][0]);
  const { min, max } = boundingBox(points.filter(([x]) => x >= from));
  const margin = Math.max(0.2 * (max[1] - min[1]), (LEAST_SPAN * Math.abs(drag)) / 2);
  return [min[1] - margin, max[1] + margin];
}

/** The residual of a steady run, and the forces of any. */
export function historyPlots(rows: readonly HistoryRow[], summary: Summary): Plot[] {
  const isTimed = rows[0]?.time !== undefined;
  const across = isTimed ? (isInSi(summary) ? 'Time, s' : 'Time') : 'Step';
  const plotOf = (key: keyof HistoryRow, title: string, label: string, group: number): Plot[] => {
    const points = rows
      .map((row) => [row.time ?? row.step, row[key] ?? NaN])
      .filter((point) => point.every(Number.isFinite));
    const isNothing =
      key !== 'cd' && key !== 'residual' && points.every(([, y]) => Math.abs(y) < ROUND_OFF);
    if (points.length < 2 || isNothing) return [];
    const lines = [{ label: '', group, points: thinned(points), isMarked: points.length < 30 }];
    const plot = { title, labels: [across, label], lines };
    if (key === 'residual') return [{ ...plot, isLogarithmic: [false, true] }];
    return [{ ...plot, span: summary.forces && settledSpan(points, summary.forces.cd) }];
  };
  return [
    ...(isTimed ? [] : plotOf('residual', 'Residual', 'Over its largest value', 0)),
    ...plotOf('cd', 'Drag coefficient', 'Cd', 0),
    ...plotOf('cl', 'Lift coefficient', 'Cl', 1),
    ...(isTimed ? [] : plotOf('cm', 'Moment coefficient', 'Cm', 2)),
  ];
}

/** The flow along a 1D case. */
export function profilePlots({ points, values }: LineSample, summary: Summary): Plot[] {
  const names =
    'scalar' in values
      ? ['scalar', 'gradientX']
      : ['pressure', 'velocityX', 'density', 'temperature'];
  return names.map((name, group) => {
    return {
      title: fieldTitle(fieldLook(name), summary.flow ?? {}),
      labels: [isInSi(summary) ? 'x, m' : 'x', ''],
      lines: [{ label: '', group, points: points.map(([x], i) => [x, values[name][i] ?? NaN]) }],
    };
  });
}
