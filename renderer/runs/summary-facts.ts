import type { Summary } from '../../solver/index.ts';
import { formatCount, formatDuration, formatNumber } from '../format.ts';
import type { Fact } from '../layout/fact.ts';

/** Relative to the drag: less than the last digit shown of it. */
const NEGLIGIBLE = 1e-4;

type Quantity = [label: string, value: number | undefined];

function present(quantities: Quantity[]): Fact[] {
  return quantities
    .filter(([, value]) => value !== undefined)
    .map(([label, value]) => ({ label, value: formatNumber(value) }));
}

/** Everything a summary says besides the drag itself, in groups. */
export function summaryFacts(summary: Summary): Fact[][] {
  const { forces, reference } = summary;
  const bodies = forces && forces.bodies.length > 1 ? forces.bodies : [];
  // A symmetric body's lift is round-off, and reads better as the zero that it is.
  const besideDrag = (value?: number): number | undefined =>
    value && Math.abs(value) < NEGLIGIBLE * Math.abs(forces?.cd ?? 0) ? 0 : value;
  const groups = [
    present([
      ['Pressure drag', forces?.cdPressure],
      ['Friction drag', forces?.cdFriction],
      ...bodies.map(({ name, cd }): Quantity => [`Drag of ${name}`, cd]),
      ['Lift coefficient', besideDrag(forces?.cl)],
      ['Moment coefficient', besideDrag(forces?.cm)],
    ]),
    present([
      ['Wake length', summary.wakeLength],
      ['Strouhal number', summary.strouhal],
      ['Lift, r.m.s.', summary.clRms],
      ['Entropy error', summary.entropyError],
      ['Time reached', summary.time],
      ['Reference length', forces && reference.length],
      ['Reference area', forces && reference.area],
    ]),
    [
      { label: 'Elements', value: formatCount(summary.mesh.elements) },
      { label: 'Unknowns', value: formatCount(summary.unknowns) },
      { label: 'Steps', value: formatCount(summary.steps) },
      { label: 'Run time', value: formatDuration(summary.seconds) },
      { label: 'Kernels, threads', value: `${summary.backend}, ${summary.threads}` },
    ],
  ];
  return groups.filter((facts) => facts.length > 0);
}
