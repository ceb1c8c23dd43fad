import type { HistoryPoint } from '../../electron/backend/project/history.ts';
import type { Run } from '../../electron/backend/project/runs.ts';
import { fieldLook } from '../../solver/display/fields.ts';
import { formatLength } from '../../solver/display/format.ts';
import type { SurfacePlot } from '../../solver/index.ts';
import type { ChartAxis, Series } from '../charts/series.ts';
import { rangeOf } from '../surface/plot-axis.ts';
import { seriesColour } from '../theme.ts';

export interface Overlays {
  charts: { title: string; series: Series[]; x: ChartAxis; y: ChartAxis }[];
  remark?: string;
}

const SYMBOLS: Record<string, string> = { cp: 'Cp', cf: 'Cf' };
/** Of a history: the start, whose forces are far from the final ones and would flatten the rest. */
const TRANSIENT = 0.2;
/** Of a coefficient, so that round-off is not drawn as motion. */
const LEAST_MARGIN = 1e-3;

const lookOf = (run: Run, index: number): Pick<Series, 'label' | 'colour'> => ({
  label: `Run ${run.id}`,
  colour: seriesColour(index),
});

function rangeAbout(values: readonly number[], share: number, least = 0): ChartAxis['range'] {
  if (values.length === 0) return undefined;
  const [low, high] = rangeOf(values);
  const margin = Math.max(share * (high - low), least);
  return [low - margin, high + margin];
}

/** Pressure and friction along the walls. A 3D run gives its usual section, if that lies as the first does. */
export function wallCharts(
  runs: readonly Run[],
  plots: readonly (SurfacePlot | undefined)[],
): Overlays {
  const known = plots.filter((plot) => plot !== undefined);
  const across = known.at(0)?.axes[0] ?? 'x';
  const present = new Set(
    known.length > 0 ? known.flatMap(({ quantities }) => quantities) : ['cp', 'cf'],
  );
  const names = ['cp', 'cf', 'pressure', 'shear', 'scalar', 'wallFlux']
    .filter((name) => present.has(name))
    .slice(0, 2);
  const seriesOf = (name: string): Series[] =>
    plots.flatMap((plot, index) =>
      (plot?.axes[0] === across && plot.quantities.includes(name) ? plot.curves : [])
        .map(({ side, points, values }) => ({
          ...lookOf(runs[index], index),
          x: points.map(([x]) => x),
          y: values[name],
          isDashed: side === 'lower',
        }))
        .sort((a, b) => Number(a.isDashed) - Number(b.isDashed)),
    );
  const xs = names.flatMap(seriesOf).flatMap(({ x }) => x);
  const sections = known.flatMap(({ section }) =>
    section ? `${'xyz'[section.plane.axis]} = ${formatLength(section.plane.position)}` : [],
  );
  const remarks = [
    sections.length > 0 && `Section at ${[...new Set(sections)].join(' and ')}.`,
    known.some(({ curves }) => curves.some(({ side }) => side === 'lower')) &&
      'Lower sides are dashed.',
  ];
  return {
    charts: names.map((name) => ({
      title: fieldLook(name).label,
      series: seriesOf(name),
      x: { label: across, range: rangeAbout(xs, 0.03) },
      y: { label: SYMBOLS[name] ?? '', isReversed: name === 'cp' },
    })),
    remark: remarks.filter(Boolean).join(' '),
  };
}

function settledRange(series: readonly Series[]): ChartAxis['range'] {
  const later = series
    .flatMap(({ y }) => y.slice(Math.ceil(TRANSIENT * y.length)))
    .filter((value) => value !== null);
  return rangeAbout(later, 0.1, LEAST_MARGIN);
}

/** Against time where every run has one, and otherwise against the step. */
export function historyCharts(
  runs: readonly Run[],
  histories: readonly (HistoryPoint[] | undefined)[],
  kind: 'forces' | 'residual',
): Overlays {
  const isTimed = runs.every(({ conditions }) => conditions.mode === 'unsteady');
  const x = { label: isTimed ? 'Time' : 'Step' };
  const seriesOf = (name: keyof HistoryPoint): Series[] =>
    histories.map((rows = [], index) => ({
      ...lookOf(runs[index], index),
      x: rows.map(({ step, time }) => (isTimed ? (time ?? 0) : step)),
      y: rows.map((row) => row[name]),
    }));
  if (kind === 'residual')
    return {
      charts: [
        {
          title: 'Residual',
          series: seriesOf('residual'),
          x,
          y: { label: '', isLogarithmic: true },
        },
      ],
    };
  const forceChart = (
    title: string,
    name: 'cd' | 'cl',
    label: string,
  ): Overlays['charts'][number] => {
    const series = seriesOf(name);
    return { title, series, x, y: { label, range: settledRange(series) } };
  };
  return {
    charts: [forceChart('Drag history', 'cd', 'Cd'), forceChart('Lift history', 'cl', 'Cl')],
  };
}
