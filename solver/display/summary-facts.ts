import type { Summary } from '../io/summary.ts';
import type { ForceCoefficients } from '../march/forces.ts';
import { marginText, roundFacts } from './error-bars.ts';
import { formatCount, formatDuration, formatNumber } from './format.ts';
import type { Fact } from './fact.ts';
import { WALL_TREATMENTS } from './turbulence-accuracy.ts';

/** Relative to the drag: less than the last digit shown of it. */
const NEGLIGIBLE = 1e-4;

type Quantity = [label: string, value: number | undefined, unit?: string];

export function present(quantities: Quantity[]): Fact[] {
  return quantities
    .filter(([, value]) => value !== undefined)
    .map(([label, value, unit]) => ({
      label,
      value: formatNumber(value) + (unit ? ` ${unit}` : ''),
    }));
}

/** With a Mach number alone, it is the case's unit of length over the stream's speed. */
export function timeUnit(flow?: { mach?: number; speed?: number }, length = 1): string | undefined {
  if (flow?.speed !== undefined) return 's';
  return flow?.mach === undefined ? undefined : length === 1 ? 'L/U∞' : 'length/U∞';
}

/** A symmetric body's lift is round-off, and reads better as the zero that it is. */
const isNegligible = (value: number, { cd }: ForceCoefficients): boolean =>
  Math.abs(value) < NEGLIGIBLE * Math.abs(cd);

/** The coefficients besides the drag itself, and what they are on. */
export function forceFacts(
  forces: ForceCoefficients,
  reference: Summary['reference'],
  isInSi: boolean,
  error?: Summary['error'],
): Fact[] {
  const coefficient = (label: string, name: 'cl' | 'cm'): Quantity => [
    label,
    isNegligible(forces[name], forces) ? 0 : forces[name],
    error?.[name] ? marginText(error[name]) : undefined,
  ];
  return present([
    ['Pressure drag', forces.cdPressure],
    ['Friction drag', forces.cdFriction],
    coefficient('Lift coefficient', 'cl'),
    coefficient('Moment coefficient', 'cm'),
    ['Reference length', reference.length, isInSi ? 'm' : undefined],
    ['Reference area', reference.area, isInSi ? 'm²' : undefined],
  ]);
}

export function heatFacts({ heat, flow, time }: Summary): Fact[] {
  if (!heat) return [];
  const isSi = flow?.speed !== undefined;
  const flux = isSi ? 'W/m²' : flow && 'ρU³';
  const when = time === undefined ? '' : ', at the end';
  return present([
    [`Heat into the walls${when}`, heat.total, isSi ? 'W' : flow && 'ρU³ m²'],
    ['Mean heat flux', heat.meanFlux, flux],
    ['Peak heat flux', heat.peakFlux, flux],
    ['Mean Stanton number', heat.stanton],
    ['Peak Stanton number', heat.peakStanton],
  ]);
}

export function turbulenceFacts({ wallTreatment, yPlus }: Summary): Fact[] {
  if (!wallTreatment) return [];
  return [
    { label: 'Wall treatment', value: WALL_TREATMENTS[wallTreatment] },
    ...present([
      ['Mean y+ of wall cells', yPlus?.mean],
      ['Largest y+', yPlus?.max],
    ]),
  ];
}

export function scalarFacts({ scalar }: Summary): Fact[] {
  if (!scalar) return [];
  const bodies = scalar.bodies.length > 1 ? scalar.bodies : [];
  return present([
    ['L2 error', scalar.l2Error],
    ['Flux into the walls', scalar.wallFlux],
    ...bodies.map(({ name, wallFlux }): Quantity => [`Flux into ${name}`, wallFlux]),
    ['Least value', scalar.min],
    ['Greatest value', scalar.max],
    ['Mean', scalar.mean],
    ['Integral', scalar.integral],
  ]);
}

/** Of an unsteady run that adapted. */
function changingMeshFacts({ adaptation }: Summary): Fact[] {
  const { changes, meanUnknowns = 0, peakUnknowns = 0 } = adaptation ?? {};
  if (changes === undefined) return [];
  return [
    { label: 'Mean unknowns', value: formatCount(meanUnknowns) },
    { label: 'Peak unknowns', value: formatCount(peakUnknowns) },
    { label: 'Changes of mesh', value: formatCount(changes) },
  ];
}

const computeFact = ({ backend, ranks, threads }: Summary): Fact =>
  ranks > 1
    ? { label: 'Kernels, ranks × threads', value: `${backend}, ${ranks} × ${threads}` }
    : { label: 'Kernels, threads', value: `${backend}, ${threads}` };

/** Everything a summary says besides the drag itself, in groups. */
export function summaryFacts(summary: Summary): Fact[][] {
  const { forces, reference, uncertainty, averaging, flow, shedding } = summary;
  const si = flow?.speed === undefined ? undefined : flow;
  const time = timeUnit(flow, reference.length);
  const groups = [
    [
      ...present([['Uncertainty of the mean', uncertainty?.cd]]),
      ...(forces ? forceFacts(forces, reference, Boolean(si), summary.error) : []),
    ],
    present([
      ['Drag', forces?.drag, 'N'],
      ['Lift', forces?.lift && isNegligible(forces.cl, forces) ? 0 : forces?.lift, 'N'],
      ['Moment', forces?.moment && isNegligible(forces.cm, forces) ? 0 : forces?.moment, 'N m'],
      ['Mach number of the stream', flow?.mach],
      ['Reynolds number of the stream', flow?.reynolds],
      ['Knudsen number', flow?.knudsen],
    ]),
    turbulenceFacts(summary),
    heatFacts(summary),
    scalarFacts(summary),
    present([
      ['Wake length', summary.wakeLength, 'L'],
      ['Strouhal number', summary.strouhal],
      [
        'Shedding frequency',
        si?.speed && summary.strouhal && (summary.strouhal * si.speed) / reference.length,
        'Hz',
      ],
      ['Lift, r.m.s.', summary.clRms],
      ['Entropy error', summary.entropyError],
      ['Peak total pressure loss', summary.maxTotalPressureLoss],
      [
        'Growth rate of shedding',
        shedding?.growthRate,
        si ? '/s' : time?.split('/').reverse().join('/'),
      ],
      ['Means from time', averaging?.from, time],
      ['Time reached', summary.time, time],
    ]),
    [
      { label: 'Elements', value: formatCount(summary.mesh.elements) },
      { label: 'Unknowns', value: formatCount(summary.unknowns) },
      ...roundFacts(summary),
      ...changingMeshFacts(summary),
      { label: 'Scheme', value: summary.scheme },
      { label: 'Steps', value: formatCount(summary.steps) },
      ...(summary.timeLevels ? [{ label: 'Time levels', value: String(summary.timeLevels) }] : []),
      ...present([['Residual', summary.time === undefined ? summary.residual : undefined]]),
      { label: 'Run time', value: formatDuration(summary.seconds) },
      computeFact(summary),
    ],
  ];
  return groups.filter((facts) => facts.length > 0);
}
