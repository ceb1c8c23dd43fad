import { computed, shallowRef, watch, type Ref } from 'vue';
import type { Picture } from '../../solver/index.ts';
import type { Size } from '../layout/use-size.ts';

/** The point in the middle of the view, and the length that one CSS pixel covers. */
export interface Camera {
  x: number;
  y: number;
  pixel: number;
}

export interface CameraControls {
  camera: Readonly<Ref<Camera>>;
  /** Distances are in pixels, rightward and downward; a zoom's centre counts from the middle. */
  pan(right: number, down: number): void;
  zoom(factor: number, right?: number, down?: number): void;
  reset(): void;
}

const MARGIN = 1.05;
const MOST_ZOOM = 3000;

/** Shows a box whole until the user moves the camera, and again whenever the box changes. */
export function useCamera(focus: () => Picture['focus'], size: Ref<Size>): CameraControls {
  const moved = shallowRef<Camera>();
  const fit = ({ min, max }: Picture['focus']): Camera => ({
    x: (min[0] + max[0]) / 2,
    y: (min[1] + max[1]) / 2,
    pixel:
      MARGIN *
      Math.max(
        (max[0] - min[0]) / (size.value.width || 1),
        (max[1] - min[1]) / (size.value.height || 1),
      ),
  });
  const camera = computed(() => moved.value ?? fit(focus()));

  function reset(): void {
    moved.value = undefined;
  }

  function pan(right: number, down: number): void {
    const { x, y, pixel } = camera.value;
    moved.value = { x: x - right * pixel, y: y + down * pixel, pixel };
  }

  function zoom(factor: number, right = 0, down = 0): void {
    const { x, y, pixel: before } = camera.value;
    const home = fit(focus()).pixel;
    const pixel = Math.min(Math.max(before / factor, home / MOST_ZOOM), home * MOST_ZOOM);
    moved.value = { x: x + right * (before - pixel), y: y - down * (before - pixel), pixel };
  }

  watch(() => JSON.stringify(focus()), reset);
  return { camera, pan, zoom, reset };
}
