import { innerProduct } from '../numerics/arrays.ts';
import type { Point } from '../numerics/space.ts';
import type { Field } from './field.ts';
import { bodiesBox, sizeOf, type Layout, type Mirror } from './layout.ts';
import { patchesNear } from './locate.ts';
import { reflect } from './mirror.ts';
import { wallMeans } from './wall-means.ts';
import type { WallPlace } from './wall-order.ts';

/**
 * The scheme's fluxes through a wall. With a free stream, the stresses are coefficients. A scalar has
 * its value for a pressure, its flux for that of heat, and no shear.
 */
export interface Loads {
  pressure: number;
  /** A vector along the wall. */
  shear: Point;
  heatFlux: number;
  /** Only in a turbulent flow: the size of the wall's cell across it, in wall units. */
  yPlus?: number;
}

/** A row of `surface.csv`. */
export interface WallLoad extends WallPlace, Loads {
  area: number;
}

/** Of the bodies: on a coarse mesh, a wider mean would flatten the peaks. */
export const MOST_REACH = 0.17;
/** A load below this everywhere is round-off, as the heat flux through an adiabatic wall is. */
const ROUND_OFF = 1e-10;

export function loadNames({ streamPressure, isScalar }: Field): Record<keyof Loads, string> {
  const names = { pressure: 'pressure', shear: 'shear', heatFlux: 'heatFlux', yPlus: 'yPlus' };
  if (isScalar) return { ...names, pressure: 'scalar', heatFlux: 'wallFlux' };
  return streamPressure === undefined ? names : { ...names, pressure: 'cp', shear: 'cf' };
}

/**
 * ρU³ in an SI case. It is found from the pressures, so that conduction stays right where the solver
 * takes a higher Mach number than the stream's.
 */
export function heatFluxUnit({
  si,
  streamPressure = 1,
}: Pick<Field, 'streamPressure' | 'si'>): number {
  return si ? (si.speed * si.pressure) / streamPressure : 1;
}

/** Those that the walls of this run have at all. */
export function loadsPresent(loads: readonly Loads[], field: Field): (keyof Loads)[] {
  const leastHeat = ROUND_OFF * heatFluxUnit(field);
  const hasShear = loads.some(({ shear }) => innerProduct(shear, shear) > ROUND_OFF ** 2);
  const hasHeat = loads.some(({ heatFlux }) => Math.abs(heatFlux) > leastHeat);
  return [
    'pressure',
    ...(hasShear ? (['shear'] as const) : []),
    ...(hasShear && field.viscosityLaw ? (['yPlus'] as const) : []),
    ...(hasHeat ? (['heatFlux'] as const) : []),
  ];
}

function withImages<T extends WallLoad>(loads: readonly T[], mirror: Mirror): T[] {
  const turn = (vector: Point): Point => reflect({ ...mirror, level: 0 }, vector);
  return loads.flatMap((load) => [
    load,
    {
      ...load,
      point: reflect(mirror, load.point),
      normal: turn(load.normal),
      shear: turn(load.shear),
    },
  ]);
}

/**
 * The loads at any point of the walls or of their images, as means over this share of a cell. Nothing
 * on a scrap of wall that faces away from all points of the table.
 */
export function loadMeans(
  layout: Layout,
  loads: readonly WallLoad[],
  share: number,
): (point: Point, normal: Point) => Loads | undefined {
  const longest = MOST_REACH * sizeOf(bodiesBox(layout) ?? layout.domain);
  const samples = loads.map((load) => {
    const [patch] = patchesNear(layout, { min: load.point, max: load.point }, 0);
    const size = patch === undefined ? Infinity : sizeOf(layout.patches[patch]);
    return { ...load, reach: Math.min(share * size, longest) };
  });
  const meansAt = wallMeans(
    layout.mirrors
      .reduce(withImages, samples)
      .map(({ pressure, heatFlux, yPlus = 0, shear, ...rest }) => ({
        ...rest,
        values: [pressure, heatFlux, yPlus, ...shear],
      })),
  );
  return (point, normal) => {
    const means = meansAt(point, normal);
    return (
      means && { pressure: means[0], heatFlux: means[1], yPlus: means[2], shear: means.slice(3) }
    );
  };
}
