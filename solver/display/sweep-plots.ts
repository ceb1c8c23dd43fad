import { figureOf, quantities, type Quantity } from './sweep-table.ts';
import {
  isSound,
  parameterLabel,
  pointText,
  valueText,
  type Sweep,
  type SweepPoint,
} from './sweep.ts';

export interface SweepAxis {
  label: string;
  isLogarithmic?: boolean;
  /** The words that 0, 1, 2... stand for. */
  categories?: string[];
  /** That of the values to come, so that the axis holds still while they do. */
  range?: [low: number, high: number];
}

export interface SweepCurve {
  /** The values of the other variations, if there are any. */
  label: string;
  /** Those with a result, in the order of the parameter. `index` is the point's place in the sweep. */
  points: { x: number; y: number; index: number; isSound: boolean }[];
}

export interface SweepPlot {
  /** Fit for a file. */
  name: string;
  title: string;
  x: SweepAxis;
  y: SweepAxis;
  curves: SweepCurve[];
}

const TITLES = {
  cl: 'Lift',
  cd: 'Drag',
  cm: 'Moment',
  liftOverDrag: 'Lift over drag',
  drag: 'Drag force',
  strouhal: 'Strouhal number',
  wakeLength: 'Wake length',
  entropyError: 'Entropy error',
  stanton: 'Mean Stanton number',
  l2Error: 'L2 error',
  wallFlux: 'Flux into the walls',
  mean: 'Mean of the scalar',
};

type Plotted = keyof typeof TITLES;

export const PLOT_NAMES = ['polar', ...Object.keys(TITLES)];

const VISCOUS = ['flow.reynolds', 'flow.knudsen'];
const ANGLES = ['flow.alpha', 'flow.beta'];
/** Positive values that span this ratio would crowd one end of a plain axis. */
const WIDE = 100;
const MARGIN = 0.04;

/** The place of the variation that runs along the plots: the first of those with the most values. */
export function leadingVariation({ variations }: Pick<Sweep, 'variations'>): number {
  const counts = variations.map(({ values }) => values.length);
  return counts.indexOf(Math.max(...counts));
}

function parameterAxis({ key, name, values }: Sweep['variations'][number]): SweepAxis {
  const label = parameterLabel({ key, name });
  if (key === 'method.order' || !values.every((value) => typeof value === 'number'))
    return { label, categories: [...new Set(values.map(valueText))] };
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const isLogarithmic =
    low > 0 && (VISCOUS.includes(key) || (high >= WIDE * low && !ANGLES.includes(key)));
  if (low === high) return { label, isLogarithmic };
  const [gap, ratio] = [MARGIN * (high - low), (high / low) ** MARGIN];
  return {
    label,
    isLogarithmic,
    range: isLogarithmic ? [low / ratio, high * ratio] : [low - gap, high + gap],
  };
}

/** Until there are results, those that are sure to come. */
function plottedIn({ points }: Sweep, key: string): Plotted[] {
  const has = (name: Plotted): boolean =>
    points.some(({ summary }) => figureOf(quantities[name], summary));
  if (!has('cd') && points.some(({ status }) => isSound(status)))
    return (['entropyError', 'l2Error', 'wallFlux', 'mean'] as const).filter(has);
  if (key === 'flow.alpha') return ['cl', 'cd', 'cm', 'liftOverDrag'];
  const others: Plotted[] = [
    'cl',
    'strouhal',
    VISCOUS.includes(key) ? 'wakeLength' : 'drag',
    'stanton',
  ];
  const names: Plotted[] = ['cd', ...others.filter(has)];
  return key === 'flow.speed' ? ['drag', ...names.filter((name) => name !== 'drag')] : names;
}

/**
 * What is worth plotting of a sweep, with a curve for each combination of its other variations.
 * To be laid over the plots of another sweep, it follows that as its `model`.
 */
export function sweepPlots(sweep: Sweep, model = sweep): SweepPlot[] {
  const leading = leadingVariation(sweep);
  const along = model.variations[leadingVariation(model)];
  const [{ key }, across] = [along, parameterAxis(along)];
  const place = ({ values }: SweepPoint): number =>
    across.categories?.indexOf(valueText(values[leading])) ?? Number(values[leading]);
  const families = Map.groupBy([...sweep.points.entries()], ([, { values }]) =>
    pointText(sweep.variations.toSpliced(leading, 1), values.toSpliced(leading, 1)),
  );
  const curvesOf = (up: Quantity, abscissa?: Quantity): SweepCurve[] =>
    [...families].map(([label, members]) => ({
      label,
      points: members
        .toSorted(([, a], [, b]) => place(a) - place(b))
        .flatMap(([index, point]) => {
          const x = abscissa ? figureOf(abscissa, point.summary) : place(point);
          const y = figureOf(up, point.summary);
          const isOnAxis =
            x !== undefined && (across.categories && !abscissa ? x >= 0 : Number.isFinite(x));
          return !isOnAxis || y === undefined
            ? []
            : { x, y, index, isSound: isSound(point.status) };
        }),
    }));
  const names = plottedIn(model, key);
  const plots = names.map((name): SweepPlot => {
    const curves = curvesOf(quantities[name]);
    const isPositive = curves.every(({ points }) => points.every(({ y }) => y > 0));
    const isLogarithmic =
      isPositive && (name.endsWith('Error') || (name === 'cd' && key === 'flow.reynolds'));
    return {
      name,
      title: TITLES[name],
      x: across,
      y: { label: quantities[name].label, isLogarithmic },
      curves,
    };
  });
  if (!names.includes('liftOverDrag')) return plots;
  const curves = curvesOf(quantities.cl, quantities.cd);
  return [
    { name: 'polar', title: 'Polar', x: { label: 'Cd' }, y: { label: 'Cl' }, curves },
    ...plots,
  ];
}
