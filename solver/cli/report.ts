import type { MeshSummary } from '../dg/mesh-summary.ts';
import { ERROR_SCOPE } from '../display/error-bars.ts';
import { turbulenceAccuracy, WALL_TREATMENTS } from '../display/turbulence-accuracy.ts';
import type { Summary } from '../io/summary.ts';
import { extent, formatPoint, type Point } from '../numerics/space.ts';
import type { PointValues } from '../post/quantities.ts';
import type { FileReport } from '../run/inspect.ts';
import type { MeshReport } from '../run/preview.ts';
import { formatDuration, formatMemory } from './progress-bar.ts';

type Row = [label: string, text: string | undefined | false];

const figure = (value: number): string => String(Number(value.toPrecision(6)));
const rough = (value: number): number => Number(value.toPrecision(3));
const coefficient = (value: number): string => (Math.abs(value) < 5e-6 ? 0 : value).toFixed(5);
const margin = (value?: number): string => (value ? ` ± ${value.toPrecision(2)}` : '');
const optional = (value: number | undefined): string | undefined =>
  value === undefined ? undefined : figure(value);
/** A user's text must not steer the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

function table(rows: Row[]): string {
  return rows.flatMap(([label, text]) => (text ? `${label.padEnd(14)} ${text}` : [])).join('\n');
}

const meshText = ({ elements, cut, merged }: MeshSummary): string =>
  `${elements} elements, ${cut} cut cells, ${merged} pieces merged`;
const warningRows = (warnings: string[]): Row[] =>
  warnings.map((warning) => ['Warning', printable(warning)]);

export const referenceText = ({ length, area }: Summary['reference']): string =>
  `length ${figure(length)}, area ${figure(area)}`;

function streamText({ mach, reynolds, knudsen }: NonNullable<Summary['flow']>): string {
  return Object.entries({ Mach: mach, Reynolds: reynolds, Knudsen: knudsen })
    .flatMap(([name, value]) => (value ? `${name} ${figure(value)}` : []))
    .join(', ');
}

function heatRows({ heat, flow }: Summary): Row[] {
  if (!heat) return [];
  const [power, flux] = flow?.speed ? [' W', ' W/m²'] : flow ? [' ρU³ m²', ' ρU³'] : ['', ''];
  return [
    ['Heat', `${figure(heat.total)}${power} into the walls`],
    [
      'Heat flux',
      `mean ${figure(heat.meanFlux)}, peak ${figure(heat.peakFlux)}${flux} at ${formatPoint(heat.peakAt)}`,
    ],
    [
      'Stanton',
      heat.stanton !== undefined &&
        `mean ${figure(heat.stanton)}, peak ${optional(heat.peakStanton)}`,
    ],
  ];
}

function turbulenceRows({ wallTreatment, yPlus }: Summary): Row[] {
  if (!wallTreatment) return [];
  return [
    ['Turbulence', `Spalart-Allmaras, ${WALL_TREATMENTS[wallTreatment].toLowerCase()}`],
    ['Wall y+', yPlus && `mean ${rough(yPlus.mean)}, at most ${rough(yPlus.max)}`],
    ['Accuracy', turbulenceAccuracy(wallTreatment)],
  ];
}

function scalarRows({ scalar }: Summary): Row[] {
  if (!scalar) return [];
  const { min, max, mean, integral, l2Error, wallFlux, bodies } = scalar;
  return [
    [
      'Scalar',
      `${figure(min)} to ${figure(max)}, mean ${figure(mean)}, integral ${figure(integral)}`,
    ],
    ['L2 error', optional(l2Error)],
    ['Flux', wallFlux !== undefined && `${figure(wallFlux)} into the walls`],
    ...(bodies.length > 1 ? bodies : []).map((body): Row => [
      `  ${printable(body.name)}`,
      figure(body.wallFlux),
    ]),
  ];
}

function roundRows({ adaptation }: Summary): Row[] {
  return (adaptation?.rounds ?? []).map(({ elements, unknowns, cd, error }, i) => [
    `  round ${i}`,
    `${elements} elements, ${unknowns} unknowns${cd === undefined ? '' : `, Cd ${coefficient(cd)}${margin(error?.cd)}`}`,
  ]);
}

export function runText(summary: Summary, folder: string): string {
  const { forces, reference, threads, uncertainty, averaging, flow } = summary;
  const margins = uncertainty ?? summary.error;
  const inSi = (value: number | undefined, unit: string): string | false =>
    value !== undefined && `${figure(value)} ${unit}`;
  const bodies = forces && forces.bodies.length > 1 ? forces.bodies : [];
  return table([
    [
      'Status',
      `${summary.status} after ${summary.steps} steps of ${summary.scheme}${summary.timeLevels ? ` on ${summary.timeLevels} time levels` : ''} and ${formatDuration(summary.seconds)}`,
    ],
    [
      'Cd',
      forces &&
        `${coefficient(forces.cd)}${margin(margins?.cd)} (pressure ${coefficient(forces.cdPressure)}, friction ${coefficient(forces.cdFriction)})`,
    ],
    ['Cl', forces && coefficient(forces.cl) + margin(margins?.cl)],
    ['Cm', forces && coefficient(forces.cm) + margin(summary.error?.cm)],
    ['Error', summary.error && ERROR_SCOPE],
    ['Drag', inSi(forces?.drag, 'N')],
    ['Lift', inSi(forces?.lift, 'N')],
    ['Moment', inSi(forces?.moment, 'N m')],
    ...bodies.map((body): Row => [
      `  ${printable(body.name)}`,
      `Cd ${coefficient(body.cd)}, Cl ${coefficient(body.cl)}, Cm ${coefficient(body.cm)}`,
    ]),
    ['Reference', forces && referenceText(reference)],
    ['Stream', flow && streamText(flow)],
    ...turbulenceRows(summary),
    ...heatRows(summary),
    ...scalarRows(summary),
    ['Wake length', optional(summary.wakeLength)],
    [
      'Strouhal',
      summary.strouhal !== undefined && figure(summary.strouhal) + margin(uncertainty?.strouhal),
    ],
    ['Cl rms', optional(summary.clRms)],
    ['Entropy error', optional(summary.entropyError)],
    ['Peak p0 loss', optional(summary.maxTotalPressureLoss)],
    ['Time', optional(summary.time)],
    ['Means', averaging && `from time ${figure(averaging.from)} to ${figure(averaging.to)}`],
    ['Mesh', `${meshText(summary.mesh)}; ${summary.unknowns} unknowns`],
    ...roundRows(summary),
    ['Adapted', changesText(summary)],
    [
      'Kernels',
      `${summary.backend}, ${threads} ${threads === 1 ? 'thread' : 'threads'}${summary.ranks > 1 ? ` in each of ${summary.ranks} ranks` : ''}`,
    ],
    ['Run folder', folder],
    ...warningRows(summary.warnings),
  ]);
}

export function meshReportText({
  mesh,
  unknowns,
  memoryBytes,
  boundaries,
  warnings,
}: MeshReport): string {
  return table([
    ['Mesh', meshText(mesh)],
    ['Body volume', figure(mesh.bodyVolume)],
    ['Wetted area', figure(mesh.wettedArea)],
    ['Unknowns', String(unknowns)],
    ['Memory', formatMemory(memoryBytes)],
    ['Boundaries', printable(boundaries.map(({ name }) => name).join(', '))],
    ...warningRows(warnings),
  ]);
}

export function inspectText(report: FileReport): string {
  const { dimension, units, min, max, boundaries = [] } = report;
  const inUnits = (text: string, power = ''): string => (units ? `${text} m${power}` : text);
  return table([
    ['Format', `${report.format}, ${dimension}D`],
    ['Unit', units ? `${printable(units)}, given here in metres` : 'not stated'],
    ['Size', inUnits(extent(report).map(figure).join(' × '))],
    ['From', inUnits(min.map(figure).join(', '))],
    ['To', inUnits(max.map(figure).join(', '))],
    dimension === 2
      ? ['Area', inUnits(figure(report.volume), '²')]
      : ['Volume', inUnits(figure(report.volume), '³')],
    ['Facets', report.facets?.toString()],
    ['Curves', report.curves?.toString()],
    ['Cells', report.cells?.toString()],
    ['Boundaries', printable(boundaries.map(({ name }) => name).join(', '))],
    ['Open edges', report.kind === 'geometry' && String(report.openEdges)],
    ...warningRows(report.warnings),
  ]);
}

export function probeText(
  points: readonly Point[],
  values: readonly (PointValues | null)[],
): string {
  const text = (value: number | number[] | null): string | false =>
    value !== null && [value].flat().map(figure).join(', ');
  const blocks = values.map((flow, i) =>
    flow
      ? table([
          ['point', formatPoint(points[i])],
          ...Object.entries(flow).map(([name, value]): Row => [name, text(value)]),
        ])
      : table([['point', `${formatPoint(points[i])} is inside a body, or beyond the mesh`]]),
  );
  return blocks.join('\n\n');
}

/** Of an unsteady run that adapted. */
function changesText({ adaptation }: Summary): string | undefined {
  const { changes, meanUnknowns, peakUnknowns } = adaptation ?? {};
  if (changes === undefined) return undefined;
  return `${changes} ${changes === 1 ? 'time' : 'times'}; ${meanUnknowns} unknowns on average, and at most ${peakUnknowns}`;
}
