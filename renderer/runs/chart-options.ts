import uPlot from 'uplot';
import { formatCount, formatTick } from '../../solver/display/format.ts';
import { fontFamily, palette } from '../theme.ts';

export interface Curve {
  label: string;
  colour: string;
  values: (number | null)[];
}

/** The share of a history that its start-up may take without setting the scale. */
const START_UP = 0.15;
/** The same in rows, for a run of a few Newton steps. */
const FIRST_STEPS = 2;
/** The smallest range shown, relative to the values, so that round-off is not drawn as motion. */
const FLAT = 0.01;

const LOGARITHMIC = 3;
const tickSteps = Array.from({ length: 40 }, (_, index) => index - 12).flatMap((exponent) =>
  [1, 2, 5].map((digit) => Number(`${digit}e${exponent}`)),
);

const axis: uPlot.Axis = {
  stroke: palette.muted,
  font: `11px ${fontFamily}`,
  grid: { stroke: palette.grid, width: 1 },
  ticks: { show: false },
};

/** Forces begin with a spike hundreds of times their final value. */
function settledRange(plot: uPlot): uPlot.Range.MinMax {
  let [low, high] = [Infinity, -Infinity];
  for (const values of plot.data.slice(1)) {
    // A history of a few rows keeps most of them, or there would be no curve to see.
    const first = Math.max(
      Math.floor(START_UP * values.length),
      Math.min(FIRST_STEPS, (values.length >> 1) - 1),
    );
    for (let index = first; index < values.length; index++) {
      low = Math.min(low, values[index] ?? low);
      high = Math.max(high, values[index] ?? high);
    }
  }
  if (low > high) return [0, 1];
  const margin = Math.max(0.2 * (high - low), FLAT * Math.abs(high), 1e-9);
  return [low - margin, high + margin];
}

function powerOfTen(value: number | null): string {
  const exponent = Math.log10(value ?? NaN);
  if (!(Math.abs(exponent - Math.round(exponent)) < 1e-9)) return '';
  const digits = [...String(Math.round(exponent))];
  return `10${digits.map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻').join('')}`;
}

/** At most six whole decades, however many the residual has fallen. */
function decades(_plot: uPlot, _axis: number, low: number, high: number): number[] {
  const [first, last] = [Math.ceil(Math.log10(low) - 1e-9), Math.floor(Math.log10(high) + 1e-9)];
  const stride = Math.max(1, Math.ceil((last - first) / 5));
  const count = Math.floor((last - first) / stride) + 1;
  return Array.from({ length: count }, (_, index) => 10 ** (last - index * stride)).reverse();
}

export function chartOptions(curves: Curve[], isLogarithmic: boolean): uPlot.Options {
  const ordinate: uPlot.Axis = isLogarithmic
    ? {
        splits: decades,
        filter: (_plot, ticks) => ticks,
        values: (_plot, ticks) => ticks.map(powerOfTen),
      }
    : {
        values: (_plot, ticks, _axis, _space, step) => ticks.map((tick) => formatTick(tick, step)),
      };
  return {
    width: 0,
    height: 0,
    padding: [6, 26, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false },
      y: isLogarithmic
        ? { distr: LOGARITHMIC, range: (_plot, low, high) => uPlot.rangeLog(low, high, 10, true) }
        : { range: settledRange },
    },
    axes: [
      {
        ...axis,
        size: 26,
        space: 64,
        values: (_plot, ticks, _axis, _space, step) =>
          ticks.map((tick) => (Number.isInteger(step) ? formatCount(tick) : String(tick))),
      },
      { ...axis, size: 54, space: 24, incrs: tickSteps, ...ordinate },
    ],
    series: [
      {},
      ...curves.map(({ colour }) => ({
        stroke: colour,
        width: 1.5,
        pxAlign: 0,
        points: { show: false },
      })),
    ],
  };
}
