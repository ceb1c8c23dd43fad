import type { WallPoint } from '../dg/operator.ts';
import { wallStresses } from '../march/forces.ts';
import { innerProduct } from '../numerics/arrays.ts';
import { along } from '../numerics/space.ts';
import type { Field } from '../post/field.ts';
import { locate } from '../post/locate.ts';
import { scalarAt } from '../post/state.ts';
import { heatFluxUnit, type WallLoad } from '../post/wall-loads.ts';

/** As a snapshot keeps it. */
type WallFlux = Omit<WallPoint, 'element'>;

/** Of its cell: how far a point of a wall may lie off the patches, whose sides are chords. */
const REACH = 0.25;

function scalarLoad(
  { body, normal, point, inviscid, viscous, weight }: WallFlux,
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

/** The scheme's flux through a point of a wall, as it is reported. */
export function loadOf(wall: WallFlux, field: Field): WallLoad {
  if (field.isScalar) return scalarLoad(wall, field);
  const { streamPressure, si } = field;
  const { body, normal, point, viscous, weight } = wall;
  const scale = streamPressure === undefined ? 0.5 : 1;
  const { pressure, friction } = wallStresses(wall, streamPressure ?? 0);
  const heat = -(viscous[normal.length] ?? 0);
  return {
    body,
    point,
    normal: normal.map((component) => -component),
    area: weight,
    pressure: scale * innerProduct(pressure, normal),
    shear: along(friction, normal, -innerProduct(friction, normal)).map((x) => scale * x),
    heatFlux: heat * heatFluxUnit({ streamPressure, si }),
  };
}
