import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readField, writeField } from '../../../solver/io/field-file.ts';
import { areaVector } from '../../../solver/mesh/facet.ts';
import { innerProduct, multiIndices, range } from '../../../solver/numerics/arrays.ts';
import { along, difference, distance } from '../../../solver/numerics/space.ts';
import { viscosityLaws } from '../../../solver/physics/viscous.ts';
import { outline } from '../../../solver/post/contour.ts';
import { errorNorm } from '../../../solver/post/entropy.ts';
import { flowOn, volumeGrid } from '../../../solver/post/grid.ts';
import { isoSurface } from '../../../solver/post/iso-surface.ts';
import { wholeField } from '../../../solver/post/mirror.ts';
import { probeField } from '../../../solver/post/probe.ts';
import { quantities } from '../../../solver/post/quantities.ts';
import { sliceOf } from '../../../solver/post/slice.ts';
import { smoothIsoSurface } from '../../../solver/post/smooth-iso-surface.ts';
import { streamlines } from '../../../solver/post/streamlines.ts';
import { flowViewer } from '../../../solver/post/views.ts';
import { wakeLength } from '../../../solver/post/wake.ts';
import { wallShear, wallSurface } from '../../../solver/post/wall-surface.ts';
import { areaOf, cellsOf, exactField, largest, volumeOf } from './fields.ts';

const CUBE = { min: [-1, -1, -1], max: [1, 1, 1] };
const [CENTRE, RADIUS] = [[0.03, -0.02, 0.05], 0.5];

/** Evenly spread over the unit sphere. */
const directions = range(200).map((i) => {
  const z = (i + 0.5) / 100 - 1;
  return [Math.sqrt(1 - z * z) * Math.cos(2.4 * i), Math.sqrt(1 - z * z) * Math.sin(2.4 * i), z];
});

describe.for([
  ['cubes', { cells: [6, 6, 6] }],
  ['tetrahedra', { type: 'unstructured', cells: [5, 5, 5] }],
])('a screw flow round a sphere, on %s', ([, mesh]) => {
  const velocityAt = ([x, y]) => [-y, x, 0.2];
  let field, isSolid;
  beforeAll(() => {
    ({ field, isSolid } = exactField({
      bodies: [{ sphere: { radius: RADIUS, center: CENTRE } }],
      domain: CUBE,
      initial: { velocity: ['-y', 'x', 0.2], pressure: '2 + z' },
      mesh,
    }));
  }, 120_000);

  const velocityError = (grid) =>
    largest(grid.points.map((at, i) => distance(flowOn(field, grid, i).velocity, velocityAt(at))));

  test('is found on the wall, on borders and in corners, and not in the body', () => {
    const onWall = directions.map((direction) => along(CENTRE, direction, RADIUS));
    const nodes = multiIndices([7, 7, 7]).map((index) => index.map((i) => i / 3 - 1));
    for (const point of [...onWall, ...nodes.filter((node) => distance(node, CENTRE) > RADIUS)]) {
      const { velocity, pressure, vorticity, qCriterion } = probeField(field, isSolid, point);
      const exact = [...velocityAt(point), 2 + point[2], 0, 0, 2, 1];
      expect(distance([...velocity, pressure, ...vorticity, qCriterion], exact)).toBeLessThan(1e-7);
    }
    for (const direction of directions) {
      expect(probeField(field, isSolid, along(CENTRE, direction, 0.99999 * RADIUS))).toBeNull();
    }
  });

  test('has a wall that is the sphere, and faces the fluid', () => {
    const { grid, normals } = wallSurface(field, 8);
    expect(areaOf(grid) / (4 * Math.PI * RADIUS ** 2)).toBeCloseTo(1, 2);
    const arms = grid.points.map((point) => difference(point, CENTRE));
    expect(largest(arms.map((arm) => Math.hypot(...arm) - RADIUS))).toBeLessThan(5e-3);
    const cosines = arms.map((arm, i) => innerProduct(arm, normals[i]) / RADIUS);
    expect(cosines.filter((cosine) => cosine > 0.99).length).toBeGreaterThan(0.95 * arms.length);
    const enclosed = cellsOf(grid).map((corners) => areaVector(corners)[0] * corners[0][0]);
    expect(enclosed.reduce((a, b) => a + b) / ((4 / 3) * Math.PI * RADIUS ** 3)).toBeCloseTo(1, 1);
    expect(velocityError(grid)).toBeLessThan(1e-8);
  });

  test.for([
    ['along the sides of cells', [0, 0, 1], [0, 0, 0], 4],
    ['along the low side of the domain', [1, 0, 0], [-1, 0, 0], 4],
    ['along the high side of the domain', [0, 2, 0], [0, 1, 0], 4],
    ['through the cube in a hexagon', [-1, -1, -1], [0, 0, 0], 3 * Math.sqrt(3)],
    ['beyond the domain', [0, 0, 1], [0, 0, 1.01], 0],
  ])('is sliced %s', ([, normal, origin, whole]) => {
    const offset = (point) =>
      innerProduct(normal, difference(point, origin)) / Math.hypot(...normal);
    const hole = Math.PI * Math.max(0, RADIUS ** 2 - offset(CENTRE) ** 2);
    const { grid } = sliceOf(field, { normal, origin }, 12);
    // On so coarse a mesh, the simplices beside the wall cover a little of the body.
    expect(Math.abs(areaOf(grid) - whole + hole)).toBeLessThanOrEqual(0.02 * hole + 1e-9);
    expect(largest(grid.points.map(offset))).toBeLessThan(1e-8);
    expect(velocityError(grid)).toBeLessThan(1e-8);
  });

  test('is sliced within a box', () => {
    const within = { min: [-0.7, -0.9, -1], max: [0.85, 0.6, 1] };
    const { grid, edges } = sliceOf(field, { normal: [0, 0, 1], origin: [0, 0, 0.7] }, 2, within);
    expect(areaOf(grid)).toBeCloseTo(1.55 * 1.5, 9);
    expect(largest(edges.points.map(([x]) => x - 0.075))).toBeCloseTo(0.775, 9);
  });

  test('has a cylinder as a surface of equal speed, and a pierced plane as one of pressure', () => {
    const cylinder = isoSurface(field, quantities.speed, Math.hypot(0.8, 0.2), 3);
    expect(areaOf(cylinder) / (2 * Math.PI * 0.8 * 2)).toBeCloseTo(1, 2);
    expect(largest(cylinder.points.map(([x, y]) => Math.hypot(x, y) - 0.8))).toBeLessThan(1e-4);
    const outward = cellsOf(cylinder).map((cell) => innerProduct(areaVector(cell), cell[0]));
    expect(Math.min(...outward)).toBeGreaterThan(-1e-6);
    const plane = isoSurface(field, quantities.pressure, 2.35, 4);
    expect(areaOf(plane)).toBeCloseTo(4 - Math.PI * 0.4 ** 2, 1);
  });

  test('keeps that cylinder when smoothed, in one piece', () => {
    const grid = smoothIsoSurface(field, quantities.speed, Math.hypot(0.8, 0.2));
    expect(largest(grid.points.map(([x, y]) => Math.hypot(x, y) - 0.8))).toBeLessThan(0.03);
    const cells = grid.ends.map((_, cell) => grid.cell(cell));
    const rims = outline({ points: grid.points, cells }).flat();
    expect(largest(rims.map(([, , z]) => Math.abs(z) - 1))).toBeLessThan(1e-9);
    expect(areaOf(grid) / (2 * Math.PI * 0.8 * 2)).toBeCloseTo(1, 1);
  });

  test('is pictured with about its own pressure on the wall', () => {
    const { points, triangles, fields } = flowViewer(field)({ part: 'wall' });
    const errors = [...triangles].map((i) => fields.pressure[i] - 2 - points[3 * i + 2]);
    expect(errors.length).toBeGreaterThan(1000);
    expect(largest(errors)).toBeLessThan(0.1);
  });

  test('has helices as streamlines, which end on the sphere or leave the domain', () => {
    const grid = streamlines(field, [[0.8, 0, 0], [0.2, 0, -0.9], CENTRE]);
    const [free, blocked, ...others] = cellsOf(grid);
    expect(others).toEqual([]);
    const helix = ([, , z]) => [0.8 * Math.cos(5 * z), 0.8 * Math.sin(5 * z), z];
    expect(largest(free.map((point) => distance(point, helix(point))))).toBeLessThan(1e-4);
    expect([free[0][2], free.at(-1)[2]]).toEqual([expect.closeTo(-1, 2), expect.closeTo(1, 2)]);
    expect(distance(blocked.at(-1), CENTRE)).toBeCloseTo(RADIUS, 2);
  });

  test('is read back from its file as it was', () => {
    const path = join(mkdtempSync(join(tmpdir(), 'cutwater-')), 'solution.bin');
    writeField(path, field);
    expect(JSON.stringify(readField(path).patches)).toBe(JSON.stringify(field.patches));
    expect(JSON.stringify(readField(path).walls)).toBe(JSON.stringify(field.walls));
    const point = [0.4, 0.3, 0.3];
    expect(probeField(readField(path), isSolid, point)).toEqual(probeField(field, isSolid, point));
  });
});

describe.for(['cartesian', 'unstructured'])('on a %s mesh in 2D', (type) => {
  const circle = {
    bodies: [{ circle: { radius: 0.5 } }],
    domain: { min: [-1, -1], max: [1, 1] },
    mesh: { type, cells: [8, 8] },
  };

  test('a vortex has closed streamlines, circles of equal speed, and slices that are lines', () => {
    const { field } = exactField({ ...circle, initial: { velocity: ['-y', 'x'] } });
    const [line] = cellsOf(streamlines(field, [[0.51, 0]]));
    expect(line.at(-1)).toEqual(line[0]);
    expect(largest(line.map((point) => Math.hypot(...point) - 0.51))).toBeLessThan(1e-5);
    expect(areaOf(isoSurface(field, quantities.speed, 0.7, 8))).toBeCloseTo(1.4 * Math.PI, 2);
    const { grid } = sliceOf(field, { normal: [0, 1], origin: [0, 0.3] }, 4);
    expect(areaOf(grid)).toBeCloseTo(2 - 0.8, 2);
  });

  test('a shear flow has no Q, and the stress of its viscosity', () => {
    const { field, isSolid } = exactField({
      ...circle,
      initial: { velocity: ['3 * y', 0] },
      gas: { mu: 0.1 },
    });
    expect(probeField(field, isSolid, [0.7, 0.1]).qCriterion).toBeCloseTo(0, 9);
    const shear = wallShear(field, viscosityLaws.constant, 0, field.patches[0].min, [0, 1]);
    expect(distance(shear, [0.3, 0])).toBeLessThan(1e-9);
  });
});

describe('a flow that reverses until x = 1.37 behind a sphere', () => {
  const bodies = [{ sphere: { radius: 0.5 } }];
  const velocity = ['1.37 - x', '0.5 * y', '0.5 * z'].map((formula) => `-(${formula})`);

  test('is a wake of 0.87 in a quarter of the domain, which its mirrors make whole', () => {
    const { field, isSolid } = exactField({
      bodies,
      domain: {
        min: [-1, 0, -1],
        max: [2, 1, 0],
        boundaries: { ymin: 'symmetry', ymax: 'symmetry', zmax: 'symmetry' },
      },
      initial: { velocity },
      mesh: { type: 'unstructured', cells: [9, 3, 3] },
    });
    expect(wakeLength(field, isSolid, { drag: [1, 0, 0], lift: [0, 0, 1] })).toBeCloseTo(0.87, 6);
    const whole = wholeField(field);
    expect(whole.domain).toEqual({ min: [-1, -1, -1], max: [2, 1, 1] });
    expect(volumeOf(volumeGrid(whole, 2))).toBeCloseTo(12 - Math.PI / 6, 1);
    const { grid, normals } = wallSurface(whole, 4);
    expect(areaOf(grid)).toBeCloseTo(Math.PI, 1);
    const cosines = grid.points.map((point, i) => 2 * innerProduct(point, normals[i]));
    expect(cosines.filter((cosine) => cosine > 0.99).length).toBeGreaterThan(0.99 * cosines.length);
    for (const [x, y, z] of directions.map((direction) => along([0, 0, 0], direction, 0.52))) {
      const flow = probeField(whole, () => false, [x, y, z]);
      expect(distance(flow.velocity, [x - 1.37, -y / 2, -z / 2])).toBeLessThan(1e-8);
      expect(flow.qCriterion).toBeCloseTo(-0.75, 7);
    }
  });

  test('keeps that wake where the flow slips forward just off the wall', () => {
    const { field, isSolid } = exactField({
      dimension: 'axisymmetric',
      bodies,
      domain: { min: [-1, 0], max: [2, 1] },
      initial: { velocity: ['(x - 0.56) * (x - 1.37)', 0] },
      mesh: { cells: [12, 4] },
    });
    expect(wakeLength(field, isSolid, { drag: [1, 0], lift: [0, 1] })).toBeCloseTo(0.87, 3);
  });

  test('has the same wake and Q when it is axisymmetric, on the axis too', () => {
    const { field, isSolid, mesh } = exactField({
      dimension: 'axisymmetric',
      bodies,
      domain: { min: [-1, 0], max: [2, 1] },
      initial: { velocity: velocity.slice(0, 2) },
      mesh: { cells: [12, 4] },
    });
    expect(wakeLength(field, isSolid, { drag: [1, 0], lift: [0, 1] })).toBeCloseTo(0.87, 6);
    for (const y of [0, 1e-9, 0.4, -0.4])
      expect(probeField(wholeField(field), isSolid, [1, y]).qCriterion).toBeCloseTo(-0.75, 7);
    expect(errorNorm(field, mesh, () => 1) ** 2).toBeCloseTo(3 * Math.PI - Math.PI / 6, 4);
  });
});
