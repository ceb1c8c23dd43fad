import { fitRule, moments } from '../basis/fitted-rule.ts';
import { boxFrame, fittedFrame } from '../basis/frame.ts';
import type { PolynomialSpace } from '../basis/space.ts';
import { refuse } from '../errors/input-error.ts';
import type { Element, Face, Mesh } from '../mesh/mesh.ts';
import { faceRule, sampleRule } from '../mesh/rules.ts';
import { product, range, total } from '../numerics/arrays.ts';
import { boxRule, joinSurfaces, type Rule, type SurfaceRule } from '../numerics/quadrature.ts';
import { along, centre, extent, formatPoint, type Box, type Point } from '../numerics/space.ts';
import { denseTemplate, tensorTemplate, type Template } from './template.ts';

export interface DiscreteElement {
  space: PolynomialSpace;
  template: Template;
  /** The template's size over this element's. */
  scale: number;
  volume: number;
  /** Stabilisation by scaling: the share of an explicit time step that it takes. Absent for 1. */
  pace?: number;
  /** Its faces, in the order of the template's face points. */
  faces: Element['faces'];
  /** The host cell. */
  cell: Box;
  /** Absent where it is the Gauss rule of the cell. */
  rule?: Rule;
}

export interface Discretisation {
  mesh: Mesh;
  elements: DiscreteElement[];
  /** The degree that each face's rule is made for. */
  faceDegrees: number[];
}

export function volumeRule({ rule, cell, space }: DiscreteElement): Rule {
  return rule ?? boxRule(cell, space.degree + 1);
}

/** In an axisymmetric mesh, each point stands for a ring. */
function revolved<T extends Rule>({ isAxisymmetric }: Mesh, rule: T): T {
  if (!isAxisymmetric) return rule;
  const weights = rule.weights.map((weight, q) => 2 * Math.PI * rule.points[q][1] * weight);
  return { ...rule, weights };
}

/** The rule that the operator uses on a face. */
export function ruleOfFace(
  { mesh, faceDegrees }: Omit<Discretisation, 'elements'>,
  face: number,
): SurfaceRule {
  const degree = faceDegrees[face];
  const exactness = degree + (mesh.isAxisymmetric ? 1 : 0);
  return revolved(mesh, faceRule(mesh.faces[face].patch, degree, exactness));
}

/** The rule of each face of an element, with outward normals. */
export function borderRules(
  { mesh, faceDegrees }: Omit<Discretisation, 'elements'>,
  faces: Element['faces'],
  exactness?: number,
): SurfaceRule[] {
  return faces.map(({ face, side }) => {
    const { patch, shift } = mesh.faces[face];
    const rule = exactness
      ? faceRule(patch, faceDegrees[face], exactness)
      : ruleOfFace({ mesh, faceDegrees }, face);
    if (side === 'left') return rule;
    return {
      weights: rule.weights,
      points: shift ? rule.points.map((point) => along(point, shift, 1)) : rule.points,
      normals: rule.normals.map((normal) => normal.map((component) => -component)),
    };
  });
}

/** Orders the faces on one side of a cell with the first axis running fastest. */
function compareCorners(a: Point, b: Point): number {
  const axis = a.findLastIndex((value, k) => value !== b[k]);
  return axis < 0 ? 0 : a[axis] - b[axis];
}

/** The faces on each side of a plain cell, or nothing if it is cut, merged or has a broken side. */
function facesBySide(
  { pieces, faces }: Element,
  all: readonly Face[],
  dimension: number,
): Element['faces'][] | undefined {
  if (pieces.length > 1 || pieces[0].region) return undefined;
  const sides = range(2 * dimension).map(
    (): { use: Element['faces'][number]; corner: Point }[] => [],
  );
  for (const use of faces) {
    const { patch } = all[use.face];
    if (patch.kind !== 'flat' || !patch.whole) return undefined;
    sides[2 * patch.axis + (patch.sign > 0 === (use.side === 'left') ? 1 : 0)].push({
      use,
      corner: patch.min,
    });
  }
  return sides.map((side) =>
    side.sort((a, b) => compareCorners(a.corner, b.corner)).map(({ use }) => use),
  );
}

/** An element with tables of its own: a total-degree basis, on a rule fitted to its very faces. */
function ownElement(
  context: Omit<Discretisation, 'elements'>,
  { pieces, faces }: Element,
  degree: number,
): DiscreteElement {
  const exactness = 2 * degree + 1;
  const surface = joinSurfaces(borderRules(context, faces, exactness + 1));
  const { cell } = pieces[0];
  for (const count of [degree + 2, 2 * degree + 6, 4 * degree + 12]) {
    const sample = sampleRule(pieces, count);
    const frame = fittedFrame(sample);
    const integrands: PolynomialSpace = { kind: 'total', degree: exactness, frame };
    const fitted = fitRule(integrands, sample, moments(integrands, surface));
    if (!fitted) continue;
    const rule = revolved(context.mesh, fitted);
    const space: PolynomialSpace = { kind: 'total', degree, frame };
    const template = denseTemplate(
      'own',
      space,
      rule,
      borderRules(context, faces),
      context.mesh.isAxisymmetric,
    );
    return { space, template, scale: 1, volume: total(rule.weights), faces, cell, rule };
  }
  return refuse(
    'bodies',
    `the fluid near ${formatPoint(centre(cell))} is too thin for its cell; close or widen the gap, or refine there with mesh.refine`,
  );
}

/**
 * Gives each element a basis and rules. `degrees` has one entry for each element. With `isModal`
 * every basis is orthonormal and in order of degree, which implicit solvers need.
 */
export function discretise(
  mesh: Mesh,
  kind: PolynomialSpace['kind'],
  degrees: readonly number[],
  isModal = false,
): Discretisation {
  const faceDegrees = mesh.faces.map(({ left, right = left }) =>
    Math.max(degrees[left], degrees[right]),
  );
  const context = { mesh, faceDegrees };
  const templates = new Map<string, { template: Template; width: number }>();

  const elements = mesh.elements.map((element, index): DiscreteElement => {
    const degree = degrees[index];
    const sides = facesBySide(element, mesh.faces, mesh.dimension);
    if (!sides || element.faces.some(({ face }) => faceDegrees[face] !== degree))
      return ownElement(context, element, degree);
    const { cell } = element.pieces[0];
    const size = extent(cell);
    const space = { kind, degree, frame: boxFrame(cell) };
    const faces = sides.flat();
    const hanging = sides.map((side) => side.length > 1);
    const rule = mesh.isAxisymmetric ? revolved(mesh, boxRule(cell, degree + 1)) : undefined;
    // Rings are alike where they lie as many of their own widths from the axis.
    const key = `${degree} ${hanging} ${rule && (cell.min[1] / size[1]).toPrecision(11)}`;
    let first = templates.get(key);
    if (!first) {
      const template =
        kind === 'tensor' && !isModal && !rule
          ? tensorTemplate(space, size, hanging)
          : denseTemplate(
              'shared',
              space,
              rule ?? boxRule(cell, degree + 1),
              borderRules(context, faces),
              mesh.isAxisymmetric,
            );
      templates.set(key, (first = { template, width: size[0] }));
    }
    // Cells of a tree differ in size by exact powers of two.
    const scale = 2 ** Math.round(Math.log2(first.width / size[0]));
    const volume = rule ? total(rule.weights) : product(size);
    return { space, template: first.template, scale, volume, faces, cell, rule };
  });
  return { ...context, elements };
}
