import { shallowRef, watch, type Ref } from 'vue';
import type { Camera } from '../../solver/display/camera.ts';
import type { AxisPlane, Picture } from '../../solver/index.ts';
import { focusKey } from './use-camera.ts';

/** Each is absent while it is the usual one. */
export interface Stance {
  camera: Ref<Camera | undefined>;
  plane: Ref<AxisPlane | undefined>;
}

const stance: Stance = { camera: shallowRef(), plane: shallowRef() };
let keptFor: string | undefined;

/** The camera and the slice of the results, which stay from run to run and outlast the viewport, until the bodies differ. */
export function useStance(about: () => Picture | undefined): Stance {
  watch(
    () => about() && focusKey(about()),
    (key) => {
      if (!key || key === keptFor) return;
      keptFor = key;
      stance.camera.value = stance.plane.value = undefined;
    },
    { flush: 'sync' },
  );
  return stance;
}
