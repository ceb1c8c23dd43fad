import { expect, test } from 'vitest';
import { cameraAxes, fit, project, standardAngles } from '../../../solver/display/camera.ts';
import { colourStops, fieldScale } from '../../../solver/display/colouring.ts';
import { contourLines } from '../../../solver/display/contours.ts';
import { fieldLook } from '../../../solver/display/fields.ts';
import { arrows, planeStreamlines } from '../../../solver/display/flow-lines.ts';
import { Lattice } from '../../../solver/display/lattice.ts';
import { boxInSight, heightOfSurface, sharedFramings } from '../../../solver/display/sight.ts';
import { legendTicks } from '../../../solver/display/ticks.ts';
import { range } from '../../../solver/numerics/arrays.ts';
import type { Drawing, Picture } from '../../../solver/post/picture.ts';

const COUNT = 60;
const box = { min: [-1, -1, -1], max: [1, 1, 1] };

/** The plane y = 0.25 of a flow that turns as a solid about the y axis. */
function slice(field: (x: number, z: number) => number): Picture {
  const places = range((COUNT + 1) ** 2).map((i) =>
    [i % (COUNT + 1), Math.floor(i / (COUNT + 1))].map((index) => (2 * index) / COUNT - 1),
  );
  const triangles = range(COUNT ** 2).flatMap((cell) => {
    const first = cell + Math.floor(cell / COUNT);
    return [0, 1, COUNT + 2, 0, COUNT + 2, COUNT + 1].map((offset) => first + offset);
  });
  const sample = (at: typeof field) => Float32Array.from(places, ([x, z]) => at(x, z));
  return {
    dimension: 3,
    focus: box,
    mirrors: [],
    plane: { axis: 1, position: 0.25 },
    points: Float32Array.from(places.flatMap(([x, z]) => [x, 0.25, z])),
    triangles: Uint32Array.from(triangles),
    edges: new Uint32Array(),
    lines: new Uint32Array(),
    fields: { own: sample(field), velocityX: sample((_, z) => -z), velocityZ: sample((x) => x) },
  };
}

const strokesOf = ({ points, lines }: Drawing) =>
  range(lines.length / 2).map((i) => {
    const [x, y, z, endX, , endZ] = points.subarray(6 * i);
    return { x: (x + endX) / 2, y, z: (z + endZ) / 2, dx: endX - x, dz: endZ - z };
  });

test('the contours of a radius are whole circles, at the levels within the range', () => {
  const drawing = contourLines(slice(Math.hypot), 'own', [0.2, 0.8], 0.2);
  const lengths = new Map<string, number>();
  strokesOf(drawing).forEach(({ x, z, dx, dz }, i) => {
    const level = drawing.fields.own[2 * i];
    expect(Math.hypot(x, z)).toBeCloseTo(level, 2);
    lengths.set(level.toFixed(1), (lengths.get(level.toFixed(1)) ?? 0) + Math.hypot(dx, dz));
  });
  expect([...lengths.keys()].sort()).toEqual(['0.3', '0.5', '0.7']);
  for (const [level, length] of lengths) expect(length / Number(level)).toBeCloseTo(2 * Math.PI, 1);
});

test('arrows lie on a lattice in the slice, along the velocity and in proportion to it', () => {
  const strokes = strokesOf(arrows(new Lattice(slice(Math.hypot), 'own', box, 0.25)));
  const shafts = strokes.filter((_, i) => i % 3 === 0);
  expect(shafts).toHaveLength(9 * 9 - 1);
  const scale = shafts.map(({ x, z, dx, dz }) => (x * dz - z * dx) / (x * x + z * z));
  expect(Math.min(...scale)).toBeGreaterThan(0);
  shafts.forEach(({ x, y, z, dx, dz }, i) => {
    expect([y, Math.abs(Math.sin(4 * Math.PI * x)) < 1e-5]).toEqual([0.25, true]);
    expect(x * dx + z * dz).toBeCloseTo(0, 6);
    expect(scale[i]).toBeCloseTo(scale[0], 5);
  });
});

test('streamlines follow a vortex round once, and leave no wide gap', () => {
  const spacing = 0.02;
  const strokes = strokesOf(planeStreamlines(new Lattice(slice(Math.hypot), 'own', box, spacing)));
  const steps = strokes.filter(({ dx, dz }) => Math.hypot(dx, dz) < 1.01 * spacing);
  const slants = steps.map(({ x, z, dx, dz }) => (x * dx + z * dz) / (x * dz - z * dx));
  expect(Math.max(...slants.map(Math.abs))).toBeLessThan(0.01);
  const rings = Map.groupBy(steps, ({ x, z }) => Math.round(Math.hypot(x, z) / spacing));
  const radii = [...rings.keys()].filter((radius) => radius < 50).sort((a, b) => a - b);
  expect(radii.length).toBeGreaterThan(5);
  for (const [i, radius] of radii.entries()) {
    expect(radius - (radii[i - 1] ?? radius)).toBeLessThanOrEqual(12);
    expect(rings.get(radius)?.length).toBeLessThan(1.1 * 2 * Math.PI * radius);
  }
});

test('a range leaves out a spike and non-numbers, and is never empty', () => {
  const rangeOf = (field: Parameters<typeof slice>[0], name = 'pressure') =>
    fieldScale(slice(field), 'own', fieldLook(name)).range;
  const [low, high] = rangeOf((x, z) => (x === 0 && z === 0 ? 1e9 : x > 0.91 ? NaN : x));
  expect([low, high]).toEqual([expect.closeTo(-1, 1), expect.closeTo(0.9, 1)]);
  for (const value of [0, 101_325, NaN]) {
    const range = rangeOf(() => value);
    expect(range[1]).toBeGreaterThan(range[0]);
    expect(legendTicks(range).length).toBeGreaterThan(1);
  }
  const signed = rangeOf((x) => x + 0.5, 'vorticity');
  expect(signed[0]).toBe(-signed[1]);
});

test('zero has the middle colour in a range that is not symmetric', () => {
  const stops = colourStops({ colourAt: String, signed: true }, [-2, 1]).map(Number);
  expect([stops[0], stops[42], stops[63]]).toEqual([0, 0.5, 1]);
});

test('what is in sight of a slice, and how far off it is', () => {
  const size = { width: 400, height: 200 };
  const picture = slice(Math.hypot);
  const camera = { ...fit(picture, size, standardAngles.Isometric), pixel: 0.001 };
  const seen = boxInSight({ camera, size }, { axis: 1, position: 0.25 }, box);
  expect(project(camera, [seen?.max[0] ?? NaN, 0.25, 0])[0]).toBeCloseTo(200, 6);
  expect(heightOfSurface(camera, [0, 0, 0], picture)).toBeCloseTo(
    0.25 / cameraAxes(camera).toEye[1],
    6,
  );
  expect(heightOfSurface(camera, [0, 0, 5], picture)).toBe(-Infinity);
});

test('runs share a framing only where their bodies are near one another', () => {
  const framing = (low: number, high: number) => ({
    dimension: 2 as const,
    bodiesBox: { min: [low, low], max: [high, high] },
    focus: { min: [0, 1].map(() => 3 * low - 2 * high), max: [0, 1].map(() => 3 * high - 2 * low) },
  });
  const [a, b, tiny] = sharedFramings([framing(0, 1), framing(-0.5, 0.5), framing(0, 1e-4)]);
  expect(a).toEqual(b);
  expect(a?.bodiesBox).toEqual({ min: [-0.5, -0.5], max: [1, 1] });
  expect(tiny?.bodiesBox?.max).toEqual([1e-4, 1e-4]);
});
