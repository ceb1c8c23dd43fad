import uPlot from 'uplot';
import { formatCount, formatLength, formatTick } from '../../solver/display/format.ts';
import { fontFamily, palette } from '../theme.ts';
import type { ChartAxis, Series } from './series.ts';

/** The smallest range shown, relative to the values, so that round-off is not drawn as motion. */
const FLAT = 1e-4;
const [LINEAR, FACETED, LOGARITHMIC] = [1, 2, 3] as const;
const DOT = 3.5;

const tickSteps = Array.from({ length: 40 }, (_, index) => index - 15).flatMap((exponent) =>
  [1, 2, 5].map((digit) => Number(`${digit}e${exponent}`)),
);

export const isDrawn = (value: number | null, { isLogarithmic }: ChartAxis): value is number =>
  value !== null && Number.isFinite(value) && (!isLogarithmic || value > 0);

function rangeOf(columns: Series['y'][], axis: ChartAxis, margin: number): [number, number] {
  if (axis.range) return [...axis.range];
  if (axis.categories) return [-0.4, axis.categories.length - 0.6];
  let [low, high] = [Infinity, -Infinity];
  for (const values of columns)
    for (const value of values)
      if (isDrawn(value, axis)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) return [1, 2];
  if (axis.isLogarithmic) {
    const factor = high > 1.1 * low ? (high / low) ** margin : 2;
    return [low / factor, high * factor];
  }
  const size = Math.max(Math.abs(low), Math.abs(high));
  const extra =
    high === low
      ? 0.1 * size || 1
      : Math.max(margin * (high - low), (FLAT * size - (high - low)) / 2);
  return [low - extra, high + extra];
}

function powerOfTen(value: number): string {
  const digits = [...String(Math.round(Math.log10(value)))];
  return `10${digits.map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻').join('')}`;
}

/** As many as fit: every few decades of a wide range, and round numbers within a narrow one. */
function logarithmicTicks(low: number, high: number, most: number): number[] {
  const first = Math.floor(Math.log10(low));
  const decades = Array.from(
    { length: Math.ceil(Math.log10(high)) - first + 1 },
    (_, i) => first + i,
  );
  const within = (digits: number[], stride = 1): number[] =>
    decades
      .filter((decade) => decade % stride === 0)
      .flatMap((decade) => digits.map((digit) => Number(`${digit}e${decade}`)))
      .filter((tick) => tick >= low && tick <= high);
  if (high < 3 * low) {
    const step = tickSteps.find((each) => (high - low) / each <= most) ?? high;
    const count = Math.floor(high / step) - Math.ceil(low / step) + 1;
    return Array.from({ length: count }, (_, i) => (Math.ceil(low / step) + i) * step);
  }
  const finer = [within([1, 1.5, 2, 3, 5, 7]), within([1, 2, 5])].find(
    ({ length }) => length <= most,
  );
  return finer ?? within([1], Math.ceil(Math.log10(high / low) / most));
}

function tickTexts(
  ticks: number[],
  step: number,
  { isLogarithmic, categories }: ChartAxis,
): string[] {
  if (categories) return ticks.map((tick) => categories[tick]);
  if (!isLogarithmic)
    return ticks.map((tick) =>
      Number.isInteger(step) ? formatCount(tick + 0) : formatTick(tick, step),
    );
  const isWide = ticks.some((tick) => tick < 1e-3 || tick > 1e4);
  const areDecades = ticks.every((tick) => Number.isInteger(Number(Math.log10(tick).toFixed(9))));
  return ticks.map(isWide && areDecades ? powerOfTen : formatLength);
}

function axisOf(scale: 'x' | 'y', axis: ChartAxis): uPlot.Axis {
  const space = scale === 'x' ? 64 : 26;
  const splits: uPlot.Axis.Splits = ({ bbox }, _axis, low, high) =>
    logarithmicTicks(
      low,
      high,
      Math.max(2, (scale === 'x' ? bbox.width : bbox.height) / devicePixelRatio / space),
    );
  return {
    scale,
    space,
    stroke: palette.muted,
    font: `11px ${fontFamily}`,
    grid: { stroke: palette.grid, width: 1, filter: (_plot, ticks) => ticks },
    ticks: { show: false },
    border: { show: true, stroke: palette.line, width: 1 },
    label: axis.label || undefined,
    labelFont: `500 11px ${fontFamily}`,
    labelSize: 17,
    size:
      scale === 'x'
        ? 20
        : (_plot, texts) => 14 + 6.4 * Math.max(3, ...(texts ?? []).map(({ length }) => length)),
    filter: (_plot, ticks) => ticks,
    values: (_plot, ticks, _axis, _space, step) => tickTexts(ticks, step, axis),
    ...(axis.isLogarithmic ? { splits } : { incrs: tickSteps }),
    ...(axis.categories && { splits: [...axis.categories.keys()] }),
  };
}

/** uPlot's own lines need one rising x for all curves, which a polar does not have. */
function trace(plot: uPlot, curve: Series, x: ChartAxis, y: ChartAxis): void {
  const [stroke, fill, rings] = [new Path2D(), new Path2D(), new Path2D()];
  const radius = DOT * devicePixelRatio;
  let last: [number, number] | undefined;
  curve.x.forEach((abscissa, i) => {
    const ordinate = curve.y[i];
    if (!isDrawn(abscissa, x) || !isDrawn(ordinate, y)) return void (last = undefined);
    const [left, top] = [plot.valToPos(abscissa, 'x', true), plot.valToPos(ordinate, 'y', true)];
    const isHidden = last && Math.abs(left - last[0]) + Math.abs(top - last[1]) < 0.5;
    if (isHidden && !curve.isMarked) return;
    if (last) stroke.lineTo(left, top);
    else stroke.moveTo(left, top);
    last = [left, top];
    if (!curve.isMarked) return;
    const dot = curve.isHollow?.[i] ? rings : fill;
    dot.moveTo(left + radius, top);
    dot.arc(left, top, radius, 0, 2 * Math.PI);
  });
  const { ctx, bbox } = plot;
  const colour = curve.colour ?? palette.accent;
  ctx.save();
  ctx.beginPath();
  ctx.rect(
    bbox.left - 2 * radius,
    bbox.top - radius,
    bbox.width + 4 * radius,
    bbox.height + 2 * radius,
  );
  ctx.clip();
  Object.assign(ctx, {
    strokeStyle: colour,
    fillStyle: colour,
    lineWidth: 1.5 * devicePixelRatio,
    lineJoin: 'round',
  });
  ctx.setLineDash(curve.isDashed ? [5 * devicePixelRatio, 4 * devicePixelRatio] : []);
  ctx.stroke(stroke);
  ctx.setLineDash([]);
  ctx.fill(fill);
  ctx.fillStyle = palette.panel;
  ctx.fill(rings);
  ctx.stroke(rings);
  ctx.restore();
}

/** The curves are read through `series` at each drawing, so that new points need no new plot. */
export function chartOptions(
  series: () => readonly Series[],
  x: () => ChartAxis,
  y: () => ChartAxis,
): uPlot.Options {
  const scaleOf = (name: 'x' | 'y', axis: () => ChartAxis): uPlot.Scale => ({
    time: false,
    dir: axis().isReversed ? -1 : 1,
    distr: axis().isLogarithmic ? LOGARITHMIC : LINEAR,
    range: () => {
      const margin = name === 'y' ? 0.07 : series().some(({ isMarked }) => isMarked) ? 0.04 : 0;
      return rangeOf(
        series().map((curve) => curve[name]),
        axis(),
        margin,
      );
    },
  });
  return {
    mode: FACETED,
    width: 0,
    height: 0,
    padding: [6, 20, 2, 4],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: scaleOf('x', x), y: scaleOf('y', y) },
    axes: [axisOf('x', x()), axisOf('y', y())],
    series: [{}, { facets: [{ scale: 'x' }, { scale: 'y' }], paths: () => null }],
    hooks: { draw: [(plot) => series().forEach((curve) => trace(plot, curve, x(), y()))] },
  };
}

/** For uPlot, which is left to draw the axes alone. */
export const NO_DATA = [null, [[1], [1]]] as unknown as uPlot.AlignedData;
