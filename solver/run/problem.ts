import { sideBoundary, type Case } from '../case/defaults.ts';
import { discretise } from '../dg/discretisation.ts';
import type { OperatorSetup } from '../dg/operator.ts';
import { polygonArea, vertices, type Loop } from '../geometry/curve.ts';
import { buildGeometry, RESOLUTION, type Geometry } from '../geometry/outline.ts';
import { buildMesh } from '../mesh/build.ts';
import { sharpCorners } from '../mesh/cut-cells.ts';
import { sideOf } from '../mesh/faces.ts';
import { automaticDemands, rootShape, within } from '../mesh/sizing.ts';
import { Tree } from '../mesh/tree.ts';
import { range } from '../numerics/arrays.ts';
import { contains, extent, type Point } from '../numerics/space.ts';
import { flowEquations } from '../physics/equations.ts';
import { gasOf, windAxes } from '../physics/free-stream.ts';
import { boundarySettings, initialField } from './conditions.ts';
import { discretiseForOneStep } from './degrees.ts';
import { checkSize } from './memory.ts';
import { bodySize, coarseness, resolveCase, type ResolvedCase } from './resolve.ts';
import { hasOneExplicitStep, isImplicit, withScheme, type SchemedCase } from './scheme.ts';

/** Body sizes over which a wake stays fully resolved. Shed vortices need more than a bubble does. */
const WAKE_LENGTH = { steady: 2.5, unsteady: 5 };
/** An unsteady run pays for its smallest cell everywhere. */
const CORNER_REFINEMENT = { steady: 4, unsteady: 2 };
/** Radians of a curved wall in one cell, at medium resolution and degree 3. */
const WALL_ANGLE = 0.4;

/** A case, meshed and discretised. */
export interface Problem extends OperatorSetup {
  case: SchemedCase;
  geometry: Geometry;
}

/** The borders of the bodies that lie wholly in the domain. */
export function freeStandingBodies({ case: input, geometry }: Problem): Loop[] {
  const isInside = (point: Point): boolean =>
    contains(input.domain, point, -RESOLUTION * Math.max(...extent(input.domain)));
  return geometry.outline.filter(
    (loop) => polygonArea(vertices(loop)) < 0 && vertices(loop).every(isInside),
  );
}

/** With neither viscosity nor a sharp edge, nothing sets the circulation round a body. */
export function hasFreeCirculation(problem: Problem): boolean {
  const isSmooth = (loop: Loop): boolean => sharpCorners(loop).length === 0;
  return problem.case.equations === 'euler' && freeStandingBodies(problem).some(isSmooth);
}

function buildTree(input: ResolvedCase, { outline }: Geometry): Tree {
  const { domain, mesh, dimension } = input;
  const sides = range(2 * dimension).map((side) => sideBoundary(input, side).type);
  const periodic = range(dimension).map((axis) => sides[2 * axis] === 'periodic');
  const { wallSize = 0 } = mesh;
  const tree = new Tree(
    { min: domain.min, max: domain.max },
    mesh.cells ?? rootShape(domain, wallSize),
    periodic,
  );
  const demands = mesh.refine.map((region) => within(region, region.size));
  if (mesh.cells) {
    tree.refine(demands);
    return tree;
  }
  const isViscous = input.equations === 'navier-stokes';
  const size = bodySize(outline, input.reference.length);
  const wake = { direction: windAxes(input).drag, length: WAKE_LENGTH[input.solve.mode] * size };
  const isNoSlip = (side: number): boolean =>
    isViscous && ['adiabatic', 'isothermal'].includes(sides[side]);
  const automatic = automaticDemands(outline, {
    wallSize,
    cornerSize: wallSize / CORNER_REFINEMENT[input.solve.mode],
    bodySize: size,
    wallAngle: WALL_ANGLE * coarseness(input),
    wake: isViscous && input.flow ? wake : undefined,
    walledSides: range(sides.length)
      .filter(isNoSlip)
      .map((side) => sideOf(domain, side)),
  });
  tree.refine([...demands, ...automatic]);
  return tree;
}

export function buildProblem(input: Case): Problem {
  const geometry = buildGeometry(input.bodies);
  const { outline } = geometry;
  const sized = resolveCase(input, outline);
  const tree = buildTree(sized, geometry);
  const cells = tree.leaves();
  const gas = gasOf(sized, sized.reference.length);
  const resolved = withScheme(sized, {
    cells,
    bodySize: outline.length > 0 ? bodySize(outline, sized.reference.length) : undefined,
    equations: flowEquations(sized),
    gas,
  });
  const { order, space } = resolved.method;
  const physics = { gas, equations: flowEquations(resolved) };
  const implicit = isImplicit(resolved.solve.scheme);
  checkSize(cells.length, resolved.method, physics.equations, implicit);
  const mesh = { ...buildMesh(tree, outline), isAxisymmetric: input.isAxisymmetric };
  const discretisation = hasOneExplicitStep(resolved)
    ? discretiseForOneStep(mesh, space, order, physics, initialField(resolved))
    : discretise(
        mesh,
        space,
        mesh.elements.map(() => order),
        implicit,
      );
  return {
    ...physics,
    case: resolved,
    geometry,
    discretisation,
    boundaries: boundarySettings(resolved, gas),
  };
}
