import { writeFileSync } from 'node:fs';
import { svgPlot } from '../../solver/io/svg-plot.ts';
import { best, multiIndices, product } from '../../solver/numerics/arrays.ts';
import { gauss } from '../../solver/numerics/quadrature.ts';
import { march } from '../../solver/run/engine.ts';
import { marchOptions } from '../../solver/run/march-options.ts';
import { buildProblem } from '../../solver/run/problem.ts';
import { withEngine } from '../support/solve.ts';
import { example, imagePath, within } from './runs.ts';

/** van Rees, Leonard, Pullin and Koumoutsakos (2011). */
const PEAK = { dissipation: 0.01286, time: 8.97 };
const INTERVAL = 0.05;

/** The mean kinetic energy of a nodal solution of degree 3 on equal cells. */
function kineticEnergy(solution) {
  const { weights } = gauss(4);
  const shares = multiIndices([4, 4, 4]).map((index) => product(index.map((i) => weights[i])));
  let sum = 0;
  for (let i = 0; i < solution.length; i += 5) {
    const squares = solution[i + 1] ** 2 + solution[i + 2] ** 2 + solution[i + 3] ** 2;
    sum += (shares[(i / 5) % 64] * squares) / (2 * solution[i]);
  }
  return sum / (solution.length / 320);
}

/** Re 1600 on 64³ points, with no filter and no model. */
export async function taylorGreen(judge) {
  const problem = buildProblem(
    example('taylor-green', ['flow.reynolds=1600', 'mesh.cells=[16,16,16]', 'solve.endTime=20']),
  );
  const energies = [];
  const onPause = ({ time, read }) => {
    if (time >= energies.length * INTERVAL) energies.push([time, kineticEnergy(read().solution)]);
  };
  const { status, samples } = await withEngine(problem, { threads: undefined }, (engine, initial) =>
    march(engine, initial, { ...marchOptions(problem), onPause }),
  );
  // Over several intervals, the exchange with sound cancels.
  const points = energies.slice(6).map(([time, energy], i) => {
    const [before, earlier] = energies[i];
    return [(time + before) / 2, (earlier - energy) / (time - before)];
  });
  const [time, peak] = best(points, ([, rate]) => rate);
  const note = `(${status}, ${problem.case.method.shocks} shock capturing)`;
  judge('Taylor-Green, Re 1600, time reached', samples.at(-1).time, 20, 20, note);
  judge('peak dissipation', peak, ...within(PEAK.dissipation, 0.1), `for ${PEAK.dissipation}`);
  judge('its time', time, ...within(PEAK.time, 0.15), `for ${PEAK.time}`);
  const lines = [
    { label: '64³ points, degree 3', group: 0, points },
    {
      label: 'Peak of van Rees et al.',
      group: 1,
      isMarked: true,
      points: [[PEAK.time, PEAK.dissipation]],
    },
  ];
  const plot = { title: 'Taylor-Green vortex, Re 1600', labels: ['Time', 'Dissipation'], lines };
  writeFileSync(imagePath('taylor-green.svg'), svgPlot(plot));
}
