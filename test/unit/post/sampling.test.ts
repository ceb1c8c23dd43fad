import { describe, expect, test } from 'vitest';
import { csvText } from '../../../solver/display/csv.ts';
import { flowShot } from '../../../solver/image/shot.ts';
import { flowAt } from '../../../solver/post/quantities.ts';
import { samplerOf } from '../../../solver/post/sampling.ts';
import { flowViewer } from '../../../solver/post/views.ts';
import { exactField } from './fields.ts';

describe('half of a flow round a circle', () => {
  const { field, isSolid } = exactField({
    bodies: [{ circle: { radius: 0.5 } }],
    domain: { min: [-2, 0], max: [2, 2], boundaries: { ymin: 'symmetry' } },
    initial: { density: '2 + 0.3 * x + 0.4 * y', velocity: [1, 'y'], pressure: 3 },
    mesh: { cells: [12, 6] },
    method: { order: 3 },
  });
  const { probe, line } = samplerOf(field, isSolid);

  test('is probed by name in its image too, and not in the body or beyond the domain', () => {
    const below = probe([1, -0.7, 9]);
    expect(below.density).toBeCloseTo(2.58, 9);
    expect(below.velocityY).toBeCloseTo(-0.7, 9);
    expect(below.schlieren).toBeCloseTo(0.5, 9);
    expect(below).not.toHaveProperty('totalPressureLoss');
    expect([probe([0.1, -0.48]), probe([2.1, 0])]).toEqual([null, null]);
  });

  test('has a gap in a line just where that crosses the body', () => {
    const { distances, points, values } = line([-1.001, -0.3], [1, -0.3]);
    expect(distances.at(-1)).toBeCloseTo(2.001, 12);
    points.forEach(([x], i) => {
      if (Math.abs(x) < 0.4) expect(values.density[i]).toBeNull();
      else expect(values.density[i]).toBeCloseTo(2.12 + 0.3 * x, 9);
    });
  });

  test('is drawn finer in a close-up, with the fields asked for alone', () => {
    const view = flowViewer(field);
    const within = { min: [0.3, 0.3], max: [0.4, 0.4] };
    const close = view({ part: 'fluid', within, pixel: 1e-3, fields: ['density', 'nonsense'] });
    const inside = ({ points }) =>
      points.filter(
        (_, i) => i % 3 === 0 && [0, 1].every((k) => Math.abs(points[i + k] - 0.35) < 0.1),
      ).length;
    expect(Object.keys(close.fields)).toEqual(['density']);
    expect(close.quantities).toContain('schlieren');
    expect(inside(close)).toBeGreaterThan(8 * inside(view({ part: 'fluid' })));
    for (const corner of close.triangles) {
      const [x, y] = close.points.subarray(3 * corner);
      expect(Math.hypot(x, y)).toBeGreaterThan(0.499);
      expect(close.fields.density[corner]).toBeCloseTo(2 + 0.3 * x + 0.4 * y, 5);
    }
  });
});

test('the total pressure lost behind a Mach 2 normal shock is that of the tables', () => {
  const streamPressure = 1 / (1.4 * 4);
  const lossAt = (density, speed, ratio) => {
    const initial = { density, velocity: [speed], pressure: ratio * streamPressure };
    const { field } = exactField({ domain: { min: [0], max: [1] }, initial, mesh: { cells: [1] } });
    return flowAt({ ...field, streamPressure }, 0, [0.5]).totalPressureLoss;
  };
  expect(lossAt(1, 1, 1)).toBeCloseTo(0, 12);
  expect(lossAt(8 / 3, 3 / 8, 4.5)).toBeCloseTo(1 - 0.72087, 5);
});

test('text in a table stays text, and numbers stay numbers', () => {
  expect(csvText([['=1+1', "a'; --", 'say "x", twice', ' @b', -1.5, NaN, null]])).toBe(
    `'=1+1,"a'; --","say ""x"", twice",' @b,-1.5,,\n`,
  );
});

test('a jump in 1D stands upright, along a line and in a picture', () => {
  const { field } = exactField({
    domain: { min: [0], max: [3] },
    initial: { density: 'x < 1 ? 2 : x' },
    mesh: { cells: [3] },
  });
  const { points, values } = samplerOf(field, () => false).line([0.5], [3]);
  const graph = flowShot(flowViewer(field), 'density').graph.points;
  for (const curve of [points.map(([x], i) => [x, values.density[i]]), graph]) {
    expect(curve.filter(([x]) => x === 1).map(([, y]) => y)).toEqual(
      [2, 1].map((y) => expect.closeTo(y, 6)),
    );
    expect(curve.every(([x], i) => i === 0 || x >= curve[i - 1][0])).toBe(true);
  }
  expect([points[0], points.at(-1)]).toEqual([[0.5], [3]]);
});
