import type { WallPoint } from '../dg/wall-fluxes.ts';
import { wallStresses } from '../march/forces.ts';
import { innerProduct, total } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import { windAxes } from '../physics/free-stream.ts';
import type { Problem } from './problem.ts';
import { isSupersonic } from './shock-risk.ts';

/** The share of the walls with reversed flow beyond which separation, and not the layer, sets the forces. */
const SEPARATED = 0.1;
/** A wall that faces downstream as squarely as this lies in the wake, whichever way the gas runs along it. */
const BASE_COSINE = 0.95;

/** What a case should know of its wall treatment before it runs. */
export function treatmentWarnings({ case: input, walls }: Problem): string[] {
  if (walls?.isDenied)
    return [
      'In 3D the law of the wall can enrich only the cells on the sides of a Cartesian domain with no bodies, so a wall function is used instead.',
    ];
  return input.method.enrichment === 'wall-law' && input.bodies.length > 0
    ? [
        'On an immersed body the enrichment is slower than the wall function, and round a tight curve it may not converge. For the wall function, leave method.enrichment out.',
      ]
    : [];
}

/** Of a steady turbulent flow that leaves much of its bodies' walls. */
export function stallWarnings(problem: Problem, walls: readonly WallPoint[]): string[] {
  const { case: input, geometry } = problem;
  if (!input.flow || input.solve.mode !== 'steady' || geometry.surfaces.length === 0) return [];
  const { drag } = windAxes(input);
  // Between the nose and the point where the stream parts, the gas runs forward too.
  const isLeeward = ({ normal }: WallPoint): boolean => innerProduct(normal, drag) < 1e-9;
  const isBase = ({ normal }: WallPoint): boolean => innerProduct(normal, drag) < -BASE_COSINE;
  const runsForward = (wall: WallPoint): boolean =>
    innerProduct(wallStresses(wall, 0).friction, drag) < 0;
  const reversed = walls.filter((wall) => isBase(wall) || (isLeeward(wall) && runsForward(wall)));
  const area = (points: readonly WallPoint[]): number =>
    ranks.sum(total(points.map(({ weight }) => weight)));
  const share = area(reversed) / area(walls);
  if (!(share > SEPARATED)) return [];
  const shedding = isSupersonic(problem)
    ? ''
    : ' A real wake also sheds vortices, which adds drag that a steady run misses.';
  return [
    `The flow has separated from ${Math.round(100 * share)} % of the walls. The model is rough there, and the forces may change much with mesh.resolution.${shedding}`,
  ];
}
