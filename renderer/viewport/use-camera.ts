import { computed, watch, type Ref } from 'vue';
import {
  cameraAxes,
  fit,
  shifted,
  type Angles,
  type Box,
  type Camera,
  type Framing,
} from '../../solver/display/camera.ts';
import type { Size } from '../layout/use-size.ts';

export interface CameraControls {
  camera: Readonly<Ref<Camera>>;
  /** Distances are in pixels, rightward and downward; a zoom's centre counts from the middle. */
  pan(right: number, down: number): void;
  orbit(right: number, down: number): void;
  zoom(factor: number, right?: number, down?: number): void;
  /** Shows a box whole: by default the focus, and from where the camera now looks. */
  frame(box?: Box, angles?: Angles): void;
  reset(): void;
}

export const ZOOM_STEP = 1.6;
const MOST_ZOOM = 3000;
const RADIANS_PER_PIXEL = 0.008;

/** The same for two meshes of one body, whose walls differ in their last digits. */
export function focusKey(picture?: Framing): string {
  const { min = [], max = [] } = picture?.focus ?? {};
  const unit = 10 ** Math.floor(Math.log10((max[0] - min[0]) / 10));
  return `${unit} ${[...min, ...max].map((x) => Math.round(x / unit + 0.01))}`;
}

/** Shows a picture's focus whole until the user moves the camera, and again whenever that changes. */
export function useCamera(
  picture: () => Framing,
  size: Ref<Size>,
  moved: Ref<Camera | undefined>,
): CameraControls {
  const home = computed(() => fit(picture(), size.value));
  const camera = computed(() => moved.value ?? home.value);

  function reset(): void {
    moved.value = undefined;
  }

  function frame(focus = picture().focus, angles: Angles = camera.value): void {
    moved.value = fit({ ...picture(), focus }, size.value, angles);
  }

  function slide(rightward: number, upward: number, pixel: number): void {
    const { right, up } = cameraAxes(camera.value);
    const centre = shifted(shifted(camera.value.centre, right, rightward), up, upward);
    moved.value = { ...camera.value, centre, pixel };
  }

  function pan(right: number, down: number): void {
    const { pixel } = camera.value;
    slide(-right * pixel, down * pixel, pixel);
  }

  function orbit(right: number, down: number): void {
    const { azimuth, elevation } = camera.value;
    moved.value = {
      ...camera.value,
      azimuth: azimuth - right * RADIANS_PER_PIXEL,
      elevation: Math.min(
        Math.max(elevation + down * RADIANS_PER_PIXEL, -Math.PI / 2),
        Math.PI / 2,
      ),
    };
  }

  function zoom(factor: number, right = 0, down = 0): void {
    const [before, usual] = [camera.value.pixel, home.value.pixel];
    const pixel = Math.min(Math.max(before / factor, usual / MOST_ZOOM), usual * MOST_ZOOM);
    slide(right * (before - pixel), -down * (before - pixel), pixel);
  }

  watch(() => focusKey(picture()), reset);
  return { camera, pan, orbit, zoom, frame, reset };
}
