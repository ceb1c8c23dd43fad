import type { Summary } from '../io/summary.ts';
import { formatCount, formatDuration, formatNumber } from './format.ts';
import type { Fact } from './fact.ts';

/** Relative to the drag: less than the last digit shown of it. */
const NEGLIGIBLE = 1e-4;

type Quantity = [label: string, value: number | undefined, unit?: string];

function present(quantities: Quantity[]): Fact[] {
  return quantities
    .filter(([, value]) => value !== undefined)
    .map(([label, value, unit]) => ({
      label,
      value: formatNumber(value) + (unit ? ` ${unit}` : ''),
    }));
}

/** Everything a summary says besides the drag itself, in groups. */
export function summaryFacts(summary: Summary): Fact[][] {
  const { forces, reference, uncertainty, averaging, flow, shedding } = summary;
  const [si, seconds] = flow?.speed === undefined ? [] : [flow, 's'];
  // A symmetric body's lift is round-off, and reads better as the zero that it is.
  const besideDrag = (value?: number): number | undefined =>
    value && Math.abs(value) < NEGLIGIBLE * Math.abs(forces?.cd ?? 0) ? 0 : value;
  const groups = [
    present([
      ['Uncertainty of the mean', uncertainty?.cd],
      ['Pressure drag', forces?.cdPressure],
      ['Friction drag', forces?.cdFriction],
      ['Lift coefficient', besideDrag(forces?.cl)],
      ['Moment coefficient', besideDrag(forces?.cm)],
      ['Reference length', forces && reference.length, si && 'm'],
      ['Reference area', forces && reference.area, si && 'm²'],
    ]),
    present([
      ['Drag', forces?.drag, 'N'],
      ['Lift', besideDrag(forces?.cl) === 0 && forces?.lift ? 0 : forces?.lift, 'N'],
      ['Moment', besideDrag(forces?.cm) === 0 && forces?.moment ? 0 : forces?.moment, 'N m'],
      ['Mach number of the stream', si?.mach],
      ['Reynolds number of the stream', si?.reynolds],
    ]),
    present([
      ['Wake length', summary.wakeLength],
      ['Strouhal number', summary.strouhal],
      ['Lift, r.m.s.', summary.clRms],
      ['Entropy error', summary.entropyError],
      ['Growth rate of shedding', shedding?.growthRate, seconds && '/s'],
      ['Means from time', averaging?.from, seconds],
      ['Time reached', summary.time, seconds],
    ]),
    [
      { label: 'Elements', value: formatCount(summary.mesh.elements) },
      { label: 'Unknowns', value: formatCount(summary.unknowns) },
      { label: 'Scheme', value: summary.scheme },
      { label: 'Steps', value: formatCount(summary.steps) },
      { label: 'Run time', value: formatDuration(summary.seconds) },
      { label: 'Kernels, threads', value: `${summary.backend}, ${summary.threads}` },
    ],
  ];
  return groups.filter((facts) => facts.length > 0);
}
