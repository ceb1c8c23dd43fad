import type { WallPoint } from '../dg/operator.ts';
import { wallStresses } from '../march/forces.ts';
import { innerProduct } from '../numerics/arrays.ts';
import { along } from '../numerics/space.ts';
import type { Field } from '../post/field.ts';
import { heatFluxUnit, type WallLoad } from '../post/wall-loads.ts';

/** The scheme's flux through a point of a wall, as it is reported. */
export function loadOf(
  wall: Omit<WallPoint, 'element'>,
  { streamPressure, si }: Pick<Field, 'streamPressure' | 'si'>,
): WallLoad {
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
