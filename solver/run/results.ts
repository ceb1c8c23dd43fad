import { volumeRule } from '../dg/discretisation.ts';
import { solutionOffsets, type Solution } from '../dg/solution.ts';
import { elementWidth } from '../dg/stiffness.ts';
import type { Forces, Summary } from '../io/summary.ts';
import { totalForces, type ForceCoefficients } from '../march/forces.ts';
import type { MarchResult } from '../march/journal.ts';
import { norm, range } from '../numerics/arrays.ts';
import { formatPoint } from '../numerics/space.ts';
import { ranks } from '../parallel/ranks.ts';
import { freeStream, machNumber, viscousNumbers, windAxes } from '../physics/free-stream.ts';
import { siStream } from '../physics/units.ts';
import { averageForces } from '../post/averages.ts';
import { entropyError } from '../post/entropy.ts';
import type { Field } from '../post/field.ts';
import { maxTotalPressureLoss } from '../post/pressure-loss.ts';
import { wakeLength } from '../post/wake.ts';
import { bowShockWarnings } from './adequacy.ts';
import { initialField } from './conditions.ts';
import { CRITICAL_MACH } from './doubts.ts';
import { wallHeat } from './heat.ts';
import { reportedTime } from './march-options.ts';
import { placeOf, survey } from './places.ts';
import { hasFreeCirculation, type Problem } from './problem.ts';
import { scalarResults } from './scalar-results.ts';
import { separationWarnings } from './separation.ts';
import { isImplicit } from './scheme.ts';
import { isSupersonic } from './shock-risk.ts';
import { stallWarnings } from './turbulence-warnings.ts';
import { wallTreatment } from './wall-sizing.ts';
import { wallYPlus, yPlusWarnings } from './y-plus.ts';

export type Results = Pick<
  Summary,
  | 'forces'
  | 'scalar'
  | 'heat'
  | 'wallTreatment'
  | 'yPlus'
  | 'uncertainty'
  | 'averaging'
  | 'flow'
  | 'wakeLength'
  | 'strouhal'
  | 'clRms'
  | 'entropyError'
  | 'maxTotalPressureLoss'
  | 'failure'
  | 'remembersStart'
  | 'warnings'
>;

const NOTABLE_LIFT = 0.005;
const NOTABLE_DRAG = 0.01;

/** p / rho^gamma in reported units, if it is the same throughout the initial state. */
function uniformEntropy({ case: input, discretisation, gas }: Problem): number | undefined {
  const initial = initialField(input);
  const values = discretisation.elements.map((element) => {
    const { pressure, density } = initial(volumeRule(element).points[0]);
    return pressure / freeStream(input).pressure / density ** gas.gamma;
  });
  const [first] = ranks.each(values[0]);
  return ranks.every(values.every((value) => Math.abs(value / first - 1) < 1e-9))
    ? first
    : undefined;
}

function describeFailure(
  problem: Problem,
  { step, element }: NonNullable<MarchResult['failure']>,
): NonNullable<Summary['failure']> {
  const position = placeOf(problem.discretisation, element);
  if (problem.case.scalar) {
    const message = `The run diverged at step ${step}: the scalar grew without bound. Lower solve.cfl or solve.timeStep, or check that each boundary by which the velocity enters gives a value.`;
    return { step, position, message };
  }
  const ofShocks =
    problem.case.method.shocks === 'none'
      ? ' If a shock forms there, use method.shocks: auto.'
      : '';
  const advice =
    step === 0
      ? 'The initial state varies too sharply there for this degree: smooth it, or use method.shocks: viscosity.'
      : isImplicit(problem.case.solve.scheme)
        ? `No step was short enough. Try a finer mesh.${ofShocks}`
        : problem.case.solve.cfl > 1
          ? 'Lower solve.cfl to 1 or less.'
          : `Try a finer mesh or a lower solve.cfl.${ofShocks}`;
  const message = `The run diverged at step ${step} near ${formatPoint(position)}, where density or pressure stopped being positive. ${advice}`;
  return { step, position, message };
}

/** Why a steady run gave up, and where its flow was changing most. */
function describeShortfall(
  { case: { solve }, discretisation, equations }: Problem,
  samples: MarchResult['samples'],
  rate: Solution = new Float64Array(),
): string {
  const { step, residual } = samples[samples.length - 1];
  const { elements } = discretisation;
  const offsets = solutionOffsets(discretisation, equations.variables);
  const imbalance = (e: number): number =>
    elementWidth(elements[e]) * norm(rate.subarray(offsets[e], offsets[e + 1]));
  const { place } = survey(discretisation, range(elements.length), imbalance);
  const ending = step < (solve.maxSteps ?? Infinity) ? 'It stalled' : 'It ran out of steps';
  return `${ending} at step ${step}, with a residual of ${residual.toExponential(1)} that is largest near ${formatPoint(place)}.`;
}

function describeStream({ case: input }: Problem): Results['flow'] {
  const mach = machNumber(input);
  const numbers = input.equations !== 'euler' && viscousNumbers(input, input.reference.length);
  return mach === undefined ? undefined : { mach, ...numbers, ...siStream(input) };
}

function withNewtons(input: Problem['case'], forces: ForceCoefficients): Forces {
  const si = siStream(input);
  if (!si) return forces;
  const { area, length } = input.reference;
  const unit = 0.5 * si.density * si.speed ** 2 * area;
  return {
    ...forces,
    drag: forces.cd * unit,
    lift: forces.cl * unit,
    moment: forces.cm * unit * length,
  };
}

/** What the summary says of the flow. */
export function collectResults(problem: Problem, result: MarchResult, field: Field): Results {
  const { status, samples, calmed, hasShocks, rate, walls, failure: spoilt } = result;
  if (spoilt) {
    const failure = describeFailure(problem, spoilt);
    return { flow: describeStream(problem), failure, warnings: [failure.message] };
  }
  const { case: input, geometry, discretisation } = problem;
  const isSteady = input.solve.mode === 'steady';
  const results: Results = { flow: describeStream(problem), warnings: [] };
  if (isSteady && status !== 'converged' && !result.drift) {
    const cause = status === 'stopped' ? '' : ` ${describeShortfall(problem, samples, rate)}`;
    results.warnings.push(
      `The ${input.scalar ? 'scalar' : 'flow'} had not become steady, so these results are not final.${cause}`,
    );
  }
  if (input.scalar) {
    const { scalar, warnings } = scalarResults(problem, result, field);
    return { scalar, warnings: [...results.warnings, ...warnings] };
  }
  let { bodies } = samples[samples.length - 1];
  if (bodies && !isSteady) {
    const averages = averageForces(samples);
    bodies = averages.bodies;
    results.strouhal = averages.frequency && averages.frequency * input.reference.length;
    results.clRms = averages.clRms;
    const {
      span,
      uncertainty: { cd, cl, frequency },
    } = averages;
    results.uncertainty = { cd, cl, strouhal: frequency && frequency * input.reference.length };
    results.averaging = {
      ...span,
      from: reportedTime(input, span.from),
      to: reportedTime(input, span.to),
    };
    if (!averages.isSettled)
      results.warnings.push(
        'The forces had not settled, so their means include part of the transient. Raise solve.endTime.',
      );
  }
  if (bodies) {
    results.forces = {
      ...withNewtons(input, totalForces(bodies)),
      bodies: bodies.map((body, i) => ({
        name: problem.bodyNames[i],
        ...withNewtons(input, body),
      })),
    };
  }
  results.warnings.push(...bowShockWarnings(problem, field));
  results.heat = wallHeat(problem, walls, field);
  if (input.equations === 'rans-sa') {
    results.wallTreatment = wallTreatment(input.method);
    results.yPlus = wallYPlus(problem, walls, field);
    // The shear of a flow that is still starting tells nothing of the mesh.
    if (results.yPlus && (status === 'converged' || status === 'finished'))
      results.warnings.push(
        ...yPlusWarnings(problem, results.yPlus),
        ...stallWarnings(problem, walls),
      );
  }
  if (input.equations === 'euler') {
    if (hasFreeCirculation(problem) && Math.abs(results.forces?.cl ?? 0) > NOTABLE_LIFT) {
      results.warnings.push(
        'With no viscosity and no sharp edge, nothing sets the circulation: this lift and the pressures that go with it come from the mesh, not the physics. Give flow.reynolds.',
      );
    }
    const mach = results.flow?.mach ?? 1;
    if (input.dimension === 3 && mach < 1 && (results.forces?.cd ?? 0) > NOTABLE_DRAG)
      results.warnings.push(
        `With no viscosity and no shock, a body has only the drag that its lift induces. ${mach > CRITICAL_MACH ? 'Unless there is a shock, the' : 'The'} rest of this drag comes from the mesh, mostly at tight curves and edges.`,
      );
    if (hasFreeCirculation(problem) || ranks.some(calmed?.length)) results.remembersStart = true;
    const entropy = hasShocks || isSupersonic(problem) ? undefined : uniformEntropy(problem);
    results.entropyError = entropy && entropyError(field, discretisation.mesh, entropy);
    results.maxTotalPressureLoss = maxTotalPressureLoss(field, discretisation);
  } else if (bodies && results.strouhal === undefined) {
    const length = wakeLength(field, geometry.inside, windAxes(input));
    results.wakeLength = length && length / input.reference.length;
  }
  results.warnings.push(...separationWarnings(problem, calmed));
  return results;
}
