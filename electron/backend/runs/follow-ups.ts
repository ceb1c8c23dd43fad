import { hasLangmuirWall } from '../../../solver/case/defaults.ts';
import { MAX_ORDER } from '../../../solver/case/schema.ts';
import { excludedBy } from '../../../solver/case/turbulence.ts';
import { formatCount, formatLength } from '../../../solver/display/format.ts';
import { canResume } from '../../../solver/display/run-states.ts';
import type { Case } from '../../../solver/index.ts';
import { LIKELY_TURBULENT } from '../../../solver/run/model-doubts.ts';
import type { Run } from '../project/runs.ts';
import type { Settings } from './run-text.ts';

/** What can be done next with a run. */
export interface FollowUp {
  label: string;
  hint: string;
  /** Whether the same run goes on, or a new one starts from its solution or from the beginning. */
  how: 'resume' | 'warm' | 'cold';
  settings: Settings;
  /** Whether it answers what went wrong. */
  isRemedy?: boolean;
}

/** A run with its case as written, and with all defaults as far as the solver came to fill them in. */
export interface Subject {
  run: Run;
  written: Case;
  solved: Case;
}

/** Of the sizes of cells, from one resolution to the next. */
const STEP = 1.5;
/** The same for a goal of accuracy, which sets the mesh where there is one. */
const GOAL_STEP = 4;
const LOOSEST_GOAL = 0.5;
/** From about here, the flow past a body may have shocks. */
const SHOCK_MACH = 0.4;
const RESOLUTIONS = ['coarse', 'medium', 'fine'];

const rounded = (value: number): number => Number(value.toPrecision(3));

/** The next mesh, finer by 1 or coarser by -1. A file's cells are fixed, so its degree changes. */
function nextMesh({ written, solved }: Subject, by: 1 | -1): [string, Settings] | undefined {
  const { mesh, method, solve } = written;
  if (solve.accuracy) {
    const goals = Object.entries(solve.accuracy).map(([name, share]) => [
      `solve.accuracy.${name}`,
      Math.min(LOOSEST_GOAL, rounded(share / GOAL_STEP ** by)),
    ]);
    return [by > 0 ? 'a quarter of the error' : 'four times the error', Object.fromEntries(goals)];
  }
  const order = method.order + by;
  if (mesh.file)
    return order >= 1 && order <= MAX_ORDER
      ? [`degree ${order}`, { 'method.order': order }]
      : undefined;
  const regions = Object.fromEntries(
    mesh.refine.map(({ size }, i) => [`mesh.refine.${i}.size`, rounded(size / STEP ** by)]),
  );
  const resolution = RESOLUTIONS[RESOLUTIONS.indexOf(mesh.resolution) + by];
  if (resolution && !mesh.cells && !mesh.wallSize)
    return [`the ${resolution} mesh`, { ...regions, 'mesh.resolution': resolution }];
  // One cell across stands for a direction in which nothing varies.
  const cells = solved.mesh.cells?.map((n) => (n > 1 ? Math.round(n * STEP ** by) : n));
  if (cells)
    return [
      `${cells.join(' × ')} cells`,
      { ...regions, 'mesh.cells': cells, 'mesh.wallSize': undefined },
    ];
  const wallSize = solved.mesh.wallSize && rounded(solved.mesh.wallSize / STEP ** by);
  if (!wallSize) return undefined;
  return [
    `wall cells of size ${formatLength(wallSize)}`,
    { ...regions, 'mesh.wallSize': wallSize },
  ];
}

function* resumptions({ run, solved: { solve, flow } }: Subject): Generator<FollowUp> {
  const { state, summary } = run;
  const how = 'resume';
  if (summary && state === 'finished') {
    const endTime = rounded(2 * (summary.time ?? 0));
    const hint = `Goes on to time ${formatLength(endTime)}${flow?.speed ? ' s' : ''}`;
    const settings = {
      'solve.endTime': endTime,
      'solve.maxSteps': solve.maxSteps && Math.max(solve.maxSteps, 3 * summary.steps),
    };
    if (endTime > 0) yield { label: 'Run longer', hint, how, settings };
  } else if (
    summary &&
    ['stopped', 'not-converged'].includes(state) &&
    summary.steps >= (solve.maxSteps ?? Infinity)
  ) {
    const steps = Math.max(2 * summary.steps, 10);
    const hint = `Goes on to step ${formatCount(steps)} at the most`;
    const isRemedy = state === 'not-converged';
    yield { label: 'Take more steps', hint, how, settings: { 'solve.maxSteps': steps }, isRemedy };
  } else if (canResume(run)) {
    const hint = state === 'cancelled' ? 'Queues it again' : 'Goes on from its last checkpoint';
    yield { label: 'Resume', hint, how, settings: {} };
  }
}

function* shorterSteps({
  written,
  solved: { solve },
}: Subject): Generator<[string, string, Settings]> {
  if (solve.mode === 'unsteady' && solve.timeStep)
    yield ['Use automatic steps', 'without solve.timeStep', { 'solve.timeStep': undefined }];
  else if (solve.cfl && ['ssprk53', 'rk4', 'newton'].includes(solve.scheme)) {
    const usual = solve.scheme === 'newton' ? 1 : 0.8;
    const cfl = (written.solve.cfl ?? solve.cfl) > usual ? usual : rounded(solve.cfl / 2);
    yield ['Take shorter steps', `with CFL number ${cfl}`, { 'solve.cfl': cfl }];
  }
}

function* turbulentRun({ run, written }: Subject): Generator<[string, string, Settings]> {
  const isRarefied = written.flow?.knudsen !== undefined || hasLangmuirWall(written);
  if (isRarefied || !run.summary?.warnings?.includes(LIKELY_TURBULENT)) return;
  const refused = excludedBy('rans-sa', written).map(({ key }) => key);
  yield [
    'Run it turbulent',
    `with the Spalart–Allmaras model${refused.length > 0 ? `, and without ${refused.join(', ')}` : ''}`,
    { equations: 'rans-sa', ...Object.fromEntries(refused.map((key) => [key, undefined])) },
  ];
}

function* remedies(subject: Subject): Generator<[string, string, Settings]> {
  const { run, solved } = subject;
  const { state, summary, error } = run;
  const { order } = solved.method;
  yield* turbulentRun(subject);
  if (summary?.shedding) {
    const steadyKeys = ['scheme', 'cfl', 'tolerance', 'forceTolerance', 'maxSteps', 'accuracy'];
    const cleared = Object.fromEntries(steadyKeys.map((key) => [`solve.${key}`, undefined]));
    yield [
      'Run it unsteady',
      'through time, so that it can shed vortices',
      { 'solve.mode': 'unsteady', 'mesh.adapt': undefined, 'outputs.error': undefined, ...cleared },
    ];
  }
  const coarser = state === 'failed' && /memory|GiB/.test(error ?? '') && nextMesh(subject, -1);
  if (coarser) yield ['Use a coarser mesh', `with ${coarser[0]}`, coarser[1]];
  const isStalled =
    state === 'not-converged' && (summary?.steps ?? 0) < (solved.solve.maxSteps ?? 0);
  if (state !== 'diverged' && !isStalled) return;
  const isSpoiltAtOnce = summary?.failure?.step === 0;
  if (state === 'diverged' && !isSpoiltAtOnce) yield* shorterSteps(subject);
  const mach = run.conditions.mach ?? summary?.flow?.mach ?? Infinity;
  const mayHaveShocks = !solved.scalar && order > 0 && (isSpoiltAtOnce || mach > SHOCK_MACH);
  if (mayHaveShocks && ['none', 'auto'].includes(solved.method.shocks))
    yield ['Capture shocks', 'with a viscosity at shocks', { 'method.shocks': 'viscosity' }];
  else if (mayHaveShocks && (order > 1 || solved.equations !== 'rans-sa'))
    yield [
      'Lower the degree',
      `at degree ${order - 1}, which is sturdier at shocks`,
      { 'method.order': order - 1 },
    ];
  // Finer cells would only make worse a step that the case has forced.
  const isForced = subject.written.solve.timeStep || (subject.written.solve.cfl ?? 0) > 1;
  const finer = !isSpoiltAtOnce && !isForced && nextMesh(subject, 1);
  if (finer) yield ['Use a finer mesh', `with ${finer[0]}`, finer[1]];
}

function* refinement(subject: Subject): Generator<FollowUp> {
  const { run, written } = subject;
  const finer = ['converged', 'finished', 'stopped'].includes(run.state) && nextMesh(subject, 1);
  if (!finer) return;
  // A transient is the answer itself, and boundaries may hold an `initial` state.
  const isWarm =
    (!written.initial || written.initial.from !== undefined) &&
    (written.solve.mode === 'steady' ||
      !written.solve.endTime ||
      run.summary?.strouhal !== undefined);
  const hint = `Runs the same inputs with ${finer[0]}${isWarm ? ', starting from this solution' : ''}`;
  yield { label: 'Rerun finer', hint, how: isWarm ? 'warm' : 'cold', settings: finer[1] };
}

/** A steady run that had no time for its error can still get one, from where it ended. */
function* estimation({ run: { state, summary }, written, solved }: Subject): Generator<FollowUp> {
  const wasAsked = written.outputs.error === 'always' || written.solve.accuracy;
  if (state !== 'converged' || !summary?.forces || summary.error || wasAsked) return;
  if (solved.equations === 'rans-sa') return;
  if (solved.solve.scheme !== 'newton' || (written.initial && !written.initial.from)) return;
  yield {
    label: 'Estimate error',
    hint: 'Runs it again from this solution, and estimates the error of the mesh',
    how: 'warm',
    settings: { 'outputs.error': 'always' },
  };
}

/** The likeliest first. */
export function followUps(subject: Subject): FollowUp[] {
  const tries = [...remedies(subject)].map(([label, change, settings]): FollowUp => ({
    label,
    hint: `Runs it again ${change}`,
    how: 'cold',
    settings,
    isRemedy: true,
  }));
  return [...resumptions(subject), ...tries, ...refinement(subject), ...estimation(subject)];
}
