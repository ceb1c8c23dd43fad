import { deepestHalving } from '../../solver/dg/level-steps.ts';
import { problemOf } from '../support/solve.ts';
import { bestInTurn, box, pointsOf, stageTimer, stageTimes, withSteppers } from './steps.ts';
import { announce, record } from './table.ts';

const around = (body, order, timeLevels) =>
  problemOf({
    bodies: [{ [body]: { radius: 0.5 } }],
    flow: { mach: 0.3, reynolds: 100 },
    method: { order },
    solve: { scheme: 'ssprk53', endTime: 100, timeLevels },
  });

export async function immersed() {
  announce(
    'The sphere at Re 100 with one step for all, and a box of as many unknowns, in ns per point and stage',
  );
  for (const order of [2, 3]) {
    const sphere = around('sphere', order, 1);
    const cells = Math.round(Math.cbrt(pointsOf(sphere)) / (order + 1));
    const [cut, uncut] = await stageTimes([
      { problem: sphere },
      { problem: box({ order, cells }) },
    ]);
    record([{ name: `degree ${order}`, sphere: cut, box: uncut, ratio: cut / uncut }]);
  }
}

export async function timeLevels() {
  announce('Re 100 on one core: how much sooner a step for each level reaches a time');
  for (const [body, order] of [
    ['circle', 3],
    ['sphere', 2],
  ]) {
    const runs = [1, undefined].map((levels) => ({ problem: around(body, order, levels) }));
    const [one, many] = await withSteppers(runs, (made) => {
      const steps = made.map(({ stepper }) => stepper.stableStep);
      return bestInTurn(
        made.map((run) => stageTimer(run)),
        4,
      ).map((time, i) => time / steps[i]);
    });
    record([
      { body, levels: 1 + deepestHalving(runs[1].problem.discretisation), gain: one / many },
    ]);
  }
}
