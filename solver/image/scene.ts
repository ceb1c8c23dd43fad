import { cameraAxes, type Camera, type Vector } from '../display/camera.ts';
import type { Scale } from '../display/colouring.ts';
import { LIFT, LIGHTS, SHADING } from '../display/lighting.ts';
import { innerProduct } from '../numerics/arrays.ts';
import type { Picture } from '../post/picture.ts';
import { colourOf, type Area, type Colour, type Raster, type Spot } from './raster.ts';

/** The triangles or the lines of a picture, in the colours of a scale or in one colour. */
export interface Layer {
  picture: Picture;
  cells: 'triangles' | 'edges' | 'lines';
  paint: Scale | string;
  /** Of lines, in pixels. */
  width?: number;
}

/** The colour at a blend of up to three points. The one array is returned each time. */
type Shader = (a: number, b: number, c: number, u: number, v: number) => Colour;

/** For each point, the share of its colour that is seen, and then the white of its highlight. */
function lighting(normals: Float32Array, camera: Camera): Float32Array {
  const { right, up, toEye } = cameraAxes(camera);
  const lit = new Float32Array((2 * normals.length) / 3);
  for (const { position, intensity } of LIGHTS) {
    const [x, y, z] = position.map((part) => part / Math.hypot(...position));
    const toLight = toEye.map((part, k) => x * right[k] + y * up[k] + z * part);
    for (let i = 0; i < normals.length / 3; i++) {
      const normal = normals.subarray(3 * i, 3 * i + 3);
      const facing = innerProduct(normal, toEye);
      const struck = Math.max(0, Math.sign(facing) * innerProduct(normal, toLight));
      const mirrored = Math.max(0, 2 * struck * Math.abs(facing) - z);
      lit[2 * i] += intensity * SHADING.diffuse * struck;
      lit[2 * i + 1] += intensity * 255 * SHADING.specular * mirrored ** SHADING.specularPower;
    }
  }
  return lit;
}

function shaderOf({ picture, paint, cells }: Layer, camera: Camera): Shader {
  const isPlain = typeof paint === 'string';
  const stops = (isPlain ? [paint] : paint.colours).map(colourOf);
  const [low, high] = isPlain ? [0, 1] : paint.range;
  const values = isPlain ? undefined : picture.fields[paint.field];
  const lit = cells === 'triangles' && picture.normals && lighting(picture.normals, camera);
  const colour = [0, 0, 0];
  return (a, b, c, u, v) => {
    const value = values
      ? values[a] + u * (values[b] - values[a]) + v * (values[c] - values[a])
      : 0;
    const place = (stops.length - 1) * Math.min(1, Math.max(0, (value - low) / (high - low) || 0));
    const [below, above, share] = [stops[Math.floor(place)], stops[Math.ceil(place)], place % 1];
    const w = 1 - u - v;
    const light = lit ? SHADING.ambient + w * lit[2 * a] + u * lit[2 * b] + v * lit[2 * c] : 1;
    const gleam = lit ? w * lit[2 * a + 1] + u * lit[2 * b + 1] + v * lit[2 * c + 1] : 0;
    for (let k = 0; k < 3; k++)
      colour[k] = light * (below[k] + share * (above[k] - below[k])) + gleam;
    return colour;
  };
}

/** Draws layers as a camera sees them in an area. Of lines in one plane, the later lie on top. */
export function drawLayers(
  raster: Raster,
  layers: readonly Layer[],
  camera: Camera,
  { left, top, width, height }: Area,
): void {
  const { right, up, toEye } = cameraAxes(camera);
  const { centre, pixel } = camera;
  layers.forEach((layer, order) => {
    const { points, [layer.cells]: corners } = layer.picture;
    const lift = layer.cells === 'triangles' ? 0 : LIFT + order / 2;
    const reach = (i: number, axis: Vector): number =>
      ((points[3 * i] - centre[0]) * axis[0] +
        (points[3 * i + 1] - centre[1]) * axis[1] +
        (points[3 * i + 2] - centre[2]) * axis[2]) /
      pixel;
    const spot = (i: number): Spot => [
      left + width / 2 + reach(i, right),
      top + height / 2 - reach(i, up),
      reach(i, toEye) + lift,
    ];
    const shade = shaderOf(layer, camera);
    for (let at = 0; at < corners.length; at += layer.cells === 'triangles' ? 3 : 2) {
      const [a, b, c] = [corners[at], corners[at + 1], corners[at + 2]];
      if (layer.cells === 'triangles')
        raster.triangle(spot(a), spot(b), spot(c), (u, v) => shade(a, b, c, u, v));
      else raster.line(spot(a), spot(b), layer.width ?? 1, shade(a, b, b, 0.5, 0));
    }
  });
}
