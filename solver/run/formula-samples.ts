import { scalarField } from '../case/formula.ts';
import { sideNames, type Boundary, type StateFormulas } from '../case/schema.ts';
import { sideOf } from '../mesh/faces.ts';
import { range } from '../numerics/arrays.ts';
import { along, boundingBox, centre, extent, type Box, type Point } from '../numerics/space.ts';
import { commonBox } from '../geometry/levels.ts';
import { boundaryField, initialField } from './conditions.ts';
import type { Scene } from './plan.ts';

/** A formula's values on a line or plane through the middle of where it applies. */
export interface FormulaSample {
  /** Those that it is sampled along: the first runs within a row. */
  axes: number[];
  /** Null within a body, and where the formula has no value. */
  rows: (number | null)[][];
  min: number;
  max: number;
}

const POINTS = [[1], [96], [48, 24]];
/** In sizes of the bodies: as far round them as a far field's formulas are shown. */
const REACH = 12;

type Lattice = { axes: number[]; rows: (Point | undefined)[][] };

function latticeOf({ geometry }: Scene, box: Box): Lattice {
  const sides = extent(box);
  const axes = range(sides.length)
    .filter((k) => sides[k] > 0)
    .slice(0, 2);
  const [columns, rows = 1] = POINTS[axes.length];
  const pointAt = (shares: number[]): Point | undefined => {
    const point = centre(box);
    axes.forEach((k, i) => (point[k] = box.min[k] + shares[i] * sides[k]));
    return geometry.shapes.length > 0 && geometry.inside(point) ? undefined : point;
  };
  return {
    axes,
    rows: range(rows).map((j) =>
      range(columns).map((i) => pointAt([(i + 0.5) / columns, (j + 0.5) / rows])),
    ),
  };
}

function sampleOf(formula: string, { axes, rows }: Lattice): FormulaSample {
  const field = scalarField(formula);
  const values = rows.map((row) => row.map((point) => (point ? field(point) : NaN)));
  const known = values.flat().filter(Number.isFinite);
  return {
    axes,
    rows: values.map((row) => row.map((value) => (Number.isFinite(value) ? value : null))),
    min: Math.min(...known),
    max: Math.max(...known),
  };
}

function formulasOf(state: StateFormulas | Boundary, key: string): [string, string][] {
  const velocity = Array.isArray(state.velocity) ? state.velocity : [];
  return [
    [`${key}.density`, state.density],
    [`${key}.pressure`, state.pressure],
    ...velocity.map((formula, k) => [`${key}.velocity[${k}]`, formula]),
  ].filter((entry): entry is [string, string] => typeof entry[1] === 'string');
}

function surroundings({ case: { domain }, geometry: { surfaces } }: Scene): Box {
  if (surfaces.length === 0) return domain;
  const bodies = boundingBox(surfaces.flatMap(({ points }) => points));
  const reach = bodies.min.map(() => REACH * Math.max(...extent(bodies)));
  const near = { min: along(bodies.min, reach, -1), max: along(bodies.max, reach, 1) };
  return extent(domain)[0] > 4 * extent(near)[0] ? commonBox([near, domain]) : domain;
}

/** Those of a scalar and of a body force, which apply throughout the fluid, and at any time. */
function volumeSamples(scene: Scene): [string, FormulaSample][] {
  const { scalar, initial, bodyForce = [] } = scene.case;
  const formulas = [
    ['initial.value', initial?.value],
    ['scalar.source', scalar?.source],
    ...(scalar?.velocity ?? []).map((formula, k) => [`scalar.velocity[${k}]`, formula]),
    ...bodyForce.map((formula, k) => [`bodyForce[${k}]`, formula]),
  ].filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  if (formulas.length === 0) return [];
  const lattice = latticeOf(scene, surroundings(scene));
  return formulas.map(([key, formula]) => [key, sampleOf(formula, lattice)]);
}

/** The initial and boundary formulas by their keys, and a check that refuses what a run would. */
export function sampleFormulas(scene: Scene): {
  samples: Record<string, FormulaSample>;
  check(): void;
} {
  const { case: input, gas } = scene;
  const { domain, initial = {} } = input;
  const states = [
    { key: 'initial', state: initial, box: surroundings(scene), flow: initialField(input) },
    ...sideNames.flatMap((name, side) => {
      const [key, state] = [`domain.boundaries.${name}`, domain.boundaries[name]];
      if (!state) return [];
      return { key, state, box: sideOf(domain, side), flow: boundaryField(input, gas, state, key) };
    }),
  ]
    .filter(({ state }) => (state.density ?? state.velocity ?? state.pressure) !== undefined)
    .map((each) => ({ ...each, lattice: latticeOf(scene, each.box) }));
  const samples = states.flatMap(({ key, state, lattice }) =>
    formulasOf(state, key).map(([name, formula]) => [name, sampleOf(formula, lattice)]),
  );
  return {
    samples: Object.fromEntries([...samples, ...volumeSamples(scene)]),
    check() {
      for (const { lattice, flow } of states)
        for (const point of lattice.rows.flat()) if (point) flow(point);
    },
  };
}
