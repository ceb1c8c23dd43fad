import { conductsHeat, type Boundary } from '../case/schema.ts';
import type { WallPoint } from '../dg/wall-fluxes.ts';
import type { Heat, Summary } from '../io/summary.ts';
import { loadOf } from '../io/wall-load.ts';
import { best, total } from '../numerics/arrays.ts';
import { ranks } from '../parallel/ranks.ts';
import { wallTemperature } from '../physics/free-stream.ts';
import { specificHeat } from '../physics/gas.ts';
import type { Field } from '../post/field.ts';
import { heatFluxUnit, loadMeans, type WallLoad } from '../post/wall-loads.ts';
import { SECTION_REACH } from '../post/wall-curves.ts';
import type { Problem } from './problem.ts';
import { mirrorsOf } from './reference.ts';

/** Of the heating by stagnation: a wall as near as this to that temperature has no Stanton number. */
const LEAST_DIFFERENCE = 0.01;

/** The wall of a body, with its mirror images. */
interface HeatedWall {
  name: string;
  temperature: number;
  heat: number;
  area: number;
  peak: WallLoad;
}

export function wallOf(
  { case: { bodies, domain }, bodyNames }: Problem,
  body: number,
): Boundary | undefined {
  return bodies[body]?.wall ?? new Map(Object.entries(domain.boundaries)).get(bodyNames[body]);
}

/** In 3D single points of cut cells scatter, so the peak is that of the means which sections show. */
function peakOf(loads: WallLoad[], field: Field): WallLoad | undefined {
  const meansAt =
    field.domain.min.length === 3 ? loadMeans(field, loads, SECTION_REACH) : undefined;
  const sure = loads.map((load) => ({ ...load, ...meansAt?.(load.point, load.normal) }));
  return ranks.best(sure, ({ heatFlux }) => Math.abs(heatFlux));
}

/** ρ U cp (T₀ − T_wall), in the units of the reported flux. */
function stantonUnit(
  { case: input, gas }: Problem,
  field: Field,
  temperature: number,
): number | undefined {
  const enthalpy = 0.5 + specificHeat(gas) * (1 - temperature);
  if (!input.flow || Math.abs(enthalpy) < 0.5 * LEAST_DIFFERENCE) return undefined;
  return enthalpy * heatFluxUnit(field);
}

function heatOf(problem: Problem, field: Field, walls: HeatedWall[]): Heat {
  const heat = total(walls.map((wall) => wall.heat));
  const meanFlux = heat / total(walls.map(({ area }) => area));
  const [{ temperature }] = walls;
  const { peak } = best(walls, (wall) => Math.abs(wall.peak.heatFlux)) ?? walls[0];
  const unit =
    walls.every((wall) => wall.temperature === temperature) &&
    stantonUnit(problem, field, temperature);
  return {
    total: heat,
    meanFlux,
    peakFlux: peak.heatFlux,
    peakAt: [...peak.point],
    ...(unit && { stanton: meanFlux / unit, peakStanton: peak.heatFlux / unit }),
  };
}

/** From the scheme's own flux of energy, so the work of gas that slips on a wall counts too. */
export function wallHeat(
  problem: Problem,
  points: readonly WallPoint[],
  field: Field,
): Summary['heat'] {
  if (problem.case.equations === 'euler') return undefined;
  const byBody = Map.groupBy(
    points.filter(({ weight }) => weight > 0),
    ({ body }) => body,
  );
  const walls = problem.bodyNames.flatMap((name, body): HeatedWall | [] => {
    const wall = wallOf(problem, body);
    if (!wall || !conductsHeat(wall.type)) return [];
    const loads = (byBody.get(body) ?? []).map((point) => loadOf(point, field));
    const peak = peakOf(loads, field);
    if (!peak) return [];
    const surface = problem.geometry.surfaces.find(({ bodies }) => bodies.includes(body));
    const images =
      2 ** (surface ? mirrorsOf(problem.case, problem.case.domain, surface).length : 0);
    return {
      name,
      temperature: wallTemperature(problem.case, wall),
      heat: images * ranks.sum(total(loads.map(({ area, heatFlux }) => area * heatFlux))),
      area: images * ranks.sum(total(loads.map(({ area }) => area))),
      peak,
    };
  });
  if (walls.length === 0) return undefined;
  return {
    ...heatOf(problem, field, walls),
    bodies: walls.map((wall) => ({ name: wall.name, ...heatOf(problem, field, [wall]) })),
  };
}
