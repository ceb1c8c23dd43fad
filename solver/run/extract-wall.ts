import { isViscousGas, type Case } from '../case/defaults.ts';
import { conductsHeat } from '../case/schema.ts';
import type { Moment } from '../io/snapshots.ts';
import { viscosityLaws } from '../physics/viscous.ts';
import type { Field } from '../post/field.ts';
import { flowOn, type PointData } from '../post/grid.ts';
import { SECTION_REACH } from '../post/wall-curves.ts';
import { heatFluxUnit, loadMeans, loadNames, loadsPresent } from '../post/wall-loads.ts';
import { wallHeatFlux, wallShear, wallSurface, type WallSurface } from '../post/wall-surface.ts';
import type { Extract } from './extracts.ts';

/** The walls of a mesh file come after the bodies, and are judged together. */
function passesHeat({ bodies, domain }: Case, body: number): boolean {
  const walls = body < bodies.length ? [bodies[body].wall] : Object.values(domain.boundaries);
  return walls.some((wall) => conductsHeat(wall?.type));
}

/** By the polynomials' own gradients. */
function laminarLoads(
  field: Field,
  input: Case,
  { grid, normals, bodies }: WallSurface,
): PointData {
  const law = viscosityLaws[input.gas.viscosity];
  const scale = field.streamPressure === undefined ? 1 : 2;
  const heated = new Set([...new Set(bodies)].filter((body) => passesHeat(input, body)));
  return (index) => {
    const { element } = field.patches[grid.patches[index]];
    const shear = wallShear(field, law, element, grid.points[index], normals[index]);
    const heat = heated.has(bodies[index])
      ? wallHeatFlux(field, law, element, grid.points[index], normals[index])
      : 0;
    return {
      [loadNames(field).shear]: shear.map((component) => scale * component),
      heatFlux: heated.size > 0 ? heat * heatFluxUnit(field) : null,
    };
  };
}

/** A turbulent layer is steeper on the wall than its polynomial, so these are means of the scheme's fluxes. */
function turbulentLoads({ field, loads }: Moment, { grid, normals }: WallSurface): PointData {
  const rows = loads();
  const loadsAt = loadMeans(field, rows, SECTION_REACH);
  const hasHeat = loadsPresent(rows, field).includes('heatFlux');
  return (index) => {
    const means = loadsAt(grid.points[index], normals[index]);
    return {
      [loadNames(field).shear]: means?.shear ?? normals[index].map(() => NaN),
      heatFlux: hasHeat ? (means?.heatFlux ?? NaN) : null,
      yPlus: means?.yPlus ?? NaN,
    };
  };
}

/** `field` is that of `moment`, with or without its images. */
export function wallExtract(field: Field, input: Case, detail: number, moment: Moment): Extract {
  const wall = wallSurface(field, detail);
  const { grid, normals, bodies } = wall;
  const viscous = field.viscosityLaw
    ? turbulentLoads(moment, wall)
    : isViscousGas(input) && laminarLoads(field, input, wall);
  const dataAt: PointData = (index) => ({
    body: bodies[index],
    normal: normals[index],
    ...flowOn(field, grid, index),
    ...(viscous && viscous(index)),
  });
  return { name: 'wall', grid, dataAt };
}
