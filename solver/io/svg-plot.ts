import { boundingBox, type Point } from '../numerics/space.ts';
import { escaped } from './markup.ts';
import { axisOf, categoryAxis } from './plot-axis.ts';

export interface PlotLine {
  /** Lines of one label share an entry of the legend. An empty one has none. */
  label: string;
  /** Lines of one group share a colour. */
  group: number;
  isDashed?: boolean;
  /** Whether its points are dotted, and for each whether the dot is hollow. */
  isMarked?: boolean;
  isHollow?: boolean[];
  points: Point[];
}

export interface Plot {
  title: string;
  /** Of the two axes. */
  labels: string[];
  isLogarithmic?: boolean[];
  /** Whether values grow downward, as Cp does by custom. */
  isInverted?: boolean;
  /** Words for the first axis, at 0, 1, 2 and so on. */
  categories?: string[];
  /** The values shown, where they are not all. */
  span?: number[];
  /** Without the legend. */
  size?: { width: number; height: number };
  lines: PlotLine[];
}

const COLOURS = ['#14608a', '#c2571a', '#1d7a4c', '#8a3f9e', '#95600a', '#b8322c'];
const USUAL_SIZE = { width: 760, height: 490 };
/** About the width of a character, since there is no font here to measure. */
const CHARACTER = 7;
const LEGEND = { sample: 24, gap: 22, line: 19 };

const textAt = (x: number, y: number, anchor: string, text: string): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}">${escaped(text)}</text>`;

const colourOf = ({ group }: PlotLine): string => COLOURS[group % COLOURS.length];
const styleOf = (line: PlotLine): string =>
  `stroke="${colourOf(line)}" stroke-width="1.6" stroke-linejoin="round"${line.isDashed ? ' stroke-dasharray="6 3"' : ''}`;

function legendOf(
  lines: readonly PlotLine[],
  left: number,
  right: number,
  top: number,
): string[][] {
  const named = lines.filter(({ label }) => label).map((line) => [line.label, line] as const);
  const most = Math.floor((right - left - LEGEND.sample) / CHARACTER);
  const rows: string[][] = [];
  let x = Infinity;
  for (const [label, line] of new Map(named)) {
    const text = label.length > most ? `${label.slice(0, most - 1)}…` : label;
    const width = LEGEND.sample + CHARACTER * text.length;
    if (x + width > right) [x, rows[rows.length]] = [left, []];
    const y = top + LEGEND.line * (rows.length - 0.5);
    rows[rows.length - 1].push(
      `<path d="M${x} ${y}h${LEGEND.sample}" ${styleOf(line)}/>`,
      textAt(x + LEGEND.sample + 6, y + 4, 'start', text),
    );
    x += width + LEGEND.gap;
  }
  return rows;
}

/** A line plot as a file that stands alone, and that can stand in a page. */
export function svgPlot(plot: Plot): string {
  const { title, labels, isInverted, isLogarithmic = [], categories, lines } = plot;
  const { width, height } = plot.size ?? USUAL_SIZE;
  const isShown = (point: Point): boolean =>
    point.every((x, k) => Number.isFinite(x) && (x > 0 || !isLogarithmic[k]));
  const shown = lines.flatMap(({ points }) => points.filter(isShown));
  const { min, max } = boundingBox(shown.length > 0 ? shown : [[1, 1]]);
  const [top, bottom, right] = [34, height - 46, width - 14];
  const ends = isInverted ? [top, bottom] : [bottom, top];
  const up = axisOf(plot.span ?? [min[1], max[1]], ends, isLogarithmic[1]);
  const left = 32 + CHARACTER * Math.max(4, ...up.ticks.map(({ text }) => text.length));
  const across = categories
    ? categoryAxis(categories, [left, right])
    : axisOf([min[0], max[0]], [left, right], isLogarithmic[0]);
  const longest = Math.max(...across.ticks.map(({ text }) => text.length + 1));
  const every = Math.ceil((across.ticks.length * longest * CHARACTER) / (right - left));

  const rule = (value: number, path: string): string =>
    `<path d="${path}" stroke="${value === 0 && !categories ? '#c3cad3' : '#e6eaef'}"/>`;
  const placed = ([x, y]: Point): string[] => [across.place(x).toFixed(1), up.place(y).toFixed(1)];
  const dot = (line: PlotLine, point: Point, i: number): string => {
    const [[x, y], colour] = [placed(point), colourOf(line)];
    const fill = line.isHollow?.[i] ? 'white' : colour;
    return `<circle cx="${x}" cy="${y}" r="3.2" fill="${fill}" stroke="${colour}" stroke-width="1.4"/>`;
  };
  const drawn = (line: PlotLine): string[] => [
    `<polyline points="${line.points.filter(isShown).map(placed).join(' ')}" fill="none" ${styleOf(line)}/>`,
    ...line.points.flatMap((point, i) =>
      line.isMarked && isShown(point) ? dot(line, point, i) : [],
    ),
  ];
  const legend = legendOf(lines, left, right, height);
  const whole = height + LEGEND.line * legend.length + 4;
  const frame = `x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${escaped(title)}" width="${width}" height="${whole}" viewBox="0 0 ${width} ${whole}" font-family="sans-serif" font-size="12" fill="#1c2733">`,
    `<rect width="${width}" height="${whole}" fill="white"/>`,
    `<g font-size="13" font-weight="bold">${textAt(left, top - 13, 'start', title)}</g>`,
    ...across.ticks.flatMap(({ value, text }, i) => [
      rule(value, `M${across.place(value).toFixed(1)} ${top}V${bottom}`),
      ...(i % every === 0 ? [textAt(across.place(value), bottom + 17, 'middle', text)] : []),
    ]),
    ...up.ticks.flatMap(({ value, text }) => [
      rule(value, `M${left} ${up.place(value).toFixed(1)}H${right}`),
      textAt(left - 7, up.place(value) + 4, 'end', text),
    ]),
    `<rect ${frame} fill="none" stroke="#5b6876"/>`,
    textAt((left + right) / 2, bottom + 37, 'middle', labels[0]),
    `<g transform="rotate(-90)">${textAt(-(top + bottom) / 2, 15, 'middle', labels[1])}</g>`,
    // An inner picture clips its lines, and needs no id that another plot of the page might have.
    `<svg ${frame} viewBox="${left} ${top} ${right - left} ${bottom - top}">`,
    ...lines.flatMap(drawn),
    '</svg>',
    ...legend.flat(),
    '</svg>\n',
  ].join('\n');
}
