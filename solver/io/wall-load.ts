import type { WallPoint } from '../dg/wall-fluxes.ts';
import { wallStresses } from '../march/forces.ts';
import { innerProduct } from '../numerics/arrays.ts';
import { along } from '../numerics/space.ts';
import { viscosityLaws } from '../physics/viscous.ts';
import type { Field } from '../post/field.ts';
import { locate } from '../post/locate.ts';
import { scalarAt, stateAt } from '../post/state.ts';
import { heatFluxUnit, type WallLoad } from '../post/wall-loads.ts';

/** Of its cell: how far a point of a wall may lie off the patches, whose sides are chords. */
const REACH = 0.25;

function scalarLoad(
  { body, normal, point, inviscid, viscous, weight }: WallPoint,
  field: Field,
): WallLoad {
  const place = locate(field, point, REACH);
  return {
    body,
    point,
    normal: normal.map((component) => -component),
    area: weight,
    pressure: place ? scalarAt(field, place.patch.element, point).scalar : NaN,
    shear: normal.map(() => 0),
    heatFlux: inviscid[0] - (viscous[0] ?? 0),
  };
}

/** `stress` is the size of the shear, in the solver's units. */
function yPlusAt(
  { element, point, height }: WallPoint,
  field: Field,
  law: NonNullable<Field['viscosityLaw']>,
  stress: number,
): number {
  const { density, pressure } = stateAt(field, element, point);
  const viscosity = viscosityLaws[law](field.gas, pressure / (density * field.gas.gasConstant));
  return (height * Math.sqrt(stress * density)) / Number(viscosity);
}

/** The scheme's flux through a point of a wall, as it is reported. */
export function loadOf(wall: WallPoint, field: Field): WallLoad {
  if (field.isScalar) return scalarLoad(wall, field);
  const { streamPressure, si, viscosityLaw } = field;
  const { body, normal, point, viscous, weight } = wall;
  const scale = streamPressure === undefined ? 0.5 : 1;
  const { pressure, friction } = wallStresses(wall, streamPressure ?? 0);
  const heat = -(viscous.at(-1) ?? 0);
  const shear = along(friction, normal, -innerProduct(friction, normal));
  return {
    body,
    point,
    normal: normal.map((component) => -component),
    area: weight,
    pressure: scale * innerProduct(pressure, normal),
    shear: shear.map((x) => scale * x),
    heatFlux: heat * heatFluxUnit({ streamPressure, si }),
    ...(viscosityLaw && { yPlus: yPlusAt(wall, field, viscosityLaw, Math.hypot(...shear) / 2) }),
  };
}
